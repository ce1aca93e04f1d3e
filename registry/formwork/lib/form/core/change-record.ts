import { createFormControl, type FieldValues, type UseFormReturn } from "react-hook-form";

import { resetState, setAllValues } from "@/registry/formwork/lib/form/core/all-values";
import { write, writeSilently } from "@/registry/formwork/lib/form/core/connection";
import { refreshDirtyState } from "@/registry/formwork/lib/form/core/dirty-state";
import { emit } from "@/registry/formwork/lib/form/core/events";
import {
  addField,
  findField,
  updateFieldRules,
} from "@/registry/formwork/lib/form/core/field-rules";
import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { compare } from "@/registry/formwork/lib/form/core/outcomes";
import { listChanges, resembles } from "@/registry/formwork/lib/form/core/own-changes";
import { isTelling } from "@/registry/formwork/lib/form/core/reconcile";
import { toEntered } from "@/registry/formwork/lib/form/core/returned-data";
import { createRecord } from "@/registry/formwork/lib/form/core/saved";
import {
  getValues,
  type FormRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { findKeyName, getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import { copyValue, isEdited } from "@/registry/formwork/lib/form/shared/values";

// A form edits one record. This file says whether data is that record's, and goes on to another if it
// is not. The old record moves to a form of its own, off the page, where its draft, its autosave and a
// submit that is under way come to their end just as they would after an unmount.

/** Whose some data is. With no key to go by, changed data may be this record's or another's. */
export function identify(store: FormStore, data: unknown): "same" | "other" | "unsure" {
  const { record, settings } = store;
  const key = getKey(data, settings.rowKey);
  if (key && key === record.key) return "same";
  const isKeyless = !key || hasKeyField(store, data);
  if (key && !record.key ? isOwnSave(store, data) : isKeyless && isEcho(store, data)) return "same";
  if (record.isAwaited || record.data === undefined) {
    // What was typed while the first data loaded is for that. What was begun as a new record is not.
    const isBegun = record.isNew || record.sends.length > 0;
    if (store.lastRecord?.given || (key && isBegun)) return "other";
    return key ? "same" : "unsure";
  }
  return (key || record.key) && !hasKeyField(store, data) ? "other" : "unsure";
}

/** True for data that holds something which this form has sent. */
export function isOwnSave(store: FormStore, data: unknown): boolean {
  return store.record.sends
    .flatMap((send) => compare(send, data))
    .some((change) => isTelling(store, change) && resembles(change.mine, change.theirs));
}

/** True for what was sent, give or take values that have no field, and for what was there before it. */
function isEcho(store: FormStore, data: unknown): boolean {
  const { record, settings, registeredNames } = store;
  if (record.sends.length === 0) return false;
  const loaded = getStartingValue(settings.schema!, toEntered(record, data));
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
export function hasKeyField(store: FormStore, data: unknown): boolean {
  const fields = store.fields.get(findKeyName(data, store.settings.rowKey) ?? "") ?? [];
  return [...fields].some(({ options }) => !options.readOnly && !options.disabled);
}

/** Leaves the form's record, and starts afresh from `data`. */
export function changeRecord(
  store: FormStore,
  data: unknown,
  facts: Partial<FormRecord> = {},
): void {
  const { schema, rowKey } = store.settings;
  const values = (schema ? getStartingValue(schema, data) : data) as FieldValues;
  const record = createRecord(store, values);
  const key = getKey(data, rowKey);
  swapRecord(store, record, values, () => Object.assign(record, { key, data, ...facts }));
}

/** Takes back the record that the form had before `values` went away, with its edits. */
export function resumeRecord(store: FormStore, record: FormRecord): void {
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
  Object.assign(store, { record, lastRecord: left, submit: undefined, loadError: undefined });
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
  const { record, settings, state } = store;
  const { formControl } = createFormControl({ defaultValues: state.defaultValues });
  const parked = getStore(formControl as UseFormReturn);
  Object.assign(parked, { settings, registeredNames: store.registeredNames });
  writeSilently(parked, () => setAllValues(parked, getValues(store)));
  for (const field of [...store.fields.values()].flatMap((named) => [...named])) {
    const copy = { ...field, isMounted: false, isOpen: false, element: null, listener: undefined };
    addField(parked, copy);
    updateFieldRules(parked, copy, store.hiddenFields.has(field));
  }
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
