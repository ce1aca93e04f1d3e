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
import { useLocale } from "@/registry/formwork/lib/form/engine/use-form";
import { useDateField } from "@/registry/formwork/lib/form/fields/date-inputs";
import type { DateOptions } from "@/registry/formwork/lib/form/fields/date-values";
import { kindOf } from "@/registry/formwork/lib/form/formats/dates";
import {
  checkYearShown,
  readTypedDate,
  readTypedMonth,
} from "@/registry/formwork/lib/form/formats/typed-dates";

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
  const locale = useLocale(form);
  const { field, input: linked } = useDateField(form, name, "month", {
    ...props,
    readText: (text) => readMonth(text, locale),
  });
  const [layout, input] = splitLayout(linked);

  return (
    <Field field={field} {...layout}>
      {/* Browsers with no month picker show a text input, and so the placeholder. */}
      <InputGroup control={DateInput} placeholder="YYYY-MM" {...input} />
    </Field>
  );
}

/** Reads "March 2026" in such a text input. "March 20" may be on the way to that, and is no month yet. */
function readMonth(text: string, locale: string): string | undefined {
  if (!text || kindOf(text) === "month") return undefined;
  // Whoever types a whole date is told that its day would be lost.
  if ("value" in readTypedDate(text, { locale })) return undefined;
  const reading = readTypedMonth(text, { locale });
  return "value" in reading && !checkYearShown(text, reading.value, locale)
    ? reading.value
    : undefined;
}
