"use client";

import {
  DayPicker,
  type ChevronProps,
  type DayPickerProps,
  type DropdownProps,
} from "@daypicker/react";
import { useState, type ReactElement } from "react";

import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { NativeSelect } from "@/registry/formwork/components/form/controls/native-select";
import {
  getWeekStart,
  isAllowed,
  toDate,
  toDay,
  type calendarMessages,
  type DayRules,
} from "@/registry/formwork/lib/form/fields/calendar-days";
import { createDayFormat } from "@/registry/formwork/lib/form/formats/typed-dates";

/** The props of `Calendar`. Days are ISO text. */
export interface CalendarProps {
  locale: string;
  words: typeof calendarMessages;
  rules: DayRules;
  /** The chosen day, or the first of a range. */
  from?: string;
  /** The last day of a range. */
  to?: string;
  /** Marks the days from `from` to the one that is pointed at or has focus. */
  isChoosingEnd?: boolean;
  /** How many months show. Default: 1. */
  months?: number;
  /** The weekday in the first column, from 0 for Sunday. Default: the locale's. */
  weekStartsOn?: number;
  isRtl?: boolean;
  onPick: (day: string) => void;
}

const YEARS_BACK = 120;
const YEARS_AHEAD = 30;

/** A month of days to pick from, with menus for the month and the year. */
export function Calendar(props: CalendarProps): ReactElement {
  const { locale, words, rules, from, to, months = 1, weekStartsOn, isRtl, onPick } = props;
  const write = (options: Intl.DateTimeFormatOptions): ((date: Date) => string) => {
    const format = createDayFormat(locale, options);
    return (date) => format.format(date);
  };
  const writeMonth = write({ year: "numeric", month: "long" });
  const writeFull = write({ dateStyle: "full" });
  const [now] = useState(() => new Date());
  const start = toDate(from ?? toDay(now));
  const years = [start.getFullYear(), now.getFullYear()];
  const [pointed, setPointed] = useState<Date>();
  const point = props.isChoosingEnd ? (date: Date) => setPointed(date) : undefined;

  return (
    <DayPicker
      mode="range"
      selected={from ? { from: toDate(from), to: toDate(to ?? from) } : undefined}
      onSelect={(_, date) => onPick(toDay(date))}
      disabled={(date) => !isAllowed(toDay(date), rules)}
      modifiers={{ preview: point && pointed && { from: start, to: pointed } }}
      modifiersClassNames={{ preview: "preview" }}
      onDayMouseEnter={point}
      onDayFocus={point}
      // With one height for every month, the buttons of a calendar that opened upward stay put.
      fixedWeeks
      defaultMonth={start}
      startMonth={rules.min ? toDate(rules.min) : new Date(Math.min(...years) - YEARS_BACK, 0)}
      endMonth={rules.max ? toDate(rules.max) : new Date(Math.max(...years) + YEARS_AHEAD, 11)}
      numberOfMonths={months}
      weekStartsOn={(weekStartsOn ?? getWeekStart(locale)) as DayPickerProps["weekStartsOn"]}
      captionLayout="dropdown"
      navLayout="around"
      autoFocus
      lang={locale}
      dir={isRtl ? "rtl" : "ltr"}
      formatters={{
        formatCaption: writeMonth,
        formatDay: (date) => date.getDate().toLocaleString(locale),
        formatMonthDropdown: write({ month: "short" }),
        formatYearDropdown: write({ year: "numeric" }),
        formatWeekdayName: write({ weekday: "narrow" }),
      }}
      labels={{
        labelGrid: writeMonth,
        labelDayButton: (date, { today }) =>
          today ? words.todayDate(writeFull(date)) : writeFull(date),
        labelWeekday: write({ weekday: "long" }),
        labelPrevious: () => words.previousMonth,
        labelNext: () => words.nextMonth,
        labelMonthDropdown: () => words.monthMenu,
        labelYearDropdown: () => words.yearMenu,
      }}
      components={{ Chevron, Dropdown }}
      classNames={{
        root: "cn-text",
        months: "relative flex gap-4",
        month: "grid content-start gap-2",
        month_caption: "flex h-8 items-center justify-center px-9",
        dropdowns: "flex gap-1 *:w-auto *:shrink-0",
        button_previous:
          "cn-button focus-visible:cn-ring absolute top-0 flex size-8 items-center justify-center hover:bg-accent focus-visible:outline-hidden aria-disabled:opacity-50 start-0",
        button_next:
          "cn-button focus-visible:cn-ring absolute top-0 flex size-8 items-center justify-center hover:bg-accent focus-visible:outline-hidden aria-disabled:opacity-50 end-0",
        month_grid: "mx-auto border-separate border-spacing-x-0 border-spacing-y-0.5",
        weekday: "h-7 text-xs font-normal text-muted-foreground",
        day: "group/day h-9 p-0 forced-colors:h-10 [&.preview]:bg-accent forced-colors:[&.preview]:border-y",
        hidden: "invisible",
        day_button:
          "cn-button focus-visible:cn-ring size-9 group-not-data-today/day:font-normal group-data-today/day:underline group-data-today/day:underline-offset-4 focus-visible:relative focus-visible:outline-hidden enabled:hover:bg-accent",
        disabled: "text-muted-foreground line-through opacity-50",
        range_start: "*:bg-primary! *:text-primary-foreground forced-colors:*:border-2",
        range_end: "*:bg-primary! *:text-primary-foreground forced-colors:*:border-2",
        range_middle: "bg-accent text-accent-foreground forced-colors:border-y",
      }}
    />
  );
}

function Chevron({ orientation }: ChevronProps): ReactElement {
  return <Icon d={orientation === "left" ? "m15 18-6-6 6-6" : "m9 18 6-6-6-6"} />;
}

function Dropdown({ options, ...props }: DropdownProps): ReactElement {
  return (
    <NativeSelect {...props} className="h-8 w-auto ps-2 pe-7">
      {options?.map(({ value, label, disabled }) => (
        <option key={value} value={value} disabled={disabled}>
          {label}
        </option>
      ))}
    </NativeSelect>
  );
}
