import { get } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { inspect, isPreprocessed } from "@/registry/formwork/lib/form/engine/schema";
import { getSchema, type FormStore } from "@/registry/formwork/lib/form/engine/store";
import { isBlank } from "@/registry/formwork/lib/form/engine/values";
import {
  isLocalMidnight,
  kindOf,
  readDate,
  writeDate,
  type DateKind,
  type DateStorage,
} from "@/registry/formwork/lib/form/formats/dates";
import { dateStorageOf } from "@/registry/formwork/lib/form/formats/limits";

// One day can be held as a `Date`, as ISO text or as a timestamp. These functions say which a schema
// wants, and bring a value that was loaded as another into that form.

/** How a date field stores its value. */
export interface DateOptions {
  /** Stores a `Date`. Default: true if the schema or the starting value is a `Date`. */
  valueAsDate?: boolean;
}

/** What a schema says about a date. */
interface DateShape {
  /** How to store it. */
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

/** How a field shows a date. */
interface DateView {
  kind: DateKind;
  storage: DateStorage;
  /** The zone of a date with a time. */
  zone?: string;
  /** A value as ISO text, with as much of it as is shown. */
  format: (value: unknown) => string;
}

/** A value that is shown, as the schema wants it: a timestamp as its day, or text as a Date. */
export function convertDate(
  schema: $ZodType | undefined,
  value: unknown,
  { kind, storage, zone, format }: DateView,
): unknown {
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
