import type { SchemaInfo } from "@/registry/formwork/lib/form/engine/schema";
import type { Limit } from "@/registry/formwork/lib/form/engine/store";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { say } from "@/registry/formwork/lib/form/engine/values";
import { writeDate, type DateKind } from "@/registry/formwork/lib/form/formats/dates";
import {
  defaultMessages,
  localeOf,
  wordsOf,
  type Wording,
} from "@/registry/formwork/lib/form/messages";

// A schema's limit is an instant, and a picker offers whole days, months or minutes. The picker and
// the message both name the first and the last of those that the schema accepts.

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

const timeMessages = {
  minTime: (min: string): string => `Enter ${min} or later`,
  maxTime: (max: string): string => `Enter ${max} or earlier`,
  betweenTimes: (min: string, max: string): string => `Enter a time from ${min} to ${max}`,
};

type DateLimit = Pick<Limit, "side" | "value" | "isInclusive">;

/** The nearest value within a limit that an input of this kind can give. */
function toPickable(kind: DateKind, { side, value, isInclusive }: DateLimit): Date {
  const isMin = side === "min";
  const instant = isInclusive ? value : value + (isMin ? 1 : -1);
  const unit = kind === "datetime-local" ? MINUTE : DAY;
  const date = new Date((isMin ? Math.ceil(instant / unit) : Math.floor(instant / unit)) * unit);
  if (kind === "month" && date.getUTCDate() > 1)
    date.setUTCMonth(date.getUTCMonth() + (isMin ? 1 : 0), 1);
  return date;
}

/** The earliest and the latest value to offer for a `z.date()`. */
export function getDateRange(kind: DateKind, schema?: SchemaInfo): { min?: Date; max?: Date } {
  const range: { min?: Date; max?: Date } = {};
  for (const check of schema?.checks ?? []) {
    if (check.check !== "greater_than" && check.check !== "less_than") continue;
    const side = check.check === "greater_than" ? "min" : "max";
    const date = toPickable(kind, {
      side,
      value: Number(check.value),
      isInclusive: check.inclusive,
    });
    const other = range[side] ?? date;
    range[side] = (side === "min" ? date > other : date < other) ? date : other;
  }
  return range;
}

/** The message for a date's limit: a day, a month, or a day and a time in `timeZone`. */
export function describeDateLimit(
  { locale, words }: FieldApi,
  limit: DateLimit & Pick<Limit, "origin">,
  kind: DateKind,
  timeZone = "UTC",
): string | undefined {
  if (limit.origin !== "date") return undefined;
  const zone = kind === "datetime-local" ? timeZone : "UTC";
  const text = describeDate(kind, toPickable(kind, limit), locale, zone);
  return say(words(defaultMessages)[limit.side === "min" ? "minDate" : "maxDate"], text);
}

/** The message for a native input's text that is outside its `min` and `max`. */
export function checkDateProps(
  wording: Wording,
  kind: DateKind,
  text: string,
  props: { min?: string | number; max?: string | number },
): string | undefined {
  // Written alike, ISO texts are in the order of their times.
  const [min, max, given] = [props.min, props.max, text].map((one) => writeDate(kind, one));
  const [isEarly, isLate] = [given < min, !!max && given > max];
  if (!isEarly && !isLate) return undefined;

  const words = wordsOf(wording, { ...defaultMessages, ...timeMessages });
  function describe(limit: string): string {
    const clock = kind === "time" ? `1970-01-01T${limit}` : limit;
    return describeDate(
      kind,
      new Date(clock.includes("T") ? `${clock}Z` : clock),
      localeOf(wording),
    );
  }
  if (kind !== "time")
    return say(isEarly ? words.minDate : words.maxDate, describe(isEarly ? min : max));
  // As in HTML, hours such as 22:00 to 06:00 run past midnight.
  if (max && min > max)
    return isEarly && isLate ? words.betweenTimes(describe(min), describe(max)) : undefined;
  return say(isEarly ? words.minTime : words.maxTime, describe(isEarly ? min : max));
}

function describeDate(kind: DateKind, date: Date, locale: string, timeZone = "UTC"): string {
  const timeStyle = date.getUTCSeconds() ? "medium" : "short";
  const styles: Record<DateKind, Intl.DateTimeFormatOptions> = {
    date: { dateStyle: "long" },
    month: { year: "numeric", month: "long" },
    time: { timeStyle },
    "datetime-local": { dateStyle: "long", timeStyle },
  };
  return date.toLocaleString(locale, { ...styles[kind], calendar: "gregory", timeZone });
}
