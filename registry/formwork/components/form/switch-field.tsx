"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Switch } from "@/registry/formwork/components/form/controls/switch";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";

/** The props of `SwitchField`, beside those of an `<input>`. */
export interface SwitchFieldProps<Values extends FieldValues>
  extends FieldProps<Values, boolean>, Omit<NativeProps<"input">, "type"> {}

/** A setting to turn on or off. Off, it gives `false`. */
export function SwitchField<Values extends FieldValues>({
  form,
  name,
  label,
  description,
  className,
  ...props
}: SwitchFieldProps<Values>): ReactElement {
  const field = useField(form, name, { ...props, blank: false, watch: false });

  return (
    <Field field={field} label={label} description={description} inline className={className}>
      <Switch {...field.inputProps({ ...props, type: "checkbox" })} />
    </Field>
  );
}
