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
import { applyMask } from "@/registry/formwork/lib/form/engine/use-field";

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
  const field = useField(form, name, { ...props, normalize, watch: false });
  const type = inputTypes[field.schema?.format ?? ""] ?? "text";
  // An email input has no caret to put back.
  const [layout, input] = splitLayout(
    field.inputProps({ type: normalize && type === "email" ? "text" : type, ...props }),
  );

  function rewrite(control: HTMLInputElement, inputType?: string): string {
    if (!normalize) return control.value;
    const { value, selectionStart } = control;
    const before = `${field.getValue() ?? ""}`;
    const edit = { text: value, caret: selectionStart ?? value.length, before, inputType };
    const { text, caret } = applyMask(normalize, edit);
    if (text === value) return text;
    control.value = text;
    if (selectionStart !== null) control.setSelectionRange(caret, caret);
    return text;
  }

  return (
    <Field field={field} {...layout}>
      <InputGroup
        control={Input}
        {...input}
        onChange={(event) => {
          const { isComposing, inputType } = event.nativeEvent as InputEvent;
          if (!isComposing) rewrite(event.currentTarget, inputType);
          input.onChange?.(event);
        }}
        onCompositionEnd={(event) => {
          if (normalize) field.onChange(rewrite(event.currentTarget));
          props.onCompositionEnd?.(event);
        }}
      />
    </Field>
  );
}
