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
import type { DateOptions } from "@/registry/formwork/lib/form/fields/date-values";

/** The props of `DateField`, beside those of an `<input>`. */
export interface DateFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, string | Date>,
    DateOptions,
    AddonProps,
    Omit<NativeProps<"input">, "type"> {}

/** A day, as an ISO string or as a `Date` at UTC midnight. */
export function DateField<Values extends FieldValues>({
  form,
  name,
  ...props
}: DateFieldProps<Values>): ReactElement {
  const { field, input: linked } = useDateField(form, name, "date", props);
  const [layout, input] = splitLayout(linked);

  return (
    <Field field={field} {...layout}>
      <InputGroup control={DateInput} {...input} />
    </Field>
  );
}
