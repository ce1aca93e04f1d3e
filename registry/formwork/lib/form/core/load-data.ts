import type { FieldValues, KeepStateOptions } from "react-hook-form";

import { resetState, setAllValues } from "@/registry/formwork/lib/form/core/all-values";
import {
  changeRecord,
  hasKeyField,
  identify,
  resumeRecord,
} from "@/registry/formwork/lib/form/core/change-record";
import { nextEvent, write } from "@/registry/formwork/lib/form/core/connection";
import { setDefaultValues } from "@/registry/formwork/lib/form/core/dirty-state";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { isSimilar } from "@/registry/formwork/lib/form/core/match-rows";
import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import { addStoredKeys, copyKeys } from "@/registry/formwork/lib/form/core/own-changes";
import { keepMadeUpKeys, toEntered } from "@/registry/formwork/lib/form/core/returned-data";
import {
  getLastSubmit,
  hasUnsavedChanges,
  markReset,
  markSaved,
} from "@/registry/formwork/lib/form/core/saved";
import { getValues, type FormStore, type Send } from "@/registry/formwork/lib/form/core/store";
import {
  clearOutdatedServerErrors,
  noteData,
  takeData,
} from "@/registry/formwork/lib/form/core/take-data";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { logError } from "@/registry/formwork/lib/form/shared/log-error";
import { getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/shared/values";

// Data reaches a form from `useZodForm` in three ways: `values`, async `defaultValues` and
// `reset(data)`. All come here, to be taken as another record, merged with the user's edits, or put in
// their place.

/** Follows the `values` option. While that is away, the form shows its defaults. */
export function followValues(store: FormStore, values: unknown): void {
  const { record, lastRecord, settings } = store;
  if (isSameValue(values ?? undefined, record.given)) return;
  if (!values) return changeRecord(store, getDefaults(store), { isAwaited: true });

  const given = copyValue(values);
  const key = getKey(given, settings.rowKey);
  const isBack = key ? key === lastRecord?.key : isSameValue(given, lastRecord?.given);
  if (record.isAwaited && lastRecord?.given && isBack) resumeRecord(store, lastRecord);
  const whose = isBack && store.record === lastRecord ? "same" : identify(store, given);
  if (whose === "other") return changeRecord(store, given, { given });

  store.record.given = given;
  const { keepDirtyValues = whose === "same", ...options } = settings.resetOptions ?? {};
  if (keepDirtyValues) takeData(store, given, options);
  else replaceData(store, toEntered(store.record, given), options);
}

/** Leaves the form's record for good, and starts again from the latest options. */
export function restartForm(store: FormStore): void {
  const { record, settings, state } = store;
  const { schema, defaultValues } = settings;
  const given = copyValue(settings.values ?? undefined);
  const isAsync = !given && typeof defaultValues === "function";
  const isAwaited = isAsync || (!given && "values" in settings);
  changeRecord(store, schema ? (given ?? getDefaults(store)) : state.defaultValues, {
    given,
    isAwaited,
  });
  record.given = undefined;
  if (isAsync && !state.isLoading)
    void loadDefaultValues(store, defaultValues as () => Promise<unknown>);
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
  try {
    const data = await fetchData();
    // The app has loaded something newer meanwhile.
    if (store.record.data !== undefined) return;
    if (hasUnsavedChanges(store)) takeData(store, data);
    else replaceData(store, data, {});
  } catch (error) {
    logError(error);
    store.loadError = error ?? new Error("The default values could not be loaded.");
    emit(store, { type: "state" });
    // The app may still load the form itself, with `reset` or `values`.
    while (store.loadError) await nextEvent(store);
  }
}

/** Puts data that has arrived by itself in the place of the form's values. */
function replaceData(store: FormStore, data: unknown, options: KeepStateOptions): void {
  const { record, settings, submit } = store;
  const loaded = getStartingValue(settings.schema!, keepMadeUpKeys(store, data)) as FieldValues;
  const values = options.keepValues ? copyValue(getValues(store)) : loaded;
  if (submit?.phase === "validating") submit.isOutdated = true;
  if (submit) clearOutdatedServerErrors(store, values);
  write(store, { name: "", cause: "data", discardsEdits: !options.keepValues }, () => {
    setValues(store, { values, loaded }, options, !!submit);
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

  const isOther = record.key ? key !== record.key : record.isNew && !send;
  if (
    key &&
    isOther &&
    send?.outcome !== "running" &&
    !keepDefaultValues &&
    !hasKeyField(store, given)
  ) {
    if (send && !send.isEditedSince) markSaved(send);
    return changeRecord(store, given, { given: record.given });
  }
  // An effect may be passing on a refetch, which holds the edits only if they were saved.
  const isRefetch = key || asked.keepDirtyValues || !last;
  if (keepDirtyValues && send?.outcome !== "running" && isRefetch) {
    if (send) Object.assign(send, { sign: "reset", resetTo: send.values });
    return takeData(store, given, { ...options, isReset: true, isFresh: !key });
  }

  const data = toEntered(record, given);
  const loaded = getStartingValue(settings.schema!, data) as FieldValues;
  const values = keepDirtyValues ? keepLaterEdits(store, loaded, send) : loaded;
  // react-hook-form's `reset` would silently end a submit that has yet to reach its handler.
  const keepsState = !!submit && submit.phase !== "sending";
  write(store, { name: "", cause: "data", discardsEdits: !keepDirtyValues }, () => {
    setValues(store, { values, loaded }, options, keepsState);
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
  const sent = mergeValues(
    { base: send.before, mine: send.values, theirs: record.saved },
    settings,
  );
  const base = addStoredKeys({ base: record.saved, mine: sent, theirs }, settings, true);
  return mergeValues({ base, mine: copyKeys(mine, sent, base, settings), theirs }, settings);
}

function setValues(
  store: FormStore,
  { values, loaded }: { values: FieldValues; loaded: FieldValues },
  options: KeepStateOptions,
  keepsState: boolean,
): void {
  store.loadError = undefined;
  setAllValues(store, values);
  if (!keepsState && values === loaded) return resetState(store, loaded, options);
  setDefaultValues(store, options.keepDefaultValues ? store.state.defaultValues! : loaded);
  if (!keepsState) resetState(store, values, { ...options, keepDefaultValues: true });
}

/** Goes back to the default values. A default such as a new id is made afresh. */
export function resetToDefaults(store: FormStore, options: KeepStateOptions): void {
  const { record } = store;
  const { data } = record;
  const values = getStartingValue(store.settings.schema!, data) as FieldValues;
  write(store, { name: "", cause: "reset", discardsEdits: true }, () => {
    setAllValues(store, values);
    resetState(store, values, { ...options, keepDefaultValues: false });
    record.data = data;
    markReset(store);
  });
  emit(store, { type: "record" });
}
