"use client";

import type { ComponentProps } from "react";
import { get, type FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import {
  inspect,
  isPreprocessed,
  type SchemaInfo,
} from "@/registry/formwork/lib/form/engine/schema";
import { getSchema, type FormStore, type Limit } from "@/registry/formwork/lib/form/engine/store";
import {
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/engine/use-field";
import { getAt, isBlank, say } from "@/registry/formwork/lib/form/engine/values";
import { isPartRequired } from "@/registry/formwork/lib/form/fields/schema-rules";
import {
  isLocalMidnight,
  kindOf,
  readDate,
  writeDate,
  type DateKind,
  type DateStorage,
} from "@/registry/formwork/lib/form/formats/dates";
import { dateStorageOf } from "@/registry/formwork/lib/form/formats/limits";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// What the native date inputs and the calendar share: how a date is stored, its limits, and ranges. One
// day can be held as a `Date`, as ISO text or as a timestamp. The schema says which it wants, and a value
// that was loaded as another is brought into that form.

/** How a date field stores its value. */
export interface DateOptions {
  /** Stores a `Date`. Default: true if the schema or the starting value is a `Date`. */
  valueAsDate?: boolean;
}

interface DateShape {
  storage: DateStorage;
  /** What an empty control gives. */
  blank: "" | null;
  /** The schema refuses the text of a native input as it is. */
  isStrict: boolean;
}

/** What the schema, or else the starting value, says about the date at a name. */
export function getDateShape(store: FormStore, name: string, asDate?: boolean): DateShape {
  const found = getSchema(store, name);
  const schema = found && inspect(found);
  const isText = schema?.def.type === "string";
  const storage = dateStorageOf(schema);
  const startsAsDate = !isText && get(store.state.defaultValues, name) instanceof Date;
  storage.asDate = asDate ?? (storage.asDate || startsAsDate);
  const isStrict =
    schema?.def.type === "date" ? !schema.def.coerce : !!schema?.format && !storage.local;
  return { storage, blank: isText ? "" : null, isStrict };
}

/**
 * A value as the schema wants it: a timestamp as its day, or text as a Date. `format` gives as much of
 * a value as the field shows, in ISO form.
 */
export function convertDate(
  schema: $ZodType | undefined,
  value: unknown,
  view: { kind: DateKind; storage: DateStorage; zone?: string; format: (value: unknown) => string },
): unknown {
  const { kind, storage, zone, format } = view;
  if (!schema || isBlank(value)) return value;
  // East of Greenwich, local midnight is in the UTC day before the one that is shown.
  if (
    kind !== "datetime-local" &&
    isLocalMidnight(value) &&
    format(value) !== writeDate(kind, value, "UTC")
  )
    return readDate(format(value), storage) ?? value;
  // A coerced schema reads text for itself, and may make another day or time of it than is shown.
  const isMisread =
    !!storage.asDate && typeof value === "string" && format(new Date(value)) !== format(value);
  if (hasShapeOf(schema, value) && !isMisread) return value;
  // Only a date and a time with no zone of its own is in the field's zone.
  const isWallClock = typeof value === "string" && kindOf(value) === "datetime-local";
  const from = kind !== "datetime-local" || isWallClock || storage.local ? zone : "UTC";
  const exact = readDate(writeDate(kind, value, from), storage, from);
  if (exact && hasShapeOf(schema, exact)) return exact;
  // A fraction of a second that the schema refuses is not shown either.
  return readDate(format(value), storage, zone) ?? value;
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

// A schema's limit is an instant, and a picker offers whole days, months or minutes. The picker and
// the message both name the first and the last of those that the schema accepts.

/** The earliest and the latest value to offer for a `z.date()`. */
export function getDateRange(kind: DateKind, schema?: SchemaInfo): { min?: Date; max?: Date } {
  const range: { min?: Date; max?: Date } = {};
  for (const check of schema?.checks ?? []) {
    if (check.check !== "greater_than" && check.check !== "less_than") continue;
    const side = check.check === "greater_than" ? "min" : "max";
    const limit = { side, value: Number(check.value), isInclusive: check.inclusive } as const;
    const date = toPickable(kind, limit);
    const other = range[side] ?? date;
    range[side] = (side === "min" ? date > other : date < other) ? date : other;
  }
  return range;
}

/** The message for a date's limit: a day, a month, or a day and a time in `timeZone`. */
export function describeDateLimit(
  { locale, words }: FieldApi,
  limit: Limit,
  kind: DateKind,
  timeZone = "UTC",
): string | undefined {
  if (limit.origin !== "date") return undefined;
  const zone = kind === "datetime-local" ? timeZone : "UTC";
  const text = describeDate(kind, toPickable(kind, limit), locale, zone);
  return say(words(defaultMessages)[limit.side === "min" ? "minDate" : "maxDate"], text);
}

/** A date in words, with as much of it as an input of this kind shows. */
export function describeDate(kind: DateKind, date: Date, locale: string, timeZone = "UTC"): string {
  const timeStyle = date.getUTCSeconds() ? "medium" : "short";
  const styles: Record<DateKind, Intl.DateTimeFormatOptions> = {
    date: { dateStyle: "long" },
    month: { year: "numeric", month: "long" },
    time: { timeStyle },
    "datetime-local": { dateStyle: "long", timeStyle },
  };
  return date.toLocaleString(locale, { ...styles[kind], calendar: "gregory", timeZone });
}

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

/** The nearest value within a limit that an input of this kind can give. */
function toPickable(
  kind: DateKind,
  { side, value, isInclusive }: Pick<Limit, "side" | "value" | "isInclusive">,
): Date {
  const isMin = side === "min";
  const instant = isInclusive ? value : value + (isMin ? 1 : -1);
  const unit = kind === "datetime-local" ? MINUTE : DAY;
  const date = new Date((isMin ? Math.ceil(instant / unit) : Math.floor(instant / unit)) * unit);
  if (kind === "month" && date.getUTCDate() > 1)
    date.setUTCMonth(date.getUTCMonth() + (isMin ? 1 : 0), 1);
  return date;
}

// A range is two date fields, and a field for the group around them.

/** The words of a field whose value is `{ from, to }`. */
export const rangeMessages = {
  rangeFrom: "From",
  rangeTo: "To",
  rangeOrder: "Enter an end date that is on or after the start date",
};

type OwnProps = Pick<
  ComponentProps<"input">,
  "id" | "ref" | "autoFocus" | "required" | "readOnly" | "disabled" | "onBlur"
>;

interface RangeGroupApi<Props> {
  /** The range as a field, with the errors that are about both ends. */
  group: FieldApi;
  /** The given props, linked to that field. */
  linked: Omit<Props, keyof ControlProps> & ControlProps;
  /** The props for one end, from those for both. */
  toEndProps: <Shared>(
    end: "from" | "to",
    shared: Shared,
  ) => Omit<Shared, keyof OwnProps> & OwnProps;
}

/** `useField` for the group around a range's two fields. With `getDay`, the ends have to be in order. */
export function useRangeGroup<Values extends FieldValues, Props extends OwnProps>(
  form: FormLike<Values>,
  name: string,
  props: Props,
  getDay?: (value: unknown) => string,
): RangeGroupApi<Props> {
  function validate(value: unknown): string | undefined {
    // A rule in the schema takes the place of this one.
    if (!getDay || group.schema?.checks.length) return undefined;
    const [from, to] = ["from", "to"].map((key) => getDay(getAt(value, [key])));
    return to && to < from ? group.words(rangeMessages).rangeOrder : undefined;
  }

  const group = useField(form, name, {
    ...props,
    id: undefined,
    group: true,
    validate,
    watch: false,
  });
  return {
    group,
    linked: group.controlProps(props),
    toEndProps: (end, shared) => ({
      ...shared,
      ...(end === "from" ? { id: props.id } : { id: undefined, ref: undefined, autoFocus: false }),
      onBlur: props.onBlur,
      required: isPartRequired(group, end, props.required),
    }),
  };
}
