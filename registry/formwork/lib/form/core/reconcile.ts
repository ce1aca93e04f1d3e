import { get, set, type FieldValues } from "react-hook-form";

import { mergeWithClashes, withTheirs } from "@/registry/formwork/lib/form/core/clashes";
import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { isAlike, mergeValues } from "@/registry/formwork/lib/form/core/merge";
import {
  addStoredKeys,
  copyKeys,
  listChanges,
  pickChanges,
  resembles,
  withoutChanges,
  withoutHeld,
  type OwnChange,
} from "@/registry/formwork/lib/form/core/own-changes";
import {
  isRecent,
  markArrived,
  RENDER_DELAY,
  type Edits,
} from "@/registry/formwork/lib/form/core/saved";
import type { Clash, FormStore, Send } from "@/registry/formwork/lib/form/core/store";
import { isInRow, overlaps } from "@/registry/formwork/lib/form/shared/names";
import {
  copyValue,
  isBlank,
  isContainer,
  isEdited,
} from "@/registry/formwork/lib/form/shared/values";

// Lays a record's unsaved work over newer data: a refetch under the form's edits, or the loaded record
// under a draft. What the form itself has sent is found in the data first, then what has gone back.
// The rest is someone else's, and clashes wherever the user has changed it too.

/** The work and the data, as the steps below go on changing them. */
interface Work extends Edits {
  store: FormStore;
  theirs: FieldValues;
  /** Where the data has what a save sent, though perhaps tidied. Nobody else has been there. */
  ownNames: string[];
}

const VERSION_KEY =
  /^_*(v|(lock_?)?version|rev(ision)?|etag|(last_?)?(updated|modified)(_?(at|on))?)$/i;

/**
 * The work as it stands over the new data. `base` is then what is saved. Data `isFresh` if it was read
 * just now, as the answer to a save is, and so cannot be a late one.
 */
export function reconcile(
  store: FormStore,
  edits: Edits,
  loaded: FieldValues,
  isFresh?: boolean,
): Edits {
  const work: Work = { ...edits, store, theirs: loaded, ownNames: [] };
  for (const send of edits.sends) setAsideHopes(work, send, isFresh);
  for (const send of edits.sends) {
    const isOver = send.outcome === "saved" && !isRecent(send);
    if (send.outcome !== "running" && !isOver) findOwnChanges(work, send);
  }

  let conceded = withTheirs(work.mine, work.clashes);
  function goBack(send: Send, back: FieldValues): void {
    send.isDoubted ||= isEdited(back, work.base);
    conceded = mergeValues({ base: work.base, mine: back, theirs: conceded }, store.settings);
    work.base = back;
  }
  for (const send of isFresh ? [] : [...work.sends].reverse()) {
    if (send.outcome !== "saved" || !isRecent(send)) continue;
    if (send.isHope) goBack(send, withoutHopedRows(work, send));
    for (const earlier of [send.before, ...send.overtaken])
      goBack(send, findRollback(work, send, earlier));
  }
  const { values, clashes } = mergeWithClashes(store, work, conceded);
  const isOthers = ({ name }: Clash): boolean =>
    !work.ownNames.includes(name) || isEdited(get(conceded, name), get(work.mine, name));
  return { base: work.theirs, mine: values, sends: work.sends, clashes: clashes.filter(isOthers) };
}

/** Data that holds a change is no evidence while its handler runs, nor just after that has failed. */
function setAsideHopes(work: Work, send: Send, isFresh?: boolean): void {
  const { settings } = work.store;
  const versions = { base: send.before, mine: send.values, theirs: work.theirs };
  if (send.outcome === "running" && send.sign !== "reset") {
    send.dataCameAt = Date.now();
    work.theirs = withoutChanges(versions, settings);
  } else if (send.outcome === "failed" && Date.now() - send.at < RENDER_DELAY) {
    // Autosave has to know of a lost answer's save, or its retry would store the new rows twice.
    const isStored =
      send.isAutosave && (isFresh || compareVersions(send.before, work.theirs) === "new");
    if (!isStored) work.theirs = withoutHeld(versions, settings);
  }
}

