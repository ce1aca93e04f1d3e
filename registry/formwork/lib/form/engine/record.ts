import { get, type FieldValues } from "react-hook-form";

import { countGestures, emit, refreshDirtyState, setAllValues, write } from "./changes";
import { findField, getErrorKey, getErrors, SERVER_ERROR } from "./fields";
import { listChanges, mergeValues, resembles, withoutHeld, type OwnChange } from "./merge";
import type { Answer } from "./protocol";
import { markArrived, setClashes, takeData, toShownValues, versionsOf } from "./reconcile";
import {
  getLastSubmit,
  getValue,
  getValues,
  getWords,
  isRecent,
  RENDER_DELAY,
  type Clash,
  type Edits,
  type FormEvent,
  type FormRecord,
  type FormStore,
  type Send,
} from "./state";
import {
  findKeyName,
  getAt,
  getKey,
  isContainer,
  isEdited,
  isEmptyLeaf,
  isPlainObject,
  isSameValue,
  isWithin,
  nameIn,
  overlay,
  shorten,
} from "./values";
import { localeOf } from "@/registry/formwork/lib/form/messages";

// Work is forgotten only on evidence. `store.record` holds what the server is known to have, and each
// send with what is known of its outcome. This file keeps those books for drafts, autosave and the leave
// guard, weighs what the app does after a send, and words the clashes.

/** A record of which nothing is known but its data. */
export function createRecord(store: FormStore, saved: FieldValues): FormRecord {
  const isAwaited = store.state.isLoading;
  return {
    store,
    key: getKey(saved),
    data: saved,
    isAwaited,
    saved,
    sends: [],
    clashes: [],
    listeners: new Set(),
  };
}

/** True when the form holds something that is not known to be saved. */
export function hasUnsavedChanges(store: FormStore): boolean {
  const { base, mine } = getEdits(store.record);
  // Under `shouldUnregister`, the form lacks the values whose fields are not on the page.
  const whole = store.settings.shouldUnregister ? overlay(base, mine) : mine;
  return store.tasks.size > 0 || isEdited(whole, base);
}

/** A record's work. A reset in a handler does not count until that has ended. */
export function getEdits(record: FormRecord): Edits {
  const { store, saved, sends, clashes } = record;
  const send = getLastSubmit(record);
  if (send?.outcome === "running" && send.resetTo) return { ...takeBack(send), sends, clashes };
  return { base: saved, mine: record.lastValues ?? getValues(store), sends, clashes };
}

/** What is saved, and what the form is to hold, if a send that was taken for saved was not. */
function takeBack(send: Send): Pick<Edits, "base" | "mine"> {
  const { record, resetTo } = send;
  const { settings } = record.store;
  const base = withoutHeld(versionsOf(send, record.saved), settings);
  const shown = record.lastValues ?? getValues(record.store);
  // Newer data may have taken the place of what was sent, as a reset does.
  const last = send.sign === "data" ? record.saved : resetTo;
  if (!last) return { base, mine: shown };
  const sent = mergeValues(versionsOf(send, last), settings);
  return { base, mine: mergeValues({ base: last, mine: shown, theirs: sent }, settings) };
}

/** Notes that values are being handed to the app. */
export function beginSend(
  record: FormRecord,
  { values, parse, isAutosave }: Pick<Send, "values" | "parse" | "isAutosave">,
): Send {
  const send: Send = {
    record,
    before: record.saved,
    values,
    parse,
    isAutosave,
    outcome: "running",
    at: Date.now(),
    gestureCount: countGestures(),
    overtaken: [],
    moves: [],
  };
  // A retry takes the place of what it repeats.
  const isRepeated = (other: Send): boolean =>
    other.isAutosave === isAutosave && isSameValue(other.values, values);
  const others = record.sends.filter((other) =>
    other.outcome === "saved" ? isRecent(other) : !isRepeated(other),
  );
  record.sends = [...others, send];
  emit(record.store, { type: "record" });
  return send;
}

/** Takes what a send held for saved. What was typed since it began is still unsaved. */
function markSaved(send: Send): void {
  const { record, before, values } = send;
  record.sends = markArrived(send, record.sends);
  // The app has said itself what is saved.
  if (send.sign === "reset") return;
  const versions = versionsOf(send, record.saved);
  record.saved = record.saved === before ? values : mergeValues(versions, record.store.settings);
  if (!send.isAutosave) record.clashes = record.clashes.filter(({ stoppedWith }) => !stoppedWith);
}

/** Takes the default values, to which the app has just reset the form, for what is saved. */
export function markReset(store: FormStore, { keepsEdits = false } = {}): void {
  const { record } = store;
  record.saved = store.state.defaultValues ?? {};
  record.clashes = [];
  if (store.submit?.phase === "validating") store.submit.isOutdated = !store.submit.send;
  const send = getLastSubmit(record);
  // Whatever may have been stored of the edits that are now gone is just data when it comes.
  record.sends = record.sends.filter(
    (other) => other.isAutosave || other.outcome === "saved" || (other === send && !send.hasFailed),
  );
  if (!send || send.hasFailed) return;

  // If the person has done something since, this may be their own Discard, which no failure undoes.
  const isByApp = send.gestureCount === countGestures() || !isEdited(record.saved, send.values);
  send.resetTo = isByApp || keepsEdits ? record.saved : undefined;
  send.sign = "reset";
  if (send.outcome === "sent") markSaved(send);
}

