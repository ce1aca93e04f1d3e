"use client";

import type { ComponentProps, ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Input } from "@/registry/formwork/components/form/controls/input";
import { SliderThumb, SliderTrack } from "@/registry/formwork/components/form/controls/slider";
import {
  Field,
  useField,
  type FieldApi,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { ClearButton } from "@/registry/formwork/components/form/parts/clear-button";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/markers";
import { canEdit } from "@/registry/formwork/lib/form/fields/editing";
import { describeNumberLimit } from "@/registry/formwork/lib/form/fields/schema-rules";
import { scaleOf, shareOf } from "@/registry/formwork/lib/form/fields/slider-scale";

/** The props of `SliderField`, beside those of an `<input>`. */
export interface SliderFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, number | readonly (number | null)[]>,
    Omit<NativeProps<"input">, "type" | "onChange"> {
  /** The lowest value. Default: the schema's, or 0. */
  min?: number;
  /** The highest value. Default: the schema's, or 100. */
  max?: number;
  /** The size of a step. Default: the schema's `multipleOf`, or else 1, 0.1 or less, to reach both ends. */
  step?: number;
  /** Gives it two thumbs. Default: whether the schema or the value is a pair. */
  range?: boolean;
  /** How to show and announce the number, as `Intl.NumberFormat` options. */
  format?: Intl.NumberFormatOptions;
  /** Hears of each new value, or of `null` when it is cleared. */
  onChange?: (value: number | number[] | null) => void;
}

const messages = { sliderBlank: "Not set", sliderLow: "minimum", sliderHigh: "maximum" };

/** A number, or a pair of them, on a scale. Until it is moved, it is blank. */
export function SliderField<Values extends FieldValues>({
  form,
  name,
  range,
  format,
  onChange,
  ...props
}: SliderFieldProps<Values>): ReactElement {
  const field: FieldApi = useField(form, name, {
    ...props,
    parse: readEarlyMoves,
    describeLimit: (limit) => format && describeNumberLimit(field, limit, write),
  });
  const [layout, { id, ref, onBlur, className, readOnly, ...control }] = splitLayout(
    field.controlProps(props),
  );
  const words = field.words(messages);
  const scale = scaleOf(field.schema, props);
  const type = field.schema?.def.type;
  const isRange = range ?? (type === "tuple" || type === "array" || Array.isArray(field.value));

  const held = [field.value].flat().map((part) => parseFloat(`${part}`));
  const isSet = held.some(Number.isFinite);
  const ends = isRange ? [scale.min, scale.max] : [scale.min];
  const thumbs = ends.map((end, at) => (Number.isFinite(held[at]) ? held[at] : end));
  const write = (value: number): string =>
    value.toLocaleString(field.locale, format ?? { maximumSignificantDigits: 15 });

  /** Names one of the inputs: by the field's label, and in a range by its end as well. */
  function labelOf(at: number, firstId: string): ComponentProps<"input"> {
    const own = at ? `${firstId}-high` : firstId;
    const end = isRange && (at ? words.sliderHigh : words.sliderLow);
    const labelId = props["aria-labelledby"] ?? (layout.label && `${id}-label`);
    return {
      id: own,
      "aria-label": end ? `${props["aria-label"] ?? ""} ${end}`.trim() : props["aria-label"],
      "aria-labelledby": labelId ? `${labelId} ${end ? own : ""}`.trim() : undefined,
    };
  }

  function move(at: number, to: number): void {
    if (!canEdit(field)) return;
    const [low, high] = thumbs;
    const pair = at ? [low, Math.max(low, to)] : [Math.min(to, high), high];
    const value = isRange ? pair : to;
    field.onChange(value);
    onChange?.(value);
  }

  function clear(): void {
    if (type === "tuple") field.onChange([null, null]);
    else field.onChange(isRange ? [] : null);
    onChange?.(null);
  }

  function readEarlyMoves(first: HTMLInputElement): unknown {
    const inputs = [...first.parentElement!.querySelectorAll("input")];
    if (!inputs.some(wasMoved)) return field.value;
    const values = inputs.map((input) => input.valueAsNumber).sort((a, b) => a - b);
    return isRange ? values : values[0];
  }

  const readout = (
    <>
      <span aria-hidden suppressHydrationWarning className="text-muted-foreground tabular-nums">
        {isSet ? thumbs.map(write).join(" – ") : words.sliderBlank}
      </span>
      {layout.labelAction}
    </>
  );

  return (
    <Field field={field} {...layout} labelAction={readout}>
      <SliderTrack
        shares={thumbs.map((thumb) => shareOf(thumb, scale))}
        isBlank={!isSet}
        className={className}
      >
        {thumbs.map((thumb, at) => (
          <SliderThumb
            key={at}
            // The server's and the browser's Intl may use different spaces.
            suppressHydrationWarning
            {...control}
            {...scale}
            {...labelOf(at, id)}
            ref={at ? undefined : ref}
            side={isRange ? (at ? "end" : "start") : undefined}
            // A slider may not have this state, so a required one is only marked by its label.
            aria-required={undefined}
            aria-readonly={readOnly || undefined}
            aria-valuetext={isSet ? write(thumb) : words.sliderBlank}
            value={thumb}
            onChange={(event) => move(at, event.target.valueAsNumber)}
            // Choosing the very spot where a blank slider rests fires no change.
            onPointerUp={(event) => {
              props.onPointerUp?.(event);
              if (!isSet && !event.button) move(at, event.currentTarget.valueAsNumber);
            }}
            onKeyUp={(event) => {
              props.onKeyUp?.(event);
              if (!isSet && /^(Arrow|Page|Home|End)/.test(event.key)) move(at, thumb);
            }}
            onBlur={(event) => {
              if (!event.target.parentElement!.contains(event.relatedTarget)) onBlur(event);
            }}
            // Without a name, a blank one posts nothing.
            name={isSet ? name : undefined}
          />
        ))}
      </SliderTrack>
      {/* Without JavaScript a moved slider cannot be told from a blank one, so the number is typed. */}
      {!isSet && (
        <noscript className="flex gap-3">
          {thumbs.map((end, at) => (
            <Input
              key={at}
              name={name}
              {...labelOf(at, `${id}-typed`)}
              placeholder={isRange ? write(end) : [scale.min, scale.max].map(write).join(" – ")}
              aria-describedby={control["aria-describedby"]}
              aria-invalid={control["aria-invalid"]}
              disabled={field.disabled}
              readOnly={readOnly}
            />
          ))}
        </noscript>
      )}
      {isSet && !field.required && !readOnly && <ClearButton field={field} onClear={clear} />}
      {isSet && <PlainNumbers field={field} />}
    </Field>
  );
}

/** A range input rounds a value to its scale, so only a copy of it can tell that from a move. */
function wasMoved(input: HTMLInputElement): boolean {
  const copy = input.cloneNode() as HTMLInputElement;
  copy.value = input.defaultValue;
  return copy.value !== input.value;
}
