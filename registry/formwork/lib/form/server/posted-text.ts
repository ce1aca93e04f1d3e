import type { $ZodType } from "zod/v4/core";

import { readTick } from "@/registry/formwork/lib/form/engine/protocol";
import { inspect, membersOf } from "@/registry/formwork/lib/form/engine/schema";
import { kindOf, readDate } from "@/registry/formwork/lib/form/formats/dates";
import { choicesOf, dateStorageOf } from "@/registry/formwork/lib/form/formats/limits";
import {
  describeProblem,
  numberMessages,
  readNumber,
} from "@/registry/formwork/lib/form/formats/numbers";
import { defaultMessages, localeOf, wordsOf } from "@/registry/formwork/lib/form/messages";
import type { Post } from "@/registry/formwork/lib/form/server/post-tree";
import type { ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";
import { readTypedText } from "@/registry/formwork/lib/form/server/typed-text";

/** The kinds of value that a schema takes. */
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

/** Text as the value that its field would hold, or why it cannot be read as one. */
type TextReading = { value: unknown } | { problem: string };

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

/** Reads the text of one control by the rules of the field that fits its schema. */
export function readText(
  schema: $ZodType,
  text: string,
  post: Post,
  options: ParseOptions,
): TextReading {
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
    const value = inZone(timeZone, (zone) => readDate(iso, dateStorageOf(info), zone));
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
export function readIsoDate(given: string, timeZone?: string): Date | undefined {
  const text = toIsoText(given);
  const clock = text.replace(/(?<=T[\d:.]{5,18})(Z|[+-]\d\d:\d\d)$/, "");
  if (!kindOf(clock) || kindOf(clock) === "time") return;
  if (clock !== text) return new Date(readDate(clock, { local: true }) ? text : NaN);
  return (
    (inZone(timeZone, (zone) => readDate(text, { asDate: true }, zone)) as Date) ?? new Date(NaN)
  );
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
export function readBigInt(text: string): bigint | undefined {
  return /^[+-]?\d{1,1000}$/.test(text) ? BigInt(text) : undefined;
}

/** The server's own zone means nothing to a visitor, and a request may name one that is unknown. */
function inZone<Result>(timeZone = "UTC", read: (zone: string) => Result): Result | undefined {
  try {
    return read(timeZone);
  } catch {
    return undefined;
  }
}
