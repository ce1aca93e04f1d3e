import type { $ZodISODateTimeDef, $ZodType } from "zod/v4/core";

import {
  childOf,
  inspect,
  membersOf,
  valuesOf,
  type SchemaInfo,
} from "@/registry/formwork/lib/form/engine/schema";
import type { DateStorage } from "@/registry/formwork/lib/form/formats/dates";

// What a field can learn from its schema: its limits, its step, its choices, and how it stores a date.
// The server reads posts by the same facts.

/** The lowest and highest value, length or size that a schema's checks name. */
export function limitsOf(info: SchemaInfo | undefined): { min?: number; max?: number } {
  const lows: number[] = [];
  const highs: number[] = [];
  // Between whole numbers, "more than 0" is "1 or more".
  const gap = info?.format?.includes("int") ? 1 : 0;
  for (const check of info?.checks ?? []) {
    const exact = check.check === "size_equals" ? check.size : check.length;
    const low =
      check.check === "greater_than"
        ? Number(check.value) + (check.inclusive ? 0 : gap)
        : (check.minimum ?? exact);
    const high =
      check.check === "less_than"
        ? Number(check.value) - (check.inclusive ? 0 : gap)
        : (check.maximum ?? exact);
    if (low !== undefined) lows.push(low);
    if (high !== undefined) highs.push(high);
  }
  return {
    min: lows.length ? Math.max(...lows) : undefined,
    max: highs.length ? Math.min(...highs) : undefined,
  };
}

/** The number that a schema's `.multipleOf()` names. */
export function stepSizeOf(info: SchemaInfo | undefined): number | undefined {
  const check = info?.checks.find((check) => check.check === "multiple_of");
  return check && Number(check.value);
}

/** The values that an enum, a literal or a union of them offers as choices. */
export function choicesOf(schema: $ZodType): unknown[] {
  const values = membersOf(schema).flatMap((member) => {
    const { core, def } = inspect(member);
    // A TypeScript enum of numbers also holds each member's name.
    return def.type === "enum" ? [...core._zod.values!] : valuesOf(member);
  });
  return [...new Set(values)].filter((value) => value != null && value !== "");
}

/** The values of a key that choose among the variants of a discriminated union. */
export function tagsOf(union: $ZodType, key = inspect(union).tags[0]): unknown[] {
  const tags = key ? membersOf(union).flatMap((variant) => childOf(variant, key) ?? []) : [];
  return [...new Set(tags.flatMap(choicesOf))];
}

/** How a schema wants a date or a time stored. */
export function dateStorageOf(info: SchemaInfo | undefined): DateStorage {
  const check = info?.checks.find(({ format }) => format === "datetime" || format === "time");
  const { offset, local, precision } = (check ?? {}) as Partial<$ZodISODateTimeDef>;
  return { asDate: info?.def.type === "date", format: info?.format, offset, local, precision };
}
