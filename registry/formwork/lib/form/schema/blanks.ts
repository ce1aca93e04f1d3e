import type { $ZodType } from "zod/v4/core";

import {
  canBeLeftOut,
  fillsMissing,
  hasOutputDefault,
  isOmittable,
  isRequired,
} from "@/registry/formwork/lib/form/schema/missing-values";
import { noteReadings, type Reading } from "@/registry/formwork/lib/form/schema/next-members";
import {
  childAmong,
  childOf,
  inspect,
  keysOf,
  membersOf,
  namesKey,
  takesAnything,
  takesOtherKeys,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  chooseMembers,
  isDefault,
  isPlainUnion,
  isUnanswered,
  listOtherFits,
} from "@/registry/formwork/lib/form/schema/union-members";
import {
  getAt,
  hasEmptyLeaf,
  hasOwn,
  isContainer,
  isEmptyLeaf,
} from "@/registry/formwork/lib/form/shared/values";

// An empty control means "no value", and the schema says what that is: `undefined`, `null`, "" or an
// error. Only empty leaves are rewritten, so data that has none reaches zod as it was given.

/** How blanks are read. */
export interface BlankOptions {
  /** As in JSON, `null` is an answer wherever the schema takes it, and no other blank takes a default. */
  keepNull?: boolean;
}

/**
 * Turns a blank into the kind of "no value" that its schema allows, without looking inside groups.
 * `undefined` is a value that was never given, and is the only one that takes a default.
 */
export function readBlank(schema: $ZodType, given: unknown, options?: BlankOptions): unknown {
  const { core, def, format, blanks, preset } = inspect(schema);
  if (given === undefined && fillsMissing(schema)) return undefined;
  const isTrimmed =
    typeof given === "string" &&
    (format === "email" || format === "url" || isMereSpace(schema, given));
  const value = isTrimmed ? given.trim() : given;
  if (!isEmptyLeaf(value) && !isEmptyGroup(schema, value)) return value;

  const isOpen = takesAnything(schema);
  if (value === null && options?.keepNull && (isOpen || blanks.includes(null))) return null;
  const isGiven = options?.keepNull && value !== null;
  if (blanks.length === 0 && !isGiven && hasOutputDefault(schema)) return undefined;
  if (isOpen) return value === null && blanks.includes(undefined) ? undefined : value;
  for (const blank of [undefined, null, ""]) if (blanks.includes(blank)) return blank;
  if (isContainer(value)) return value;
  // A cleared group is kept, so that errors land on its fields.
  if (value === null && (keysOf(core).length > 0 || def.type === "record")) return {};

  const types = membersOf(core).map((member) => inspect(member).def.type);
  if (types.includes("string")) return "";
  if (types.includes("array")) return [];
  if (types.includes("boolean")) return false;
  // Nothing accepts NaN, whereas undefined would bring the default back and null coerces to 0.
  return preset ? NaN : undefined;
}

/** True for spaces that an optional schema would trim away, and then refuse for being empty. */
function isMereSpace(schema: $ZodType, text: string): boolean {
  const info = inspect(schema);
  if (info.blanks.length === 0 || text.trim()) return false;
  const trim = info.checks.findIndex((check) => check.check === "overwrite" && !check.tx(text));
  return trim >= 0 && isRequired({ ...info, blanks: [], checks: info.checks.slice(trim) });
}

/** True for an optional group of empty controls. A list with a row in it is not empty. */
function isEmptyGroup(schema: $ZodType, value: unknown): boolean {
  if (!isContainer(value) || !canBeLeftOut(schema)) return false;
  if (Array.isArray(value) && inspect(schema).def.type !== "tuple") return false;
  return isUnanswered(schema, value);
}

/** `readBlank` at every depth. It also drops what belongs to the other members of a union. */
export function applyBlanks(schema: $ZodType, given: unknown, options?: BlankOptions): unknown {
  const value = readBlank(schema, given, options);
  if (!isContainer(value) || takesAnything(schema)) return value;
  if (isPlainUnion(schema) && !hasEmptyLeaf(value)) return value;
  const members = chooseMembers(schema, value);
  const others = listOtherFits(schema, value, members).map((member): Reading => [
    member,
    applyBlanks(member, withoutLeftOvers(schema, member, value), options),
  ]);
  if (Array.isArray(value)) return noteReadings(applyBlanksToRows(members, value, options), others);

  const entries: [string, unknown][] = [];
  for (const key of new Set([...members.flatMap(keysOf), ...Object.keys(value)])) {
    if (isLeftOver({ schema, members }, value, key)) continue;
    const child = childAmong(members, key);
    const part = child ? applyBlanks(child, getAt(value, [key]), options) : value[key];
    const isMissing = !hasOwn(value, key) && child?._zod.optin;
    if (part !== undefined || !child || !(isMissing || isOmittable(child)))
      entries.push([key, part]);
  }
  return noteReadings(Object.fromEntries(entries), others);
}

/** A union's value, less the keys that it has only for members other than this one. */
function withoutLeftOvers(
  schema: $ZodType,
  member: $ZodType,
  value: Record<string, unknown>,
): unknown {
  if (Array.isArray(value)) return value;
  const members = chooseMembers(member, value);
  return Object.fromEntries(
    Object.entries(value).filter(([key]) => !isLeftOver({ schema, members }, value, key)),
  );
}

function applyBlanksToRows(
  members: $ZodType[],
  rows: unknown[],
  options?: BlankOptions,
): unknown[] {
  const schemas = Array.from(rows, (_, index) => childAmong(members, `${index}`));
  const result = schemas.map((row, index) =>
    row ? applyBlanks(row, rows[index], options) : rows[index],
  );
  // A tuple's optional tail is left out, and not padded.
  if (members.some((member) => inspect(member).def.type === "tuple")) {
    while (result[result.length - 1] === undefined && schemas[result.length - 1]?._zod.optin)
      result.pop();
  }
  return result;
}

/** True for a key that the value has only because another member of its union names it. */
function isLeftOver(
  { schema, members }: { schema: $ZodType; members: $ZodType[] },
  value: Record<string, unknown>,
  key: string,
): boolean {
  if (members[0] === schema || members.some((member) => namesKey(member, key))) return false;
  if (!namesKey(schema, key)) return false;
  const owner = childOf(schema, key);
  if (isUnanswered(owner, value[key])) return true;
  // What was typed into another variant stays in the form, in case the user goes back to it.
  const variants = membersOf(schema, value);
  if (!variants.some((variant) => namesKey(variant, key))) return !variants.some(takesOtherKeys);
  return hasEmptyLeaf(value) && isDefault(owner, value[key]);
}
