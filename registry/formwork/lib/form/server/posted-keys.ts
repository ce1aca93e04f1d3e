import { $ZodUnion, $ZodUnknown, type $ZodType } from "zod/v4/core";

import {
  branchesOf,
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
import { getAt } from "@/registry/formwork/lib/form/engine/values";
import { hasText, splitName, type Post } from "@/registry/formwork/lib/form/server/post-tree";
import {
  readMarkedValue,
  readPostedControl,
} from "@/registry/formwork/lib/form/server/posted-control";
import { expectationOf } from "@/registry/formwork/lib/form/server/posted-text";
import { checkLimit, type ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";

// Which schema each posted key is read by. A post is all text, so that has to be known beforehand.

/** The schema of a value that may be anything. */
export const anything = new $ZodUnknown({ type: "unknown" });

/** The post of a name that was not posted. */
export const nothing: Post = { values: [] };

/** The schema for one key of a group, if any of its members takes that key. */
export function getKeySchema(members: $ZodType[], key: string): $ZodType | undefined {
  if (members.some(takesAnything)) return anything;
  return childAmong(members, key) ?? (members.some(takesOtherKeys) ? anything : undefined);
}

/** A group's parts by key. A key with a dot or a bracket in it was split with the rest of its name. */
export function getParts(
  members: $ZodType[],
  post: Post,
  options: ParseOptions,
): Map<string, Post> {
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
export function getPostedRows(schema: $ZodType, post: Post, options: ParseOptions): Post[] {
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
export function choosePostedMembers(
  schema: $ZodType,
  post: Post,
  context: { options: ParseOptions; tags: object; stored: unknown; parents?: $ZodType[] },
): $ZodType[] {
  const { core, def } = inspect(schema);
  const { tags, parents = [] } = context;
  const branches = branchesOf(def);
  if (!branches || takesAnything(schema)) return [schema];
  if (parents.includes(core)) return [];
  const variant = variantOf(schema, tags);
  const candidates = (variant ? [variant] : branches).map((branch) =>
    choosePostedMembers(branch, post, { ...context, parents: [...parents, core] }),
  );
  if (!isPlainUnion(schema)) return candidates.flat();

  const groups = candidates.filter((members) => members.some(takesKeys));
  const counts = groups.map((members) => countPostedMisfits(members, post, context));
  return groups[counts.indexOf(Math.min(...counts))] ?? [];
}

function takesKeys(member: $ZodType): boolean {
  return takesAnything(member) || ["object", "record"].includes(inspect(member).def.type);
}

/** Like `countMisfits`, but it looks no deeper than the group's own controls. */
function countPostedMisfits(
  members: $ZodType[],
  post: Post,
  { options, stored }: { options: ParseOptions; stored: unknown },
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
      count += countMisfits(schema, readPostedControl(schema, part, { options }).value);
  }
  return count;
}

/** The tags that a post has chosen, or that are `stored` already. */
export function readTags(
  schema: $ZodType,
  post: Post,
  { options, stored }: { options: ParseOptions; stored: unknown },
): object {
  const tags = inspect(schema).tags.map((tag) => {
    const part = post.parts?.get(tag) ?? nothing;
    const tagSchema = getTagSchema(schema, tag)!;
    const { value, isUnticked } =
      part.value && part.values.length === 0 && part.value !== "null"
        ? readMarkedValue(tagSchema, part.value, { options })
        : readPostedControl(tagSchema, part, { options });
    if (isUnticked) return [tag, false];
    return [tag, value === undefined ? getAt(stored, [tag]) : value];
  });
  return Object.fromEntries(tags);
}

const tagSchemas = new WeakMap<$ZodType, Map<string, $ZodType>>();

/** The schema of a key that chooses among variants, which takes the tag of any of them. */
export function getTagSchema(schema: $ZodType, key: string): $ZodType | undefined {
  if (!tagSchemas.has(schema)) {
    const entries = inspect(schema).tags.map((tag) => {
      const options = membersOf(schema).flatMap((member) => childOf(member, tag) ?? []);
      return [tag, new $ZodUnion({ type: "union", options })] as const;
    });
    tagSchemas.set(schema, new Map(entries));
  }
  return tagSchemas.get(schema)!.get(key);
}
