import type { $ZodType } from "zod/v4/core";

import {
  childAmong,
  chooseMembers,
  inspect,
  isPreprocessed,
  takesAnything,
} from "@/registry/formwork/lib/form/engine/schema";
import { isContainer, isPlainObject } from "@/registry/formwork/lib/form/engine/values";
import {
  expectationOf,
  readBigInt,
  readIsoDate,
} from "@/registry/formwork/lib/form/server/posted-text";
import {
  checkLimit,
  Refusal,
  requestWords,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request-limits";

/** Reads JSON, if it is within the limits. */
export function readJson(text: string, options: ParseOptions): unknown {
  checkJsonLimits(text, options);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // The parser's own message quotes the body.
    throw new Refusal(requestWords(options).badJson);
  }
  return copyWithinLimits(json, options);
}

/** `JSON.parse` cannot be stopped halfway, and millions of values would take it seconds. */
function checkJsonLimits(text: string, options: ParseOptions): void {
  let entries = 1;
  let depth = 0;
  let isString = false;
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') isString = !isString;
    else if (isString) at += mark === "\\" ? 1 : 0;
    else if (mark === ",") checkLimit(options, "entries", ++entries);
    else if (mark === "[" || mark === "{") checkLimit(options, "depth", depth++);
    else if (mark === "]" || mark === "}") depth--;
  }
}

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

/** Where the schema asks for a Date, a bigint or a Set, reads what JSON has for it. */
export function reviveJson(schema: $ZodType, value: unknown, options: ParseOptions): unknown {
  if (typeof value === "string") {
    const { types } = expectationOf(schema);
    if (!value || isPreprocessed(schema) || types.has("string")) return value;
    if (types.has("date")) return readIsoDate(value, options.timeZone) ?? value;
    return (types.has("bigint") ? readBigInt(value) : undefined) ?? value;
  }
  if (!isContainer(value) || takesAnything(schema)) return value;
  const { def } = inspect(schema);
  if (def.type === "set" && Array.isArray(value) && !isPreprocessed(schema))
    return new Set(value.map((item) => reviveJson(def.valueType, item, options)));

  const members = chooseMembers(schema, value);
  for (const key of Object.keys(value)) {
    const child = childAmong(members, key);
    if (child) value[key] = reviveJson(child, value[key], options);
  }
  return value;
}
