import type { $ZodType } from "zod/v4/core";

import { readTick } from "@/registry/formwork/lib/form/engine/protocol";
import {
  defOf,
  inspect,
  isPreprocessed,
  membersOf,
} from "@/registry/formwork/lib/form/engine/schema";
import { copyValue, isPlainObject } from "@/registry/formwork/lib/form/engine/values";
import { getMimeTypes, withWantedType } from "@/registry/formwork/lib/form/formats/file-types";
import { defaultMessages, wordsOf } from "@/registry/formwork/lib/form/messages";
import type { Post } from "@/registry/formwork/lib/form/server/post-tree";
import { expectationOf, readText } from "@/registry/formwork/lib/form/server/posted-text";
import type { ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";
import { readJson, reviveJson } from "@/registry/formwork/lib/form/server/sent-values";

// What one control posted, as the value that its field would hold.

/** What was posted for one value of a form. */
export interface Reading {
  /** The value as its field would hold it, or `undefined` if nothing was posted. */
  value?: unknown;
  /** The same, to show again: with no secrets or files, and with only what JSON can carry. */
  valuesToRedisplay?: unknown;
  /** Why it could not be read. */
  problem?: string;
  /** It is a box that was not ticked. */
  isUnticked?: boolean;
}

/** How controls are read. */
export interface ControlContext {
  options: ParseOptions;
  /** Texts that are kept out of the values to redisplay. */
  secrets?: Set<unknown>;
}

/** Reads what one control posted. */
export function readPostedControl(schema: $ZodType, post: Post, context: ControlContext): Reading {
  if (post.kept) return readKeptValue(schema, post.kept.value, context);
  const { types, isBox } = expectationOf(schema);
  if (post.values.length === 0) {
    const value = post.value === "false" ? false : null;
    return isBox ? { value, valuesToRedisplay: value, isUnticked: true } : {};
  }
  const filled = [...new Set(post.values)].filter((value) => value !== "");
  if (filled.length === 0) {
    const value = types.has("string") ? "" : null;
    return { value, valuesToRedisplay: value };
  }

  // Without JavaScript, a file that is chosen is posted beside the stored one that it replaces.
  const [file, ...otherFiles] = filled.filter((value) => typeof value !== "string");
  if (file && otherFiles.length === 0 && types.has("string"))
    return readValue(schema, file, post, context);

  const readings = filled.map((text) => readValue(schema, text, post, context));
  if (readings.length === 1) return readings[0];
  // A ticked box may have a hidden "false" on either side of it. No other field holds two values.
  const ticks = filled.map(readTick);
  if ((isBox || isStringBool(schema)) && !ticks.includes(undefined))
    return readings[Math.max(ticks.indexOf(true), 0)];
  return { value: filled, problem: wordsOf(context.options, defaultMessages).invalid };
}

function isStringBool(schema: $ZodType): boolean {
  const defs = inspect(schema).layers.map(defOf);
  return defs.some((def) => def.type === "pipe" && defOf(def.out).type === "boolean");
}

function readValue(
  schema: $ZodType,
  text: FormDataEntryValue,
  post: Post,
  { options, secrets }: ControlContext,
): Reading {
  if (typeof text !== "string") {
    const types = membersOf(schema).flatMap((member) => getMimeTypes(inspect(member).checks));
    return { value: withWantedType(text, types) };
  }
  const reading = readText(schema, text, post, options);
  const value = "value" in reading ? reading.value : text;
  // A `z.preprocess` may understand what we do not.
  const problem = "problem" in reading && !isPreprocessed(schema) ? reading.problem : undefined;
  const isSecret = secrets?.has(text) && typeof value !== "boolean";
  const isJson = !(value instanceof Date) && typeof value !== "bigint";
  const valuesToRedisplay = isSecret ? undefined : isJson ? value : text;
  // A coerced schema would make a date of "foo 1", where its `.catch()` or its message is due.
  return { value: problem ? UNREADABLE : value, problem, valuesToRedisplay };
}

const UNREADABLE = "?";

/** Reads a value of the `$page` entry. */
function readKeptValue(schema: $ZodType, value: unknown, { options }: ControlContext): Reading {
  return {
    value: reviveJson(schema, copyValue(value), options),
    valuesToRedisplay: withoutNulls(value),
  };
}

/** A `null` may stand for a value that is hidden, and that the next page is to show again. */
function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map((row) => withoutNulls(row) ?? null);
  if (!isPlainObject(value)) return value ?? undefined;
  const entries = Object.entries(value).filter(([, part]) => part !== null);
  return Object.fromEntries(entries.map(([key, part]) => [key, withoutNulls(part)]));
}

/** Reads the `$value` of a control that posted nothing, as a disabled one does. */
export function readMarkedValue(schema: $ZodType, json: string, context: ControlContext): Reading {
  const { options, secrets } = context;
  const value = readJson(json, options);
  const valuesToRedisplay = secrets?.has(json) ? undefined : copyValue(value);
  return { value: reviveJson(schema, value, options), valuesToRedisplay };
}
