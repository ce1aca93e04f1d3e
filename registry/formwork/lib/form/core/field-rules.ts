import { get, set, type FieldValues } from "react-hook-form";

import { checkRequired } from "@/registry/formwork/lib/form/core/required-rule";
import {
  getSchema,
  getValue,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { addBox, settleBoxes, type UntickedBoxes } from "@/registry/formwork/lib/form/schema/boxes";
import { toSchemaType } from "@/registry/formwork/lib/form/schema/shown-values";
import { keyOf, parentOf } from "@/registry/formwork/lib/form/shared/names";
import { copyValue, isContainer, isEmptyLeaf } from "@/registry/formwork/lib/form/shared/values";

// A field brings rules: it may be hidden, hold text that it cannot read, or mean `false` when empty.
// They belong to the form, and outlast a closed tab just as the value does. They end when the value
// goes, or another field takes the name.

/** Adds a field under its name. */
export function addField(store: FormStore, field: FieldRecord): void {
  const named = store.fields.get(field.name) ?? new Set();
  store.fields.set(field.name, named.add(field));
}

/** Takes a field from under its name, as before it gets another. */
export function unlistField(store: FormStore, field: FieldRecord): void {
  const named = store.fields.get(field.name);
  named?.delete(field);
  if (named?.size === 0) store.fields.delete(field.name);
}

/** Forgets a field and its rules. */
export function removeField(store: FormStore, field: FieldRecord): void {
  unlistField(store, field);
  store.hiddenFields.delete(field);
  store.blankFields.delete(field);
  store.convertedFields.delete(field);
  store.inputErrors.delete(field);
}

/** Forgets the unmounted fields whose value has gone, or whose name another field has taken. */
export function removeEndedFields(store: FormStore): void {
  for (const [name, named] of store.fields) {
    for (const field of named) {
      if (field.isMounted) continue;
      if (getValue(store, name) === undefined || hasMountedField(store, name))
        removeField(store, field);
    }
  }
}

/** True when a component holds a field of this name. */
export function hasMountedField(store: FormStore, name: string): boolean {
  return [...(store.fields.get(name) ?? [])].some((field) => field.isMounted);
}

/** Works out which rules apply to a field's value now. */
export function updateFieldRules(
  store: FormStore,
  field: FieldRecord,
  isHidden = store.hiddenFields.has(field),
): void {
  const { blank } = field.options;
  const value = getValue(store, field.name);
  const inputError = isHidden ? undefined : findInputError(store, field, value);
  // To the schema, `undefined` is a value never given, which would bring a default back.
  const isEmpty =
    value === undefined || (blank !== undefined && (value === null || value === blank));

  if (isHidden) store.hiddenFields.add(field);
  else store.hiddenFields.delete(field);
  if (inputError) store.inputErrors.set(field, inputError);
  else store.inputErrors.delete(field);
  if (isEmpty && !isHidden && !inputError) store.blankFields.add(field);
  else store.blankFields.delete(field);
  if (!isHidden && !inputError && !Object.is(convertValue(store, field, value), value))
    store.convertedFields.add(field);
  else store.convertedFields.delete(field);
}

/** Why a field itself refuses its value, if it does. */
function findInputError(store: FormStore, field: FieldRecord, value: unknown): string | undefined {
  return (
    store.checkPasted?.(field, value) ??
    getTaskError(store, field.name) ??
    field.options.validate?.(value) ??
    checkRequired(store, field, value)
  );
}

/** Why work for a field has failed, if any has. */
export function getTaskError(store: FormStore, name: string): string | undefined {
  for (const task of store.tasks) if (task.name === name && task.error) return task.error;
  return undefined;
}

/** What a value that a field shows is to be sent as. */
export function convertValue(
  store: FormStore,
  { name, options }: Pick<FieldRecord, "name" | "options">,
  value: unknown,
): unknown {
  if (options.group || isEmptyLeaf(value)) return value;
  return toSchemaType(getSchema(store, name), options.convert ? options.convert(value) : value);
}

/** The values to validate or send: an empty control means what it shows, and a hidden one is blank. */
export function applyFieldRules(store: FormStore, values: FieldValues): FieldValues {
  const { schema } = store.settings;
  const hidden = listHiddenNames(store);
  // A `register`ed input or a `Controller` does not say what it is, but its `false` is most likely a box.
  const otherBoxes = store.registeredNames.filter(
    (name) => !store.fields.has(name) && get(values, name) === false && !hidden.includes(name),
  );
  const ruleCount = store.blankFields.size + hidden.length + store.convertedFields.size;
  if (ruleCount + otherBoxes.length === 0) return values;
  const copy = copyValue(values);
  const boxes: UntickedBoxes = new Map();
  const noteBox = (name: string): void => addBox(boxes, getGroup(copy, name), keyOf(name));

  for (const { name, options } of store.blankFields) {
    const value: unknown = get(copy, name);
    if (!hasPlaceFor(copy, name) || (value != null && value !== options.blank)) continue;
    const isBox = options.blank === false && !!schema;
    set(copy, name, value ?? (isBox ? null : (options.blank ?? null)));
    if (isBox) noteBox(name);
  }
  for (const field of store.convertedFields) {
    const { name } = field;
    if (hasPlaceFor(copy, name)) set(copy, name, convertValue(store, field, get(copy, name)));
  }
  for (const name of hidden) if (hasPlaceFor(copy, name)) set(copy, name, null);
  otherBoxes.forEach(noteBox);
  if (schema && boxes.size > 0) settleBoxes(schema, copy, boxes);
  return copy;
}

/** The names that count as blank, because a condition hides every control that they have. */
export function listHiddenNames(store: FormStore): string[] {
  return (
    store.hiddenNames?.() ??
    [...store.hiddenFields].map(({ name }) => name).filter((name) => !findField(store, name))
  );
}

/** A copy of the values that lacks some names. */
export function omitNames(values: FieldValues, names: string[]): FieldValues {
  const copy = copyValue(values);
  for (const name of names) {
    const group = getGroup(copy, name);
    if (isContainer(group)) delete group[keyOf(name)];
  }
  return copy;
}

function getGroup(values: FieldValues, name: string): unknown {
  return parentOf(name) ? get(values, parentOf(name)) : values;
}

/** False for a name in a row that has been removed, or in a group that is blank. */
export function hasPlaceFor(values: FieldValues, name: string): boolean {
  const group = getGroup(values, name);
  return Array.isArray(group) ? keyOf(name) in group : !!group;
}

/** The field that shows the errors for a name: its own, or one that holds it. None is hidden. */
export function findField(store: FormStore, name: string): FieldRecord | undefined {
  let closedField: FieldRecord | undefined;
  for (let at = name; at; at = parentOf(at)) {
    for (const field of store.fields.get(at) ?? []) {
      if (store.hiddenFields.has(field) || (field.options.group && at !== name)) continue;
      if (field.isOpen) return field;
      closedField ??= field;
    }
  }
  return closedField;
}
