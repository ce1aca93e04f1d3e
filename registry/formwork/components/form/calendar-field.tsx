"use client";

import type { ComponentProps, FocusEvent, ReactElement, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Calendar } from "@/registry/formwork/components/form/controls/calendar";
import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { CalendarButton } from "@/registry/formwork/components/form/parts/calendar-button";
import { TypedMarker } from "@/registry/formwork/components/form/parts/markers";
import {
  calendarMessages,
  describeDay,
  useCalendarInput,
  type CalendarOptions,
} from "@/registry/formwork/lib/form/fields/calendar-days";

/** The props of `CalendarField`, beside those of an `<input>`. */
export interface CalendarFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, string | Date>,
    CalendarOptions,
    AddonProps,
    Omit<NativeProps<"input">, "type" | "min" | "max" | "onChange"> {
  /** The weekday in the first column, from 0 for Sunday. Default: the locale's. */
  weekStartsOn?: number;
  /** Hears of the day after each edit. While the text spells none, it gets the text. */
  onChange?: (value: string | Date | null) => void;
}

/** A day, typed in the form's locale or picked from a calendar. It is stored as `DateField` stores it. */
export function CalendarField<Values extends FieldValues>({
  form,
  name,
  weekStartsOn,
  ...props
}: CalendarFieldProps<Values>): ReactElement {
  const { field, input: linked, day, rules, notation, set } = useCalendarInput(form, name, props);
  const [layout, input] = splitLayout(linked);
  const words = field.words(calendarMessages);

  const button = (
    <CalendarButton
      field={field}
      label={words.chooseDate}
      className="cn-small-button absolute inset-y-0 end-1 my-auto"
    >
      {({ isRtl, close }) => (
        <Calendar
          {...{ words, rules, isRtl, weekStartsOn }}
          locale={field.locale}
          from={day}
          onPick={(picked) => {
            set(picked);
            props.onChange?.(field.getValue() as string | Date);
            close();
            field.announce(describeDay(picked, field.locale));
          }}
        />
      )}
    </CalendarButton>
  );

  return (
    <Field field={field} {...layout}>
      <InputGroup control={CalendarInput} button={button} {...input} />
      <TypedMarker name={name} kind="date" notation={notation} />
    </Field>
  );
}

function CalendarInput({
  button,
  className,
  onBlur,
  ...props
}: ComponentProps<"input"> & { button: ReactNode }): ReactElement {
  /** Going from the text to the calendar is not leaving the field, and must not bring its error. */
  function handleBlur(event: FocusEvent<HTMLDivElement & HTMLInputElement>): void {
    if (!event.currentTarget.contains(event.relatedTarget)) onBlur?.(event);
  }

  return (
    <div className="flex w-full min-w-0" onBlur={handleBlur}>
      {/* The server's and the browser's Intl may not agree on a locale. */}
      <Input suppressHydrationWarning {...props} className={cn("pe-10", className)} />
      <div className="relative">{button}</div>
    </div>
  );
}
