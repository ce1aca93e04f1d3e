import type { $ZodType } from "zod/v4/core";

import { readTick } from "@/registry/formwork/lib/form/engine/protocol";
import {
  childAmong,
  chooseMembers,
  defOf,
  inspect,
  isPreprocessed,
  membersOf,
  takesAnything,
} from "@/registry/formwork/lib/form/engine/schema";
import { copyValue, isContainer, isPlainObject } from "@/registry/formwork/lib/form/engine/values";
import { colorMessages, readColor } from "@/registry/formwork/lib/form/formats/colors";
import { kindOf, readDate, type DateStorage } from "@/registry/formwork/lib/form/formats/dates";
import { getMimeTypes, withWantedType } from "@/registry/formwork/lib/form/formats/file-types";
import { choicesOf, dateStorageOf } from "@/registry/formwork/lib/form/formats/limits";
import {
  describeProblem,
  moneyMessages,
  numberMessages,
  readMoney,
  readNumber,
} from "@/registry/formwork/lib/form/formats/numbers";
import { phoneMessages, readInternationalPhone } from "@/registry/formwork/lib/form/formats/phones";
import {
  checkYearShown,
  readTypedDate,
  typedDateMessages,
} from "@/registry/formwork/lib/form/formats/typed-dates";
import {
  defaultMessages,
  localeOf,
  wordsOf,
  type Wording,
} from "@/registry/formwork/lib/form/messages";
import type { Post } from "@/registry/formwork/lib/form/server/post-tree";
import { readJson, type ParseOptions } from "@/registry/formwork/lib/form/server/request";

// Reads what one control posted as the value that its field would hold. The schema says what kind of
// value that is, and `formats/` reads the text, as it does for the field in a browser.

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

export interface PostOptions extends ParseOptions {
  /** Texts that are kept out of the values to redisplay. */
  secretTexts?: Set<unknown>;
}

export function readPostedControl(schema: $ZodType, post: Post, options: PostOptions): Reading {
  if (post.kept) {
    const { value } = post.kept;
    return {
      value: reviveJson(schema, copyValue(value), options),
      valuesToRedisplay: withoutNulls(value),
    };
  }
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
    return readValue(schema, file, post, options);

  const readings = filled.map((text) => readValue(schema, text, post, options));
  if (readings.length === 1) return readings[0];
  // A ticked box may have a hidden "false" on either side of it. No other field holds two values.
  const ticks = filled.map(readTick);
  if ((isBox || isStringBool(schema)) && !ticks.includes(undefined))
    return readings[Math.max(ticks.indexOf(true), 0)];
  return { value: filled, problem: wordsOf(options, defaultMessages).invalid };
}