// A send has failed, is saved, or is merely sent. Most handlers do not say which, so one that is merely
// sent is taken for saved when the app acts as if it were: it resets the form, takes it off the page or
// brings data that holds the change. Nothing is inferred while the handler runs, and a failure that
// comes later takes an inference back.

/** Gives a send the outcome that its handler has come to. */
export function settleSend(send: Send, { isSaved, refusal }: Answer): void {
  const { record } = send;
  const { store } = record;
  // Other data has taken the place of what it sent.
  if (!record.sends.includes(send)) return;
  send.outcome = "sent";
  send.at = Date.now();
  if (refusal) failSend(send, refusal.isFinal);
  else if (isSaved || send.sign) markSaved(send);

  if (needsDataAgain(send, isSaved)) takeData(store, record.data);
  else weighDefaults(store);
  emit(store, { type: "state" });
  emit(store, { type: "record" });
}

/** Data that came while a send was running has been taken only in part. */
function needsDataAgain(send: Send, isSaved?: boolean): boolean {
  if (send.dataCameAt === undefined || send.sign === "reset") return false;
  // Data that came well before the end, and has nothing of a save, would only take that back.
  if (!isSaved || send.at - send.dataCameAt <= RENDER_DELAY) return true;
  return compare(send, send.record.data).some(
    ({ mine, theirs, isHeld }) =>
      isHeld || isContainer(mine) || (!!mine && resembles(mine, theirs)),
  );
}

function failSend(send: Send, isRefused?: boolean): void {
  const { record, sign, resetTo } = send;
  const isDiscarded = sign === "reset" && !resetTo;
  if (isDiscarded) record.sends = record.sends.filter((other) => other !== send);
  else retract(send);
  Object.assign(send, { outcome: "failed", at: Date.now(), hasFailed: true, isRefused });
}

/** Makes a send unsaved work again, with the values that a reset has taken from the form. */
function retract(send: Send): void {
  const { record, resetTo } = send;
  const { store } = record;
  if (send.outcome === "saved" || resetTo) {
    const { base, mine } = takeBack(send);
    record.saved = base;
    if (isEdited(mine, getValues(store))) {
      write(store, { name: "", cause: "undo" }, () => {
        setAllValues(store, mine);
        refreshDirtyState(store);
      });
    }
    // A rollback is nobody's change.
    const isOthers = ({ name, theirs }: Clash): boolean => isEdited(theirs, get(send.before, name));
    if (send.outcome === "saved") setClashes(store, record.clashes.filter(isOthers));
  }
  Object.assign(send, { outcome: "sent", sign: undefined, resetTo: undefined });
}

/** True if a server or the app has set an error. One of the schema's is about what was typed since. */
export function hasRefusal(store: FormStore, sent: FieldValues): boolean {
  return getErrors(store).some(({ name, source }) => {
    if (store.settings.schema) return source !== "schema";
    // A plain `useForm` does not say whose an error is.
    return !name || source === "server" || !isEdited(getValue(store, name), get(sent, name));
  });
}

/** Looks in a form's events for what they say of its last submit. */
export function followOutcomes(store: FormStore, event: FormEvent): void {
  if (event.type === "submitted" && event.submit.isExternal) {
    const isAccepted = store.state.isSubmitSuccessful;
    settleSend(event.submit.send!, isAccepted ? {} : { refusal: { complaints: [] } });
  }
  if (event.type === "change" && event.getNewName) {
    for (const send of store.record.sends)
      if (send.outcome === "running") send.moves.push(event.getNewName);
  }
  const send = getLastSubmit(store.record);
  // The errors of the next submit, such as its stop at a clash, are its own.
  if (send && send.outcome !== "running" && store.submit) send.isEditedSince = true;
  if (!send || send.hasFailed || send.isEditedSince) return;

  if (event.type === "change") send.isEditedSince = ["input", "rows"].includes(event.cause);
  // The form marks an error as the schema's just after it has set it.
  if (event.type === "state" && getErrors(store).length > 0)
    queueMicrotask(() => weighErrors(send));
  if (event.type === "closed") weighLeaving(send);
}

/** An error that is set before the next edit is the submit's, as from a mutation's `onError`. */
function weighErrors(send: Send): void {
  const { record, outcome } = send;
  const isOpen = send === getLastSubmit(record) && (outcome === "sent" || outcome === "saved");
  if (!isOpen || send.isEditedSince || !hasRefusal(record.store, send.values)) return;
  failSend(send);
  emit(record.store, { type: "record" });
}

/** An app closes a dialog or goes to the next page after a save. A person may leave for any reason. */
export function weighLeaving(send: Send): void {
  const { record, outcome } = send;
  const isInTime = outcome === "running" || (outcome === "sent" && isRecent(send));
  if (!isInTime || send.sign || record.isAutosaved || send.gestureCount !== countGestures()) return;
  send.sign = "left";
  if (outcome === "sent") markSaved(send);
  emit(record.store, { type: "record" });
}

