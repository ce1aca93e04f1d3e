import type { FieldValues, KeepStateOptions } from "react-hook-form";

import {
  emit,
  nextEvent,
  refreshDirtyState,
  resetState,
  setAllValues,
  setDefaultValues,
  write,
  writeSilently,
} from "./changes";
import { findField, leaveCopy } from "./fields";
import { addStoredKeys, copyKeys, isSimilar, listChanges, mergeValues, resembles } from "./merge";
import {
  clearOutdatedServerErrors,
  isTelling,
  keepMadeUpKeys,
  noteData,
  takeData,
  toEntered,
  toShownValues,
  versionsOf,
} from "./reconcile";
import {
  compare,
  createRecord,
  hasUnsavedChanges,
  markReset,
  settleSend,
  weighLeaving,
} from "./record";
import {
  getLastSubmit,
  getValues,
  listFields,
  toFormValues,
  type FormRecord,
  type FormStore,
  type Send,
} from "./state";
import { copyValue, findKeyName, getKey, isBlank, isEdited, isSameValue, logError } from "./values";

// Data reaches a form from `useZodForm` in three ways: `values`, async `defaultValues` and
// `reset(data)`. This file says whose it is. The same record's is merged with the user's edits by
// `takeData`. Anything else takes their place, or is another record, which the form goes on to.

/** Follows the `values` option. While that is away, the form shows its defaults. */
export function followValues(store: FormStore, values: unknown): void {
  const { record, lastRecord, settings } = store;
  if (isSameValue(values ?? undefined, record.given)) return;
  if (!values) return changeRecord(store, getDefaults(store), { isAwaited: true });

  const given = copyValue(values);
  const key = getKey(given, settings.rowKey);
  // The app may have gone on to a new record's own address before it had the data.
  const created = lastRecord && isGainingKey(lastRecord.store, given) && getLastSubmit(lastRecord);
  if (created && created.outcome === "sent") settleSend(created, { isSaved: true });
  const isBack = key ? key === lastRecord?.key : isSameValue(given, lastRecord?.given);
  if (record.isAwaited && lastRecord?.given && isBack) resumeRecord(store, lastRecord);
  const whose = isBack && store.record === lastRecord ? "same" : identify(store, given);
  if (whose === "other") return changeRecord(store, given, { given });

  store.record.given = given;
  const { keepDirtyValues = whose === "same", ...options } = settings.resetOptions ?? {};
  if (keepDirtyValues) takeData(store, given, options);
  else replaceData(store, toEntered(store.record, given), options);
}

/** Takes `defaultValues` with another key, into which autosave would otherwise save the form's text. */
export function followDefaultRecord(store: FormStore): void {
  const data = getDefaults(store);
  if ("values" in store.settings) return;
  if (identify(store, data) === "same") takeData(store, data);
  else changeRecord(store, data);
}

/** The `defaultValues` of the latest render, unless they have to be loaded. */
export function getDefaults({ settings: { defaultValues } }: FormStore): unknown {
  return typeof defaultValues === "function" ? undefined : copyValue(defaultValues);
}

/** Loads async default values, under whatever is typed meanwhile. It resolves once there is data. */
export async function loadDefaultValues(
  store: FormStore,
  fetchData: () => Promise<unknown>,
): Promise<void> {
  const { record } = store;
  try {
    const data = await fetchData();
    // The form has gone on to another record, which is loading by itself.
    while (store.record !== record && store.record.isAwaited && !store.record.loadError)
      await nextEvent(store);
    // The app has loaded something newer meanwhile.
    if (store.record !== record || record.data !== undefined) return;
    if (hasUnsavedChanges(store)) takeData(store, data);
    else replaceData(store, data, {});
  } catch (error) {
    logError(error);
    store.record.loadError = error ?? new Error("The default values could not be loaded.");
    emit(store, { type: "state" });
    // The app may still load the form itself, with `reset` or `values`.
    while (store.record.loadError) await nextEvent(store);
  }
}

/** Puts data that has arrived by itself in the place of the form's values. */
function replaceData(store: FormStore, data: unknown, options: KeepStateOptions): void {
  const { record, submit } = store;
  const loaded = toFormValues(store, keepMadeUpKeys(store, data));
  const values = options.keepValues ? copyValue(getValues(store)) : loaded;
  if (submit?.phase === "validating") submit.isOutdated = true;
  if (submit) clearOutdatedServerErrors(store, values);
  write(store, { name: "", cause: "data", discardsEdits: !options.keepValues }, () => {
    loadValues(store, { values, loaded }, options, !!submit);
    Object.assign(record, { saved: loaded, sends: [], clashes: [] });
    if (!options.keepDefaultValues) noteData(store, data);
  });
  emit(store, { type: "record" });
}

