import type { $ZodType } from "zod/v4/core";

import {
  addBox,
  settleBoxes,
  type UntickedBoxes,
} from "@/registry/formwork/lib/form/engine/protocol";
import {
  canBeLeftOut,
  countMisfits,
  inspect,
  keysOf,
  membersOf,
  takesAnything,
} from "@/registry/formwork/lib/form/engine/schema";
import { getAt, nameIn } from "@/registry/formwork/lib/form/engine/values";
import { defaultMessages, wordsOf } from "@/registry/formwork/lib/form/messages";
import { hasText, type Post } from "@/registry/formwork/lib/form/server/post-tree";
import {
  readMarkedValue,
  readPostedControl,
  type ControlContext,
  type Reading,
} from "@/registry/formwork/lib/form/server/posted-control";
import {
  anything,
  choosePostedMembers,
  getKeySchema,
  getParts,
  getPostedRows,
  getTagSchema,
  nothing,
  readTags,
} from "@/registry/formwork/lib/form/server/posted-keys";
import {
  addPage,
  findPageProblem,
  type PostedPage,
} from "@/registry/formwork/lib/form/server/posted-page";
import { expectationOf } from "@/registry/formwork/lib/form/server/posted-text";
import {
  requestWords,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request-limits";
import { readJson } from "@/registry/formwork/lib/form/server/sent-values";
import { isStale } from "@/registry/formwork/lib/form/server/stale-values";

// A post is read into the values that the form on the page would hold. From there on, it is treated
// as those values are.

/** A post as a form's values. */
export interface PostedValues extends Pick<Reading, "value" | "valuesToRedisplay"> {
  /** The messages for what could not be read, by dotted name. */
  problems: Map<string, string>;
  /** What the page has said of itself. */
  page: PostedPage;
}

/** What stays the same while one post is read. */
interface PostContext extends ControlContext {
  problems: Map<string, string>;
  boxes: UntickedBoxes;
  /** The `$computed` entries, by dotted name. */
  computed: Map<string, string>;
}

/** Where a value is. */
interface Place {
  name: string;
  /** The groups around it that posted nothing. */
  absent: $ZodType[];
}

/** Reads a whole post. */
export function readPost(schema: $ZodType, post: Post, given: ControlContext): PostedValues {
  const context: PostContext = {
    ...given,
    problems: new Map(),
    boxes: new Map(),
    computed: new Map(),
  };
  const page = addPage(post, given.options);
  const { value, valuesToRedisplay } = readPart(schema, post, context, { name: "", absent: [] });
  settleBoxes(schema, value, context.boxes);
  settleBoxes(schema, valuesToRedisplay, context.boxes);
  for (const [name, sources] of context.computed) {
    if (isStale(readJson(sources, given.options), { value, valuesToRedisplay }))
      context.problems.set(name, requestWords(given.options).staleValue);
  }
  const problem = findPageProblem(page, post, { value, valuesToRedisplay }, given.options);
  if (problem) context.problems.set("root", problem);
  return { value, valuesToRedisplay, problems: context.problems, page };
}

function readPart(schema: $ZodType, post: Post, context: PostContext, place: Place): Reading {
  const reading = readByKind(schema, post, context, place);
  if (reading.problem) context.problems.set(place.name, reading.problem);
  if (post.hasBadKey)
    context.problems.set(place.name, wordsOf(context.options, defaultMessages).invalid);
  if (post.computed) context.computed.set(place.name, post.computed);
  // In a patch, a box that is stored has been answered.
  const isStored = reading.isUnticked && getStored(context.options, place.name) != null;
  return isStored ? { ...reading, value: false } : reading;
}

function getStored({ current }: ParseOptions, name: string): unknown {
  return current && name ? getAt(current, name.split(".")) : current;
}

function readByKind(schema: $ZodType, post: Post, context: PostContext, place: Place): Reading {
  if (post.kept) return readPostedControl(schema, post, context);
  const { types, isBox } = expectationOf(schema);
  const count = post.values.filter((value) => value !== "").length;
  const isBoxMarker = isBox && (post.value === "null" || post.value === "false");
  const isListMarker = post.value === "[]" && !!post.parts;
  if (post.value && post.values.length === 0 && !isBoxMarker && !isListMarker)
    return readMarkedValue(schema, post.value, context);

  const isOpen = takesAnything(schema);
  const takesRows = isOpen || types.has("array") || types.has("tuple") || types.has("set");
  const takesKeys = isOpen || types.has("object") || types.has("record");
  const keys = [...(post.parts ?? [])].flatMap(([key, part]) => (hasText(part) ? key : []));
  // A value is either one text or a group, so with both, one would be lost.
  const isBoth = count > 0 && keys.length > 0 && takesKeys;
  if (isBoth || (keys.length > 0 && types.has("map")))
    return { value: null, problem: wordsOf(context.options, defaultMessages).invalid };

  const hasNamedKeys = isOpen ? !!post.parts : keys.some((key) => !/^\[?\d/.test(key));
  if (takesKeys && count === 0 && (hasNamedKeys || !takesRows))
    return readGroup(schema, post, context, place);
  if (takesRows && (isOpen ? count > 1 : count !== 1 || keys.length > 0))
    return readList(schema, post, context, place.name);
  // One value makes a list, unless the schema may also take it as it is.
  const reading = readPostedControl(isOpen ? anything : schema, post, context);
  const isList = takesRows && countMisfits(schema, reading.value) >= 1;
  return isList ? readList(schema, post, context, place.name) : reading;
}

function readList(schema: $ZodType, post: Post, context: PostContext, name: string): Reading {
  const { def, blanks } = inspect(schema);
  if (def.type === "tuple" && post === nothing) return {};
  const getRowSchema = (index: number): $ZodType =>
    (def.type === "set"
      ? def.valueType
      : getKeySchema([schema, ...membersOf(schema)], `${index}`)) ?? anything;
  const rows = getPostedRows(schema, post, context.options);

  const values: unknown[] = [];
  const valuesToRedisplay: unknown[] = [];
  for (const [index, row] of rows.entries()) {
    const place = { name: nameIn(name, index), absent: [] };
    const reading = readPart(getRowSchema(index), row, context, place);
    values.push(reading.value);
    valuesToRedisplay.push(reading.valuesToRedisplay ?? null);
    if (reading.isUnticked) addBox(context.boxes, values, `${index}`);
  }

  const hasFiles = rows.some((row) => typeof row.values[0] === "object");
  const isSet = def.type === "set" && (values.length > 0 || blanks.length === 0);
  return {
    value: isSet ? new Set(values) : values,
    valuesToRedisplay: hasFiles ? undefined : valuesToRedisplay,
  };
}

function readGroup(schema: $ZodType, post: Post, context: PostContext, place: Place): Reading {
  const { options } = context;
  const stored = getStored(options, place.name);
  const cores = membersOf(schema).map((member) => inspect(member).core);
  // A group that posted nothing may still hold unticked boxes, but an optional or recursive one ends.
  const isLeftOut = canBeLeftOut(schema) && stored == null;
  if (!post.parts && (isLeftOut || cores.some((core) => place.absent.includes(core))) && place.name)
    return {};

  // The other variants' controls may have posted too, and what they hold must not block the form.
  const tags = readTags(schema, post, { options, stored });
  const members = choosePostedMembers(schema, post, { options, tags, stored });
  const parts = getParts(members, post, options);
  const absent = post.parts ? [] : [...place.absent, ...cores];
  const values: Record<string, unknown> = {};
  const valuesToRedisplay: Record<string, unknown> = {};
  let isPartial = false;

  for (const key of new Set([...members.flatMap(keysOf), ...parts.keys()])) {
    const child = getTagSchema(schema, key) ?? getKeySchema(members, key);
    if (!child) continue;
    const reading = readPart(child, parts.get(key) ?? nothing, context, {
      name: nameIn(place.name, key),
      absent,
    });
    if (reading.value === undefined) isPartial = true;
    else values[key] = reading.value;
    if (reading.valuesToRedisplay !== undefined) valuesToRedisplay[key] = reading.valuesToRedisplay;
    if (!reading.isUnticked) continue;
    addBox(context.boxes, values, key);
    addBox(context.boxes, valuesToRedisplay, key);
  }

  // Its other controls would have posted something, so it is not on the page and keeps its default.
  const isOffPage =
    post === nothing && inspect(schema).preset && (isPartial || keysOf(schema).length === 0);
  return isOffPage ? {} : { value: values, valuesToRedisplay };
}
