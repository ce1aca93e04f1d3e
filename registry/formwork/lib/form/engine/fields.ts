import { get, set, type FieldError, type FieldValues } from "react-hook-form";

import { addBox, settleBoxes, type UntickedBoxes } from "./blanks";
import { getOwnMessage, inspect, toSchemaType } from "./schema";
import {
  getSchema,
  getValue,
  getWords,
  listFields,
  type FieldBehavior,
  type FieldRecord,
  type FormStore,
  type ListedError,
  type PageField,
} from "./state";
import {
  copyValue,
  isBlank,
  isContainer,
  isEmptyLeaf,
  isLeftBlank,
  isSameValue,
  keyOf,
  nameIn,
  parentOf,
} from "./values";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";

// The fields of a form, as the store knows them. A field brings rules: it may be hidden, hold text that
// it cannot read, or mean `false` when empty. Those outlast a closed tab just as the value does, and end
// when the value goes or another field takes the name. After the rules come a field's control, the
// errors that it shows, and focus.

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
  store.ruledFields.delete(field);
  field.isHidden = field.isBlank = field.isConverted = field.inputError = undefined;
}

/** Adds a copy of a field that no component holds, so that its rules go on. */
export function leaveCopy(
  store: FormStore,
  field: FieldRecord,
  facts?: Partial<FieldRecord>,
): void {
  const copy = { ...field, isMounted: false, isOpen: false, element: null, listener: undefined };
  addField(store, Object.assign(copy, facts));
  updateFieldRules(store, copy);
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
  return listFields(store, name).some((field) => field.isMounted);
}

/** Works out which rules apply to a field's value now. */
export function updateFieldRules(
  store: FormStore,
  field: FieldRecord,
  isHidden = field.isHidden,
): void {
  const { blank } = field.options;
  const value = getValue(store, field.name);
  field.isHidden = isHidden;
  field.inputError = isHidden ? undefined : findInputError(store, field, value);
  const isSent = !isHidden && !field.inputError;
  // To the schema, `undefined` is a value never given, which would bring a default back.
  field.isBlank =
    isSent && (value === undefined || (blank !== undefined && (value === null || value === blank)));
  field.isConverted = isSent && !Object.is(convertValue(store, field, value), value);

  if (!isSent || field.isBlank || field.isConverted) store.ruledFields.add(field);
  else store.ruledFields.delete(field);
}

/** Why a field itself refuses its value, if it does. */
function findInputError(store: FormStore, field: FieldRecord, value: unknown): string | undefined {
  for (const { checkField } of store.features.values()) {
    const error = checkField?.(field, value);
    if (error) return error;
  }
  const error = getTaskError(store, field.name) ?? field.options.validate?.(value);
  return error ?? checkRequired(store, field, value);
}

/** The error of a `required` field that is blank, even where its schema takes that, as `z.string()` does. */
function checkRequired(store: FormStore, field: FieldRecord, value: unknown): string | undefined {
  const { required, group, blank } = field.options;
  // The fields inside a group answer for it.
  if (!required || group || field.isDismissed) return undefined;
  if (![value].flat().every((part) => part === blank || isLeftBlank(part))) return undefined;

  // The words in `.min(1, "Enter a name")`, or else those in `z.string("Choose one")`.
  const schema = getSchema(store, field.name);
  const { def, checks = [] } = schema ? inspect(schema) : {};
  const least = checks.find(({ check }) => check === "min_length");
  return (
    getOwnMessage(least, { code: "too_small", input: "" }) ??
    getOwnMessage(def, { code: "invalid_type", expected: def?.type }) ??
    getWords(store, defaultMessages).required
  );
}

/** Why work for a field has failed, if any has. */
export function getTaskError(store: FormStore, name: string): string | undefined {
  for (const task of store.tasks) if (task.name === name && task.error) return task.error;
  return undefined;
}

/** What a value that a field shows is to be sent as. */
export function convertValue(store: FormStore, field: PageField, value: unknown): unknown {
  const { name, options } = field;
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
  if (store.ruledFields.size + hidden.length + otherBoxes.length === 0) return values;
  const copy = copyValue(values);
  const boxes: UntickedBoxes = new Map();
  const noteBox = (name: string): void => addBox(boxes, getGroup(copy, name), keyOf(name));

  for (const field of store.ruledFields) {
    const { name, options } = field;
    if (!hasPlaceFor(copy, name)) continue;
    const value: unknown = get(copy, name);
    if (field.isBlank && (value == null || value === options.blank)) {
      const isBox = options.blank === false && !!schema;
      set(copy, name, value ?? (isBox ? null : (options.blank ?? null)));
      if (isBox) noteBox(name);
    }
    if (field.isConverted) set(copy, name, convertValue(store, field, get(copy, name)));
  }
  for (const name of hidden) if (hasPlaceFor(copy, name)) set(copy, name, null);
  otherBoxes.forEach(noteBox);
  if (schema && boxes.size > 0) settleBoxes(schema, copy, boxes);
  return copy;
}

