import { get, set, type FieldValues, type KeepStateOptions } from "react-hook-form";

import {
  emit,
  refreshDirtyState,
  resetState,
  setAllValues,
  setDefaultValues,
  write,
  writeSilently,
} from "./changes";
import { clearServerErrors, findField, getErrorKey } from "./fields";
import {
  addStoredKeys,
  copyKeys,
  findRivalKeys,
  isAlike,
  isReordered,
  isSet,
  isSimilar,
  listChanges,
  matchRows,
  mergeValues,
  partsAt,
  pickChanges,
  resembles,
  shapeAt,
  withKeyOf,
  withoutChanges,
  withoutHeld,
  type OwnChange,
  type Shape,
  type Versions,
} from "./merge";
import { hasLayer, namesKey } from "./schema";
import {
  getValue,
  getValues,
  isRecent,
  listFields,
  RENDER_DELAY,
  toFormValues,
  type Clash,
  type Edits,
  type FormEvent,
  type FormRecord,
  type FormStore,
  type Send,
} from "./state";
import {
  copyValue,
  fromKeys,
  getAt,
  getKey,
  isBlank,
  isContainer,
  isEdited,
  isInRow,
  isPlainObject,
  isSameValue,
  nameIn,
  overlaps,
  toList,
} from "./values";

// Takes newer data for the record that a form is editing, and keeps the user's work. `takeData` writes
// the result, and `reconcile` works it out: it finds in the data what the form itself has sent, and then
// what has gone back. The rest is someone else's, and clashes wherever the user has changed it too.
// Data is `given` as the app has it, `entered` with our own output put back as it was typed, and `loaded`
// with the schema's blanks. In a merge that is `theirs`, and afterwards it is what is `saved`.

/** How newer data is taken. */
interface TakeOptions extends KeepStateOptions {
  /** The app has called `reset`, so the errors and the touched marks go. */
  isReset?: boolean;
  /** It was read just now, and so is neither a late answer nor a rollback. */
  isFresh?: boolean;
  /** It is the record as this send stored it. What a server makes of an edit is nobody else's. */
  answerTo?: Send;
}

/** Merges data with what the form holds, and notes it as saved. */
export function takeData(store: FormStore, given: unknown, options: TakeOptions = {}): void {
  const { record, settings, submit } = store;
  const { isReset, keepValues, keepDefaultValues } = options;
  const entered = toEntered(record, given);
  const data = isReset ? entered : keepMadeUpKeys(store, entered);
  const loaded = toFormValues(store, data);
  const shown = copyValue(getValues(store));
  const next = mergeEdits(store, shown, loaded, options);
  const values = keepValues ? shown : next.mine;
  // A submit that is still validating is to send the newer data too.
  if (submit?.phase === "validating")
    submit.values = mergeValues({ base: shown, mine: submit.values, theirs: values }, settings);

  const newKeys = Object.keys({ ...shown, ...values }).filter(
    (key) => !isSameValue(shown[key], values[key]),
  );
  function apply(): void {
    if (newKeys.length > 0) setAllValues(store, values);
    setDefaultValues(store, keepDefaultValues ? store.state.defaultValues! : copyValue(loaded));
    // react-hook-form's `reset` would silently end a submit.
    if (isReset && !submit) resetState(store, values, { ...options, keepDefaultValues: true });
    else refreshDirtyState(store);
    record.sends = next.sends;
    if (!isReset || !keepDefaultValues) record.saved = next.base;
    if (!keepDefaultValues) noteData(store, entered);
  }

  record.loadError = undefined;
  clearOutdatedServerErrors(store, values);
  // "data" ends the undo history, which autosave would otherwise do every few seconds.
  const isNews = !record.isAutosaved || record.isAwaited || isReset;
  if (isNews || newKeys.some((key) => namesKey(settings.schema!, key)))
    write(store, { name: "", cause: "data" }, apply);
  else if (newKeys.length > 0) write(store, { name: "", cause: "derived" }, apply);
  else writeSilently(store, apply);
  setClashes(store, next.clashes);
  emit(store, { type: "record" });
}

