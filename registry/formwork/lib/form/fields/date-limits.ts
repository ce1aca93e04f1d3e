import type { FieldApi } from "@/registry/formwork/lib/form/core/use-field";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { SchemaInfo } from "@/registry/formwork/lib/form/schema/schema-walker";
import type { DateKind } from "@/registry/formwork/lib/form/shared/dates";
import { say } from "@/registry/formwork/lib/form/shared/say";
import type { Limit } from "@/registry/formwork/lib/form/validation/result";

// A schema's limit is an instant, and a picker offers whole days, months or minutes. The picker and
// the message both name the first and the last of those that the schema accepts.

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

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
  const style: Intl.DateTimeFormatOptions =
    kind === "month"
      ? { year: "numeric", month: "long" }
      : { dateStyle: "long", timeStyle: kind === "datetime-local" ? "short" : undefined };
  const text = toPickable(kind, limit).toLocaleString(locale, { ...style, timeZone });
  return say(words(defaultMessages)[limit.side === "min" ? "minDate" : "maxDate"], text);
}
