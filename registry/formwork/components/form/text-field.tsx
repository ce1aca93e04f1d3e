"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";

/** The props of `TextField`, beside those of an `<input>`. */
export interface TextFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, AddonProps, NativeProps<"input"> {
  /** Rewrites the text on each edit, as a mask does. The caret keeps its place. */
  normalize?: (text: string) => string;
}

const inputTypes: Record<string, string> = { email: "email", url: "url", e164: "tel" };

/** One line of text. Its input type follows the schema's format. */
export function TextField<Values extends FieldValues>({
  form,
  name,
  normalize,
  ...props
}: TextFieldProps<Values>): ReactElement {
  const field = useField(form, name, { ...props, watch: false });
  const type = inputTypes[field.schema?.format ?? ""] ?? "text";
  // An email input has no caret to put back.
  const [layout, input] = splitLayout(
    field.inputProps({ type: normalize && type === "email" ? "text" : type, ...props }),
  );

  return (
    <Field field={field} {...layout}>
      <InputGroup
        control={Input}
        {...input}
        onChange={(event) => {
          if (normalize && !(event.nativeEvent as InputEvent).isComposing)
            rewrite(event.currentTarget, normalize);
          input.onChange?.(event);
        }}
        onCompositionEnd={(event) => {
          if (normalize) field.onChange(rewrite(event.currentTarget, normalize));
          props.onCompositionEnd?.(event);
        }}
      />
    </Field>
  );
}

/** Normalizes an input's text, and puts the caret back after the same letter or digit. */
function rewrite(input: HTMLInputElement, normalize: (text: string) => string): string {
  const { value, selectionStart } = input;
  const text = normalize(value);
  if (text === value) return text;
  input.value = text;
  if (selectionStart === null || selectionStart === value.length) return text;

  const letters = (part: string): RegExpMatchArray[] => [...part.matchAll(/[\p{L}\p{N}]/gu)];
  const last = letters(text)[letters(normalize(value.slice(0, selectionStart))).length - 1];
  const caret = last ? last.index! + last[0].length : 0;
  input.setSelectionRange(caret, caret);
  return text;
}