function mergeEdits(
  store: FormStore,
  mine: FieldValues,
  loaded: FieldValues,
  { isFresh, answerTo }: TakeOptions,
): Edits {
  const { record, settings } = store;
  const { saved: base, sends, clashes } = record;
  // What was typed before any data came was made from none, and so clashes with none.
  if ((record.isAwaited || record.data === undefined) && sends.length === 0) {
    const values = mergeValues({ base, mine, theirs: loaded }, { ...settings, isFirstLoad: true });
    return { base: loaded, mine: values, sends, clashes: [] };
  }
  const next = reconcile(store, { base, mine, sends, clashes }, loaded, isFresh);
  if (!answerTo) return next;

  const own = listChanges(versionsOf(answerTo, loaded), settings);
  const isOthers = ({ name }: Clash): boolean => !touches(own, name) || touches(clashes, name);
  return { ...next, clashes: next.clashes.filter(isOthers) };
}

function touches(places: { name: string }[], name: string): boolean {
  return places.some((place) => overlaps(place.name, name));
}

/** A send as the three versions of a merge: what it changed, to be laid over `theirs` or looked for there. */
export function versionsOf({ before, values }: Send, theirs: FieldValues): Versions<FieldValues> {
  return { base: before, mine: values, theirs };
}

/** Notes the data that the form's default values are now made from. */
export function noteData({ record, settings }: FormStore, data: unknown): void {
  const key = getKey(data, settings.rowKey);
  record.hasGainedKey ||= !!key && key !== record.key && record.sends.length > 0;
  Object.assign(record, { data, key: key ?? record.key, isAwaited: false });
}

/** A server's error is about the value that was sent, so it goes when that is replaced. */
export function clearOutdatedServerErrors(store: FormStore, values: FieldValues): void {
  // An error in a row follows that row instead.
  clearServerErrors(
    store,
    (name) => !isInRow(name) && isEdited(get(values, name), getValue(store, name)),
  );
}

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
  for (const send of edits.sends) holdBackUnsettled(work, send, isFresh);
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
function holdBackUnsettled(work: Work, send: Send, isFresh?: boolean): void {
  const { settings } = work.store;
  const versions = versionsOf(send, work.theirs);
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
  const { store, theirs } = work;
  const wasSaved = send.outcome === "saved";
  const changes = listChanges(versionsOf(send, theirs), store.settings);
  const held = changes.filter(({ isHeld }) => isHeld);
  takeStoredKeys(work, send, changes);

  // Data that has a send is evidence that it has arrived.
  const { hasFound, isWhole } = takeHeldChanges(work, send);
  if (hasFound) send.isDoubted = false;
  if (!wasSaved && (hasFound || isWhole)) {
    send.sign ??= "data";
    send.isHope = true;
    work.sends = markArrived(send, work.sends);
  }
  // Under a new version it is the server's own, and no mere hope.
  if (held.length > 0) send.isHope &&= compareVersions(send.before, theirs) === "same";
  if (wasSaved) work.ownNames.push(...held.map(({ name }) => name));
  const isSure = held.some((change) => !send.sign || isTelling(store, change));
  if (isSure && send.outcome === "saved") keepUnechoed(work, send, changes);
}

/**
 * Takes for saved the changes of a send that the data holds. If one of them shows that the whole send
 * has arrived, so are those that the server has rewritten.
 */
