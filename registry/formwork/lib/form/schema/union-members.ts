import { clone, safeParse, type $ZodType } from "zod/v4/core";

import {
  canBeLeftOut,
  fillsMissing,
  getInputDefault,
  hasOutputDefault,
  isRequired,
} from "@/registry/formwork/lib/form/schema/missing-values";
import {
  branchesOf,
  childAmong,
  childOf,
  defOf,
  inspect,
  isPreprocessed,
  keysOf,
  namesKey,
  takesAnything,
  takesOtherKeys,
  variantOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  getAt,
  hasEmptyLeaf,
  isContainer,
  isEmptyLeaf,
  isPlainObject,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// A form holds the keys of every member of a union, and a plain union has no tag to say which member
// is meant. Each is tried in turn here, without calling any of the app's own rules or transforms.

// Filling in a blank or dropping a default only settles a tie.
const SLIGHT = 0.001;

/** How well each value fits each schema, so far. A recursive union would ask the same again and again. */
type Counts = Map<unknown, Map<$ZodType, number>>;

/** The schemas that apply to a value: its variant, or the member of a plain union that it fits best. */
export function chooseMembers(
  schema: $ZodType,
  value: unknown,
  search?: { parents: $ZodType[]; known: Counts },
): $ZodType[] {
  const { core, def } = inspect(schema);
  const branches = branchesOf(def);
  if (!branches) return [schema];
  const { parents = [], known = new Map() } = search ?? {};
  if (parents.includes(core)) return [];
  const choose = (branch: $ZodType): $ZodType[] =>
    chooseMembers(branch, value, { parents: [...parents, core], known });
  if (!isPlainUnion(schema)) {
    const variant = variantOf(schema, value);
    return variant ? choose(variant) : branches.flatMap(choose);
  }

  const candidates = branches.map(choose).filter((members) => members.length > 0);
  const counts = candidates.map((members) => countMisfitsAmong(members, schema, value, known));
  return candidates[counts.indexOf(Math.min(...counts))] ?? [];
}

/** The members of a `z.union` that a value fits too, beside those that were chosen for it. */
export function listOtherFits(schema: $ZodType, value: unknown, chosen: $ZodType[]): $ZodType[] {
  const { def } = inspect(schema);
  if (def.type !== "union" || def.discriminator || def.inclusive === false) return [];
  return def.options.filter((option) => {
    const members = chooseMembers(option, value);
    return members[0] !== chosen[0] && countMisfitsAmong(members, schema, value, new Map()) < 1;
  });
}

/** True for a `z.union` or `z.xor`, as against a discriminated union. */
export function isPlainUnion(schema: $ZodType): boolean {
  const { def } = inspect(schema);
  return def.type === "union" && !def.discriminator;
}

/** How many of a value's parts the schema would refuse, miss or drop. Below 1, the value fits. */
export function countMisfits(schema: $ZodType, value: unknown, known: Counts = new Map()): number {
  if (value === undefined ? fillsMissing(schema) : takesAnything(schema) && value !== null)
    return 0;
  if (isEmptyLeaf(value) || (canBeLeftOut(schema) && isUnanswered(schema, value))) {
    if (schema._zod.optin === "optional" || hasOutputDefault(schema)) return 0;
    return isRequired(inspect(schema)) ? 1 : SLIGHT;
  }
  if (!known.has(value)) known.set(value, new Map());
  const counts = known.get(value)!;
  if (!counts.has(schema)) {
    const members = chooseMembers(schema, value, { parents: [], known });
    counts.set(schema, countMisfitsAmong(members, schema, value, known));
  }
  return counts.get(schema)!;
}

function countMisfitsAmong(
  members: $ZodType[],
  whole: $ZodType,
  value: unknown,
  known: Counts,
): number {
  const kinds = Array.isArray(value) ? ["array", "tuple"] : ["object", "record"];
  const isGroup = (member: $ZodType): boolean => kinds.includes(inspect(member).def.type);
  if (!isContainer(value) || !members.every(isGroup)) {
    if (members.every((member) => takesLeaf(member, value))) return 0;
    if (members.every((member) => isTextFor(member, value))) return SLIGHT;
    // The wrong kind of value is a worse fit than the right kind with every part wrong.
    return isContainer(value) ? 1e6 : 1;
  }

  let count = 0;
  const ownKeys = new Set(members.flatMap(keysOf));
  for (const key of new Set([...ownKeys, ...Object.keys(value)])) {
    const part = getAt(value, [key]);
    const child = childAmong(members, key);
    const owner = childOf(whole, key);
    if (!ownKeys.has(key) && isUnanswered(owner, part)) continue;
    if (child) count += countMisfits(child, part, known);
    else if (members.some(takesOtherKeys) || !hasAnswer(owner, part)) continue;
    else count += isDefault(owner, part) ? SLIGHT : 1;
  }
  return count;
}

/** True for the text that JSON has for a Date or a bigint. */
function isTextFor(schema: $ZodType, value: unknown): boolean {
  const { type } = inspect(schema).def;
  if (typeof value !== "string") return false;
  return type === "date" ? /^\d{4}-\d\d/.test(value) : type === "bigint" && /^-?\d+$/.test(value);
}

/** True when a value passes a schema's type and its built-in checks. */
function takesLeaf(schema: $ZodType, value: unknown): boolean {
  const { core, def, layers } = inspect(schema);
  if (def.type === "custom" || takesAnything(schema) || isPreprocessed(schema)) return true;
  if (layers.some((layer) => defOf(layer).type === "catch")) return true;
  // Their members may have rules, so they are not run.
  if (value instanceof Set || value instanceof Map) return ["set", "map"].includes(def.type);
  if (typeof value === "object" && ["object", "record"].includes(def.type)) return false;
  const checks = def.checks?.filter((check) => check._zod.def.check !== "custom");
  return safeParse(clone(core, { ...def, checks }), value).success;
}

/** True when a value holds nothing but blanks and the schema's own defaults. */
export function isDefault(schema: $ZodType | undefined, value: unknown): boolean {
  if (!hasAnswer(schema, value)) return true;
  if (!schema) return false;
  if (isSameValue(value, getInputDefault(schema))) return true;
  if (!isPlainObject(value)) return false;
  return Object.keys(value).every((key) => isDefault(childOf(schema, key, value), value[key]));
}

/** True for an empty leaf, or a group of them. `{}` is neither: it was given, and holds nothing. */
export function isUnanswered(schema: $ZodType | undefined, value: unknown): boolean {
  return !hasAnswer(schema, value) && hasEmptyLeaf(value);
}

/** True when anything in a value is an answer. `false` is one, and so is all that `z.json()` holds. */
export function hasAnswer(schema: $ZodType | undefined, value: unknown): boolean {
  if (schema && takesAnything(schema)) return value != null;
  if (!isContainer(value)) return !isEmptyLeaf(value);
  if (!schema || inspect(schema).def.type === "custom") return Object.keys(value).length > 0;
  return Object.keys(value).some((key) => {
    const child = childOf(schema, key, value);
    // Under a key that the schema neither names nor types, even `null` is data.
    const isOpen = child ? takesAnything(child) : takesOtherKeys(schema);
    return (
      (isOpen && !Array.isArray(value) && !namesKey(schema, key)) || hasAnswer(child, value[key])
    );
  });
}
