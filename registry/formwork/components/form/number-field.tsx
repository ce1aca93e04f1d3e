"use client";

import type { KeyboardEvent, ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { defaultLocale } from "@/registry/formwork/lib/form/messages";
import { limitsOf, stepSizeOf } from "@/registry/formwork/lib/form/schema/schema-limits";
import {
  describeProblem,
  numberMessages,
  readNumber,
  writeNumber,
} from "@/registry/formwork/lib/form/shared/numbers";

/** The props of `NumberField`, beside those of an `<input>`. */
export interface NumberFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, number>,
    AddonProps,
    Omit<NativeProps<"input">, "type" | "step" | "min" | "max"> {
  /** How to show the number, as `Intl.NumberFormat` options. It never rounds the value. */
  format?: Intl.NumberFormatOptions;
  /** What the arrow keys add. Default: the schema's `multipleOf`, or 1 (1% for a percentage). */
  step?: number;
}

/** A number, typed as text in the form's locale. Text that is not a number stays, with an error. */
export function NumberField<Values extends FieldValues>({
  form,
  name,
  format,
  step,
  ...props
}: NumberFieldProps<Values>): ReactElement {
  function parse({ value: text }: HTMLInputElement): number | string | null {
    if (!text.trim()) return null;
    const reading = readNumber(text, field.locale, format);
    return "value" in reading ? reading.value : text;
  }

  function write(value: unknown): string {
    if (typeof value !== "number") return `${value ?? ""}`;
    return Number.isNaN(value) ? "" : writeNumber(value, field.locale, format);
  }

  function validate(value: unknown): string | undefined {
    if (typeof value !== "string" || !value) return;
    const reading = readNumber(value, field.locale, format);
    if ("problem" in reading)
      return describeProblem(reading.problem, field.locale, field.words(numberMessages));
  }

  const field = useField(form, name, { ...props, parse, format: write, validate, watch: false });
  const { schema } = field;
  const { min = -Infinity, max = Infinity } = limitsOf(schema);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    props.onKeyDown?.(event);
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const value = parse(event.currentTarget);
    if (!direction || event.defaultPrevented || props.readOnly || typeof value === "string") return;
    event.preventDefault();
    const size = step ?? stepSizeOf(schema) ?? (format?.style === "percent" ? 0.01 : 1);
    const next = addDecimals(value ?? 0, direction * size);
    field.onChange(Math.min(Math.max(next, min), max));
  }

  // A phone's number pads have no minus sign.
  const pad = schema?.format?.includes("int") ? "numeric" : "decimal";
  const [layout, input] = splitLayout(
    field.inputProps({ inputMode: min >= 0 ? pad : "text", ...props } as const),
  );

  return (
    <Field field={field} {...layout}>
      <InputGroup
        control={Input}
        // The server's and the browser's Intl may use different spaces.
        suppressHydrationWarning
        {...input}
        type="text"
        onKeyDown={onKeyDown}
        onBlur={(event) => {
          event.currentTarget.value = write(parse(event.currentTarget));
          input.onBlur(event);
        }}
      />
      {/* A server that gets the text alone could not tell 15% from 15, or 1.234 from 1,234. */}
      {(format || field.locale !== defaultLocale) && (
        <input
          type="hidden"
          name={`$number:${name}`}
          value={JSON.stringify([field.locale, format])}
        />
      )}
    </Field>
  );
}

/** Adds without float error, which is in the 16th digit of the largest of the three numbers. */
function addDecimals(a: number, b: number): number {
  const sum = a + b;
  if (Number.isInteger(sum)) return sum;
  const largest = Math.max(...[a, b, sum].map(Math.abs));
  const decimals = 14 - Math.floor(Math.log10(largest));
  return Number(sum.toFixed(Math.min(Math.max(decimals, 0), 100))) || 0;
}
