"use client";

import { useState, type ComponentProps, type SyntheticEvent } from "react";
import { get, type FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import {
  getSchema,
  getValue,
  getWords,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import {
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/core/use-field";
import { useStoreSelector } from "@/registry/formwork/lib/form/core/use-form-store";
import { useHydrated } from "@/registry/formwork/lib/form/core/use-hydrated";
import { getDateRange, writeDateLimit } from "@/registry/formwork/lib/form/fields/date-limits";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { dateStorageOf } from "@/registry/formwork/lib/form/schema/schema-limits";
import { inspect, isPreprocessed } from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  kindOf,
  readDate,
  writeDate,
  type DateKind,
  type DateStorage,
} from "@/registry/formwork/lib/form/shared/dates";
import { say } from "@/registry/formwork/lib/form/shared/say";
import { isBlank } from "@/registry/formwork/lib/form/shared/values";
import type { Limit } from "@/registry/formwork/lib/form/validation/result";

/** How a date field stores its value. */
export interface DateOptions {
  /** Stores a `Date`. Default: true if the schema or the starting value is a `Date`. */
  valueAsDate?: boolean;
}

/** What `useDateField` returns. */
export interface DateFieldApi {
  field: FieldApi;
  /** Props for the native input. */
  input: ComponentProps<"input"> & Pick<ControlProps, "id" | "aria-describedby">;
  /** The time zone that the input's text is in. Only a date with a time has one. */
  zone?: string;
}

const messages = {
  incompleteDate: "Enter a real date, with a day, month and year",
  incompleteMonth: "Enter a month and a year",
  incompleteTime: "Enter a complete time",
  incompleteDatetime: "Enter a real date and a complete time",
  skippedTime: "The clocks skip this time on that day. Enter another time",
};
const problems = {
  date: "incompleteDate",
  month: "incompleteMonth",
  time: "incompleteTime",
  "datetime-local": "incompleteDatetime",
} as const;
const lastOf: Partial<Record<DateKind, string>> = {
  date: "9999-12-31",
  month: "9999-12",
  "datetime-local": "9999-12-31T23:59",
};

// Browsers do not reveal a half-typed date, so the form holds this in its place.
const INCOMPLETE = "incomplete";

/** `useField` for a native date, month, time or datetime-local input. */
export function useDateField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  kind: DateKind,
  {
    valueAsDate,
    timeZone,
    ...props
  }: ComponentProps<"input"> & DateOptions & { timeZone?: string },
): DateFieldApi {
  const store = getStore(form);
  const { storage, isText, isStrict } = useStoreSelector(store, () => describeValue(store, name));
  const storeAs = { ...storage, asDate: valueAsDate ?? storage.asDate };
  const blank = isText ? "" : null;
  // The server cannot know the browser's zone.
  const isHydrated = useHydrated();
  const zone =
    kind !== "datetime-local" ? undefined : (timeZone ?? (isHydrated ? localZone() : "UTC"));

  const read = (text: string): Date | string | undefined =>
    kindOf(text) === kind ? readDate(text, storeAs, timeZone) : undefined;

  function format(value: unknown): string {
    const text = writeDate(kind, value, zone);
    return Number(props.step) < 1 ? text : text.replace(/(:00)?\.\d+$/, "");
  }

  function parse({ value: text, validity }: HTMLInputElement): unknown {
    if (validity.badInput) return INCOMPLETE;
    const held = getValue(store, name);
    if (text !== format(held) || isBlank(held) || held === INCOMPLETE)
      return text ? (read(text) ?? (kindOf(text) === kind ? text : INCOMPLETE)) : blank;
    // Text that is as it was keeps the value's own offset and milliseconds. But a post without
    // JavaScript comes back as the input's text, which a strict schema would refuse.
    return (isStrict && typeof held === "string" && readDate(held, storeAs, zone)) || held;
  }

  function validate(value: unknown): string | undefined {
    if (isBlank(value)) return;
    const words = getWords(store, messages);
    if (!format(value)) return words[problems[kind]];
    if (typeof value === "string" && kindOf(value) === kind && !read(value))
      return words.skippedTime;
  }

  /** A value that is shown is sent as the schema wants it: a timestamp as its day, or text as a Date. */
  function convert(value: unknown): unknown {
    const schema = getSchema(store, name);
    if (!schema || isBlank(value)) return value;
    // A coerced schema reads text for itself, and may make another day or time of it than is shown.
    const isMisread =
      !!storage.asDate && typeof value === "string" && format(new Date(value)) !== format(value);
    if (hasShapeOf(schema, value) && !isMisread) return value;
    // Only a date and a time with no zone of its own is in the field's zone.
    const isWallClock = typeof value === "string" && kindOf(value) === "datetime-local";
    const from = isWallClock || storage.local ? zone : "UTC";
    const exact = readDate(writeDate(kind, value, from), storeAs, from);
    // A fraction of a second that the schema refuses is not shown either.
    return (
      (exact && hasShapeOf(schema, exact) ? exact : readDate(format(value), storeAs, zone)) ?? value
    );
  }

  function describeLimit(limit: Limit): string | undefined {
    if (limit.origin !== "date") return undefined;
    const text = writeDateLimit(kind, limit, { locale: field.locale, timeZone: zone });
    return say(
      getWords(store, defaultMessages)[limit.side === "min" ? "minDate" : "maxDate"],
      text,
    );
  }

  const field: FieldApi = useField(form, name, {
    ...props,
    parse,
    format,
    validate,
    convert,
    describeLimit,
  });
  // A later default would have React write the attribute, and Firefox then wipes a half-edited date.
  // An empty one is left out, or React writes it again on hydration, with the same effect in Chrome.
  const [defaultValue] = useState(() => format(field.value) || undefined);
  const { min, max } = field.schema?.def.type === "date" ? getDateRange(kind, field.schema) : {};
  const input = field.inputProps({
    min: min && format(min),
    // With no maximum, Chrome takes six digits for the year.
    max: max ? format(max) : lastOf[kind],
    ...props,
    type: kind,
    "data-blank": isBlank(field.value) || undefined,
  });

  // Firefox gives no focus to a date that is `readonly`, so there we stop the edits ourselves.
  const isLocked = props.readOnly && isHydrated && navigator.userAgent.includes("Firefox/");

  /** No input event fires between empty and half typed. */
  function catchUp({ currentTarget: { value, validity } }: SyntheticEvent<HTMLInputElement>): void {
    const held = getValue(store, name);
    if (props.readOnly || value || (validity.badInput ? held === INCOMPLETE : isBlank(held)))
      return;
    field.onChange(validity.badInput ? INCOMPLETE : blank);
  }

  return {
    field,
    zone,
    input: {
      ...input,
      defaultValue,
      ...(isLocked && { readOnly: false, "aria-readonly": true }),
      onClick(event) {
        if (isLocked) event.preventDefault();
        props.onClick?.(event);
      },
      onKeyDown(event) {
        const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
        if (isLocked && !isShortcut && /^(.|Backspace|Delete|ArrowUp|ArrowDown)$/.test(event.key))
          event.preventDefault();
        if (event.key === "Enter") catchUp(event);
        props.onKeyDown?.(event);
      },
      onKeyUp(event) {
        catchUp(event);
        props.onKeyUp?.(event);
      },
      onBlur(event) {
        catchUp(event);
        input.onBlur(event);
      },
    },
  };
}

/** What the schema, or else the starting value, says about how a date is stored. */
function describeValue(
  store: FormStore,
  name: string,
): { storage: DateStorage; isText: boolean; isStrict: boolean } {
  const found = getSchema(store, name);
  const schema = found && inspect(found);
  const storage = dateStorageOf(schema);
  if (schema?.def.type !== "string")
    storage.asDate ||= get(store.state.defaultValues, name) instanceof Date;
  const isStrict =
    schema?.def.type === "date" ? !schema.def.coerce : !!schema?.format && !storage.local;
  return { storage, isText: schema?.def.type === "string", isStrict };
}

/** False for text where a schema wants a Date, and the other way round, or for text of another shape. */
function hasShapeOf(schema: $ZodType, value: unknown): boolean {
  const { def, checks } = inspect(schema);
  if (isPreprocessed(schema)) return true;
  if (def.type === "date") return value instanceof Date || !!def.coerce;
  if (def.type !== "string") return true;
  return (
    typeof value === "string" &&
    checks.every(({ pattern }) => !pattern || value.search(pattern) >= 0)
  );
}

function localZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}