/** `reset(data)`. Straight after a submit, the data is the record as that has stored it. */
export function resetToData(store: FormStore, given: unknown, asked: KeepStateOptions = {}): void {
  const { record, settings, submit } = store;
  const options = { ...settings.resetOptions, ...asked };
  const { keepDirtyValues, keepDefaultValues } = options;
  const key = getKey(given, settings.rowKey);
  if (isAboutLastRecord(store, given)) return resetToData(store.lastRecord!.store, given, asked);
  const last = getLastSubmit(record);
  const send = last?.outcome === "running" || last?.outcome === "sent" ? last : undefined;

  const isOther = record.key
    ? key !== record.key && !isGainingKey(store, given)
    : record.isNew && !send;
  if (key && isOther && !keepDefaultValues && !hasKeyField(store, given)) {
    if (send) weighLeaving(send);
    return changeRecord(store, given, { given: record.given });
  }
  // An effect may be passing on a refetch, which holds the edits only if they were saved.
  const isRefetch = key || asked.keepDirtyValues || !last;
  if (keepDirtyValues && send?.outcome !== "running" && isRefetch) {
    if (send) Object.assign(send, { sign: "reset", resetTo: send.values });
    return takeData(store, given, { ...options, isReset: true, isFresh: !key });
  }

  const data = toEntered(record, given);
  const loaded = toFormValues(store, data);
  const values = keepDirtyValues ? keepLaterEdits(store, loaded, send) : loaded;
  // react-hook-form's `reset` would silently end a submit that has yet to reach its handler.
  const keepsState = !!submit && submit.phase !== "sending";
  write(store, { name: "", cause: "data", discardsEdits: !keepDirtyValues }, () => {
    loadValues(store, { values, loaded }, options, keepsState);
    if (keepDefaultValues) return;
    record.sends = record.sends.filter((other) => !other.isAutosave);
    if (!settings.values && !(last && isSimilar(last.values, loaded))) record.key = undefined;
    noteData(store, data);
    markReset(store, { keepsEdits: keepDirtyValues });
  });
  emit(store, { type: "record" });
}

/** The answer to a submit may come when the form has gone on to another record. */
function isAboutLastRecord({ record, lastRecord, settings }: FormStore, data: unknown): boolean {
  const send = lastRecord && getLastSubmit(lastRecord);
  if (send?.outcome !== "running" && (send?.outcome !== "sent" || !settings.values)) return false;
  const key = getKey(data, settings.rowKey);
  return key
    ? key === lastRecord!.key && key !== record.key
    : isSameValue(data, send.parse?.output);
}

/** The data, under what has been typed since the last send. */
function keepLaterEdits(store: FormStore, theirs: FieldValues, send?: Send): FieldValues {
  const { record, settings } = store;
  const mine = getValues(store);
  if (!send || send.sign === "reset")
    return mergeValues({ base: record.saved, mine, theirs }, settings);
  // A refetch may have come meanwhile.
  const sent = mergeValues(versionsOf(send, record.saved), settings);
  const base = addStoredKeys({ base: record.saved, mine: sent, theirs }, settings, true);
  return mergeValues({ base, mine: copyKeys(mine, sent, base, settings), theirs }, settings);
}

/** Sets the values and the default values, and starts the form afresh unless it `keepsState`. */
function loadValues(
  store: FormStore,
  { values, loaded }: { values: FieldValues; loaded: FieldValues },
  options: KeepStateOptions,
  keepsState: boolean,
): void {
  store.record.loadError = undefined;
  setAllValues(store, values);
  if (!keepsState && values === loaded) return resetState(store, loaded, options);
  setDefaultValues(store, options.keepDefaultValues ? store.state.defaultValues! : loaded);
  if (!keepsState) resetState(store, values, { ...options, keepDefaultValues: true });
}

/** Goes back to the default values. A default such as a new id is made afresh. */
export function resetToDefaults(store: FormStore, options: KeepStateOptions): void {
  const { record } = store;
  const { data } = record;
  const values = toFormValues(store, data);
  write(store, { name: "", cause: "reset", discardsEdits: true }, () => {
    setAllValues(store, values);
    resetState(store, values, { ...options, keepDefaultValues: false });
    record.data = data;
    markReset(store);
  });
  emit(store, { type: "record" });
}

// A form edits one record. When it goes on to another, the old one moves to a form of its own, off the
// page. There its draft, its autosave and a running submit end just as they would after an unmount.

