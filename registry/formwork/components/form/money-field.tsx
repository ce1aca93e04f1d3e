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
import { TypedMarker } from "@/registry/formwork/components/form/parts/markers";
import {
  useMoneyField,
  type MoneyOptions,
} from "@/registry/formwork/lib/form/fields/number-inputs";

/** The props of `MoneyField`, beside those of an `<input>`. */
export interface MoneyFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, number>,
    AddonProps,
    Omit<NativeProps<"input">, "type" | "step" | "min" | "max">,
    MoneyOptions {}

/** An amount of money, stored as a whole number of the currency's smallest unit: 1250 for $12.50. */
export function MoneyField<Values extends FieldValues>({
  form,
  name,
  ...props
}: MoneyFieldProps<Values>): ReactElement {
  const { field, input: linked, notation } = useMoneyField(form, name, props);
  const [layout, input] = splitLayout(linked);

  return (
    <Field field={field} {...layout}>
      {/* The server's and the browser's Intl may use different signs and spaces. */}
      <InputGroup control={Input} suppressHydrationWarning {...input} />
      <TypedMarker name={name} kind="money" notation={notation} />
    </Field>
  );
}
