import type { $ZodType } from "zod/v4/core";

import {
  childOf,
  defOf,
  inspect,
  variantOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { overlay } from "@/registry/formwork/lib/form/schema/starting-values";
import {
  expectationOf,
  readBigInt,
  readIsoDate,
} from "@/registry/formwork/lib/form/server/posted-text";
import { checkLimit, type ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";
import { copyValue, isContainer, isPlainObject } from "@/registry/formwork/lib/form/shared/values";

/** Copies values that came as JSON or as an action's argument, if they are within the limits. */
export function copyWithinLimits(sent: unknown, options: ParseOptions): unknown {
  let entries = 0;

  function copy(value: unknown, depth: number): unknown {
    // An action's argument can hold cycles and shared parts. The two limits end both.
    checkLimit(options, "depth", depth);
    const before = entries;
    const copyPart = (part: unknown): unknown => copy(part, depth + 1);
    if (Array.isArray(value)) value = Array.from(value, copyPart);
    else if (value instanceof Set) value = new Set(Array.from(value, copyPart));
    else if (value instanceof Map)
      value = new Map(Array.from(value, ([key, part]) => [copyPart(key), copyPart(part)]));
    else if (isPlainObject(value)) {
      const group = value;
      const keys = Object.keys(group).filter((key) => key !== "__proto__");
      value = Object.fromEntries(keys.map((key) => [key, copyPart(group[key])]));
    }
    // As in form data, a group counts only for what is in it.
    if (entries === before) checkLimit(options, "entries", ++entries);
    return value;
  }
  return copy(sent, 0);
}

/** Where the schema asks for a Date or a bigint, reads the string that JSON has for it. */
export function reviveJson(schema: $ZodType, value: unknown, options: ParseOptions): unknown {
  if (typeof value === "string") {
    const { types, isPreprocessed } = expectationOf(schema);
    if (!value || isPreprocessed || types.has("string")) return value;
    if (types.has("date")) return readIsoDate(value, options.timeZone) ?? value;
    return (types.has("bigint") ? readBigInt(value) : undefined) ?? value;
  }
  if (!isContainer(value)) return value;
  for (const key of Object.keys(value)) {
    const child = childOf(schema, key, value);
    if (child) value[key] = reviveJson(child, value[key], options);
  }
  return value;
}

/** Applies a merge patch. Its `null` is a blank, except in a record, where it removes the key. */
export function applyPatch(schema: $ZodType, current: object, patch: unknown): unknown {
  const values = overlay(copyValue(current), patch);
  const prune = (at: $ZodType | undefined, group: unknown, changes: unknown): void => {
    if (!at || !isPlainObject(group) || !isPlainObject(changes)) return;
    for (const [key, change] of Object.entries(changes)) {
      if (change === null && inspect(at).def.type === "record") delete group[key];
      else prune(childOf(at, key, group), group[key], change);
    }
  };
  prune(schema, values, patch);
  return values;
}

/** A blank `.nullish()` field is left out, but in JSON `null` is an answer: this puts it back. */
export function keepNulls(schema: $ZodType, sent: unknown, data: unknown): void {
  const isReshaped = inspect(schema).layers.some((layer) => defOf(layer).type === "pipe");
  if (isReshaped || !isContainer(sent) || !isContainer(data)) return;
  for (const [key, value] of Object.entries(sent)) {
    const child = childOf(variantOf(schema, sent) ?? schema, key, sent);
    if (!child) continue;
    if (value !== null) keepNulls(child, value, data[key]);
    else if (data[key] === undefined && inspect(child).blanks.includes(null))
      Reflect.set(data, key, null);
  }
}
