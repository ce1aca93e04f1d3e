import type { $ZodType } from "zod/v4/core";

import {
  canBeLeftOut,
  fillsMissing,
  getInputDefault,
} from "@/registry/formwork/lib/form/schema/missing-values";
import {
  childAmong,
  childOf,
  defOf,
  inspect,
  keysOf,
  membersOf,
  namesKey,
  takesAnything,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { chooseMembers, isPlainUnion } from "@/registry/formwork/lib/form/schema/union-members";
import {
  copyValue,
  getAt,
  isContainer,
  isPlainObject,
} from "@/registry/formwork/lib/form/shared/values";

// A form holds a value for every field from the start, so that an untouched form is not dirty.

/** What the groups around a value say about it. */
interface Surroundings {
  /** The groups themselves. */
  parents: $ZodType[];
  /** One of them is optional and was not given. */
  isAbsent?: boolean;
  /** The value's part of their `.default()`. */
  fallback?: unknown;
}

// A schema that is built anew at each level never meets itself.
const MAX_BLANK_DEPTH = 8;

/**
 * What a form, field or new row starts with: `given`, over the schema's defaults, over blanks.
 * A blank is "" for text, [] for a list and null for anything else.
 */
export function getStartingValue(
  schema: $ZodType,
  given?: unknown,
  around: Surroundings = { parents: [] },
): unknown {
  const { core, def } = inspect(schema);
  const ownDefault = getInputDefault(schema);
  let value = given;
  // A group's default makes up only for the keys that zod would not do without.
  if (value === undefined) value = schema._zod.optin ? ownDefault : around.fallback;
  // Defaults inside an absent group would make it present before anyone has typed.
  if (value === undefined && canBeLeftOut(schema)) value = null;
  // A record from an ORM is a class instance, which react-hook-form would edit in place.
  if (keysOf(core).length > 0 && isInstance(value)) value = toPlainObject(value, keysOf(core));

  if (takesAnything(schema)) return copyValue(value) ?? null;
  if (def.type === "string") return value ?? "";
  if (def.type === "array" && value == null) return [];
  if (value == null ? staysClosed(schema, value, around) : !isContainer(value))
    return value ?? null;

  const inner = {
    parents: [...around.parents, core],
    isAbsent: around.isAbsent || (value === null && canBeLeftOut(schema)),
    fallback: ownDefault ?? around.fallback,
  };
  if (Array.isArray(value) || def.type === "tuple") return startRows(core, value, inner);
  if (value || keysOf(core).length > 0) return startGroup(core, value, inner);
  const isGroup = def.type === "object" || def.type === "record";
  return isGroup && !inner.isAbsent ? {} : null;
}

/**
 * True for a blank group that starts as `null`, and is filled in only when a field opens in it.
 * Models that refer to each other would otherwise give a blank form thousands of groups.
 */
function staysClosed(
  schema: $ZodType,
  value: unknown,
  { parents, isAbsent }: Surroundings,
): boolean {
  const { core } = inspect(schema);
  if (parents.includes(core) || (value === null && parents.length > MAX_BLANK_DEPTH)) return true;
  return parents.length > 0 && canBeLeftOut(schema) && (isAbsent || isLazy(schema));
}

/** True for a schema in a `z.lazy()`, as the relation of one model to another is. */
export function isLazy(schema: $ZodType): boolean {
  return inspect(schema).layers.some((layer) => defOf(layer).type === "lazy");
}

function startRows(schema: $ZodType, value: unknown, { parents, isAbsent }: Surroundings): unknown {
  if (value != null && !Array.isArray(value)) return value;
  const members = chooseMembers(schema, value);
  const rows: unknown[] = value ?? [];
  const { def } = inspect(members[0] ?? schema);
  const length = Math.max(rows.length, def.type === "tuple" ? def.items.length : 0);

  return Array.from({ length }, (_, index) => {
    const child = childAmong(members, `${index}`);
    const row = value === null ? null : rows[index];
    return child ? getStartingValue(child, row, { parents, isAbsent }) : row;
  });
}

function startGroup(schema: $ZodType, value: unknown, around: Surroundings): unknown {
  const group: Record<string, unknown> = { ...(value as object) };
  if (value !== null) addDefaultTags(schema, group, around.fallback);
  const members = value === null ? membersOf(schema) : chooseMembers(schema, group);
  const ownKeys = new Set(members.flatMap(keysOf));
  const hasChosen = isPlainUnion(schema) && value != null;

  function startKey(key: string): unknown {
    const part = value === null ? null : getAt(group, [key]);
    // Beside data, another member's default would have a say in which member of a plain union it is.
    if (hasChosen && part == null && !ownKeys.has(key) && namesKey(schema, key)) {
      const other = childOf(schema, key)!;
      return fillsMissing(other)
        ? part
        : getStartingValue(other, null, { ...around, isAbsent: true });
    }
    const child = childAmong(members, key) ?? (part == null ? childOf(schema, key) : undefined);
    const fallback = getAt(around.fallback, [key]);
    return child ? getStartingValue(child, part, { ...around, fallback }) : part;
  }
  // Every member's keys are there from the start, so that showing one does not dirty the form.
  const keys = new Set([...Object.keys(group), ...keysOf(schema)]);
  return Object.fromEntries([...keys].map((key) => [key, startKey(key)]));
}

/** Chooses the variant whose tag has a default, then any inside that one. */
function addDefaultTags(schema: $ZodType, group: Record<string, unknown>, fallback: unknown): void {
  for (const tag of inspect(schema).tags) {
    if (getAt(group, [tag]) !== undefined) continue;
    const defaults = membersOf(schema, group).map((member) => {
      const own = childOf(member, tag);
      return own && inspect(own).preset?.defaultValue;
    });
    const value = defaults.find((one) => one !== undefined) ?? getAt(fallback, [tag]);
    if (value !== undefined) group[tag] = value;
  }
}

function isInstance(value: unknown): value is Record<string, unknown> {
  if (value instanceof Date || value instanceof Blob) return false;
  return typeof value === "object" && value !== null && !isContainer(value);
}

/** An instance's own properties, and those of `keys` that it has through getters. */
function toPlainObject(instance: Record<string, unknown>, keys: string[]): object {
  return { ...instance, ...Object.fromEntries(keys.map((key) => [key, instance[key]])) };
}

/** Lays one set of values over another, at every depth. Lists are replaced whole. */
export function overlay(under: unknown, over: unknown): unknown {
  if (!isPlainObject(under) || !isPlainObject(over)) return over === undefined ? under : over;
  const both = { ...under, ...over };
  for (const key in over) both[key] = overlay(getAt(under, [key]), over[key]);
  return both;
}
