"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { DateInput } from "@/registry/formwork/components/form/controls/date-input";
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
import { useDateField, type DateOptions } from "@/registry/formwork/lib/form/fields/use-date-field";

/** The props of `MonthField`, beside those of an `<input>`. */
export interface MonthFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, string | Date>,
    DateOptions,
    AddonProps,
    Omit<NativeProps<"input">, "type"> {}

/** A month, as "2025-03" or as a `Date` at UTC midnight on its first day. */
export function MonthField<Values extends FieldValues>({
  form,
  name,
  ...props
}: MonthFieldProps<Values>): ReactElement {
  const { field, input: linked } = useDateField(form, name, "month", props);
  const [layout, input] = splitLayout(linked);

  return (
    <Field field={field} {...layout}>
      {/* Browsers with no month picker show a text input, and so the placeholder. */}
      <InputGroup control={DateInput} placeholder="YYYY-MM" {...input} />
    </Field>
  );
}
