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
  describeDay,
  toDate,
  type DayRules,
} from "@/registry/formwork/lib/form/fields/calendar-days";
import { describeDateLimit, getDateRange } from "@/registry/formwork/lib/form/fields/date-limits";
import {
  convertDate,
  getDateShape,
  type DateOptions,
} from "@/registry/formwork/lib/form/fields/date-values";
import {
  useFormattedField,
  type FormattedFieldApi,
  type FormattedInputProps,
} from "@/registry/formwork/lib/form/fields/use-formatted-field";
import { readDate, writeDate } from "@/registry/formwork/lib/form/formats/dates";
import {
  checkYearShown,
  getDateNotation,
  readTypedDate,
  typedDateMessages,
  writeTypedDate,
  type TypedDateOptions,
} from "@/registry/formwork/lib/form/formats/typed-dates";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** Which days a calendar offers, and how it stores them. */
export interface CalendarOptions extends DateOptions {
  /** The first day allowed, as ISO text or a `Date` at UTC midnight. Default: the schema's. */
  min?: string | Date;
  /** The last day allowed. Default: the schema's. */
  max?: string | Date;
  /** Refuses a day, picked or typed. The `Date` is in that day both locally and in UTC. */
  isDisabled?: (day: Date) => boolean;
}

/** What `useCalendarInput` returns. */
export interface CalendarInputApi extends Omit<FormattedFieldApi, "pick"> {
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

/** The day that a stored value stands for, or "". Text that only starts as a day is none. */
export function getDay(value: unknown, timeZone?: string): string {
  const isStored = typeof value !== "string" || /^[1-9][\d-]{9}([T ]\d\d:[\d:.+Z-]+)?$/.test(value);
  return isStored ? writeDate("date", value, timeZone) : "";
}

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
    const { minDate, maxDate } = api.field.words(defaultMessages);
    // The schema's own limits are left to the schema, which may have words for them.
    if (min && day < limits.min!) return say(minDate, describeDay(limits.min!, locale));
    if (max && day > limits.max!) return say(maxDate, describeDay(limits.max!, locale));
    return rules.isDisabled(day) ? words.dateUnavailable : undefined;
  }

  const placeholder = writeTypedDate(
    [words.yearLetters, words.monthLetters, words.dayLetters],
    locale,
  );
  const api: FormattedFieldApi = useFormattedField(
    form,
    name,
    { placeholder, autoComplete: "off", ...props },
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
      describeLimit: (limit) => describeDateLimit(api.field, limit, "date"),
    },
  );

  return {
    field: api.field,
    input: api.input,
    day: getDay(api.field.value) || undefined,
    rules,
    notation,
    set: (day) => api.field.onChange(day ? readDate(day, storage) : blank),
  };
}
