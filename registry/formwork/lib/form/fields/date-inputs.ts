"use client";

import { useState, type ComponentProps, type SyntheticEvent } from "react";
import type { FieldValues } from "react-hook-form";

import { getSchema, getStore, getValue, getWords } from "@/registry/formwork/lib/form/engine/store";
import { useField, type FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { useHydrated, useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { isBlank, say } from "@/registry/formwork/lib/form/engine/values";
import {
  convertDate,
  describeDate,
  describeDateLimit,
  getDateRange,
  getDateShape,
  type DateOptions,
} from "@/registry/formwork/lib/form/fields/date-values";
import type { InputFieldApi } from "@/registry/formwork/lib/form/fields/editing";
import {
  kindOf,
  readDate,
  writeDate,
  type DateKind,
} from "@/registry/formwork/lib/form/formats/dates";
import {
  defaultMessages,
  localeOf,
  wordsOf,
  type Wording,
} from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// The browser's own inputs for a date, a month, a time, and a date with a time. Each gives ISO text, which
// is stored as the schema wants it. The rest is for what browsers hide, such as a half-typed date.

interface DateInputProps extends ComponentProps<"input">, DateOptions {
  timeZone?: string;
  /** Reads other text as ISO text, where a browser has no such input and shows a text input. */
  readText?: (text: string) => string | undefined;
}

const messages = {
  incompleteDate: "Enter a real date, with a day, month and year",
  incompleteMonth: "Enter a month and a year",
  incompleteTime: "Enter a complete time",
  incompleteDatetime: "Enter a real date and a complete time",
  skippedTime: "The clocks skip this time on that day. Enter another time",
  minTime: (min: string): string => `Enter ${min} or later`,
  maxTime: (max: string): string => `Enter ${max} or earlier`,
  betweenTimes: (min: string, max: string): string => `Enter a time from ${min} to ${max}`,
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

/** `useField` for an input of this kind. For a date with a time, `zone` is what its text is in. */
export function useDateField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  kind: DateKind,
  { valueAsDate, timeZone, readText, ...props }: DateInputProps,
): InputFieldApi & { zone?: string } {
  const store = getStore(form);
  const { storage, blank, isStrict } = useStoreSelector(store, () =>
    getDateShape(store, name, valueAsDate),
  );
  // The server cannot know the browser's zone.
  const isHydrated = useHydrated();
  const zone = timeZone ?? (isHydrated ? localZone(kind) : "UTC");

  const read = (text: string): Date | string | undefined =>
    kindOf(text) === kind ? readDate(text, storage, timeZone) : undefined;

  function format(value: unknown): string {
    const text = writeDate(kind, value, zone);
    return Number(props.step) < 1 ? text : text.replace(/(:00)?\.\d+$/, "");
  }

  function parse({ value: typed, validity }: HTMLInputElement): unknown {
    const text = readText?.(typed) ?? typed;
    if (validity.badInput) return INCOMPLETE;
    const held = getValue(store, name);
    if (text !== format(held) || isBlank(held) || held === INCOMPLETE) {
      if (!text) return blank;
      return kindOf(text) === kind ? (read(text) ?? text) : INCOMPLETE;
    }
    // Text that is as it was keeps the value's own offset and milliseconds. But a post without
    // JavaScript comes back as the input's text, which a strict schema would refuse.
    return (isStrict && typeof held === "string" && readDate(held, storage, zone)) || held;
  }

  function validate(value: unknown): string | undefined {
    if (isBlank(value)) return;
    const words = getWords(store, messages);
    if (!format(value)) return words[problems[kind]];
    if (typeof value === "string" && kindOf(value) === kind && !read(value))
      return words.skippedTime;
    // Nobody could mend a value that they cannot change.
    if (!props.readOnly && !props.disabled)
      return checkDateProps(store.settings, kind, format(value), props);
  }

  const field: FieldApi = useField(form, name, {
    ...props,
    parse,
    format,
    validate,
    convert: (value) => convertDate(getSchema(store, name), value, { kind, storage, zone, format }),
    describeLimit: (limit) => describeDateLimit(field, limit, kind, zone),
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

  /** No input event fires between empty and half typed. */
  function catchUp({ currentTarget: { value, validity } }: SyntheticEvent<HTMLInputElement>): void {
    const held = getValue(store, name);
    if (props.readOnly || value || (validity.badInput ? held === INCOMPLETE : isBlank(held)))
      return;
    field.onChange(validity.badInput ? INCOMPLETE : blank);
  }

  const editable: InputFieldApi["input"] = {
    ...input,
    defaultValue,
    onKeyDown(event) {
      if (event.key === "Enter") catchUp(event);
      props.onKeyDown?.(event);
    },
    onKeyUp(event) {
      catchUp(event);
      props.onKeyUp?.(event);
    },
    onBlur(event) {
      catchUp(event);
      const control = event.currentTarget;
      const tidied = readText?.(control.value);
      if (tidied && tidied !== control.value) control.value = tidied;
      input.onBlur(event);
    },
  };
  const needsLock = props.readOnly && isHydrated && navigator.userAgent.includes("Firefox/");
  return { field, zone, input: needsLock ? { ...editable, ...lockDateInput(props) } : editable };
}

/** Only a date with a time needs the zone's name, which is slow to ask for. */
function localZone(kind: DateKind): string | undefined {
  return kind === "datetime-local"
    ? new Intl.DateTimeFormat().resolvedOptions().timeZone
    : undefined;
}

/** The message for a native input's text that is outside its `min` and `max`. */
function checkDateProps(
  wording: Wording,
  kind: DateKind,
  text: string,
  props: { min?: string | number; max?: string | number },
): string | undefined {
  // Written alike, ISO texts are in the order of their times.
  const [min, max, given] = [props.min, props.max, text].map((one) => writeDate(kind, one));
  const [isEarly, isLate] = [given < min, !!max && given > max];
  if (!isEarly && !isLate) return undefined;

  const words = wordsOf(wording, { ...defaultMessages, ...messages });
  function describe(limit: string): string {
    const clock = kind === "time" ? `1970-01-01T${limit}` : limit;
    const date = new Date(clock.includes("T") ? `${clock}Z` : clock);
    return describeDate(kind, date, localeOf(wording));
  }
  if (kind !== "time")
    return say(isEarly ? words.minDate : words.maxDate, describe(isEarly ? min : max));
  // As in HTML, hours such as 22:00 to 06:00 run past midnight.
  if (max && min > max)
    return isEarly && isLate ? words.betweenTimes(describe(min), describe(max)) : undefined;
  return say(isEarly ? words.minTime : words.maxTime, describe(isEarly ? min : max));
}

const EDITING_KEY = /^(.|Backspace|Delete|ArrowUp|ArrowDown)$/;

/** Props that stop a date input's edits in place of `readonly`, under which Firefox gives it no focus. */
function lockDateInput(props: ComponentProps<"input">): ComponentProps<"input"> {
  return {
    readOnly: false,
    "aria-readonly": true,
    onClick(event) {
      event.preventDefault();
      props.onClick?.(event);
    },
    onKeyDown(event) {
      const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
      if (!isShortcut && EDITING_KEY.test(event.key)) event.preventDefault();
      props.onKeyDown?.(event);
    },
  };
}