/** Reads the `$value` of a control that posted nothing, as a disabled one does. */
export function readMarkedValue(schema: $ZodType, json: string, options: PostOptions): Reading {
  const value = readJson(json, options);
  const valuesToRedisplay = options.secretTexts?.has(json) ? undefined : copyValue(value);
  return { value: reviveJson(schema, value, options), valuesToRedisplay };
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

interface Expectation {
  /** The `type` of each member of a union, or of the schema itself. */
  types: Set<string>;
  /** Its enum members and literals, by the text that a control posts for each. */
  choices: Map<string, unknown>;
  /** It is a box to tick, which posts nothing when it is not. */
  isBox: boolean;
  /** It takes text of any shape. */
  isText: boolean;
}

const expectations = new WeakMap<$ZodType, Expectation>();

/** Says what kinds of value a schema takes. The result is cached. */
export function expectationOf(schema: $ZodType): Expectation {
  if (!expectations.has(schema)) {
    const members = membersOf(schema).map(inspect);
    const types = new Set<string>(members.map(({ def }) => def.type));
    const choices = choicesOf(schema);
    expectations.set(schema, {
      types,
      choices: new Map(choices.map((choice) => [`${choice}`, choice])),
      isBox: types.has("boolean") || choices.includes(true),
      isText: members.some(({ def, format }) => def.type === "string" && !format),
    });
  }
  return expectations.get(schema)!;
}

function isStringBool(schema: $ZodType): boolean {
  const defs = inspect(schema).layers.map(defOf);
  return defs.some((def) => def.type === "pipe" && defOf(def.out).type === "boolean");
}

function readValue(
  schema: $ZodType,
  text: FormDataEntryValue,
  post: Post,
  options: PostOptions,
): Reading {
  if (typeof text !== "string") {
    const types = membersOf(schema).flatMap((member) => getMimeTypes(inspect(member).checks));
    return { value: withWantedType(text, types) };
  }
  const reading = readText(schema, text, post, options);
  const value = "value" in reading ? reading.value : text;
  // A `z.preprocess` may understand what we do not.
  const problem = "problem" in reading && !isPreprocessed(schema) ? reading.problem : undefined;
  const isSecret = options.secretTexts?.has(text) && typeof value !== "boolean";
  const isJson = !(value instanceof Date) && typeof value !== "bigint";
  const valuesToRedisplay = isSecret ? undefined : isJson ? value : text;
  // Given the text itself, a coerced schema would make a date of "foo 1", and skip its `.catch()`.
  return { value: problem ? "?" : value, problem, valuesToRedisplay };
}

/** A `null` may stand for a value that is hidden, and that the next page is to show again. */
function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map((row) => withoutNulls(row) ?? null);
  if (!isPlainObject(value)) return value ?? undefined;
  const entries = Object.entries(value).filter(([, part]) => part !== null);
  return Object.fromEntries(entries.map(([key, part]) => [key, withoutNulls(part)]));
}

/** Text as the value that its field would hold, or why it cannot be read as one. */
type TextReading = { value: unknown } | { problem: string };

/** Reads the text of one control by the rules of the field that fits its schema. */
function readText(schema: $ZodType, text: string, post: Post, options: ParseOptions): TextReading {
  const { types, choices, isBox, isText } = expectationOf(schema);
  const words = wordsOf(options, defaultMessages);
  const word = text.trim();
  if (post.typed) {
    const reading = word ? readTypedText(word, post.typed, options) : { value: "" };
    // From here on it is as a native input would have posted it, such as a date in ISO form.
    const isRespelled = "value" in reading && typeof reading.value === "string";
    return isRespelled ? readText(schema, `${reading.value}`, { values: [] }, options) : reading;
  }
  if (choices.has(text)) return { value: choices.get(text) };
  if (isText && !post.number) return { value: text };
  if (!word) return { value: types.has("string") ? text : null };
  // A field that says how it writes numbers holds one, even under a schema like `z.unknown()`.
  if (post.number) return readFigure(word, post, options);

  const isFigure = types.has("number") && /\d/.test(word);
  if (isBox && !isFigure && readTick(word) !== undefined) return { value: readTick(word) };

  const info = inspect(schema);
  const timeZone = post.zone ?? options.timeZone;
  if (types.has("date")) {
    const date = readIsoDate(word, timeZone);
    if (date && !Number.isNaN(+date)) return { value: date };
  } else if (["date", "time", "datetime"].includes(info.format ?? "")) {
    const iso = toIsoText(word);
    if (!kindOf(iso)) return { value: iso };
    const value = readInZone(iso, dateStorageOf(info), timeZone);
    return value ? { value } : { problem: info.format === "time" ? words.invalid : words.date };
  }
  if (types.has("bigint") && readBigInt(word) !== undefined) return { value: readBigInt(word) };

  const figure = types.has("number") ? readFigure(word, post, options) : undefined;
  if (figure && ("value" in figure || !types.has("string"))) return figure;
  // Left to zod, a coerced schema would make something of these: `true` of any word at all.
  if (types.size === 1 && types.has("date")) return { problem: words.date };
  if (types.size === 1 && types.has("bigint")) return { problem: words.int };
  if (types.size === 1 && types.has("boolean")) return { problem: words.invalid };
  return { value: text };
}