/** The names that count as blank, because a condition hides every control that they have. */
export function listHiddenNames(store: FormStore): string[] {
  for (const { listHidden } of store.features.values()) if (listHidden) return listHidden();
  const hidden = [...store.ruledFields].filter(({ isHidden }) => isHidden);
  return hidden.map(({ name }) => name).filter((name) => !findField(store, name));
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

/** What holds the value at a name. */
export function getGroup(values: FieldValues, name: string): unknown {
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
      if (field.isHidden || (field.options.group && at !== name)) continue;
      if (field.isOpen) return field;
      closedField ??= field;
    }
  }
  return closedField;
}

// A native control holds its own value, so typing in it renders nothing. These functions carry a
// value between such a control and the form.

/** The value that a field's control shows. */
export function readControl({ options, element }: FieldRecord): unknown {
  if (options.parse) return options.parse(element!);
  return element!.type === "checkbox" ? element!.checked : element!.value;
}

/** A value as a control's text. */
export function toText({ format }: FieldBehavior, value: unknown): string {
  return format?.(value) ?? `${value ?? ""}`;
}

/** True when two values mean the same to a control, to which one blank is as good as another. */
export function isSameInput(a: unknown, b: unknown): boolean {
  return isSameValue(a, b) || (isBlank(a) && isBlank(b));
}

/** Has a control show a value. Text that means it already stays: "1." may be on the way to "1.5". */
export function showValue(field: FieldRecord, value: unknown): void {
  if (field.holdsValue && field.element && !isSameInput(readControl(field), value))
    writeControl(field, value);
}

/** Writes a value into a control, whatever that shows. */
export function writeControl({ element, options, holdsValue }: FieldRecord, value: unknown): void {
  if (!holdsValue || !element) return;
  // To WebKit a half-typed date is "", and it ignores "" written over that.
  if (element.validity?.badInput) element.valueAsNumber = 0;
  if (element.type === "checkbox") element.checked = value === true;
  else element.value = toText(options, value);
}

// react-hook-form keeps errors in a tree shaped like the values, with a group's own error under
// `root`. The engine works with a flat list of them, by field name.

/** The `type` of an error that a refusal has set. */
export const SERVER_ERROR = "server";

// A mark on the error itself would not do: `setError` carries unknown keys over to the next error there.
const schemaErrors = new WeakSet<FieldError>();

/** Notes that an error is the schema's, as against a server's or the app's. */
export function markSchemaError(error: FieldError): void {
  schemaErrors.add(error);
}

/** The errors that are showing. */
export function getErrors(store: FormStore): ListedError[] {
  const errors = store.errors ?? listErrors(store, store.form.getErrors());
  // The connection drops the list each time that react-hook-form reports anything.
  if (store.connection.isOpen) store.errors = errors;
  return errors;
}

/** The names that have an error showing. */
export function getInvalidNames(store: FormStore): string[] {
  return getErrors(store).map(({ name }) => name);
}

/** Lists the errors in a tree, or in the branch of it that is at `key`. */
export function listErrors(
  store: FormStore,
  tree: unknown,
  key = "",
  list: ListedError[] = [],
): ListedError[] {
  if (typeof tree !== "object" || !tree) return list;
  const error = tree as FieldError;
  const isError = typeof error.type === "string" || typeof error.message === "string";
  if (isError) {
    const source = schemaErrors.has(error)
      ? "schema"
      : error.type === SERVER_ERROR
        ? "server"
        : "app";
    list.push({ name: toErrorName(store, key), key, error, source });
  }

  for (const child in tree) {
    const branch: unknown = tree[child as keyof typeof tree];
    if (typeof branch !== "object" || (isError && (child === "ref" || child === "types"))) continue;
    listErrors(store, branch, nameIn(key, child), list);
  }
  return list;
}

