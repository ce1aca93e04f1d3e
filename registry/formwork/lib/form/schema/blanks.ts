import { safeParseAsync } from "zod/v4/core";
import type { $ZodType, output, util } from "zod/v4/core";

import { createErrorMap, type Wording } from "@/registry/formwork/lib/form/messages";
import {
  childAmong,
  childOf,
  defOf,
  inspect,
  keysOf,
  membersOf,
  type SchemaInfo,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { getAt, isBlank, isContainer } from "@/registry/formwork/lib/form/shared/values";

/**
 * Turns a blank into the kind of "no value" that its schema allows, without looking inside groups.
 * `undefined` is a value that was never given, and is the only one that takes a default.
 */
export function readBlank(schema: $ZodType, value: unknown): unknown {
  const { core, def, format, blanks, preset } = inspect(schema);
  if (value === undefined && preset) return undefined;
  if (typeof value === "string" && (format === "email" || format === "url")) value = value.trim();

  if (!(def.type === "tuple" && Array.isArray(value) ? value.every(isBlank) : isBlank(value)))
    return value;
  for (const blank of [undefined, null, ""]) if (blanks.includes(blank)) return blank;
  if (isContainer(value)) return value;
  // A cleared group is kept, so that errors land on its fields.
  if (value === null && keysOf(core).length) return {};

  const types = membersOf(core).map((member) => inspect(member).def.type);
  if (types.includes("string")) return "";
  if (types.includes("array")) return [];
  if (types.includes("boolean")) return false;
  // Nothing accepts NaN, whereas undefined would bring the default back and null coerces to 0.
  return preset ? NaN : undefined;
}

/** `readBlank` at every depth. It also drops the values of the variants that were not chosen. */
export function applyBlanks(schema: $ZodType, given: unknown): unknown {
  const value = readBlank(schema, given);
  if (!isContainer(value)) return value;
  const members = membersOf(schema, value);
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;

  for (const key of new Set([...keysOf(schema), ...Object.keys(copy)])) {
    const child = childAmong(members, key);
    if (child) copy[key] = applyBlanks(child, getAt(value, [key]));
    const isLeftOut = child ? copy[key] === undefined && isOmittable(child) : childOf(schema, key);
    if (isLeftOut && !Array.isArray(copy)) delete copy[key];
  }
  return copy;
}

/** zod skips the checks of a missing key, so only a plain `.optional()` is left out. */
function isOmittable(schema: $ZodType): boolean {
  const def = defOf(schema);
  return def.type === "optional" && !def.checks?.length;
}

/** True when leaving the field blank fails the schema's built-in checks. */
export function isRequired({ def: { type }, core, layers, checks, blanks }: SchemaInfo): boolean {
  const takesBlank = (layer: $ZodType): boolean =>
    /boolean|any|unknown|catch/.test(defOf(layer).type);
  if (blanks.length || layers.some(takesBlank)) return false;
  if (type === "union") return membersOf(core).map(inspect).every(isRequired);
  if (type !== "string" && type !== "array") return true;
  return checks.some(
    ({ minimum, length, format, pattern = /./ }) =>
      minimum || length || (format && "".search(pattern) < 0),
  );
}

/** Parses a form's values afresh with zod, under the blank rules and in the form's words. */
export async function parseValues<Schema extends $ZodType>(
  schema: Schema,
  values: unknown,
  wording: Wording = {},
): Promise<util.SafeParseResult<output<Schema>>> {
  const input = applyBlanks(schema, values);
  const result = await safeParseAsync(schema, input, { error: createErrorMap(wording, input) });
  dropRefills(schema, values, result.data);
  return result;
}

/** zod fills a cleared `.default(7).optional()` in again; this takes it back out. */
function dropRefills(schema: $ZodType, values: unknown, data: unknown): void {
  if (!isContainer(data) || !isContainer(values)) return;
  for (const [key, value] of Object.entries(values)) {
    const child = value !== undefined && childOf(schema, key, values);
    if (!child) continue;
    if (inspect(child).preset && isOmittable(child) && isBlank(value))
      Reflect.deleteProperty(data, key);
    else dropRefills(child, value, data[key]);
  }
}