function takeHeldChanges(work: Work, send: Send): { hasFound: boolean; isWhole: boolean } {
  const { store, base, theirs, clashes } = work;
  // What an earlier send accounts for is in `base`, and says nothing of this one.
  const versions = { base, mine: mergeValues(versionsOf(send, base), store.settings), theirs };
  // Once it is saved, it is looked for only where older data has come since.
  const found = listChanges(versions, store.settings).filter(
    ({ isHeld, name }) => isHeld && (send.outcome !== "saved" || touches(clashes, name)),
  );
  const names = new Set(found.map(({ name }) => name));
  const isWhole =
    send.outcome === "sent" &&
    (send.sign === "reset" || found.some((change) => isTelling(store, change)));

  work.base = pickChanges(versions, store.settings, (change) =>
    change.isHeld ? names.has(change.name) : isWhole && change.isRewritten,
  );
  work.clashes = clashes.filter(({ name }) => !names.has(name));
  return { hasFound: found.length > 0, isWhole };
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
function takeStoredKeys(work: Work, send: Send, changes: OwnChange[]): void {
  const { settings } = work.store;
  const { values, outcome } = send;
  // Rows that the server has rewritten are paired by their number, if the data is likely to be the send's.
  const isHeld = changes.some((change) => change.isHeld);
  const isMissing = changes.some((change) => !change.isRewritten && !isContainer(change.mine));
  const isLikely = outcome === "saved" || (outcome === "sent" && (isHeld || !isMissing));
  const mayGuess = isLikely && isRecent(send) && (isHeld || !send.isHope);
  const keyed = addStoredKeys(versionsOf(send, work.theirs), settings, mayGuess);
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
function withoutHopedRows({ store, base, theirs }: Work, send: Send): FieldValues {
  const kept = pickChanges(
    versionsOf(send, theirs),
    store.settings,
    (change) => change.isHeld || change.base !== undefined || !isContainer(change.mine),
  );
  return mergeValues({ base: send.values, mine: kept, theirs: base }, store.settings);
}

/** `base`, less the changes of a save that the data has taken back to `earlier`, or shows to have been only a hope. */
function findRollback(work: Work, send: Send, earlier: FieldValues): FieldValues {
  const { store, base, theirs } = work;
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

/** Notes that a send has arrived, and so has overtaken those before it that are not known to have. */
export function markArrived(send: Send, sends: Send[]): Send[] {
  const earlier = sends.slice(0, Math.max(sends.indexOf(send), 0));
  const overtaken = earlier.filter(({ outcome }) => outcome === "sent" || outcome === "failed");
  send.overtaken.push(...overtaken.map(({ values }) => values));
  send.outcome = "saved";
  for (const other of earlier) other.isDoubted = false;
  // Offline, no server has said so, and the app may take it back much later.
  send.at = globalThis.navigator?.onLine === false ? Infinity : Date.now();
  return sends.filter((other) => !overtaken.includes(other));
}

// Clashes. The merge lets the user win wherever both sides changed a value. Run with the sides swapped, it lets
// the other editor win. So the clashes are just where those two results differ.

/** Merges new data with a form's values. `conceded` is those values less the user's side of each open clash. */
export function mergeWithClashes(
  store: FormStore,
  { base, mine, theirs }: Versions<FieldValues>,
  conceded: FieldValues,
): { values: FieldValues; clashes: Clash[] } {
  const { settings } = store;
  const values = mergeValues({ base, mine, theirs }, settings);
  if (values === theirs) return { values, clashes: [] };
  // Merged first, the user's new rows have the keys that they were stored under.
  const toSave =
    conceded === mine ? values : mergeValues({ base, mine: conceded, theirs }, settings);
  const rival = mergeValues({ base, mine: theirs, theirs: toSave }, settings);
  return { values, clashes: findClashes(store, { base, mine: values, theirs: rival }) };
}

/** The values, with what is stored in place of the user's side of each clash. */
export function withTheirs(values: FieldValues, clashes: Clash[]): FieldValues {
  if (clashes.length === 0) return values;
  const copy = copyValue(values);
  for (const { name, theirs } of clashes) set(copy, name, copyValue(theirs));
  return copy;
}

/** Replaces a form's clashes. One that a submit has stopped at stays so while the stored value does. */
export function setClashes(store: FormStore, clashes: Clash[]): void {
  const { record, form } = store;
  const before = record.clashes;
  if (before.length + clashes.length === 0) return;
  record.clashes = clashes.map(
    (clash) =>
      before.find(({ name, theirs }) => name === clash.name && !differs(theirs, clash.theirs)) ??
      clash,
  );
  for (const clash of before) {
    const key = getErrorKey(store, clash.name);
    const isShown = clash.stoppedWith && form.getErrors(key)?.message === clash.stoppedWith;
    if (isShown && !record.clashes.includes(clash)) form.clearErrors(key);
  }
  emit(store, { type: "state" });
}

/** A clash follows its row, and ends when the form holds the stored value. */
export function followClashes(store: FormStore, event: FormEvent): void {
  const { clashes } = store.record;
  // Whoever brings data finds the clashes in it.
  if (clashes.length === 0 || event.type !== "change" || event.cause === "data") return;
  const { getNewName } = event;
  const open = clashes.filter((clash) => {
    const name = getNewName ? getNewName(clash.name) : clash.name;
    if (name !== undefined) clash.name = name;
    return name !== undefined && differs(get(getValues(store), name), clash.theirs);
  });
  if (getNewName || open.length < clashes.length) setClashes(store, open);
}

function differs(a: unknown, b: unknown): boolean {
  return isEdited(a, b) || isEdited(b, a);
}

/** Where two results differ, each place as small as the user could choose it. */
export function findClashes(
  store: FormStore,
  versions: Versions,
  shape: Shape = store.settings,
  name = "",
): Clash[] {
  const { mine, theirs } = versions;
  if (!differs(mine, theirs) || hasSameMembers(versions, shape)) return [];
  const fields = listFields(store, name);
  // A computed value is worked out again from whatever is chosen.
  if (fields.some(({ options }) => options.computed)) return [];
  // What one field holds, such as tags or a record, is chosen as one. So is a union's variant.
  const isWhole =
    fields.some(({ options }) => !options.group) ||
    (name && findRivalKeys(versions, shape).length > 0);
  const parts = isWhole ? undefined : pairParts(versions, shape, name);
  if (!parts) return [{ name, theirs: copyValue(theirs) }];
  return parts.flatMap(([key, part]) =>
    findClashes(store, part, shapeAt(shape, key, mine), nameIn(name, key)),
  );
}

/** Choices that both sides have added may come in either order. */
function hasSameMembers({ mine, theirs }: Versions, shape: Shape): boolean {
  if (!Array.isArray(mine) || !Array.isArray(theirs) || mine.length !== theirs.length) return false;
  const members = new Set(theirs);
  return isSet({ base: [], mine, theirs }, shape) && mine.every((value) => members.has(value));
}

/** The parts of a group or a list, each in its three versions, if they correspond and can be named. */
function pairParts(
  versions: Versions,
  { rowKey }: Shape,
  name: string,
): [string, Versions][] | undefined {
  const { base, mine, theirs } = versions;
  if (isPlainObject(mine) && isPlainObject(theirs)) {
    const keys = Object.keys({ ...mine, ...theirs });
    if (name && keys.some((key) => !/^[\p{L}\d_$-]+$/u.test(key))) return undefined;
    return keys.map((key) => [key, partsAt(versions, key)]);
  }
  if (!Array.isArray(mine) || !Array.isArray(theirs) || !mine.every(isContainer)) return undefined;

  const baseRows = toList(base);
  const places = matchRows(theirs, mine, rowKey);
  const origins = matchRows(baseRows, mine, rowKey);
  // Rows that both have added may come in either order. The old ones may not.
  const oldPlaces = places.filter((_, index) => origins[index] >= 0);
  if (mine.length !== theirs.length || places.includes(-1) || isReordered(oldPlaces))
    return undefined;
  return mine.map((row, index) => [
    `${index}`,
    { base: baseRows[origins[index]], mine: row, theirs: theirs[places[index]] },
  ]);
}

// Data that arrives is often what the form has just sent, or the same rows again. It is recognised first.

/** One value at each stage of a send. */
interface Stages extends Record<"entered" | "input" | "output", unknown> {
  /** The user may be typing on, so even a space that was trimmed away has to stay. */
  isAutosave?: boolean;
}

/** A handler gets the schema's output. Where that comes back as data, this gives what was entered. */
export function toEntered({ store, sends }: FormRecord, data: unknown): unknown {
  const stages = sends.flatMap(({ parse, isAutosave }) => (parse ? { ...parse, isAutosave } : []));
  return restoreEntered(data, stages.reverse(), store.settings);
}

/** The values that a form would show for some data, which may be a send of its own. */
export function toShownValues(record: FormRecord, data: unknown): FieldValues {
  return toFormValues(record.store, toEntered(record, data));
}

function restoreEntered(data: unknown, sends: Stages[], shape: Shape, isPiped = false): unknown {
  const { schema, rowKey } = shape;
  if (sends.length === 0) return data;
  isPiped ||= !!schema && hasLayer(schema, "pipe");
  const echoed = sends.find((send) => isOutputOf(data, send));
  if (echoed) {
    const { entered, input, isAutosave } = echoed;
    // A cleared field is missing from the output, and would start from its default again.
    if (isPiped || data === undefined || (isAutosave && !isContainer(data))) return entered;
    // It came from a hidden input or a button, which the next submit may not have.
    if (!isPlainObject(entered) && !isSameValue(input, entered)) return entered;
  }
  const groups = sends.filter(({ input }) => isContainer(input));
  if (!isContainer(data) || groups.length === 0) return data;

  const [latest] = groups;
  /** `keyIn` gives the part's key in each send, where a row may have had another index, or -1. */
  function restorePart(key: string, keyIn: (send: number) => PropertyKey = () => key): unknown {
    const parts = groups.flatMap(({ isAutosave, ...stages }, index) => {
      if (keyIn(index) === -1) return [];
      const at = (stage: keyof typeof stages): unknown => getAt(stages[stage], [keyIn(index)]);
      return { entered: at("entered"), input: at("input"), output: at("output"), isAutosave };
    });
    return restoreEntered(getAt(data, [key]), parts, shapeAt(shape, key, latest.input), isPiped);
  }
  if (Array.isArray(data)) {
    const origins = groups.map(({ output }) => matchRows(toList(output), data, rowKey));
    return data.map((_, index) => restorePart(`${index}`, (send) => origins[send][index]));
  }
  // Other data, such as that of an empty form, leaves keys out on purpose.
  const isSameRecord = echoed || isSimilar(latest.output, data);
  const keys = Object.keys(isSameRecord ? { ...(latest.input as object), ...data } : data);
  const entries = keys.map((key) => [key, restorePart(key)] as const);
  return Object.fromEntries(entries.filter(([key, part]) => part !== undefined || key in data));
}

/** True for the output itself, or for what JSON or a server's trimming makes of it. */
function isOutputOf(data: unknown, { output, isAutosave }: Stages): boolean {
  if (isSameValue(data, output)) return true;
  if (!isAutosave || typeof data !== "string" || isContainer(output)) return false;
  return data === (output instanceof Date ? output.toJSON() : `${output}`.trim());
}

/** Rows that are stored without a key keep the one that the schema's default gave them last time. */
export function keepMadeUpKeys(store: FormStore, data: unknown): unknown {
  const { rowKey } = store.settings;

  function visit(value: unknown, lastData: unknown, lastStart: unknown): unknown {
    if (!isContainer(value) || !isContainer(lastData)) return value;
    const visitPart = (part: unknown, key: string | number): unknown =>
      visit(part, getAt(lastData, [key]), getAt(lastStart, [key]));
    if (Array.isArray(value)) {
      const origins = matchRows(toList(lastData), value, rowKey);
      return value.map((row, index) => visitPart(row, origins[index]));
    }
    const group = fromKeys(Object.keys(value), (key) => visitPart(value[key], key));
    const hasKey = getKey(lastData, rowKey) || getKey(value, rowKey);
    return hasKey ? group : withKeyOf(group, lastStart, store.settings);
  }
  return visit(data, store.record.data, store.state.defaultValues);
}
