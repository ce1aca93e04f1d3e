import type { $ZodType } from "zod/v4/core";

import type { Messages } from "@/registry/formwork/lib/form/messages";
import type { Control } from "@/registry/formwork/lib/form/tools/read-input";

type Name<Values> = keyof Values & string;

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