/** Whose some data is. With no key to go by, changed data may be this record's or another's. */
function identify(store: FormStore, data: unknown): "same" | "other" | "unsure" {
  const { record, settings } = store;
  const key = getKey(data, settings.rowKey);
  if (key && key === record.key) return "same";
  const isKeyless = !key || hasKeyField(store, data);
  if (isGainingKey(store, data) || (isKeyless && isEcho(store, data))) return "same";
  if (record.isAwaited || record.data === undefined) {
    // What was typed while the first data loaded is for that. What was begun as a new record is not.
    const isBegun = record.isNew || record.sends.length > 0;
    if (store.lastRecord?.given || (key && isBegun)) return "other";
    return key ? "same" : "unsure";
  }
  return (key || record.key) && !hasKeyField(store, data) ? "other" : "unsure";
}

/** True for a new record as its own save has stored it: with a key, and most of what was sent. */
export function isGainingKey(store: FormStore, data: unknown): boolean {
  const { record, settings } = store;
  // An id of 0 or less stands in for one that is yet to come.
  if (!getKey(data, settings.rowKey) || (record.key && !(Number(record.key) <= 0))) return false;
  return record.sends.some((send) => {
    const changes = compare(send, data).filter(
      (change) => isTelling(store, change) && !isBlank(change.theirs),
    );
    const held = changes.filter(({ mine, theirs }) => resembles(mine, theirs));
    return !send.isRefused && held.length > changes.length / 2;
  });
}

/** True for what was sent, give or take values that have no field, and for what was there before it. */
function isEcho(store: FormStore, data: unknown): boolean {
  const { record, settings, registeredNames } = store;
  if (record.sends.length === 0) return false;
  const loaded = toShownValues(record, data);
  const isShown = (name: string): boolean =>
    !!findField(store, name) || registeredNames.includes(name);
  return record.sends.some((send) => {
    if (!isEdited(loaded, send.before)) return !record.key;
    const differences = listChanges({ base: send.values, mine: loaded, theirs: loaded }, settings);
    const isAsSent = differences.every(
      ({ name, base, mine }) => !isShown(name) || resembles(base, mine),
    );
    return isAsSent && compare(send, data).some(({ isHeld }) => isHeld);
  });
}

/** A key that the user can edit may change within one record. */
function hasKeyField(store: FormStore, data: unknown): boolean {
  const fields = listFields(store, findKeyName(data, store.settings.rowKey) ?? "");
  return fields.some(({ options }) => !options.readOnly && !options.disabled);
}

/** Leaves the form's record, and starts afresh from `data`. */
export function changeRecord(
  store: FormStore,
  data: unknown,
  facts: Partial<FormRecord> = {},
): void {
  const values = toFormValues(store, data);
  const record = createRecord(store, values);
  const key = getKey(data, store.settings.rowKey);
  swapRecord(store, record, values, () => Object.assign(record, { key, data, ...facts }));
}

/** Takes back the record that the form had before `values` went away, with its edits. */
function resumeRecord(store: FormStore, record: FormRecord): void {
  const parked = record.store;
  const { saved, data } = record;
  const values = copyValue(getValues(parked));
  parked.record = createRecord(parked, saved);
  swapRecord(store, record, parked.state.defaultValues!, () => {
    setAllValues(store, values);
    refreshDirtyState(store);
    Object.assign(record, { saved, data });
    moveTasks(parked, store);
  });
}

function swapRecord(
  store: FormStore,
  record: FormRecord,
  defaults: FieldValues,
  finish: () => void,
): void {
  const left = store.record;
  const parked = park(store);
  Object.assign(store, { record, lastRecord: left, submit: undefined });
  record.store = store;
  write(store, { name: "", cause: "data", discardsEdits: true, isNewRecord: true }, () => {
    setAllValues(store, defaults);
    resetState(store, defaults, {});
    finish();
  });
  emit(parked, { type: "record" });
  emit(store, { type: "record" });
}

/** Moves the form's record to a form off the page, with its values and the rules of its fields. */
function park(store: FormStore): FormStore {
  const { record, settings } = store;
  const parked = store.spawn();
  // Nobody is there to see a warning.
  parked.settings = { ...settings, warnings: undefined };
  parked.registeredNames = store.registeredNames;
  writeSilently(parked, () => setAllValues(parked, getValues(store)));
  for (const field of listFields(store)) leaveCopy(parked, field);
  moveTasks(store, parked);
  parked.record = record;
  record.store = parked;
  return parked;
}

/** A task for the whole form is its record's. An upload ends with the field's value. */
function moveTasks(from: FormStore, to: FormStore): void {
  for (const task of [...from.tasks].filter(({ name }) => !name)) {
    from.tasks.delete(task);
    to.tasks.add(task);
  }
}
