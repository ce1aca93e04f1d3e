import type { $ZodType } from "zod/v4/core";

import {
  childOf,
  inspect,
  keysOf,
  membersOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { isContainer, isPlainObject } from "@/registry/formwork/lib/form/shared/values";

/**
 * What a form, field or new row starts with: `given`, over the schema's defaults, over blanks.
 * A blank is "" for text, [] for a list and null for anything else.
 */
export function getStartingValue(
  schema: $ZodType,
  given?: unknown,
  parents: $ZodType[] = [],
): unknown {
  const { core, def, preset, blanks, tags } = inspect(schema);
  // A record from an ORM is a class instance, which react-hook-form would edit in place.
  if (keysOf(core).length > 0 && isInstance(given)) given = toPlainObject(given, keysOf(core));
  let value = overlay(preset?.defaultValue, given);
  // Defaults inside an absent group would make it present before anyone has typed.
  if (value === undefined && blanks.length) value = null;
  // A default set after a transform is an output, which a text control cannot hold.
  if (def.type === "string") return given ?? (typeof value === "string" ? value : "");

  const child = (key: string | number, part?: unknown, group?: unknown): unknown => {
    const found = childOf(core, `${key}`, group);
    return found ? getStartingValue(found, value === null ? null : part, [...parents, core]) : part;
  };
  const items = def.type === "tuple" ? def.items.map(() => undefined) : [];
  if (Array.isArray(value))
    return Object.assign(items, value).map((row, index) => child(index, row));
  if (def.type === "array") return value ?? [];
  // A recursive schema goes only as deep as its data, even if it is built anew at each level.
  const isRepeat = parents.includes(core) || (value === null && parents.length > 8);
  if (value == null ? isRepeat : !isPlainObject(value)) return value ?? null;
  if (def.type === "tuple") return items.map((_, index) => child(index));
  if (!value && !keysOf(core).length)
    return def.type === "object" || def.type === "record" ? {} : null;

  const group: Record<string, unknown> = { ...(value as object) };
  for (const tag of tags) {
    for (const member of membersOf(core)) {
      const own = childOf(member, tag);
      group[tag] ??= own && inspect(own).preset?.defaultValue;
    }
  }
  // Every variant's keys are there from the start, so that showing one does not dirty the form.
  for (const key of new Set([...keysOf(core), ...Object.keys(group)]))
    group[key] = child(key, group[key], group);
  return group;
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
  for (const key in over) both[key] = overlay(under[key], over[key]);
  return both;
}
