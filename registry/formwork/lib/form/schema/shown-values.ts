import type { $ZodType } from "zod/v4/core";

import { inspect, isPreprocessed } from "@/registry/formwork/lib/form/schema/schema-walker";

// A control shows 5 and "5" alike. So where data was loaded with the one and the schema wants the
// other, the user could not see what is wrong, and the value is sent as the schema wants it.

/** True for a number as JSON or a database writes it, and that a JavaScript number can hold. */
export function isNumberText(value: unknown): value is string {
  if (typeof value !== "string" || !/^-?\d+(\.\d+)?$/.test(value)) return false;
  return Number.isSafeInteger(Math.trunc(Number(value)));
}

/** A number, a text or a list of them in the type that a schema wants. Any other is returned itself. */
export function toSchemaType(schema: $ZodType | undefined, value: unknown): unknown {
  if (!schema || isPreprocessed(schema)) return value;
  const { def } = inspect(schema);
  if (def.type === "string" && Number.isFinite(value)) return `${value}`;
  if (def.type === "number" && isNumberText(value)) return Number(value);
  return def.type === "array"
    ? convertItems(value, (item) => toSchemaType(def.element, item))
    : value;
}

/** A list with its items converted, or the same list if none changes. */
export function convertItems(value: unknown, convert: (item: unknown) => unknown): unknown {
  if (!Array.isArray(value)) return value;
  const items = value.map(convert);
  return items.every((item, index) => Object.is(item, value[index])) ? value : items;
}
