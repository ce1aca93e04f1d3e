"use client";

import type { ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";

import { isNumberText } from "@/registry/formwork/lib/form/engine/schema";
import { getStore, getWords } from "@/registry/formwork/lib/form/engine/store";
import {
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/engine/use-field";
import { getAt } from "@/registry/formwork/lib/form/engine/values";
import { describeNumberLimit } from "@/registry/formwork/lib/form/fields/limit-words";
import { getNumberInputProps } from "@/registry/formwork/lib/form/fields/number-input";
import { stepSizeOf } from "@/registry/formwork/lib/form/formats/limits";
import {
  describeProblem,
  findGroupMarks,
  getDecimalMark,
  numberMessages,
  readNumber,
  writeNumber,
} from "@/registry/formwork/lib/form/formats/numbers";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** How a number field shows and steps its value. */
export interface NumberOptions {
  /** How to show the number, as `Intl.NumberFormat` options. It never rounds the value. */
  format?: Intl.NumberFormatOptions;
  /** What the arrow keys add. Default: the schema's `multipleOf`, or 1 (1% for a percentage). */
  step?: number;
}

/** What `useNumberField` returns. */
interface NumberFieldApi {
  field: FieldApi;
  /** Props for a text input. */
  input: ComponentProps<"input"> & Pick<ControlProps, "id" | "aria-describedby">;
}

/** `useField` for a number that is typed as text. The form holds text that is no number as it is. */
export function useNumberField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  { format, step, ...props }: Omit<ComponentProps<"input">, "step"> & NumberOptions,
): NumberFieldApi {
  const store = getStore(form);

  /** True for a number as a database or JSON writes it. Such text from the user would be refused. */
  function isStoredText(value: unknown): value is string {
    if (!isNumberText(value)) return false;
    const isLoaded = listInAnyRow(store.state.defaultValues, name.split(".")).includes(value);
    return isLoaded || "value" in readNumber(value, field.locale, format);
  }

  function parse({ value: text }: HTMLInputElement): number | string | null {
    if (!text.trim()) return null;
    const reading = readNumber(text, field.locale, format);
    return "value" in reading ? reading.value : text;
  }

  function write(value: unknown): string {
    if (isStoredText(value))
      return format ? write(Number(value)) : value.replace(".", getDecimalMark(field.locale));
    if (typeof value !== "number") return `${value ?? ""}`;
    return Number.isNaN(value) ? "" : writeNumber(value, field.locale, format);
  }

  function validate(value: unknown): string | undefined {
    if (typeof value !== "string" || !value || isStoredText(value)) return;
    const reading = readNumber(value, field.locale, format);
    if ("problem" in reading)
      return describeProblem(reading.problem, field.locale, getWords(store, numberMessages));
  }

  const field: FieldApi = useField(form, name, {
    ...props,
    parse,
    format: write,
    validate,
    describeLimit: (limit) => format && describeNumberLimit(field, limit, write),
    watch: false,
  });
  const input = getNumberInputProps(field, props, {
    parse,
    write,
    mark: getDecimalMark(field.locale, format),
    findMarks: (text) => findGroupMarks(text, field.locale, format),
    step: step ?? stepSizeOf(field.schema) ?? (format?.style === "percent" ? 0.01 : 1),
    isWhole: !!field.schema?.format?.includes("int"),
  });
  return { field, input };
}

/** The values at a path in every row of the lists on the way, since a row may have moved. */
function listInAnyRow(value: unknown, [key, ...rest]: string[]): unknown[] {
  if (key === undefined) return [value];
  const parts = Array.isArray(value) ? value : [getAt(value, [key])];
  return parts.flatMap((part) => listInAnyRow(part, rest));
}
