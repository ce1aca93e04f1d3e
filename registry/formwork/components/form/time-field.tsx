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
import { useDateField } from "@/registry/formwork/lib/form/fields/date-inputs";

/** The props of `TimeField`, beside those of an `<input>`. */
export interface TimeFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, AddonProps, Omit<NativeProps<"input">, "type"> {}

/** A time of day, as an ISO string such as "09:30". */
export function TimeField<Values extends FieldValues>({
  form,
  name,
  ...props
}: TimeFieldProps<Values>): ReactElement {
  const { field, input: linked } = useDateField(form, name, "time", props);
  const [layout, input] = splitLayout(linked);

  return (
    <Field field={field} {...layout}>
      <InputGroup control={DateInput} {...input} />
    </Field>
  );
}