function readFigure(text: string, post: Post, options: ParseOptions): TextReading {
  const words = wordsOf(options, numberMessages);
  if (text.length > 1000 || (post.number?.length ?? 0) > 1000) return { problem: words.number };
  // Programs write numbers so, and a hidden input posts very small and very large ones so.
  const [, digits] = /^[+-]?(\d+(?:\.\d*)?|\.\d+)e[+-]?\d+$/i.exec(text) ?? [];
  if (digits && (!post.number || `${Number(text)}` === text)) {
    const value = Number(text);
    const isInRange = Number.isFinite(value) && (value !== 0 || Number(digits) === 0);
    return isInRange ? { value } : { problem: words.number };
  }
  try {
    const [locale, format] = post.number ? JSON.parse(post.number) : [localeOf(options)];
    const reading = readNumber(text, `${locale}`, format ?? undefined);
    return "value" in reading
      ? reading
      : { problem: describeProblem(reading.problem, locale, words) };
  } catch {
    // The request named a locale or a format that there is none of.
    return { problem: words.number };
  }
}

/** Reads an ISO date, or date and time. One that is not on the calendar is an invalid Date. */
function readIsoDate(given: string, timeZone?: string): Date | undefined {
  const text = toIsoText(given);
  const clock = text.replace(/(?<=T[\d:.]{5,18})(Z|[+-]\d\d:\d\d)$/, "");
  if (!kindOf(clock) || kindOf(clock) === "time") return;
  if (clock !== text) return new Date(readDate(clock, { local: true }) ? text : NaN);
  return (readInZone(text, { asDate: true }, timeZone) as Date) ?? new Date(NaN);
}

/** A date and time as SQL, Python, Ruby or `strftime` write it, in the one form of ISO 8601. */
function toIsoText(text: string): string {
  const [, day, time, zone] = /^(\d{4}-\d\d-\d\d)[T ]([\d:.]{5,18}) ?(\S{0,6})$/i.exec(text) ?? [];
  if (!day) return text;
  const [, hours, minutes = "00"] = /^([+-]\d\d):?(\d\d)?$/.exec(zone) ?? [];
  const offset = hours ? `${hours}:${minutes}` : zone.replace(/^(z|utc|gmt)$/i, "Z");
  // A space before digits is a "+" that was not escaped, or else no date at all.
  return /^\d/.test(offset) ? text : `${day}T${time}${offset}`;
}

/** Reads a whole number of any size that is quick to read. */
function readBigInt(text: string): bigint | undefined {
  return /^[+-]?\d{1,1000}$/.test(text) ? BigInt(text) : undefined;
}

/** The server's own zone means nothing to a visitor, and a request may name one that is unknown. */
function readInZone(
  text: string,
  storage: DateStorage,
  timeZone = "UTC",
): Date | string | undefined {
  try {
    return readDate(text, storage, timeZone);
  } catch {
    return undefined;
  }
}

const MAX_TYPED_LENGTH = 200;
const typedMessages = {
  ...numberMessages,
  ...moneyMessages,
  ...typedDateMessages,
  ...colorMessages,
  ...phoneMessages,
};

/**
 * Without JavaScript, a field that tidies what is typed posts the text as it stands. Its `$typed` entry
 * is JSON for a kind and its notation, such as `["color"]`, by which it is read as the field would.
 */
function readTypedText(text: string, marker: string, wording: Wording): TextReading {
  const invalid = { problem: wordsOf(wording, defaultMessages).invalid };
  if (text.length > MAX_TYPED_LENGTH || marker.length > MAX_TYPED_LENGTH) return invalid;
  const words = wordsOf(wording, typedMessages);
  const toReading = (value: string | undefined, problem: string): TextReading =>
    value ? { value } : { problem };
  try {
    const [kind, notation] = JSON.parse(marker);
    if (kind === "money") return readMoney(text, notation, words);
    if (kind === "color") return toReading(readColor(text), words.colorFormat);
    if (kind === "phone") return toReading(readInternationalPhone(text), words.phoneInternational);
    if (kind !== "date") return invalid;
    const reading = readTypedDate(text, notation, words);
    // No script has shown the year that "26" was taken for, so the message does.
    const problem =
      "value" in reading && checkYearShown(text, reading.value, notation.locale, words);
    return problem ? { problem } : reading;
  } catch {
    // The request named a locale or a currency that there is none of.
    return invalid;
  }
}
