import { get, type FieldValues, type KeepStateOptions } from "react-hook-form";

import { nextEvent, write } from "@/registry/formwork/lib/form/core/connection";
import { refreshDirtyState, setDefaultValues } from "@/registry/formwork/lib/form/core/dirty-state";
import { getErrors, SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { getRowKey } from "@/registry/formwork/lib/form/core/match-rows";
import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import { keepMadeUpKeys, undoTransforms } from "@/registry/formwork/lib/form/core/returned-data";
import { hasUnsavedChanges, markReset } from "@/registry/formwork/lib/form/core/saved";
import {
  getValue,
  getValues,
  type FormStore,
  type Submit,
} from "@/registry/formwork/lib/form/core/store";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { logError } from "@/registry/formwork/lib/form/shared/log-error";
import { isInRow, nameIn } from "@/registry/formwork/lib/form/shared/names";
import {
  copyValue,
  getAt,
  isBlank,
  isEdited,
  isPlainObject,
} from "@/registry/formwork/lib/form/shared/values";

// Data reaches a form from `useZodForm` in three ways: `values`, async `defaultValues` and
// `reset(data)`. All come here, to be given the schema's blanks, merged with the user's edits if
// those are to be kept, and recorded as saved.

/** How data is loaded. */
export interface LoadOptions extends KeepStateOptions {
  /** It has arrived by itself, and not by a call of `reset`. */
  isRefetch?: boolean;
}

/** Loads data into a form. */
export function loadData(store: FormStore, given: unknown, asked: LoadOptions): void {
  const { submit, settings } = store;
  const options =
    asked.isRefetch && isOtherRecord(store, given) ? { ...asked, keepDirtyValues: false } : asked;
  const { isRefetch, keepDirtyValues, keepDefaultValues, keepValues } = options;
  const data = undoTransforms(store, given);
  const keyed = isRefetch ? keepMadeUpKeys(store, data) : data;
  if (store.takeRefetch && isRefetch && keepDirtyValues && store.defaultData !== undefined)
    return store.takeRefetch(keyed as object);
  const loaded = getStartingValue(settings.schema!, keyed) as FieldValues;
  const isAnswerToSubmit = submit?.phase === "sending" && !isRefetch;
  const merge = createMerge(store, options);

  let next: NextValues;
  if (!submit || submit.phase === "waiting")
    next = { values: merge(store.saved, getValues(store), loaded), saved: loaded };
  else if (isAnswerToSubmit) next = takeAnswer(store, submit, loaded, options);
  else next = takeDataDuringSubmit(store, submit, loaded, options);
  const values = keepValues ? copyValue(getValues(store)) : next.values;

  // react-hook-form's `reset` clears the errors, and silently ends a submit.
  const keepsState = submit ? !isAnswerToSubmit : isRefetch && keepDirtyValues;
  store.loadError = undefined;
  if (keepsState) clearOutdatedServerErrors(store, values);
  write(store, { name: "", cause: "data", discardsEdits: !keepDirtyValues && !keepValues }, () => {
    setAllValues(store, values);
    if (keepsState || values !== loaded) {
      setDefaultValues(store, keepDefaultValues ? store.state.defaultValues! : loaded);
      if (!keepsState) resetState(store, values, { ...options, keepDefaultValues: true });
    } else resetState(store, loaded, options);
    if (isRefetch || !keepDefaultValues) store.saved = next.saved;
    if (!keepDefaultValues) store.defaultData = data;
  });
}

/** True for data with another `id` than the form's, which the edits must not be saved into. */
function isOtherRecord(store: FormStore, data: unknown): boolean {
  const { rowKey = "id" } = store.settings;
  const [last, next] = [store.defaultData, data].map((record) => getRowKey(record, rowKey));
  // A key that has a field may be changed within one record.
  return !!last && !!next && last !== next && !store.fields.has(rowKey);
}

/** What a form is to hold, and what then counts as saved. */
interface NextValues {
  values: FieldValues;
  saved: FieldValues;
}

type Merge = (base: FieldValues, mine: FieldValues, theirs: FieldValues) => FieldValues;

function createMerge(store: FormStore, { keepDirtyValues }: LoadOptions): Merge {
  const isFirstLoad = store.defaultData === undefined && !store.state.submitCount;
  return (base, mine, theirs) =>
    keepDirtyValues
      ? mergeValues({ base, mine, theirs, isFirstLoad }, store.settings.rowKey)
      : theirs;
}

/** `reset(data)` while sending gives the record as it was stored. Only later typing is an edit. */
function takeAnswer(
  store: FormStore,
  submit: Submit,
  loaded: FieldValues,
  { keepDirtyValues }: LoadOptions,
): NextValues {
  const merge = createMerge(store, { keepDirtyValues: true });
  const { saved } = store;
  const sent = submit.values;
  submit.values = loaded;

  // The call may have come from elsewhere, or too soon.
  function restoreEdits(): void {
    const values = merge(loaded, getValues(store), merge(saved, sent, loaded));
    write(store, { name: "", cause: "data" }, () => {
      setAllValues(store, values);
      refreshDirtyState(store);
      store.saved = merge(sent, saved, loaded);
    });
  }
  if (keepDirtyValues || !isEdited(loaded, sent)) submit.onFailure ??= restoreEdits;
  const values = keepDirtyValues ? merge(sent, getValues(store), loaded) : loaded;
  return { values, saved: loaded };
}

/** The submit may yet fail, so what it sends stays an edit, even if this data has it already. */
function takeDataDuringSubmit(
  store: FormStore,
  submit: Submit,
  loaded: FieldValues,
  { keepDirtyValues }: LoadOptions,
): NextValues {
  const merge = createMerge(store, { keepDirtyValues });
  const sent = submit.values;
  const sentOverData = merge(store.saved, sent, loaded);
  if (keepDirtyValues || submit.phase === "sending") submit.values = sentOverData;
  else submit.replacedBy = loaded;
  return {
    values: merge(sent, getValues(store), sentOverData),
    saved: merge(sent, store.saved, loaded),
  };
}

/** A server's error is about the value that was sent, so it goes when that is replaced. */
function clearOutdatedServerErrors(store: FormStore, values: FieldValues): void {
  for (const { name, key, error } of getErrors(store)) {
    // An error in a row follows that row instead.
    if (!name || error.type !== SERVER_ERROR || isInRow(name)) continue;
    if (isEdited(get(values, name), getValue(store, name))) store.form.clearErrors(key);
  }
}

/** Loads async default values, under whatever is typed meanwhile. It resolves once there is data. */
export async function loadDefaultValues(
  store: FormStore,
  fetchData: () => Promise<unknown>,
): Promise<void> {
  try {
    const data = await fetchData();
    // The app has loaded something newer meanwhile.
    if (store.defaultData !== undefined) return;
    loadData(store, data, { isRefetch: true, keepDirtyValues: hasUnsavedChanges(store) });
  } catch (error) {
    logError(error);
    store.loadError = error ?? new Error("The default values could not be loaded.");
    emit(store, { type: "state" });
    // The app may still load the form itself, with `reset` or `values`.
    while (store.loadError) await nextEvent(store);
  }
}

/** Goes back to the default values. A default such as a new id is made afresh. */
export function resetToDefaults(store: FormStore, options: KeepStateOptions): void {
  const { defaultData } = store;
  const values = getStartingValue(store.settings.schema!, defaultData) as FieldValues;
  write(store, { name: "", cause: "reset", discardsEdits: true }, () => {
    setAllValues(store, values);
    resetState(store, values, { ...options, keepDefaultValues: false });
    store.defaultData = defaultData;
    markReset(store);
  });
}

/** Replaces every value, and leaves the rest of the form's state alone. Call it inside `write`. */
export function setAllValues(store: FormStore, values: FieldValues): void {
  // `setValues` leaves the text in a `register`ed input whose key has gone.
  for (const name of findDroppedNames(getValues(store), values))
    if (!store.fields.has(name)) store.unwrapped.setValue(name, undefined);
  store.unwrapped.setValues((current) => {
    // `setValues` only adds to what is there.
    for (const key of Object.keys(current)) if (!(key in values)) delete current[key];
    return copyValue(values);
  });
}

function findDroppedNames(before: unknown, after: unknown, group = ""): string[] {
  if (!isPlainObject(before)) return after === undefined && !isBlank(before) ? [group] : [];
  return Object.keys(before).flatMap((key) =>
    findDroppedNames(before[key], getAt(after, [key]), nameIn(group, key)),
  );
}

function resetState(store: FormStore, values: FieldValues, options: KeepStateOptions): void {
  // Without `keepFieldsRef`, every field would register again, and each would validate the form.
  store.unwrapped.reset(values, {
    keepFieldsRef: true,
    keepDefaultValues: false,
    ...options,
    keepDirtyValues: false,
    keepValues: false,
  });
  store.resetCount++;
}
