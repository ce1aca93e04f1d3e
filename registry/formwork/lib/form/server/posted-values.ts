import { $ZodUnion, $ZodUnknown, type $ZodType } from "zod/v4/core";

import {
  addBox,
  settleBoxes,
  type SecretNames,
  type UntickedBoxes,
} from "@/registry/formwork/lib/form/engine/protocol";
import {
  branchesOf,
  canBeLeftOut,
  childAmong,
  childOf,
  countMisfits,
  inspect,
  isPlainUnion,
  keysOf,
  membersOf,
  takesAnything,
  takesOtherKeys,
  variantOf,
} from "@/registry/formwork/lib/form/engine/schema";
import { getAt, isBlank, nameIn } from "@/registry/formwork/lib/form/engine/values";
import { defaultMessages, wordsOf } from "@/registry/formwork/lib/form/messages";
import {
  findSecrets,
  hasText,
  splitName,
  toPostTree,
  type Post,
} from "@/registry/formwork/lib/form/server/post-tree";
import {
  expectationOf,
  readMarkedValue,
  readPostedControl,
  type PostOptions,
  type Reading,
} from "@/registry/formwork/lib/form/server/posted-control";
import { addPage, findPageProblem, isStale } from "@/registry/formwork/lib/form/server/posted-page";
import {
  checkLimit,
  readJson,
  requestWords,
  type Entry,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request";

// Walks the schema and a post's tree together, and gives the values that the form on the page would
// hold. From there on they are treated as those are. Only what the schema takes is read.

/** A post as a form's values. */
export interface PostedValues extends Pick<Reading, "value" | "valuesToRedisplay"> {
  /** The messages for what could not be read, by dotted name. */
  problems: Map<string, string>;
  /** The names of stored values that are blank now. */
  cleared: string[];
  /** The names that no control has posted, and so that none can show an error for. */
  absent: string[];
}

/** What stays the same while one post is read. */
interface PostContext {
  options: PostOptions;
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

/** The schema of a value that may be anything. */
export const anything = new $ZodUnknown({ type: "unknown" });

/** The post of a name that was not posted. */
const nothing: Post = { values: [] };

/** Reads form data. Pass `secrets` if its values may be sent back in a page. */
export function readPost(
  schema: $ZodType,
  entries: Iterable<Entry>,
  given: ParseOptions,
  secrets?: SecretNames,
): PostedValues {
  const post = toPostTree(entries, given);
  const options = { ...given, secretTexts: secrets && findSecrets(post, secrets) };
  const problems = new Map<string, string>();
  const context: PostContext = { options, problems, boxes: new Map(), computed: new Map() };
  const page = addPage(post, options);
  const reading = readPart(schema, post, context, { name: "", absent: [] });
  const { value, valuesToRedisplay } = reading;
  settleBoxes(schema, value, context.boxes);
  settleBoxes(schema, valuesToRedisplay, context.boxes);
  for (const [name, sources] of context.computed) {
    if (isStale(readJson(sources, options), reading))
      problems.set(name, requestWords(options).staleValue);
  }
  const problem = findPageProblem(page, post, reading, options);
  if (problem) problems.set("root", problem);
  const cleared = page.stored.filter((name) => isBlank(getAt(value, name.split("."))));
  return { value, valuesToRedisplay, problems, cleared, absent: page.absent };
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
  const { options } = context;
  if (post.kept) return readPostedControl(schema, post, options);
  const { types, isBox } = expectationOf(schema);
  const count = post.values.filter((value) => value !== "").length;
  const isBoxMarker = isBox && (post.value === "null" || post.value === "false");
  const isListMarker = post.value === "[]" && !!post.parts;
  if (post.value && post.values.length === 0 && !isBoxMarker && !isListMarker)
    return readMarkedValue(schema, post.value, options);

  const isOpen = takesAnything(schema);
  const takesRows = isOpen || types.has("array") || types.has("tuple") || types.has("set");
  const takesKeys = isOpen || types.has("object") || types.has("record");
  const keys = [...(post.parts ?? [])].flatMap(([key, part]) => (hasText(part) ? key : []));
  // A value is either one text or a group, so with both, one would be lost.
  const isBoth = count > 0 && keys.length > 0 && takesKeys;
  if (isBoth || (keys.length > 0 && types.has("map")))
    return { value: null, problem: wordsOf(options, defaultMessages).invalid };

  const hasNamedKeys = isOpen ? !!post.parts : keys.some((key) => !/^\[?\d/.test(key));
  if (takesKeys && count === 0 && (hasNamedKeys || !takesRows))
    return readGroup(schema, post, context, place);
  if (takesRows && (isOpen ? count > 1 : count !== 1 || keys.length > 0))
    return readList(schema, post, context, place.name);
  // One value makes a list, unless the schema may also take it as it is.
  const reading = readPostedControl(isOpen ? anything : schema, post, options);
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
  const tags = readTags(schema, post, stored, options);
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

// Which schema each posted key is read by. A post is all text, so that has to be known beforehand.

/** The schema for one key of a group, if any of its members takes that key. */
function getKeySchema(members: $ZodType[], key: string): $ZodType | undefined {
  if (members.some(takesAnything)) return anything;
  return childAmong(members, key) ?? (members.some(takesOtherKeys) ? anything : undefined);
}

/** A group's parts by key. A key with a dot or a bracket in it was split with the rest of its name. */
function getParts(members: $ZodType[], post: Post, options: ParseOptions): Map<string, Post> {
  const parts = new Map<string, Post>();
  const named = new Set(members.flatMap(keysOf));
  const taken = new Set<Post>();
  for (const key of named) {
    if (!/[.[\]]/.test(key)) continue;
    let part: Post | undefined = post;
    for (const step of splitName(key, options)) part = part?.parts?.get(step);
    if (!part) continue;
    addPart(parts, key, part);
    taken.add(part);
  }

  function isTaken(part: Post): boolean {
    if (taken.size === 0 || taken.has(part)) return taken.has(part);
    return part.values.length === 0 && !!part.parts && [...part.parts.values()].every(isTaken);
  }
  function add(key: string, part: Post): void {
    if (isTaken(part)) return;
    const schema = named.has(key) ? undefined : getKeySchema(members, key);
    // In a record of plain values, "a.b" can only be one key.
    const isSplitKey = schema && part.parts && (!takesParts(schema) || isListOfText(schema, part));
    if (!isSplitKey || part.values.length > 0) addPart(parts, key, part);
    if (isSplitKey) for (const [rest, inner] of part.parts!) add(`${key}.${rest}`, inner);
  }
  for (const [key, part] of post.parts ?? []) add(key.replace(/^\[(\d+)\]$/, "$1"), part);
  return parts;
}

/** True for a list of plain values whose parts are words, and so no row numbers. */
function isListOfText(schema: $ZodType, { parts }: Post): boolean {
  const { def } = inspect(schema);
  const hasRowNumbers = [...parts!.keys()].some((key) => /^\[?\d/.test(key));
  return def.type === "array" && !takesParts(def.element) && !hasRowNumbers;
}

/** Two spellings may name one key. It then has what both posted, so that neither is lost. */
function addPart(parts: Map<string, Post>, key: string, part: Post): void {
  const first = parts.get(key);
  if (!first) {
    parts.set(key, part);
    return;
  }
  const inner = (first.parts || part.parts) && new Map(first.parts);
  for (const [innerKey, innerPart] of part.parts ?? []) addPart(inner!, innerKey, innerPart);
  parts.set(key, { ...first, ...part, values: first.values.concat(part.values), parts: inner });
}

/** Rows come by number, then by any other key such as "new1", then by repeating the list's name. */
function getPostedRows(schema: $ZodType, post: Post, options: ParseOptions): Post[] {
  const { def } = inspect(schema);
  const numbered = new Map<string, Post>();
  const others: Post[] = [];
  const hasGroupRows = def.type === "array" && keysOf(def.element).length > 0;
  for (const [key, part] of post.parts ?? []) {
    if (/^\d+$/.test(key)) {
      checkLimit(options, "index", +key + 1);
      numbered.set(key, part);
    }
    // Text beside rows that are groups, such as .NET's "rows.Index", is no row.
    else if (part.parts || !hasGroupRows) others.push(part);
  }
  const texts = post.isSplit ? [...new Set(post.values)] : post.values;
  const repeated = texts.map((text) => ({ number: post.number, zone: post.zone, values: [text] }));

  // A place in a tuple has a meaning, so its gaps and blanks stay where they are.
  const places: Post[] = [];
  if (def.type === "tuple" && numbered.size > 0) {
    for (const index of def.items.keys()) {
      places.push(numbered.get(`${index}`) ?? nothing);
      numbered.delete(`${index}`);
    }
  }
  const sorted = [...numbered].sort(([a], [b]) => +a - +b).map(([, row]) => row);
  const keepsBlanks = def.type === "tuple" && !def.rest && places.length === 0;
  return [...places, ...sorted, ...others, ...(keepsBlanks ? repeated : repeated.filter(hasText))];
}

/** True for a schema whose value can be posted under several names. */
function takesParts(schema: $ZodType): boolean {
  const { types } = expectationOf(schema);
  const kinds = ["object", "record", "array", "tuple", "set", "map"];
  return takesAnything(schema) || kinds.some((kind) => types.has(kind));
}

/** The members of a union or intersection that a post is for, given the tags that it has chosen. */
function choosePostedMembers(
  schema: $ZodType,
  post: Post,
  context: { options: ParseOptions; tags: object; stored: unknown; parents?: $ZodType[] },
): $ZodType[] {
  const { core, def } = inspect(schema);
  const { options, tags, stored, parents = [] } = context;
  const branches = branchesOf(def);
  if (!branches || takesAnything(schema)) return [schema];
  if (parents.includes(core)) return [];
  const variant = variantOf(schema, tags);
  const candidates = (variant ? [variant] : branches).map((branch) =>
    choosePostedMembers(branch, post, { ...context, parents: [...parents, core] }),
  );
  if (!isPlainUnion(schema)) return candidates.flat();

  const takesKeys = (member: $ZodType): boolean =>
    takesAnything(member) || ["object", "record"].includes(inspect(member).def.type);
  const groups = candidates.filter((members) => members.some(takesKeys));
  const counts = groups.map((members) => countPostedMisfits(members, post, stored, options));
  return groups[counts.indexOf(Math.min(...counts))] ?? [];
}

/** Like `countMisfits`, but it looks no deeper than the group's own controls. */
function countPostedMisfits(
  members: $ZodType[],
  post: Post,
  stored: unknown,
  options: ParseOptions,
): number {
  const parts = getParts(members, post, options);
  let count = 0;
  for (const key of new Set([...members.flatMap(keysOf), ...parts.keys()])) {
    const schema = getKeySchema(members, key);
    const part = parts.get(key) ?? nothing;
    if (!schema) count += hasText(part) ? 1 : 0;
    else if (!hasText(part))
      count += countMisfits(schema, part.kept?.value ?? getAt(stored, [key]));
    else if (!takesParts(schema))
      count += countMisfits(schema, readPostedControl(schema, part, options).value);
  }
  return count;
}

/** The tags that a post has chosen, or that are `stored` already. */
function readTags(schema: $ZodType, post: Post, stored: unknown, options: ParseOptions): object {
  const tags = inspect(schema).tags.map((tag) => {
    const part = post.parts?.get(tag) ?? nothing;
    const tagSchema = getTagSchema(schema, tag)!;
    const { value, isUnticked } =
      part.value && part.values.length === 0 && part.value !== "null"
        ? readMarkedValue(tagSchema, part.value, options)
        : readPostedControl(tagSchema, part, options);
    if (isUnticked) return [tag, false];
    return [tag, value === undefined ? getAt(stored, [tag]) : value];
  });
  return Object.fromEntries(tags);
}

const tagSchemas = new WeakMap<$ZodType, Map<string, $ZodType>>();

/** The schema of a key that chooses among variants, which takes the tag of any of them. */
function getTagSchema(schema: $ZodType, key: string): $ZodType | undefined {
  if (!tagSchemas.has(schema)) {
    const entries = inspect(schema).tags.map((tag) => {
      const options = membersOf(schema).flatMap((member) => childOf(member, tag) ?? []);
      return [tag, new $ZodUnion({ type: "union", options })] as const;
    });
    tagSchemas.set(schema, new Map(entries));
  }
  return tagSchemas.get(schema)!.get(key);
}
