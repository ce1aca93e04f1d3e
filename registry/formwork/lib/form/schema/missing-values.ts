import type { $ZodType, ParsePayload } from "zod/v4/core";

import {
  childOf,
  defOf,
  inspect,
  isPreprocessed,
  membersOf,
  type SchemaInfo,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { getAt, isContainer, isSameValue } from "@/registry/formwork/lib/form/shared/values";

// What a schema makes of no value: whether it refuses, or puts a value of its own there, and whether
// a control can show that value.

/** True when leaving the field blank fails the schema's built-in checks. */
export function isRequired({ def, core, layers, checks, blanks }: SchemaInfo): boolean {
  const { type } = def;
  const defs = layers.map(defOf);
  if (blanks.length > 0 || defs.some((def) => TYPES_THAT_TAKE_A_BLANK.has(def.type))) return false;
  if (hasOutputDefault(layers[0])) return false;
  if (type === "union") return membersOf(core).map(inspect).every(isRequired);
  // A record may be empty, unless its keys are a fixed set.
  if (def.type === "record") return inspect(def.keyType).def.type !== "string";
  if (type !== "string" && type !== "array") return true;

  // Only running a codec such as `z.stringbool()` tells whether it takes "".
  const codec = layers.find((_, index) => "reverseTransform" in defs[index]);
  if (codec && type === "string" && parseAtOnce(codec, "")?.issues.length !== 0) return true;
  return checks.some(
    ({ minimum, length, format, pattern = /./ }) =>
      minimum || length || (format && "".search(pattern) < 0),
  );
}

const TYPES_THAT_TAKE_A_BLANK = new Set(["boolean", "any", "unknown", "catch"]);

/** True when zod puts a value where none is given: by a default, a `.catch()` or a preprocess. */
export function fillsMissing(schema: $ZodType): boolean {
  const { preset, blanks } = inspect(schema);
  const { optin } = schema._zod;
  if (preset || optin === "defaulted") return true;
  if (!optin || blanks.includes(undefined)) return false;
  return parseAtOnce(schema, undefined)?.issues.length === 0;
}

/** True when a blank is passed to zod as a missing key, and not as `undefined`. */
export function isOmittable(schema: $ZodType): boolean {
  if (!schema._zod.optin) return false;
  const { layers } = inspect(schema);
  const index = layers.findIndex((layer) => defOf(layer).type === "optional");
  if (layers[index]?._zod.traits.has("$ZodExactOptional")) return true;
  // zod skips the rules of a missing key, and `.optional().refine()` may be there to refuse a blank.
  return !layers.slice(0, index + 1).some((layer) => defOf(layer).checks?.length);
}

/** True for a group that counts as not given while all of its fields are blank. */
export function canBeLeftOut(schema: $ZodType): boolean {
  return inspect(schema).blanks.length > 0 || hasOutputDefault(schema);
}

/** The default that a field starts with, if it has one that its control can hold. */
export function getInputDefault(schema: $ZodType): unknown {
  return hasOutputDefault(schema) ? undefined : inspect(schema).preset?.defaultValue;
}

const outputDefaults = new WeakMap<$ZodType, boolean>();

/**
 * True for a `.default()` after a transform, which is an output: 500 under "times 100" would be sent
 * as 50000. Its field starts blank, and a blank gives the default. But a default that the transform
 * leaves as it is, such as "Hi" under a trim, is as good an input as any.
 */
export function hasOutputDefault(schema: $ZodType): boolean {
  const { preset, layers } = inspect(schema);
  if (!preset) return false;
  if (!outputDefaults.has(schema)) {
    const own = layers.find((layer) => defOf(layer) === preset)!;
    const layer = isPreprocessed(schema) && !isPreprocessed(own) ? schema : own;
    const value = preset.defaultValue;
    // `.min(1).default("")` is how many schemas say "starts blank", and is still required.
    const isAfterTransform =
      defOf(own).type === "default" && value !== "" && isTransformed(layer, value);
    outputDefaults.set(schema, isAfterTransform && !givesItself(layer, value));
  }
  return outputDefaults.get(schema)!;
}

function isTransformed(schema: $ZodType, value: unknown): boolean {
  const layers = [schema, ...membersOf(schema)].flatMap((member) => inspect(member).layers);
  if (layers.some(hasTransform)) return true;
  return Object.keys(isContainer(value) ? value : {}).some((key) => {
    const child = childOf(schema, key, value);
    return !!child && isTransformed(child, getAt(value, [key]));
  });
}

function hasTransform(layer: $ZodType): boolean {
  const def = defOf(layer);
  if (def.type !== "pipe") return def.type === "transform";
  const changesType = inspect(def.in).def.type !== inspect(def.out).def.type;
  return changesType || !!def.transform || hasTransform(def.in) || hasTransform(def.out);
}

function givesItself(schema: $ZodType, value: unknown): boolean {
  const result = parseAtOnce(schema, value);
  return result?.issues.length === 0 && isSameValue(result.value, value);
}

/** What a schema makes of a value, unless it throws or is async. */
export function parseAtOnce(schema: $ZodType, value: unknown): ParsePayload | undefined {
  try {
    // `safeParse` would drop an async check's promise, and leave its rejection unhandled.
    const result = schema._zod.run({ value, issues: [] }, { async: true });
    if (!(result instanceof Promise)) return result;
    result.catch(() => {});
  } catch {
    return undefined;
  }
}
