"use client";

import { useEffect, useState } from "react";
import type { FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { childOf, inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  afterClick,
  focusFirstError,
  getErrorKey,
  getErrors,
  getSchema,
  getStore,
  getValue,
  hasOwnIssue,
  isBeingClicked,
  SERVER_ERROR,
  setSchemaError,
  submitForm,
  validateSilently,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { copyValue, isSameValue, isWithin } from "@/registry/formwork/lib/form/engine/values";
import { choicesOf } from "@/registry/formwork/lib/form/formats/limits";
import type { Messages } from "@/registry/formwork/lib/form/messages";
import { isValidNow, startAllChecks } from "@/registry/formwork/lib/form/tools/snapshots";

// A form for controlled inputs that are not Formwork's fields. It is a `useZodForm` underneath, shown as
// flat values and errors. With no field to do so, this file reads the controls and says when errors show.

type Name<Values> = keyof Values & string;
type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** The values while they are edited. An emptied number input holds "". */
type SimpleValues<Values> = {
  [Key in keyof Values]: number extends Values[Key] ? Values[Key] | "" : Values[Key];
};

/** The options of `useSimpleForm`. */
export interface SimpleFormOptions<Values, Output> {
  /** What the values must be. */
  schema: $ZodType<Output, Values>;
  /** Values to start with, over the schema's own defaults. */
  initialValues: NoInfer<SimpleValues<Values>>;
  /** Validates a field on each change. Default: false, and a change clears its error. */
  validateOnChange?: boolean;
  /** Validates a field when it is left. Default: true. */
  validateOnBlur?: boolean;
  /** What `handleSubmit` calls when it is given nothing. It may return `{ errors }`. */
  onSubmit?: (data: NoInfer<Output>) => unknown;
  /** Hears of an error that a submit threw. Default: `console.error`. */
  onError?: (error: unknown) => void;
  /** Replaces Formwork's words, by key. */
  messages?: Messages;
  /** How many milliseconds an async check waits for typing to pause. Default: 300. */
  debounce?: number;
}

/** What `getFieldProps` gives, to spread on a control. A boolean also gets `checked`. */
type SimpleFieldProps<Value> = {
  name: string;
  onChange: (event: { target: Control }) => void;
  onBlur: (event: { target: Control }) => void;
} & ([NonNullable<Value>] extends [boolean]
  ? { value: string; checked: boolean }
  : { value: unknown extends Value ? string | number : NonNullable<Value> | "" });

/** What `useSimpleForm` returns. */
export interface SimpleForm<Values, Output> {
  /** The current values. */
  values: SimpleValues<Values>;
  /** The first error of each field. `root` is about the whole form. */
  errors: Partial<Record<Name<Values> | "root", string>>;
  /** Which fields have been left. A submit marks them all. */
  touched: Record<Name<Values>, boolean>;
  /** The values differ from the starting ones. */
  isDirty: boolean;
  /** A submit is under way. */
  isSubmitting: boolean;
  /** The values pass the schema, whether or not errors are showing. */
  isValid: boolean;
  /** The `onChange` of an input, textarea or select that has a `name`. */
  handleChange: (event: { target: Control }) => void;
  /** The `onBlur` of the same. */
  handleBlur: (event: { target: Control }) => void;
  /** Makes the form's `onSubmit`, which calls `callback` with the schema's output if it is valid. */
  handleSubmit: (
    callback?: (data: Output) => unknown,
  ) => (event?: { preventDefault: () => void; target?: unknown }) => Promise<void>;
  /** A control's `name`, `value`, `onChange` and `onBlur`. */
  getFieldProps: <Key extends Name<Values>>(name: Key) => SimpleFieldProps<Values[Key]>;
  /** Sets one value. */
  setFieldValue: <Key extends Name<Values>>(name: Key, value: SimpleValues<Values>[Key]) => void;
  /** Sets several values. */
  setValues: (values: Partial<SimpleValues<Values>>) => void;
  /** Sets an error that stays until its field is edited, or with `undefined` clears it. */
  setFieldError: (name: Name<Values> | "root", message: string | undefined) => void;
  /** Marks a field as touched, or with `false` as not. */
  setFieldTouched: (name: Name<Values>, isTouched?: boolean) => void;
  /** Shows or clears a field's error, and says at once whether it is valid. */
  validateField: (name: Name<Values>) => boolean;
  /** Clears every error. */
  clearErrors: () => void;
  /** Goes back to the starting values, or starts again from new ones. */
  reset: (values?: SimpleValues<Values>) => void;
}

/** Stands for text such as "10-20", which a number or a date input gives as "". Schemas refuse it. */
const UNREADABLE = Infinity;

/** A form as flat `values`, `errors` and `touched`, for controlled inputs of your own. */
export function useSimpleForm<Values extends FieldValues, Output = Values>(
  options: SimpleFormOptions<Values, Output>,
): SimpleForm<Values, Output>;
export function useSimpleForm({
  initialValues,
  validateOnChange = false,
  validateOnBlur = true,
  onSubmit,
  onError,
  ...options
}: SimpleFormOptions<FieldValues, unknown>): SimpleForm<FieldValues, unknown> {
  "use no memo";
  const schema = options.schema as $ZodType<FieldValues, FieldValues>;
  const store = getStore(useZodForm({ ...options, schema, defaultValues: initialValues }));
  const { form } = store;
  const [touched, setTouched] = useState<Record<string, boolean>>({});

  const state = useStoreSelector(store, () => {
    const values = copyValue(form.getValues());
    const isDirty = !isSameValue(values, store.state.defaultValues);
    // The form holds null for what was not given, which the types know as undefined.
    for (const name in values) {
      const field = getSchema(store, name);
      if (field && !inspect(field).blanks.includes(null)) values[name] ??= undefined;
      // Any other value would have React write over the text.
      if (values[name] === UNREADABLE) values[name] = "";
    }
    const isValid = isValidNow(store);
    return { values, isDirty, isValid, errors: flatErrors(store), isSubmitting: !!store.submit };
  });
  useEffect(() => startAllChecks(store), [store, state.values]);

  const each = <Value>(value: (name: string) => Value): Record<string, Value> =>
    Object.fromEntries(Object.keys(state.values).map((name) => [name, value(name)]));
  const setFieldTouched = (name: string, isTouched = true): void =>
    setTouched((last) => ({ ...last, [name]: isTouched }));
  const validateField = (name: string): boolean => showErrors(store, name);

  function setFieldValue(name: string, value: unknown): void {
    // A control that is emptied again is back where it started, so not dirty.
    const isBack = value === "" && store.state.defaultValues?.[name] === null;
    form.setValue(name, isBack ? null : (value ?? null));
    clearFixed(store);
    if (validateOnChange) validateField(name);
    else form.clearErrors(name);
  }

  function handleChange({ target }: { target: Control }): void {
    const name = nameOf(target);
    setFieldValue(name, readInput(target, getSchema(store, name), getValue(store, name)));
  }
  /** React reports no change between empty and unreadable, since both are "". */
  function catchUp(target: Control): void {
    const isHeld = getValue(store, target.name) === UNREADABLE;
    if (isHeld !== !!target.validity?.badInput) handleChange({ target });
  }
  function handleBlur({ target }: { target: Control }): void {
    const name = nameOf(target);
    catchUp(target);
    // An error that appeared mid-click would move the button from under the pointer.
    afterClick(() => {
      setFieldTouched(name);
      if (validateOnBlur) validateField(name);
    });
  }

  return {
    ...state,
    handleChange,
    handleBlur,
    setFieldValue,
    setFieldTouched,
    validateField,
    touched: { ...each(() => false), ...touched },
    clearErrors: () => form.clearErrors(),
    setValues: (values) => Object.entries(values).forEach((entry) => setFieldValue(...entry)),
    setFieldError: (name, message) =>
      message ? form.setError(name, { type: SERVER_ERROR, message }) : form.clearErrors(name),

    reset(values) {
      form.reset(values);
      setTouched({});
    },

    getFieldProps(name) {
      const field = getSchema(store, name);
      const value = state.values[name];
      const isBox = field && (inspect(field).def.type === "boolean" || typeof value === "boolean");
      const props = { name, value: value ?? "", onChange: handleChange, onBlur: handleBlur };
      return (isBox ? { ...props, value: `${!!value}`, checked: !!value } : props) as never;
    },

    handleSubmit: (callback) => async (event) => {
      event?.preventDefault();
      const element = (event?.target as Element | undefined)?.closest?.("form");
      for (const input of element?.querySelectorAll("input") ?? [])
        if (input.name in state.values) catchUp(input);
      setTouched(each(() => true));
      // A browser says which button was pressed, so a second press can be told from a call by code.
      const { submitter } = (event as { nativeEvent?: SubmitEvent } | undefined)?.nativeEvent ?? {};
      const send = callback ?? onSubmit;
      await submitForm(store, {
        onValid: (data) => send?.(data),
        onError,
        submitter,
        isPress: isBeingClicked(submitter),
      });
      if (element) focusFirstError(store, element);
    },
  };
}

function nameOf({ name }: { name: string }): string {
  if (!name) throw new Error("A control that uses handleChange or handleBlur needs a name.");
  return name;
}

/** The first error of each top-level key. `root` is about the whole form. */
function flatErrors(store: FormStore): Record<string, string | undefined> {
  const entries = getErrors(store).map(({ name, error }) => [
    name.split(".")[0] || "root",
    error.message,
  ]);
  return Object.fromEntries(entries.reverse());
}

/** Shows or clears a field's error at once, and says whether the field is known to be valid. */
function showErrors(store: FormStore, name: string): boolean {
  const isOwn = (found: { name: string }): boolean => isWithin(found.name, name);
  // What the app or the server said of a value stands until it is edited.
  if (getErrors(store).some((error) => error.source === "server" && isOwn(error))) return false;

  const value = copyValue(getValue(store, name));
  const { issues, pendingChecks } = validateSilently(store);
  const ownChecks = pendingChecks.filter(
    (check) => isOwn(check) && !check.answer && !hasOwnIssue(issues, check.name),
  );
  const isChecking = ownChecks.length > 0;
  if (isChecking) {
    startAllChecks(store);
    void Promise.all(ownChecks.map((check) => check.running)).then(() => {
      if (isSameValue(getValue(store, name), value)) showErrors(store, name);
    });
  }
  const issue = issues.find(isOwn);
  store.form.clearErrors(name);
  if (!issue) return !isChecking;
  const error = { type: issue.code, message: issue.message };
  setSchemaError(store, getErrorKey(store, issue.name), error);
  return false;
}

/** Clears the errors that no longer hold, such as a mismatch fixed from the other field. */
function clearFixed(store: FormStore): void {
  const { issues } = validateSilently(store);
  for (const { name, key, source } of getErrors(store)) {
    const holds = source === "server" || issues.some((issue) => isWithin(issue.name, name));
    if (!holds) store.form.clearErrors(key);
  }
}

/** The value that a native control gives a field with this schema, which now holds `held`. */
function readInput(control: Control, schema: $ZodType | undefined, held: unknown): unknown {
  const { type, value, checked, files, multiple } = control as HTMLInputElement;
  const isList = Array.isArray(held);
  const item = schema && isList ? childOf(schema, "0") : schema;
  const read = (text: string): unknown => readText(text, item, type);

  if (control.validity?.badInput) return UNREADABLE;
  if (type === "file") return multiple ? [...files!] : (files![0] ?? null);
  if (type === "select-multiple")
    return [...(control as HTMLSelectElement).selectedOptions].map((option) => read(option.value));
  if (type !== "checkbox") return read(value);
  if (!isList) return checked;
  const others = held.filter((other) => other !== read(value));
  return checked ? [...others, read(value)] : others;
}

function readText(text: string, schema: $ZodType | undefined, type: string): unknown {
  if (!schema || !text) return text;
  const kind = inspect(schema).def.type;
  // Any other text is kept, or the "." of "1." would vanish as it is typed.
  const isNumber = Number.isFinite(+text) && (type === "number" || `${+text}` === text);
  if (kind === "number") return isNumber ? +text : text;
  const choices = kind === "boolean" ? [true, false] : choicesOf(schema);
  return choices.find((choice) => `${choice}` === text) ?? text;
}
