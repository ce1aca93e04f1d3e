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

/** The props of `DatetimeField`, beside those of an `<input>`. */
export interface DatetimeFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string | Date>, DateOptions, Omit<NativeProps<"input">, "type"> {
  /** The IANA time zone in which it is shown and typed. Default: the browser's. */
  timeZone?: string;
}

/** A date and a time, typed in local time and stored as the schema asks. */
export function DatetimeField<Values extends FieldValues>({
  form,
  name,
  label,
  description,
  className,
  ...props
}: DatetimeFieldProps<Values>): ReactElement {
  const { field, input, zone } = useDateField(form, name, "datetime-local", props);

  return (
    <Field field={field} label={label} description={description} className={className}>
      <DateInput {...input} />
      {/* The input posts no zone, and a server needs one to know which instant is meant. */}
      <input type="hidden" name={`$zone:${name}`} value={zone} disabled={field.disabled} />
    </Field>
  );
}
