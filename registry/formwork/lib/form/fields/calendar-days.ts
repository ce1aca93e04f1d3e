"use client";

import type { FieldValues } from "react-hook-form";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import { getSchema, getStore } from "@/registry/formwork/lib/form/engine/store";
import {
  useHydrated,
  useLocale,
  useStoreSelector,
  useWords,
} from "@/registry/formwork/lib/form/engine/use-form";
import { say } from "@/registry/formwork/lib/form/engine/values";
import {
  convertDate,
  describeDateLimit,
  getDateRange,
  getDateShape,
  type DateOptions,
} from "@/registry/formwork/lib/form/fields/date-values";
import type { InputFieldApi } from "@/registry/formwork/lib/form/fields/editing";
import {
  useFormattedField,
  type FormattedInputProps,
} from "@/registry/formwork/lib/form/fields/formatted-text";
import { readDate, writeDate } from "@/registry/formwork/lib/form/formats/dates";
import {
  checkYearShown,
  createDayFormat,
  getDateNotation,
  readTypedDate,
  typedDateMessages,
  writeTypedDate,
  type TypedDateOptions,
} from "@/registry/formwork/lib/form/formats/typed-dates";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// A day that is typed in the form's locale, or picked from a calendar. A calendar works with days as ISO
// text, which is the same in every zone. Dates are made only to be drawn or handed to an app's own test.

/** Which days a calendar offers, and how it stores them. */
export interface CalendarOptions extends DateOptions {
  /** The first day allowed, as ISO text or a `Date` at UTC midnight. Default: the schema's. */
  min?: string | Date;
  /** The last day allowed. Default: the schema's. */
  max?: string | Date;
  /** Refuses a day, picked or typed. The `Date` is in that day both locally and in UTC. */
  isDisabled?: (day: Date) => boolean;
}

/** Which days may be chosen, in ISO form. */
export interface DayRules {
  min?: string;
  max?: string;
  isDisabled?: (day: string) => boolean;
}

export interface CalendarInputApi extends InputFieldApi {
  /** The chosen day, in ISO form. */
  day?: string;
  /** Which days may be chosen. */
  rules: DayRules;
  /** How its text is read. */
  notation: TypedDateOptions;
  /** Sets the value to an ISO day, or to a blank, without telling the caller's `onChange`. */
  set: (day: string | undefined) => void;
}

/** The words of the calendar fields. */
export const calendarMessages = {
  ...typedDateMessages,
  dateUnavailable: "That day is not available. Choose another",
  dayLetters: "dd",
  monthLetters: "mm",
  yearLetters: "yyyy",
  chooseDate: "Choose a date",
  chooseDates: "Choose dates",
  chooseEndDate: "Now choose the last day",
  previousMonth: "Previous month",
  nextMonth: "Next month",
  monthMenu: "Month",
  yearMenu: "Year",
  todayDate: (date: string): string => `Today, ${date}`,
};

/** `useField` for a day that is typed in the form's locale. */
export function useCalendarInput<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: Omit<FormattedInputProps<Date>, "min" | "max"> & CalendarOptions,
): CalendarInputApi {
  const { valueAsDate, min, max, isDisabled, ...props } = options;
  const store = getStore(form);
  const locale = useLocale(form);
  const words = useWords(form, calendarMessages);
  const { storage, blank, range } = useStoreSelector(store, () => {
    const schema = getSchema(store, name);
    const range = getDateRange("date", schema && inspect(schema));
    return { ...getDateShape(store, name, valueAsDate), range };
  });
  // The server cannot know in which zone a loaded Date was meant.
  const zone = useHydrated() ? undefined : "UTC";
  const limits = {
    min: getDay(min ?? range.min) || undefined,
    max: getDay(max ?? range.max) || undefined,
  };
  const rules = { ...limits, isDisabled: (day: string) => !!isDisabled?.(toDate(day)) };
  const notation = { locale, order: getDateNotation(locale).order, ...limits };

  function check(value: unknown): string | undefined {
    const day = getDay(value);
    const { minDate, maxDate } = field.words(defaultMessages);
    // The schema's own limits are left to the schema, which may have words for them.
    if (min && day < limits.min!) return say(minDate, describeDay(limits.min!, locale));
    if (max && day > limits.max!) return say(maxDate, describeDay(limits.max!, locale));
    return rules.isDisabled(day) ? words.dateUnavailable : undefined;
  }

  const letters = [words.yearLetters, words.monthLetters, words.dayLetters];
  const { field, input }: InputFieldApi = useFormattedField(
    form,
    name,
    { placeholder: writeTypedDate(letters, locale), autoComplete: "off", ...props },
    {
      read(text) {
        const reading = readTypedDate(text, notation, words);
        return "value" in reading ? { value: readDate(reading.value, storage) } : reading;
      },
      write(value) {
        const day = getDay(value, zone);
        return day ? writeTypedDate(day, locale) : undefined;
      },
      check,
      checkShown: (text, value) => checkYearShown(text, getDay(value), locale, words),
      convert: (value) =>
        convertDate(getSchema(store, name), value, { kind: "date", storage, format: getDay }),
      describeLimit: (limit): string | undefined => describeDateLimit(field, limit, "date"),
    },
  );

  return {
    field,
    input,
    day: getDay(field.value) || undefined,
    rules,
    notation,
    set: (day) => field.onChange(day ? readDate(day, storage) : blank),
  };
}

/** The day that a stored value stands for, or "". Text that only starts as a day is none. */
export function getDay(value: unknown, timeZone?: string): string {
  const isStored = typeof value !== "string" || /^[1-9][\d-]{9}([T ]\d\d:[\d:.+Z-]+)?$/.test(value);
  return isStored ? writeDate("date", value, timeZone) : "";
}

/** A moment in a day at which it is that day both here and in UTC, so `getDay` and `getUTCDay` agree. */
export function toDate(day: string): Date {
  const utcNoon = Date.parse(`${day}T12:00Z`);
  const localNoon = Date.parse(`${day}T12:00`);
  return new Date((utcNoon + localNoon) / 2);
}

/** The day that a Date is in, here. */
export function toDay(date: Date): string {
  const parts = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  return parts.map((part, index) => `${part}`.padStart(index === 0 ? 4 : 2, "0")).join("-");
}

/** True when the rules allow a day. */
export function isAllowed(day: string, { min, max, isDisabled }: DayRules): boolean {
  return !(min && day < min) && !(max && day > max) && !isDisabled?.(day);
}

/** A day in words, such as "March 15, 2026". */
export function describeDay(day: string, locale: string): string {
  return createDayFormat(locale, { dateStyle: "long" }).format(toDate(day));
}

/** The weekday that a locale's weeks start on, from 0 for Sunday. */
export function getWeekStart(locale: string): number {
  type WeekInfo = { firstDay: number };
  // It was a property before it was a method, and some browsers have neither.
  const info = new Intl.Locale(locale) as { weekInfo?: WeekInfo; getWeekInfo?: () => WeekInfo };
  const firstDay = (info.getWeekInfo?.() ?? info.weekInfo)?.firstDay;
  return (firstDay ?? (/^en(-US|-CA)?$/.test(locale) ? 7 : 1)) % 7;
}
