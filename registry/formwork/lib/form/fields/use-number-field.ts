"use client";

import type { ClipboardEvent, ComponentProps, KeyboardEvent } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { getWords } from "@/registry/formwork/lib/form/core/store";
import {
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/core/use-field";
import { insertText, isComposing } from "@/registry/formwork/lib/form/fields/keys";
import { describeNumberLimit } from "@/registry/formwork/lib/form/fields/limit-words";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { limitsOf, stepSizeOf } from "@/registry/formwork/lib/form/schema/schema-limits";
import { isNumberText } from "@/registry/formwork/lib/form/schema/shown-values";
import {
  describeProblem,
  getDecimalMark,
  numberMessages,
  readNumber,
  writeNumber,
} from "@/registry/formwork/lib/form/shared/numbers";
import { getAt } from "@/registry/formwork/lib/form/shared/values";

/** How a number field shows and steps its value. */
export interface NumberOptions {
  /** How to show the number, as `Intl.NumberFormat` options. It never rounds the value. */
  format?: Intl.NumberFormatOptions;
  /** What the arrow keys add. Default: the schema's `multipleOf`, or 1 (1% for a percentage). */
  step?: number;
}

/** What `useNumberField` returns. */
export interface NumberFieldApi {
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
  const { schema } = field;
  const { min = -Infinity, max = Infinity } = limitsOf(schema);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    props.onKeyDown?.(event);
    const { key, code, currentTarget: control } = event;
    if (event.defaultPrevented || props.readOnly || isComposing(event.nativeEvent)) return;

    // The number pad's key gives the keyboard's mark, which here may stand between thousands.
    const mark = getDecimalMark(field.locale, format);
    if (code === "NumpadDecimal" && /^[.,]$/.test(key) && key !== mark) {
      event.preventDefault();
      insertText(control, mark);
    }

    const direction = { ArrowUp: 1, ArrowDown: -1 }[key];
    const value = parse(control);
    if (!direction || typeof value === "string") return;
    event.preventDefault();
    const size = step ?? stepSizeOf(schema) ?? (format?.style === "percent" ? 0.01 : 1);
    const next = addDecimals(value ?? 0, direction * size);
    field.onChange(Math.min(Math.max(next, min), max));
  }

  /** An input turns a line break into a space, and two cells would read as one number. */
  function onPaste(event: ClipboardEvent<HTMLInputElement>): void {
    props.onPaste?.(event);
    const cells = event.clipboardData
      .getData("text")
      .trim()
      .split(/[\t\r\n]+/);
    if (event.defaultPrevented || props.readOnly || cells.length < 2) return;
    event.preventDefault();
    insertText(event.currentTarget, cells.join("; "));
  }

  // A phone's number pads have no minus sign.
  const pad = schema?.format?.includes("int") ? "numeric" : "decimal";
  const input = field.inputProps({ inputMode: min >= 0 ? pad : "text", ...props } as const);
  return {
    field,
    input: {
      ...input,
      type: "text",
      onKeyDown,
      onPaste,
      onBlur(event) {
        const shown = parse(event.currentTarget);
        if (typeof shown !== "string") event.currentTarget.value = write(shown);
        input.onBlur(event);
      },
    },
  };
}

/** The values at a path in every row of the lists on the way, since a row may have moved. */
function listInAnyRow(value: unknown, [key, ...rest]: string[]): unknown[] {
  if (key === undefined) return [value];
  const parts = Array.isArray(value) ? value : [getAt(value, [key])];
  return parts.flatMap((part) => listInAnyRow(part, rest));
}

/** Adds without float error, which is in the 16th digit of the largest of the three numbers. */
function addDecimals(a: number, b: number): number {
  const sum = a + b;
  if (Number.isInteger(sum)) return sum;
  const largest = Math.max(...[a, b, sum].map(Math.abs));
  const decimals = 14 - Math.floor(Math.log10(largest));
  return Number(sum.toFixed(Math.min(Math.max(decimals, 0), 100))) || 0;
}
