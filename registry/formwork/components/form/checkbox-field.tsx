"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Checkbox } from "@/registry/formwork/components/form/controls/checkbox";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";

/** The props of `CheckboxField`, beside those of an `<input>`. */
export interface CheckboxFieldProps<Values extends FieldValues>
  extends FieldProps<Values, boolean>, Omit<NativeProps<"input">, "type"> {}

/** A box to tick. Unticked, it gives `false`. */
export function CheckboxField<Values extends FieldValues>({
  form,
  name,
  label,
  description,
  className,
  ...props
}: CheckboxFieldProps<Values>): ReactElement {
  const field = useField(form, name, { ...props, blank: false, watch: false });

  return (
    <Field field={field} label={label} description={description} inline className={className}>
      <Checkbox {...field.inputProps({ ...props, type: "checkbox" })} />
    </Field>
  );
}
