"use client";

import type { ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { getSchema, getValue } from "@/registry/formwork/lib/form/core/store";
import {
  useField,
  type ControlProps,
  type FieldApi,
  type FieldOptions,
} from "@/registry/formwork/lib/form/core/use-field";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { isBlank } from "@/registry/formwork/lib/form/shared/values";

// A date, a phone number or a colour can be typed in many ways, and is stored and shown in one. The
// form holds the value while the text spells one. Otherwise it holds the text, with an error.

/** How a value and its text stand for each other. */
export interface TextFormat extends Pick<FieldOptions, "convert" | "describeLimit"> {
  /** Reads typed text, or says why it is no value. */
  read: (text: string) => { value: unknown } | { problem: string };
  /** Writes a value in its usual form. For anything else it gives `undefined`. */
  write: (value: unknown) => string | undefined;
  /** Gives an error for a value that the field itself refuses. */
  check?: (value: unknown) => string | undefined;
}

/** The props of such a field's input. */
export interface FormattedInputProps<Value> extends Omit<ComponentProps<"input">, "onChange"> {
  /** Hears of the value after each edit. While the text spells none, it gets the text. */
  onChange?: (value: Value | string | null) => void;
}

/** What `useFormattedField` returns. */
export interface FormattedFieldApi {
  field: FieldApi;
  /** Props for a text input. */
  input: ComponentProps<"input"> & Pick<ControlProps, "id" | "aria-describedby">;
  /** Sets the value from another control, such as a picker. */
  pick: (value: unknown) => void;
}

/** `useField` for a value that is typed as text, and tidied when the input is left. */
export function useFormattedField<Values extends FieldValues, Value>(
  form: FormLike<Values>,
  name: string,
  { onChange, ...props }: FormattedInputProps<Value>,
  { read, write, check, convert, describeLimit }: TextFormat,
): FormattedFieldApi {
  const store = getStore(form);
  const format = (value: unknown): string => (isBlank(value) ? "" : (write(value) ?? `${value}`));

  /** What the form holds, as a value. It may be text that was loaded in another spelling. */
  function readHeld(held: unknown): ReturnType<typeof read> {
    return write(held) === undefined ? read(`${held}`) : { value: held };
  }

  function parse({ value: text }: HTMLInputElement): unknown {
    const held = getValue(store, name);
    if (!text.trim()) {
      const schema = getSchema(store, name);
      return schema && inspect(schema).def.type === "string" ? "" : null;
    }
    // Text that is as it was keeps the value as it was loaded.
    if (text === format(held)) return held;
    const reading = read(text);
    return "value" in reading ? reading.value : text;
  }

  const field = useField(form, name, {
    ...props,
    parse,
    format,
    describeLimit,
    validate(held) {
      if (isBlank(held)) return undefined;
      const reading = readHeld(held);
      return "problem" in reading ? reading.problem : check?.(reading.value);
    },
    convert(held) {
      const reading = readHeld(held);
      const value = "value" in reading ? reading.value : held;
      return convert ? convert(value) : value;
    },
  });
  const tellCaller = (): void => onChange?.(field.getValue() as Value);
  const input = field.inputProps({ ...props, onChange: tellCaller });

  return {
    field,
    input: {
      ...input,
      onBlur(event) {
        const control = document.getElementById(field.id) as HTMLInputElement | null;
        if (control) control.value = format(field.getValue());
        input.onBlur(event);
      },
    },
    pick(value) {
      field.onChange(value);
      tellCaller();
    },
  };
}
