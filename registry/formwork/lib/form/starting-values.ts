import type { $ZodType } from "zod/v4/core";

import {
  childOf,
  discriminatorOf,
  inspect,
  keysOf,
  membersOf,
} from "@/registry/formwork/lib/form/schema-walker";
import { getAt, isPlainObject } from "@/registry/formwork/lib/form/values";

/**
 * What a form, field or new row starts with: `given`, over the schema's defaults, over blanks.
 * A blank is "" for text, [] for a list and null for anything else.
 */
export function getStartingValue(schema: $ZodType, given?: unknown): unknown {
  return start(schema, given, []);
}

function start(schema: $ZodType, given: unknown, parents: $ZodType[]): unknown {
  const { core, def, preset, optional, nullable } = inspect(schema);
  let value = overlay(preset?.defaultValue, given);
  // A default set after a transform is an output, which a text control cannot hold.
  if (given === undefined && def.type === "string" && typeof value !== "string") value = null;
  // Defaults inside an absent group would make it present before anyone has typed.
  if (value === undefined && (optional || nullable)) value = null;

  const child = (key: string, part: unknown, parent?: unknown): unknown => {
    const found = childOf(core, key, parent);
    return found ? start(found, value === null ? null : part, [...parents, core]) : part;
  };
  if (Array.isArray(value)) return value.map((row, index) => child(`${index}`, row));
  if (value != null && !isPlainObject(value)) return value;
  if (def.type === "string") return value ?? "";
  if (def.type === "array") return value ?? [];
  // A recursive schema goes only as deep as its data.
  if (!value && parents.includes(core)) return null;
  if (def.type === "tuple") return def.items.map((_, index) => child(`${index}`, undefined));

  const keys = keysOf(core);
  if (!keys.length && def.type !== "object" && def.type !== "record") return value ?? null;
  const group: Record<string, unknown> = { ...value };
  const tag = discriminatorOf(core);
  if (tag && value !== null && group[tag] === undefined) group[tag] = defaultTag(core, tag);
  // Every variant's keys are there from the start, so that showing one does not dirty the form.
  for (const key of new Set([...keys, ...Object.keys(group)])) {
    group[key] = child(key, getAt(group, [key]), group);
  }
  return group;
}

function defaultTag(union: $ZodType, key: string): unknown {
  const presets = membersOf(union).map((variant) => inspect(childOf(variant, key)!).preset);
  return presets.find(Boolean)?.defaultValue;
}

function overlay(under: unknown, over: unknown): unknown {
  if (!isPlainObject(under) || !isPlainObject(over)) return over === undefined ? under : over;
  const entries = Object.entries(over).map(([key, part]) => [key, overlay(under[key], part)]);
  return { ...under, ...Object.fromEntries(entries) };
}