/** `root` in a key is for the group before it, unless the form has a value of that name. */
function toErrorName(store: FormStore, key: string): string {
  const [, group] = /^(.*\.|)root(\..*)?$/.exec(key) ?? [];
  if (group === undefined) return key;
  const value = getValue(store, key);
  const isOwn = value !== undefined && !(isContainer(value) && key.endsWith("root"));
  return isOwn ? key : group.slice(0, -1);
}

/** An error's message, or all of its messages under `criteriaMode: "all"`. */
export function getMessages(store: FormStore, { message, types }: FieldError): string[] {
  const first = message || getWords(store, defaultMessages).invalid;
  const all = new Set([first, ...Object.values(types ?? {}).flat()]);
  return [...all].filter((text) => typeof text === "string");
}

/** Where react-hook-form keeps the error for a name. */
export function getErrorKey(store: FormStore, name: string): string {
  if (!name) return "root";
  const field = findField(store, name);
  const isGroup = field?.name === name ? field.options.group : isContainer(getValue(store, name));
  return isGroup ? `${name}.root` : name;
}

/** Shows what the fields themselves refuse, which the resolver of a plain `useForm` does not know. */
export function showInputErrors(store: FormStore, names?: string[]): boolean {
  if (store.settings.schema) return false;
  const asked = names && new Set(names);
  const refused = [...store.ruledFields].filter(
    ({ name, isMounted, inputError }) => inputError && isMounted && (asked?.has(name) ?? true),
  );
  for (const { name, inputError: message } of refused) {
    const key = getErrorKey(store, name);
    if (!store.form.getErrors(key)) store.form.setError(key, { type: "validate", message });
  }
  return refused.length > 0;
}

/** Clears those of a server's errors that are at a field, and that `isOutdated` picks by their name. */
export function clearServerErrors(store: FormStore, isOutdated: (name: string) => boolean): void {
  for (const { name, key, source } of getErrors(store))
    if (name && source === "server" && isOutdated(name)) store.form.clearErrors(key);
}

// Focus. Failed submits, steps and lists all move it through `focusFirst`.

/** The control that shows a name's error: a field's, or one that `register` has named. */
export function findControl(
  store: FormStore,
  name: string,
  form: Element | null | undefined,
): HTMLInputElement | null | undefined {
  const field = findField(store, name);
  if (field?.isOpen) return field.element;
  const isHidden = listFields(store, name).some(({ isOpen }) => isOpen);
  if (isHidden || field?.isMounted) return undefined;
  return form?.querySelector(`[name=${JSON.stringify(name)}]:not([type=hidden])`);
}

/** The text of a control's label, or of its group's. */
export function getLabel(control: HTMLInputElement): string | undefined {
  const label = document.getElementById(`${control.id}-label`) ?? control.labels?.[0];
  return label?.textContent || control.getAttribute("aria-label") || undefined;
}

/** Orders elements as they are on the page. */
export function inPageOrder(a: Element, b: Element): number {
  return a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** Focuses the first of some elements that will take it, and says whether one did. */
export function focusFirst(elements: Iterable<Element | null | undefined>): boolean {
  for (const element of elements) {
    // One that was disabled just now has yet to lose focus.
    if (!element || element.matches(":disabled")) continue;
    (element as HTMLElement).focus();
    if (!element.matches(":focus-within")) continue;
    // Chromium also puts the caret in a heading or a summary, and Orca then says nothing of the focus.
    if (element.matches("[tabindex='-1']:not(input)")) getSelection()?.removeAllRanges();
    return true;
  }
  return false;
}

/** The controls that have errors, in page order, each with the name of its first error. */
export function findInvalidControls(store: FormStore, form: Element): [HTMLElement, string][] {
  const names = new Map<HTMLElement, string>();
  for (const { name } of getErrors(store)) {
    const control = findControl(store, name, form);
    if (control && !names.has(control)) names.set(control, name);
  }
  return [...names].sort(([a], [b]) => inPageOrder(a, b));
}

/** Focuses the summary, or else the first invalid control. Says whether any error is in view. */
export function focusFirstError(store: FormStore, form: Element): boolean {
  const { settings, page } = store;
  const { focusRequest } = page;
  // A plain `useForm` shows whether it wants focus only by asking a field to take it.
  const isWanted = settings.shouldFocusError ?? (!focusRequest || focusRequest.isWanted);
  page.focusRequest = undefined;

  const summary = form.querySelector("[data-slot=error-summary]");
  const targets = summary
    ? [summary]
    : findInvalidControls(store, form).map(([control]) => control);
  const visible = targets.filter((target) => target.checkVisibility?.() !== false);
  return isWanted ? focusFirst(visible) : visible.length > 0;
}