/** A `Form` that comes back by itself had only made way, as for a spinner. */
export function weighReturn({ record }: FormStore): void {
  const send = getLastSubmit(record);
  if (send?.sign !== "left" || send.gestureCount !== countGestures()) return;
  if (send.outcome === "running") send.sign = undefined;
  else retract(send);
  emit(record.store, { type: "record" });
}

/** New `defaultValues` are not loaded, but they do say whether the last submit has arrived. */
export function weighDefaults(store: FormStore): void {
  const { record, settings } = store;
  const { defaultValues: data, rowKey } = settings;
  const send = getLastSubmit(record);
  if (!send || !isPlainObject(data) || (record.key && record.key !== getKey(data, rowKey))) return;
  // Beside `values`, they only stand in for the record.
  if (settings.values || (send.outcome !== "sent" && send.sign !== "defaults")) return;

  const changes = compare(send, data).filter(({ name }) => get(data, name) !== undefined);
  const isHeld = changes.some((change) => change.isHeld);
  const isMissing = changes.some((change) => !change.isHeld && !change.isRewritten);
  if (send.outcome === "sent" && isHeld && !isMissing) {
    send.sign = "defaults";
    markSaved(send);
  } else if (send.sign === "defaults" && isMissing && isRecent(send)) retract(send);
  else return;
  emit(store, { type: "record" });
}

/** The changes that a send made, and what some data has of each. */
export function compare(send: Send, data: unknown): OwnChange[] {
  const { store } = send.record;
  if (!store.settings.schema || !data) return [];
  return listChanges(versionsOf(send, toShownValues(send.record, data)), store.settings);
}

// Nobody overwrites a stored value unseen. A clash is a note at its field, and stops one submit.

const messages = {
  clash: (value: string): string => `The saved value is now “${value}”.`,
  clashBlank: "The saved value is now empty.",
  clashStop: "Submit again to replace it with yours.",
  yes: "Yes",
  no: "No",
};

const MAX_LENGTH = 300;

/** The note of each clash, by the name of the field that shows it. Autosave shows its own. */
export function listClashNotes(store: FormStore): [name: string, note: string][] {
  const { clashes, isAutosaved } = store.record;
  return isAutosaved ? [] : clashes.map((clash) => [placeOf(store, clash), toNote(store, clash)]);
}

/** Makes an error of each clash that no submit has stopped at yet, and says whether there was one. */
export function stopAtClashes(store: FormStore, isPress?: boolean): boolean {
  // The second half of a double click has not seen what the first has shown.
  const unseen = store.record.clashes.filter(
    ({ stoppedWith, stoppedAt }) => !stoppedWith || (isPress && stoppedAt === countGestures()),
  );
  for (const clash of unseen) {
    const message = `${toNote(store, clash)} ${getWords(store, messages).clashStop}`;
    Object.assign(clash, { stoppedWith: message, stoppedAt: countGestures() });
    store.form.setError(getErrorKey(store, placeOf(store, clash)), { type: SERVER_ERROR, message });
  }
  return unseen.length > 0;
}

/** A group that has no field of its own speaks through the first one in it. */
function placeOf(store: FormStore, { name }: Clash): string {
  if (store.fields.has(name)) return name;
  const names = [...store.fields.keys()];
  return names.find((other) => isWithin(other, name) && findField(store, other)) ?? name;
}

function toNote(store: FormStore, { name, theirs }: Clash): string {
  const words = getWords(store, messages);
  const text = describeValue(store, name, theirs).replace(/\n+/g, " / ");
  return text ? words.clash(shorten(text, MAX_LENGTH)) : words.clashBlank;
}

/** A value for the field at a name, in the words that the page uses. A blank one has none. */
export function describeValue(store: FormStore, name: string, value: unknown): string {
  if (isEmptyLeaf(value)) return "";
  const { rowKey } = store.settings;
  const locale = localeOf(store.settings);
  const field = findField(store, name);
  const { offered = [], format, secret, group } = field?.options ?? {};
  if (secret) return "••••••";

  if (isContainer(value)) {
    const isList = Array.isArray(value);
    const isRecord = !isList && field?.name === name && !group;
    const texts = Object.entries(value).map(([key, part]) => {
      const text = describeValue(store, nameIn(name, key), part);
      return isRecord ? `${key}: ${text}` : key === findKeyName(value, rowKey) ? "" : text;
    });
    return texts
      .filter(Boolean)
      .join(isRecord || (isList && value.some(isContainer)) ? "\n" : ", ");
  }
  const option = offered.find((other) => getAt(other, ["value"]) === value);
  if (option) return `${getAt(option, ["label"])}`;
  if (typeof value === "boolean") return getWords(store, messages)[value ? "yes" : "no"];
  const text = offered.includes(value) ? undefined : format?.(value);
  return text ?? (value instanceof Date ? value.toLocaleString(locale) : `${value}`);
}
