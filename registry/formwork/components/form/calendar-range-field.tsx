"use client";

import { useState, type ReactElement, type ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Calendar } from "@/registry/formwork/components/form/controls/calendar";
import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { CalendarButton } from "@/registry/formwork/components/form/parts/calendar-button";
import { TypedMarker } from "@/registry/formwork/components/form/parts/markers";
import {
  calendarMessages,
  describeDay,
  getDay,
  isAllowed,
  useCalendarInput,
  type CalendarInputApi,
  type CalendarOptions,
} from "@/registry/formwork/lib/form/fields/calendar-days";
import { rangeMessages, useRangeGroup } from "@/registry/formwork/lib/form/fields/date-values";

/** A first and a last day, each as ISO text or a `Date` at UTC midnight. */
export interface DayRange {
  from?: string | Date | null;
  to?: string | Date | null;
}

/** The props of `CalendarRangeField`, beside those of its inputs. `id`, `ref` and `autoFocus` go to the first. */
export interface CalendarRangeFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, DayRange>,
    CalendarOptions,
    Omit<NativeProps<"input">, "type" | "min" | "max" | "onChange"> {
  /** Ranges to choose with one press. A function is called when the calendar opens, so it may use today. */
  presets?: readonly { label: string; value: DayRange | (() => DayRange) }[];
  /** Names the first input. Default: "From". */
  fromLabel?: ReactNode;
  /** Names the second input. Default: "To". */
  toLabel?: ReactNode;
  /** The weekday in the first column, from 0 for Sunday. Default: the locale's. */
  weekStartsOn?: number;
  /** Hears of the range after each edit. */
  onChange?: (value: DayRange) => void;
}

const messages = { ...calendarMessages, ...rangeMessages };
const TWO_MONTHS_WIDTH = 640;

/** A first and a last day as `{ from, to }`, typed in the form's locale or picked from a calendar. */
export function CalendarRangeField<Values extends FieldValues>({
  form,
  name,
  presets = [],
  fromLabel,
  toLabel,
  weekStartsOn,
  onChange,
  ...props
}: CalendarRangeFieldProps<Values>): ReactElement {
  const { group, linked, toEndProps } = useRangeGroup(form, name, props, getDay);
  const [layout, control] = splitLayout(linked);
  const tellCaller = (): void => onChange?.({ ...(group.getValue() as DayRange) });
  const from = useCalendarInput(form, `${name}.from`, {
    ...toEndProps("from", control),
    onChange: tellCaller,
  });
  const to = useCalendarInput(form, `${name}.to`, {
    ...toEndProps("to", control),
    onChange: tellCaller,
  });
  // Between the first press and the second, these are the two ends that Escape restores.
  const [before, setBefore] = useState<[unknown, unknown]>();
  const isChoosingEnd = !!before;
  const words = group.words(messages);
  const rules = { ...from.rules, max: to.rules.max };

  function setRange(first: string, last?: string): void {
    from.set(first);
    to.set(last);
    tellCaller();
  }

  /** Sets a whole range, and says it: focus goes back to the button, which does not. */
  function finish(first: string, last: string, close: () => void): void {
    setRange(first, last);
    close();
    const days = [first, last].filter(Boolean).map((day) => describeDay(day, group.locale));
    group.announce(days.join(" – "));
  }

  /** The first press starts a range, and the second ends it, on either side. */
  function pickDay(day: string, close: () => void): void {
    if (isChoosingEnd && from.day) {
      const [first, last] = [from.day, day].sort();
      finish(first, last, close);
    } else {
      setBefore([from.field.getValue(), to.field.getValue()]);
      setRange(day);
      group.announce(words.chooseEndDate);
    }
  }

  function restore(): void {
    if (!before) return;
    from.field.onChange(before[0]);
    to.field.onChange(before[1]);
    tellCaller();
  }

  const renderEnd = (
    { field, input, notation }: CalendarInputApi,
    caption: ReactNode,
  ): ReactElement => (
    <Field
      // The legend has the required mark.
      field={{ ...field, requiredMark: "none" }}
      orientation="vertical"
      label={caption}
      className="flex-1 basis-36 gap-1 *:data-[slot=label]:font-normal *:data-[slot=label]:text-muted-foreground"
    >
      {/* The server's and the browser's Intl may not agree on a locale. */}
      <Input
        suppressHydrationWarning
        {...input}
        aria-invalid={input["aria-invalid"] ?? control["aria-invalid"]}
      />
      <TypedMarker name={field.name} kind="date" notation={notation} />
    </Field>
  );

  return (
    <FieldGroup field={group} {...layout}>
      <div className="flex items-start gap-2">
        <div className="flex min-w-0 grow flex-wrap gap-2">
          {renderEnd(from, fromLabel ?? words.rangeFrom)}
          {renderEnd(to, toLabel ?? words.rangeTo)}
        </div>
        <div className="grid gap-1">
          {/* As tall as a caption, so that the button is level with the inputs. */}
          <span className="cn-label h-lh" />
          <CalendarButton
            field={group}
            label={words.chooseDates}
            variant="outline"
            className="cn-input-height"
            onClose={() => setBefore(undefined)}
            onEscape={restore}
          >
            {({ isRtl, close }) => (
              <>
                <Calendar
                  {...{ words, rules, isRtl, weekStartsOn, isChoosingEnd }}
                  locale={group.locale}
                  from={from.day}
                  to={to.day}
                  months={window.innerWidth >= TWO_MONTHS_WIDTH ? 2 : 1}
                  onPick={(day) => pickDay(day, close)}
                />
                {/* It always has its room, or the days would move between the two presses. */}
                <p
                  className={cn(
                    "cn-text w-0 min-w-full text-center text-muted-foreground",
                    !isChoosingEnd && "invisible",
                  )}
                >
                  {words.chooseEndDate}
                </p>
                <div className="mt-2 flex w-0 min-w-full flex-wrap gap-2 border-t pt-3 empty:hidden">
                  {presets.map(({ label, value }) => {
                    const range = typeof value === "function" ? value() : value;
                    const [first, last] = [getDay(range.from), getDay(range.to)];
                    return (
                      <Button
                        key={label}
                        variant="outline"
                        className="min-h-7 px-2 py-0 font-normal"
                        disabled={![first, last].every((day) => !day || isAllowed(day, rules))}
                        onClick={() => finish(first, last, close)}
                      >
                        {label}
                      </Button>
                    );
                  })}
                </div>
              </>
            )}
          </CalendarButton>
        </div>
      </div>
    </FieldGroup>
  );
}
