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
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import {
  useNumberField,
  type NumberOptions,
} from "@/registry/formwork/lib/form/fields/number-inputs";
import { DEFAULT_LOCALE } from "@/registry/formwork/lib/form/messages";

/** The props of `NumberField`, beside those of an `<input>`. */
export interface NumberFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, number>,
    AddonProps,
    Omit<NativeProps<"input">, "type" | "step" | "min" | "max">,
    NumberOptions {}

/** A number, typed as text in the form's locale. Text that is not a number stays, with an error. */
export function NumberField<Values extends FieldValues>({
  form,
  name,
  ...props
}: NumberFieldProps<Values>): ReactElement {
  const { field, input: linked } = useNumberField(form, name, props);
  const [layout, input] = splitLayout(linked);
  const { format } = props;

  return (
    <Field field={field} {...layout}>
      {/* The server's and the browser's Intl may use different spaces. */}
      <InputGroup control={Input} suppressHydrationWarning {...input} />
      {/* A server that gets the text alone could not tell 15% from 15, or 1.234 from 1,234. */}
      {(format || field.locale !== DEFAULT_LOCALE) && (
        <input
          type="hidden"
          name={`$number:${name}`}
          value={JSON.stringify([field.locale, format])}
        />
      )}
    </Field>
  );
}
