"use client";

import type { ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore, getWords } from "@/registry/formwork/lib/form/engine/store";
import {
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/engine/use-field";
import { describeNumberLimit } from "@/registry/formwork/lib/form/fields/limit-words";
import { getNumberInputProps } from "@/registry/formwork/lib/form/fields/number-input";
import { useKeptFigure } from "@/registry/formwork/lib/form/fields/use-kept-figure";
import { stepSizeOf } from "@/registry/formwork/lib/form/formats/limits";
import {
  findGroupMarks,
  getDecimalMark,
  getDecimals,
  moneyMessages,
  numberMessages,
  readMoney,
  writeMoney,
  type MoneyNotation,
} from "@/registry/formwork/lib/form/formats/numbers";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** What a money field's amount is in. */
export interface MoneyOptions {
  /** An ISO 4217 code, such as "EUR". It may be blank until the user has chosen one. */
  currency: string | null | undefined;
  /** How many decimals the smallest unit has. Default: the currency's, by ISO 4217. */
  decimals?: number;
  /** What the arrow keys add, in the smallest unit. Default: the schema's `multipleOf`, or one whole unit. */
  step?: number;
}

/** What `useMoneyField` returns. */
interface MoneyFieldApi {
  field: FieldApi;
  /** Props for a text input. */
  input: ComponentProps<"input"> & Pick<ControlProps, "id" | "aria-describedby">;
  /** How its text is written. */
  notation: MoneyNotation;
}

// The code in ISO 4217 for none. It is shown as "¤".
const NO_CURRENCY = "XXX";
const messages = { ...numberMessages, ...moneyMessages };

/** `useField` for an amount in a currency's smallest unit. The form holds other text as it is. */
export function useMoneyField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: Omit<ComponentProps<"input">, "step"> & MoneyOptions,
): MoneyFieldApi {
  const { currency: code, decimals = getDecimals(code || NO_CURRENCY), step, ...props } = options;
  const currency = code || NO_CURRENCY;
  const store = getStore(form);
  const getNotation = (): MoneyNotation => ({ locale: field.locale, currency, decimals });

  function parse({ value: text }: { value: string }): number | string | null {
    if (!text.trim()) return null;
    const reading = readMoney(text, getNotation());
    if ("value" in reading) return reading.value;
    // Bare digits that were refused as too many dollars would be taken for a loaded number of cents.
    // A space after them tells the two apart, and does not show.
    return isLoadedText(text) ? `${text} ` : text;
  }

  function write(value: unknown): string {
    const amount = isLoadedText(value) ? Number(value) : value;
    if (typeof amount !== "number") return `${amount ?? ""}`;
    return Number.isFinite(amount) ? writeMoney(amount, getNotation()) : "";
  }

  function validate(value: unknown): string | undefined {
    const text = write(value);
    if (!text || Number.isSafeInteger(value)) return undefined;
    const reading = readMoney(text, getNotation(), getWords(store, messages));
    return "problem" in reading ? reading.problem : undefined;
  }

  const field: FieldApi = useField(form, name, {
    ...props,
    parse,
    format: write,
    validate,
    // Text that was refused may be an amount in the currency that has been chosen since.
    convert: (value) => (typeof value === "string" ? parse({ value: write(value) }) : value),
    describeLimit: (limit) => describeNumberLimit(field, limit, write),
    watch: false,
  });
  useKeptFigure(store, field, getNotation());
  // A screen reader says a placeholder, so one with digits would sound like an amount.
  const placeholder = code
    ? write(0)
        .replace(/\p{Nd}(.*\p{Nd})?/u, "")
        .trim()
    : undefined;
  const input = getNumberInputProps(
    field,
    { placeholder, ...props },
    {
      parse,
      write,
      mark: getDecimalMark(field.locale),
      findMarks: (text) => findGroupMarks(text, field.locale, { style: "currency", currency }),
      step: step ?? stepSizeOf(field.schema) ?? 10 ** decimals,
      isWhole: decimals === 0,
    },
  );
  return { field, input, notation: getNotation() };
}

/** True for an amount as a database's `bigint` column gives it. */
function isLoadedText(value: unknown): boolean {
  return typeof value === "string" && /^-?\d+$/.test(value) && Number.isSafeInteger(Number(value));
}
