"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { DateInput } from "@/registry/formwork/components/form/controls/date-input";
import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { useDateField, type DateOptions } from "@/registry/formwork/lib/form/fields/use-date-field";

/** The props of `DateField`, beside those of an `<input>`. */
export interface DateFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string | Date>, DateOptions, Omit<NativeProps<"input">, "type"> {}

/** A day, as an ISO string or as a `Date` at UTC midnight. */
export function DateField<Values extends FieldValues>({
  form,
  name,
  label,
  description,
  className,
  ...props
}: DateFieldProps<Values>): ReactElement {
  const { field, input } = useDateField(form, name, "date", props);

  return (
    <Field field={field} label={label} description={description} className={className}>
      <DateInput {...input} />
    </Field>
  );
}
