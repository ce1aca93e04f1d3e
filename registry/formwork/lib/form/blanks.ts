import { safeParseAsync } from "zod/v4/core";
import type { $ZodIssue, $ZodType, ParseContext, output, util } from "zod/v4/core";

import {
  childOf,
  defOf,
  inspect,
  keysOf,
  membersOf,
  variantOf,
  type SchemaInfo,
} from "@/registry/formwork/lib/form/schema-walker";
import { getAt, isBlank, isPlainObject, type Path } from "@/registry/formwork/lib/form/values";

/**
 * Turns what the controls hold into what the schema expects: each blank becomes the kind of
 * "no value" its schema allows, and the values of variants that were not chosen are dropped.
 * `undefined` is a value that was never given, and is the only one that takes a default.
 */
export function applyBlanks(schema: $ZodType, value: unknown): unknown {
  const info = inspect(schema);
  if (value === undefined && info.preset) return undefined;
  if (typeof value === "string" && (info.format === "email" || info.format === "url")) {
    value = value.trim();
  }

  const { core, def } = info;
  const blank =
    def.type === "tuple" && Array.isArray(value) ? value.every(isBlank) : isBlank(value);
  if (blank && info.optional) return undefined;
  if (blank && info.nullable) return null;

  if (Array.isArray(value)) {
    return Array.from(value, (row, index) => {
      const child = childOf(core, `${index}`);
      return child ? applyBlanks(child, row) : row;
    });
  }
  if (isPlainObject(value)) return applyToGroup(core, value);
  if (!blank) return value;
  // A missing group is filled in so that errors land on its fields; a recursive one ends here.
  if (value === null && keysOf(core).length) return applyToGroup(core, {});
  return blankFor(info);
}

function applyToGroup(schema: $ZodType, values: Record<string, unknown>): unknown {
  const keys = keysOf(schema);
  const variant = variantOf(schema, values);
  if (variant) {
    const own = keysOf(variant);
    const kept = Object.entries(values).filter(([key]) => own.includes(key) || !keys.includes(key));
    return applyToGroup(variant, Object.fromEntries(kept));
  }

  const group = { ...values };
  const isRecord = inspect(schema).def.type === "record";
  for (const key of isRecord ? Object.keys(values) : keys) {
    const child = childOf(schema, key)!;
    group[key] = applyBlanks(child, getAt(values, [key]));
    // zod skips the checks of a missing key, so only a plain `.optional()` is left out.
    if (group[key] === undefined && !isRecord && isOmittable(child)) delete group[key];
  }
  return group;
}

/** True when leaving a key out means the same to zod as giving it `undefined`. */
function isOmittable(schema: $ZodType): boolean {
  const def = defOf(schema);
  return def.type === "optional" && !def.checks?.length;
}

function blankFor({ core, emptiable, preset }: SchemaInfo): unknown {
  const types = membersOf(core).map((member) => inspect(member).def.type);
  if (emptiable || types.includes("string")) return "";
  if (types.includes("array")) return [];
  if (types.includes("boolean")) return false;
  // Nothing accepts NaN, whereas undefined would bring the default back and null coerces to 0.
  return preset ? NaN : undefined;
}

/** True when leaving the field blank fails the schema's built-in checks. */
export function isRequired(info: SchemaInfo): boolean {
  if (info.optional || info.nullable || info.emptiable) return false;
  switch (info.def.type) {
    case "string":
      return !!info.min || info.checks.some(refusesEmptyText);
    case "array":
      return !!info.min;
    default:
      return !["boolean", "any", "unknown"].includes(info.def.type);
  }
}

function refusesEmptyText(check: { check: string; pattern?: RegExp }): boolean {
  return check.check === "string_format" && "".search(check.pattern ?? /./) < 0;
}

/** Parses a form's values afresh with zod, under the blank rules. */
export async function parseValues<Schema extends $ZodType>(
  schema: Schema,
  values: unknown,
  context?: (input: unknown) => ParseContext<$ZodIssue>,
): Promise<util.SafeParseResult<output<Schema>>> {
  const input = applyBlanks(schema, values);
  const result = await safeParseAsync(schema, input, context?.(input));
  if (result.success) dropRefills(schema, values, result.data);
  return result;
}

/** zod fills a cleared `.default(7).optional()` in again; this takes it back out. */
function dropRefills(schema: $ZodType, values: unknown, data: unknown): void {
  if (!data || typeof data !== "object") return;
  for (const key of Object.keys(data)) {
    const path: Path = [key];
    const child = childOf(schema, key, values);
    const value = getAt(values, path);
    if (!child || value === undefined) continue;
    const cleared = inspect(child).preset && isOmittable(child) && isBlank(value);
    if (cleared) Reflect.deleteProperty(data, key);
    else dropRefills(child, value, getAt(data, path));
  }
}
