"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { DateInput } from "@/registry/formwork/components/form/controls/date-input";
import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { useDateField } from "@/registry/formwork/lib/form/fields/use-date-field";

/** The props of `TimeField`, beside those of an `<input>`. */
export interface TimeFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, Omit<NativeProps<"input">, "type"> {}

/** A time of day, as an ISO string such as "09:30". */
export function TimeField<Values extends FieldValues>({
  form,
  name,
  label,
  description,
  className,
  ...props
}: TimeFieldProps<Values>): ReactElement {
  const { field, input } = useDateField(form, name, "time", props);

  return (
    <Field field={field} label={label} description={description} className={className}>
      <DateInput {...input} />
    </Field>
  );
}
