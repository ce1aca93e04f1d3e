import {
  isSameInput,
  readControl,
  showValue,
  toText,
  writeControl,
} from "@/registry/formwork/lib/form/core/field-control";
import {
  editField,
  registerField,
  registerName,
} from "@/registry/formwork/lib/form/core/field-edits";
import {
  addField,
  hasMountedField,
  hasPlaceFor,
  unlistField,
  updateFieldRules,
} from "@/registry/formwork/lib/form/core/field-rules";
import { announceFields } from "@/registry/formwork/lib/form/core/follow-up";
import { isDismissed } from "@/registry/formwork/lib/form/core/required-rule";
import {
  getValue,
  getValues,
  readAsServer,
  type FieldBehavior,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";

// What `useField` does in its effects. A field is mounted while its component exists, and open while
// it is on the page as well. Under `<Activity mode="hidden">` it is mounted but not open.

/** Takes what a field's latest render said. */
export function commitField(
  store: FormStore,
  field: FieldRecord,
  { name, options, scope }: Pick<FieldRecord, "name" | "options" | "scope">,
): void {
  const lastOptions = field.options;
  const isPlaced = field.name === name && !!store.fields.get(name)?.has(field);
  const hasNewPlace = !isPlaced || scope !== field.scope;
  if (!isPlaced) leaveName(store, field);
  Object.assign(field, { name, renderedName: name, options, scope, isMounted: true });

  if (hasNewPlace) {
    addField(store, field);
    updateFieldRules(store, field, !!scope.hidden);
    announceFields(store);
  } else if (
    hasOwnRule(options) ||
    hasOwnRule(lastOptions) ||
    options.blank !== lastOptions.blank
  ) {
    const lastError = store.inputErrors.get(field);
    updateFieldRules(store, field);
    if (store.inputErrors.get(field) !== lastError) announceFields(store);
  }

  if (isPlaced && options.format !== lastOptions.format) {
    const value = getValue(store, name);
    if (toText(options, value) !== toText(lastOptions, value)) writeControl(field, value);
  }
}

function hasOwnRule({ validate, required }: FieldBehavior): boolean {
  return !!validate || !!required;
}

/** React may reuse a component for another name, as between two tabs. The old name keeps its rules. */
function leaveName(store: FormStore, field: FieldRecord): void {
  if (!store.fields.get(field.name)?.has(field)) return;
  const left = { ...field, isMounted: false, isOpen: false, element: null, listener: undefined };
  left.isDismissed = field.options.required && isDismissed(store, field);
  unlistField(store, field);
  addField(store, left);
  updateFieldRules(store, left, store.hiddenFields.has(field));
}

/** Puts a field on the page, until the result is called. */
export function openField(store: FormStore, field: FieldRecord): () => void {
  field.isOpen = true;
  registerField(store, field);
  // Registering gives a value to a field that had none.
  if (store.blankFields.has(field)) updateFieldRules(store, field);
  showValue(field, getValue(store, field.name));
  announceFields(store);
  return () => {
    field.isOpen = false;
    announceFields(store);
  };
}

/** Notes that a field's component has gone. Its rules stay. */
export function unmountField(store: FormStore, field: FieldRecord): void {
  field.isMounted = false;
  field.isDismissed = field.options.required && isDismissed(store, field);
  // What it refused may have been text that has gone with it.
  if (store.inputErrors.has(field)) updateFieldRules(store, field);
  // One that was hidden has no effects left to run.
  if (!field.isOpen) queueMicrotask(() => releaseField(store, field));
  announceFields(store);
}

/** Tells react-hook-form that a field has gone, so that `shouldUnregister` can drop its value. */
export function releaseField(store: FormStore, field: FieldRecord): void {
  const { name, options } = field;
  if (field.isMounted || hasMountedField(store, name) || !store.fields.has(name)) return;
  if (store.settings.shouldUnregister) return store.form.unregister(name);
  if (store.settings.schema || options.group || !hasPlaceFor(getValues(store), name)) return;
  // A plain `useForm` does not say whether it has that option, and is told as an input would tell it.
  registerName(store, name).ref(null);
  if (store.inputErrors.has(field)) registerName(store, name);
}

/**
 * Keeps what was typed or autofilled before hydration. The result enters it once more: the `values`
 * option of a plain `useForm` resets the form in its first effect.
 */
export function keepEarlyInput(store: FormStore, field: FieldRecord): (() => void) | undefined {
  const { element, holdsValue, options, name } = field;
  if (!element || options.readOnly || !(holdsValue || options.parse)) return undefined;
  const [typed, rendered] = readAsServer(store, () => [readControl(field), getValue(store, name)]);
  // An input drops line breaks, which is no edit.
  const withoutSpaces = (value: unknown): unknown =>
    typeof value === "string" ? value.replace(/\s/g, "") : value;
  if (isSameInput(withoutSpaces(typed), withoutSpaces(rendered ?? options.blank))) return undefined;

  editField(store, field, typed);
  return store.settings.schema ? undefined : () => editField(store, field, typed);
}