/** Moves into `base` what the data has of a send, so that it is neither an edit nor someone else's. */
function findOwnChanges(work: Work, send: Send): void {
  const { store } = work;
  const { settings } = store;
  const changes = listChanges(
    { base: send.before, mine: send.values, theirs: work.theirs },
    settings,
  );
  const isHeld = changes.some((change) => change.isHeld);
  const isMissing = changes.some((change) => !change.isRewritten && !isContainer(change.mine));
  const isLikely = send.outcome === "saved" || (send.outcome === "sent" && (isHeld || !isMissing));
  takeStoredKeys(work, send, isLikely && isRecent(send) && (isHeld || !send.isHope));

  const { base, theirs, clashes } = work;
  const sent = mergeValues({ base: send.before, mine: send.values, theirs: base }, settings);
  const versions = { base, mine: sent, theirs };
  const wasSaved = send.outcome === "saved";
  // What an earlier send accounts for says nothing of this one.
  const found = listChanges(versions, settings).filter(
    // Once it is saved, it is looked for only where older data has come since.
    ({ isHeld, name }) => isHeld && (!wasSaved || clashes.some((one) => overlaps(one.name, name))),
  );
  const isWhole =
    send.outcome === "sent" &&
    (send.sign === "reset" || found.some((change) => isTelling(store, change)));
  const names = new Set(found.map(({ name }) => name));
  work.base = pickChanges(versions, settings, (change) =>
    change.isHeld ? names.has(change.name) : isWhole && change.isRewritten,
  );
  work.clashes = clashes.filter((one) => !found.some(({ name }) => name === one.name));
  if (found.length > 0) send.isDoubted = false;
  if (!wasSaved && (isWhole || found.length > 0)) {
    send.sign ??= "data";
    send.isHope = true;
    work.sends = markArrived(send, work.sends);
  }
  if (isHeld) send.isHope &&= compareVersions(send.before, theirs) === "same";
  if (wasSaved)
    work.ownNames.push(...changes.filter((change) => change.isHeld).map(({ name }) => name));
  const isSure = send.sign
    ? changes.some((change) => change.isHeld && isTelling(store, change))
    : isHeld;
  if (isSure && send.outcome === "saved") keepUnechoed(work, send, changes);
}

/** Whether data has been written since `before`, if the record says when it was. */
function compareVersions(before: FieldValues, data: FieldValues): "same" | "new" | undefined {
  const keys = Object.keys(before).filter((key) => VERSION_KEY.test(key) && !isBlank(before[key]));
  if (keys.length === 0) return undefined;
  return keys.some((key) => isEdited(data[key], before[key])) ? "new" : "same";
}

/** True for a change that nobody else would have made by chance, as they might tick a box. */
export function isTelling(store: FormStore, { name, mine }: OwnChange): boolean {
  return (
    typeof mine !== "boolean" && !isBlank(mine) && !findField(store, name)?.options.offered?.length
  );
}

/** Gives the new rows of a send their stored keys, in every version that has those rows. */
function takeStoredKeys(work: Work, send: Send, mayGuess: boolean): void {
  const { settings } = work.store;
  const { before, values } = send;
  const keyed = addStoredKeys(
    { base: before, mine: values, theirs: work.theirs },
    settings,
    mayGuess,
  );
  if (!isEdited(keyed, values)) return;
  const giveKeys = (version: FieldValues): FieldValues =>
    copyKeys(version, values, keyed, settings);
  work.base = giveKeys(work.base);
  work.mine = giveKeys(work.mine);
  for (const other of work.sends.slice(work.sends.indexOf(send) + 1)) {
    other.before = giveKeys(other.before);
    other.values = giveKeys(other.values);
  }
  send.values = keyed;
}

/** A password, a comment or a hidden field never comes back. It was saved with the rest all the same. */
function keepUnechoed(work: Work, send: Send, changes: OwnChange[]): void {
  const lastData = work.store.record.data;
  const isAbsent = (name: string): boolean =>
    isBlank(get(send.before, name)) && isBlank(get(lastData, name));
  const unechoed = changes.filter(
    ({ name, mine, theirs }) =>
      isBlank(theirs) &&
      !isBlank(mine) &&
      !isInRow(name) &&
      (isAbsent(name) || isUnsent(send, name)),
  );
  if (unechoed.length === 0) return;
  [work.base, work.theirs] = copyValue([work.base, work.theirs]);
  for (const { name } of unechoed)
    for (const version of [work.base, work.theirs])
      set(version, name, copyValue(get(send.values, name)));
}

function isUnsent({ values, parse }: Send, name: string): boolean {
  return !!parse && isBlank(get(parse.entered, name)) && !isBlank(get(values, name));
}

/** `base`, less the new rows of a hope that the data lacks. Having no keys, they would be taken for any others. */
function withoutHopedRows({ store, base, theirs }: Work, { before, values }: Send): FieldValues {
  const kept = pickChanges(
    { base: before, mine: values, theirs },
    store.settings,
    (change) => change.isHeld || change.base !== undefined || !isContainer(change.mine),
  );
  return mergeValues({ base: values, mine: kept, theirs: base }, store.settings);
}

/** `base`, less the changes of a save that the data has taken back to `earlier`, or shows to have been only a hope. */
function findRollback(
  { store, base, theirs }: Work,
  send: Send,
  earlier: FieldValues,
): FieldValues {
  const { settings } = store;
  const undone = mergeValues({ base: send.values, mine: earlier, theirs: base }, settings);
  return pickChanges(
    { base, mine: undone, theirs },
    settings,
    (change) =>
      (change.isHeld ||
        (!!send.isHope && change.isRewritten && !resembles(change.base, change.theirs))) &&
      !isAlike(change.base, change.mine) &&
      !isUnsent(send, change.name) &&
      !findField(store, change.name)?.options.secret,
  );
}
