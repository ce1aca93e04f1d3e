"use client";

import { useState } from "react";

// A form in plain React state, with no schema and no react-hook-form. A config describes each field,
// and its element turns what the control gives into a value of the right type.

type Scalar = string | number | boolean;

/** One of a field's choices. */
export type Option = Scalar | { value: Scalar; label: string };

/** Describes one field. */
export interface FieldConfig<Value = unknown> {
  /** The field's name, for people. */
  label?: string;
  /** The input's type. "number" and "range" hold numbers, "checkbox" a boolean. Default: "text". */
  type?: string;
  /** For the control's `required` attribute. */
  required?: boolean;
  /** The choices of a select. A chosen number or boolean is held as one. */
  options?: readonly Option[];
  /** The value is a list. */
  multi?: boolean;
  /** The text of a select's empty option. */
  defaultOption?: string;
  /** Reads the value, in place of the built-in rules. */
  parse?(raw: string | string[]): Value;
}

/** A form's values. A number that is cleared or cannot be read is null. */
export type FormState<Values> = {
  [Key in keyof Values]: Values[Key] extends number ? Values[Key] | null : Values[Key];
};

/** The config of each field that needs an element. */
export type FormConfig<State> = { [Key in keyof State]?: FieldConfig<State[Key]> };

/** A field's config, with its value and its setter. */
export type FormElement<Value, Config> = Config &
  Omit<FieldConfig<Value>, keyof Config | "type"> & {
    type: string;
    /** The value, with "" for a blank so that its control stays controlled. */
    value: NonNullable<Value> | (null extends Value ? "" : undefined extends Value ? "" : never);
    /** Reads what a control gives, and updates the form. */
    setValue: (raw: string | string[] | boolean) => void;
  };

/** The element of each field in a config. */
export type FormElements<State, Config> = {
  [Key in keyof Config & keyof State]: FormElement<State[Key], Config[Key]>;
};

/** What `useFormState` returns. */
export interface FormStateApi<State> {
  /** The current values. */
  form: State;
  /** Sets one value. */
  update: <Key extends keyof State>(key: Key, value: State[Key]) => void;
  /** Sets several values. */
  updateMany: (values: Partial<State>) => void;
  /** Brings back the initial values. */
  reset: () => void;
}

/** Holds a form's values in React state. */
export function useFormState<Values extends object>(
  initial: Values,
): FormStateApi<FormState<Values>> {
  const [form, setForm] = useState(() => clean(initial));
  const updateMany = (values: object): void => setForm((last) => ({ ...last, ...clean(values) }));
  return {
    form,
    updateMany,
    update: (key, value) => updateMany({ [key]: value }),
    reset: () => setForm(clean(initial)),
  };
}

/** Gives each field in `config` its value and a setter that parses. */
export function buildFormElements<State extends object, Config extends FormConfig<State>>(
  form: State,
  update: NoInfer<FormStateApi<State>["update"]>,
  config: Config & FormConfig<State>,
): FormElements<State, Config> {
  const fields = Object.entries(config) as [keyof State, FieldConfig][];
  const entries = fields.map(([key, field]) => [
    key,
    {
      ...field,
      type: field.type ?? "text",
      value: form[key] ?? (field.multi ? [] : ""),
      setValue: (raw: string | string[] | boolean) =>
        update(key, dropNaN(read(field, Array.isArray(raw) ? raw : `${raw}`)) as never),
    },
  ]);
  return Object.fromEntries(entries);
}

/** `useFormState` and `buildFormElements` in one call. */
export function useFormElements<
  Values extends object,
  Config extends FormConfig<FormState<Values>>,
>(
  initial: Values,
  config: Config & NoInfer<FormConfig<FormState<Values>>>,
): FormStateApi<FormState<Values>> & { elements: FormElements<FormState<Values>, Config> } {
  const state = useFormState(initial);
  const elements = buildFormElements<FormState<Values>, Config>(state.form, state.update, config);
  return { ...state, elements };
}

function clean<Values extends object>(values: Values): FormState<Values> {
  const entries = Object.entries(values).map(([key, value]) => [key, dropNaN(value)]);
  return Object.fromEntries(entries);
}

function dropNaN(value: unknown): unknown {
  if (Array.isArray(value) && value.includes(NaN))
    return value.filter((item) => !Number.isNaN(item));
  return Number.isNaN(value) ? null : value;
}

function read({ type, options, multi, parse }: FieldConfig, raw: string | string[]): unknown {
  if (parse) return parse(raw);
  const values = options?.map((option) => (typeof option === "object" ? option.value : option));
  const readOne = (text = ""): unknown => {
    if (type === "number" || type === "range") return text.trim() && isFinite(+text) ? +text : NaN;
    if (type === "checkbox" && !multi) return text === "true" || text === "on";
    const blank = !text && values?.some((value) => typeof value !== "string");
    return values?.find((value) => `${value}` === text) ?? (blank ? null : text);
  };
  const texts = [raw].flat();
  return multi ? texts.filter((text) => text !== "").map(readOne) : readOne(texts[0]);
}
