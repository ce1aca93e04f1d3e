import { $ZodUnion, $ZodUnknown, type $ZodType } from "zod/v4/core";

import { defaultMessages, wordsOf } from "@/registry/formwork/lib/form/messages";
import {
  childOf,
  defOf,
  inspect,
  keysOf,
  membersOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import type { Post } from "@/registry/formwork/lib/form/server/post-tree";
import { expectationOf, readText } from "@/registry/formwork/lib/form/server/posted-text";
import { checkLimit, type ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";

/** What was posted for one value of a form. */
export interface Reading {
  /** The value as its field would hold it, or `undefined` if nothing was posted. */
  value?: unknown;
  /** The same, to show again: with no secrets or files, and with only what JSON can carry. */
  valuesToRedisplay?: unknown;
}

/** What stays the same while one post is read. */
export interface PostContext {
  options: ParseOptions;
  /** Texts that are kept out of the values to redisplay. */
  secrets?: Set<unknown>;
  /** Gathers the messages for text that could not be read, by dotted name. */
  problems: Map<string, string>;
}

const anything = new $ZodUnknown({ type: "unknown" });
const nothing: Post = { values: [] };
/** Reads a post into the values that the form on the page would hold. */
export function readPost(
  schema: $ZodType,
  post: Post,
  context: PostContext,
  name = "",
  absent: $ZodType[] = [],
): Reading {
  const { types, isPreprocessed } = expectationOf(schema);
  const count = post.values.filter((value) => value !== "").length;
  const isOpen = types.has("any") || types.has("unknown");
  // One value makes a list, unless the schema may also take it as it is.
  const isList =
    types.has("array") || types.has("tuple")
      ? count !== 1 || (types.size === 1 && !isPreprocessed)
      : isOpen && count > 1;
  const isGroup = types.has("object") || types.has("record") ? !count : isOpen && post.parts;

  if (isList) return readList(schema, post, context, name);
  if (isGroup) return readGroup(schema, post, context, name, absent);
  return readControl(schema, post, context, name);
}

function readControl(schema: $ZodType, post: Post, context: PostContext, name: string): Reading {
  const { types, isBox, isPreprocessed } = expectationOf(schema);
  if (!post.values.length) return isBox ? { value: false, valuesToRedisplay: false } : {};
  const filled = [...new Set(post.values)].filter((value) => value !== "");
  // A hidden "false" may stand before a box. Any other field cannot hold two values.
  if (filled.length > 1 && !isBox) {
    context.problems.set(name, wordsOf(context.options, defaultMessages).invalid);
    return { value: null };
  }

  const text = filled.at(-1) ?? "";
  if (typeof text !== "string") return { value: text };
  const reading = text
    ? readText(schema, text, post, context.options)
    : { value: types.has("string") ? "" : null };
  if ("problem" in reading && !isPreprocessed) context.problems.set(name, reading.problem);
  const value = "value" in reading ? reading.value : text;

  if (context.secrets?.has(text) && typeof value !== "boolean") return { value };
  return {
    value,
    valuesToRedisplay: value instanceof Date || typeof value === "bigint" ? text : value,
  };
}

function readList(schema: $ZodType, post: Post, context: PostContext, name: string): Reading {
  const { def } = inspect(schema);
  const numbered = [...(post.parts ?? [])].filter(([key]) => /^\d+$/.test(key));
  for (const [key] of numbered) checkLimit(context.options, "index", +key + 1);
  const values = post.isSplit ? [...new Set(post.values)] : post.values;
  const repeated = values.map((value) => ({ ...post, parts: undefined, values: [value] }));

  let rows: Post[];
  if (def.type === "tuple" && !def.rest && numbered.every(([key]) => +key < def.items.length)) {
    if (post === nothing) return {};
    // A place in a tuple has a meaning, so its gaps and blanks stay where they are.
    rows = numbered.length
      ? def.items.map((_, index) => post.parts!.get(`${index}`) ?? nothing)
      : repeated;
  } else {
    rows = numbered.sort(([a], [b]) => +a - +b).map(([, row]) => row);
    rows = rows.concat(repeated.filter((row) => row.values[0] !== ""));
  }

  const readings = rows.map((row, index) =>
    readPost(childOf(schema, `${index}`) ?? anything, row, context, nameIn(name, index)),
  );
  const hasFiles = rows.some((row) => typeof row.values[0] === "object");
  return {
    value: readings.map(({ value }) => value),
    valuesToRedisplay: hasFiles
      ? undefined
      : readings.map(({ valuesToRedisplay }) => valuesToRedisplay ?? null),
  };
}

function readGroup(
  schema: $ZodType,
  post: Post,
  context: PostContext,
  name: string,
  absent: $ZodType[],
): Reading {
  const { tags, preset } = inspect(schema);
  const members = membersOf(schema).map((member) => inspect(member).core);
  // A group that posted nothing may still hold unticked boxes, but a recursive one must end.
  if (!post.parts && members.some((member) => absent.includes(member))) return {};
  const values: Record<string, unknown> = {};
  const valuesToRedisplay: Record<string, unknown> = {};
  let isPartial = false;

  function read(key: string, groups: $ZodType[]): void {
    const child = groups.map((group) => partOf(group, key)).find(Boolean);
    if (!child) return;
    const part = post.parts?.get(key) ?? nothing;
    const reading = readPost(
      child,
      part,
      context,
      nameIn(name, key),
      post.parts ? [] : [...absent, ...members],
    );
    if (reading.value === undefined) isPartial = true;
    else values[key] = reading.value;
    if (reading.valuesToRedisplay !== undefined) valuesToRedisplay[key] = reading.valuesToRedisplay;
  }

  for (const tag of tags) read(tag, [schema]);
  // The other variants' controls may have posted too, and what they hold must not block the form.
  const chosen = membersOf(schema, values);
  const groups = chosen.length < members.length ? chosen : [schema];
  const keys = groups.flatMap(keysOf);
  for (const key of new Set([...keys, ...(post.parts?.keys() ?? [])])) read(key, groups);

  // Its other controls would have posted something, so it is not on the page and keeps its default.
  const isOffPage = post === nothing && preset && (isPartial || !keys.length);
  return isOffPage ? {} : { value: values, valuesToRedisplay };
}

const unions = new WeakMap<$ZodType, Map<string, $ZodType>>();

/** The schema for one key of a group, if it takes that key. */
function partOf(schema: $ZodType, key: string): $ZodType | undefined {
  const { def } = inspect(schema);
  if (/union|intersection/.test(def.type) && !unions.has(schema)) {
    // Until a variant is chosen, a key may hold what any of them allows.
    const either = (name: string): $ZodType => {
      const options = membersOf(schema).flatMap((member) => childOf(member, name) ?? []);
      return options.length > 1 ? new $ZodUnion({ type: "union", options }) : options[0];
    };
    unions.set(schema, new Map(keysOf(schema).map((name) => [name, either(name)])));
  }
  const named = unions.get(schema)?.get(key) ?? childOf(schema, key);
  if (named) return named;
  if (def.type === "any" || def.type === "unknown") return anything;
  if (def.type === "object" && def.catchall && defOf(def.catchall).type === "unknown")
    return anything;
}
