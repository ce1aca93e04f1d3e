import {
  clone,
  safeParse,
  type $ZodChecks,
  type $ZodErrorMap,
  type $ZodType,
  type $ZodTypes,
  type ParsePayload,
} from "zod/v4/core";

import {
  getAt,
  hasEmptyLeaf,
  hasOwn,
  isBlank,
  isContainer,
  isEmptyLeaf,
  isPlainObject,
  isSameValue,
  keyOf,
  parentOf,
  remember,
} from "./values";

// Reads zod schemas: what is under the wrappers, which schema is at a name, what one makes of no value,
// and which member of a union a value is for.

/** The definition of any zod schema, which narrows on `type`. */
export type SchemaDef = $ZodTypes["_zod"]["def"] & { discriminator?: string };

/** The definition of a built-in check such as `.min()`, which narrows on `check`. */
export type CheckDef = $ZodChecks["_zod"]["def"] & Partial<CheckFacts>;

interface CheckFacts {
  minimum: number;
  maximum: number;
  length: number;
  format: string;
  pattern: RegExp;
}

/** What a schema asks of its input, seen through every wrapper. */
export interface SchemaInfo {
  /** The schema under the wrappers: the `z.string()` of `z.string().optional()`. */
  core: $ZodType;
  /** The definition of `core`. */
  def: SchemaDef;
  /** Every schema from the outermost wrapper to `core`. */
  layers: $ZodType[];
  /** The checks of every layer. */
  checks: CheckDef[];
  /** Which of `undefined`, `null` and "" it takes for no value. */
  blanks: unknown[];
  /** Holds the value given to `.default()` or `.prefault()`. */
  preset?: { defaultValue: unknown };
  /** A string or number format, such as "email" or "safeint". */
  format?: string;
  /** The keys that choose among variants, in any union that it is made of. */
  tags: string[];
  /** Worked out when they are first asked for. */
  keys?: string[];
  keySet?: Set<string>;
  hasOutputDefault?: boolean;
}

/** Reads a schema's definition, and refuses anything but zod 4. */
export function defOf(schema: $ZodType): SchemaDef {
  if (!schema._zod) throw new Error("Formwork needs a zod 4 schema.");
  return (schema as $ZodTypes)._zod.def;
}

/** A copy of a schema, with these parts in its definition. A getter in that is not called. */
export function copySchema<Schema extends $ZodType>(
  schema: Schema,
  parts: object,
  options?: { parent: boolean },
): Schema {
  const [own, given] = [defOf(schema), parts].map(Object.getOwnPropertyDescriptors);
  return clone(schema, Object.defineProperties({}, { ...own, ...given }) as SchemaDef, options);
}

/** The words that a schema or a check was given for an issue, as in `.min(1, "Enter a name")`. */
export function getOwnMessage(
  def: { error?: $ZodErrorMap<never> } | undefined,
  issue: object,
): string | undefined {
  const words = def?.error?.({ ...def, ...issue } as never);
  return typeof words === "string" ? words : words?.message;
}

/** The schema inside a wrapper such as `.optional()` or `z.lazy()`. */
export function innerOf({ _zod }: $ZodType): $ZodType | undefined {
  type Wrapper = { innerType?: $ZodType };
  return (_zod.def as Wrapper).innerType ?? (_zod as Wrapper).innerType;
}

const infos = new WeakMap<$ZodType, SchemaInfo>();

/** Describes a schema. The result is cached, so treat it as read-only. */
export function inspect(schema: $ZodType): SchemaInfo {
  if (!infos.has(schema)) {
    const info = {
      def: defOf(schema),
      layers: [],
      checks: [],
      blanks: [],
      tags: [],
    } as unknown as SchemaInfo;
    // Cached before it is filled in, so that a union that holds itself ends.
    infos.set(schema, info);
    let layer: $ZodType | undefined = schema;
    while (layer && !info.layers.includes(layer)) layer = unwrap(layer, info);
    info.format = info.checks.find(
      (check) => check.format && !check.format.includes("regex"),
    )?.format;
  }
  return infos.get(schema)!;
}

/** Notes what one layer says, and returns the layer under it. */
function unwrap(layer: $ZodType, info: SchemaInfo): $ZodType | undefined {
  const def = defOf(layer);
  const { type } = def;
  const { layers, checks } = info;
  // Under a default or `.required()`, the output is never undefined.
  const isFilled = info.preset || layers.some((outer) => defOf(outer).type === "nonoptional");

  function allow(values: unknown[]): void {
    for (const value of values) {
      if (value === null || value === "" || (value === undefined && !isFilled))
        info.blanks.push(value);
    }
  }

  info.core = layer;
  info.def = def;
  layers.push(layer);
  for (const { _zod } of [layer, ...(def.checks ?? [])]) {
    if ("check" in _zod.def) checks.push(_zod.def as CheckDef);
  }

  if (type === "optional" || type === "undefined") allow([undefined]);
  if (type === "nullable" || type === "null") allow([null]);
  if (type === "literal") allow(def.values);
  if (type === "enum") allow(Object.values(def.entries));
  if (type === "default" || type === "prefault") info.preset ??= def;
  if (def.discriminator) info.tags.push(def.discriminator);
  for (const part of branchesOf(def) ?? []) info.tags.push(...inspect(part).tags);
  if (type === "pipe") {
    if (defOf(def.in).type === "transform") return def.out;
    if (inspect(def.in).def.type === inspect(def.out).def.type)
      checks.push(...inspect(def.out).checks);
    return def.in;
  }
  if (type === "union") {
    allow(def.options.flatMap((option) => inspect(option).blanks));
    // `z.email().or(z.literal(""))` is an email that may be blank.
    const real = def.options.filter((option) => !isBlankOption(option));
    if (real.length === 1) return real[0];
  }
  return innerOf(layer);
}

/** True for a member of a union that takes nothing but blanks. */
export function isBlankOption(option: $ZodType): boolean {
  const { type } = defOf(option);
  return ["null", "undefined", "literal"].includes(type) && valuesOf(option).every(isBlank);
}

/** The members of a union, or the two sides of an intersection. */
export function branchesOf(def: SchemaDef): readonly $ZodType[] | undefined {
  if (def.type === "intersection") return [def.left, def.right];
  return def.type === "union" ? def.options : undefined;
}

/**
 * The schemas that a union or intersection is made of, at any depth; else the schema itself.
 * Given a `value`, the variants that it has not chosen are left out.
 */
export function membersOf(schema: $ZodType, value?: unknown, parents: $ZodType[] = []): $ZodType[] {
  const { core, def } = inspect(schema);
  const variant = value ? variantOf(schema, value) : undefined;
  const parts = variant ? [variant] : branchesOf(def);
  if (!parts) return [schema];
  return parents.includes(core)
    ? []
    : parts.flatMap((part) => membersOf(part, value, [...parents, core]));
}

/** The keys that a schema names, in all of its variants. */
export function keysOf(schema: $ZodType): string[] {
  const keys = (member: $ZodType): string[] => {
    const { def } = inspect(member);
    if (def.type === "object") return Object.keys(def.shape);
    if (def.type !== "record" || def.partial) return [];
    return [...(def.keyType._zod.values ?? [])].filter((key) => key != null).map(String);
  };
  return (inspect(schema).keys ??= [...new Set(membersOf(schema).flatMap(keys))]);
}

/** True for one of the keys that a schema names. */
export function namesKey(schema: $ZodType, key: string): boolean {
  return (inspect(schema).keySet ??= new Set(keysOf(schema))).has(key);
}

/** The variant of a discriminated union that `value` has chosen. */
export function variantOf(schema: $ZodType, value: unknown): $ZodType | undefined {
  const { def } = inspect(schema);
  const key = def.discriminator;
  if (!key || def.type !== "union") return undefined;
  const tag = getAt(value, [key]);
  const takesTag = (option: $ZodType, wanted: unknown): boolean =>
    !!option._zod.propValues?.[key]?.has(wanted as never);
  const exact = def.options.find((option) => takesTag(option, tag));
  if (exact || !isEmptyLeaf(tag)) return exact;
  // An empty control chooses the variant that does without a tag. A default tag is not blank.
  const takesBlank = (member: $ZodType): boolean =>
    inspect(childOf(member, key)!).blanks.length > 0;
  return def.options.find((option) => membersOf(option).some(takesBlank));
}

/** True for `z.any()`, `z.unknown()` and `z.json()`, which do not say what kind of value they hold. */
export function takesAnything(schema: $ZodType): boolean {
  const { core, def } = inspect(schema);
  if (def.type !== "union") return ["any", "unknown", "transform"].includes(def.type);
  return def.options
    .map(defOf)
    .some((option) => option.type === "record" && innerOf(option.valueType) === core);
}

/** True for an object that passes on the keys that it does not name. */
export function takesOtherKeys(schema: $ZodType): boolean {
  const { def } = inspect(schema);
  return def.type === "object" && !!def.catchall && defOf(def.catchall).type !== "never";
}

/** True when a `z.preprocess` gets the value first. */
export function isPreprocessed(schema: $ZodType): boolean {
  return inspect(schema)
    .layers.map(defOf)
    .some((def) => def.type === "pipe" && defOf(def.in).type === "transform");
}

/** The values of an enum, a literal or a union of them. Other schemas have none. */
export function valuesOf(schema: $ZodType): unknown[] {
  return membersOf(schema).flatMap((member) => {
    const { def } = inspect(member);
    return def.type === "literal"
      ? def.values
      : def.type === "enum"
        ? Object.values(def.entries)
        : [];
  });
}

/** The schema for one key of a value. In a union, the variant chosen by `value` comes first. */
export function childOf(schema: $ZodType, key: string, value?: unknown): $ZodType | undefined {
  return childAmong(membersOf(schema, value), key) ?? childAmong(membersOf(schema), key);
}

/** The schema for a key, from the first of these members that names it, or else that takes it. */
export function childAmong(members: $ZodType[], key: string): $ZodType | undefined {
  for (const member of members) {
    const { def } = inspect(member);
    if (def.type === "object" && hasOwn(def.shape, key)) return def.shape[key];
  }
  for (const member of members) {
    const { def } = inspect(member);
    if (def.type === "object" && takesOtherKeys(member) && defOf(def.catchall!).type !== "unknown")
      return def.catchall;
    if (def.type === "record") return def.valueType;
    if (def.type === "array" && +key >= 0) return def.element;
    if (def.type === "tuple" && +key >= 0) return def.items[+key] ?? def.rest ?? undefined;
  }
}

/** The schema at a dotted name. `read` gives the value at a shorter one, to choose among variants. */
export function schemaAt(
  schema: $ZodType | undefined,
  name: string,
  read?: (name: string) => unknown,
): $ZodType | undefined {
  if (!name) return schema;
  const group = parentOf(name);
  const parent = schemaAt(schema, group, read);
  if (!parent) return undefined;
  const value = inspect(parent).tags.length > 0 ? read?.(group) : undefined;
  return childOf(parent, keyOf(name), value);
}

/** True when a schema, or any wrapper in it, is of this type. */
export function hasLayer(schema: $ZodType, type: SchemaDef["type"]): boolean {
  return inspect(schema).layers.some((layer) => defOf(layer).type === type);
}

// No value. A schema may refuse it, or put a value of its own there, which a control may not be able to show.

/** True when leaving the field blank fails the schema's built-in checks. */
export function isRequired({ def, core, layers, checks, blanks }: SchemaInfo): boolean {
  const { type } = def;
  const defs = layers.map(defOf);
  if (blanks.length > 0 || defs.some((def) => TYPES_THAT_TAKE_A_BLANK.has(def.type))) return false;
  if (hasOutputDefault(layers[0])) return false;
  if (type === "union") return membersOf(core).map(inspect).every(isRequired);
  // A record may be empty, unless its keys are a fixed set.
  if (def.type === "record") return inspect(def.keyType).def.type !== "string";
  if (type !== "string" && type !== "array") return true;

  // Only running a codec such as `z.stringbool()` tells whether it takes "".
  const codec = layers.find((_, index) => "reverseTransform" in defs[index]);
  if (codec && type === "string" && parseAtOnce(codec, "")?.issues.length !== 0) return true;
  return checks.some(
    ({ minimum, length, format, pattern = /./ }) =>
      minimum || length || (format && "".search(pattern) < 0),
  );
}

const TYPES_THAT_TAKE_A_BLANK = new Set(["boolean", "any", "unknown", "catch"]);

/** True when zod puts a value where none is given: by a default, a `.catch()` or a preprocess. */
export function fillsMissing(schema: $ZodType): boolean {
  const { preset, blanks } = inspect(schema);
  const { optin } = schema._zod;
  if (preset || optin === "defaulted") return true;
  if (!optin || blanks.includes(undefined)) return false;
  return parseAtOnce(schema, undefined)?.issues.length === 0;
}

/** True when a blank is passed to zod as a missing key, and not as `undefined`. */
export function isOmittable(schema: $ZodType): boolean {
  if (!schema._zod.optin) return false;
  const { layers } = inspect(schema);
  const index = layers.findIndex((layer) => defOf(layer).type === "optional");
  if (layers[index]?._zod.traits.has("$ZodExactOptional")) return true;
  // zod skips the rules of a missing key, and `.optional().refine()` may be there to refuse a blank.
  return !layers.slice(0, index + 1).some((layer) => defOf(layer).checks?.length);
}

/** True for a group that counts as not given while all of its fields are blank. */
export function canBeLeftOut(schema: $ZodType): boolean {
  return inspect(schema).blanks.length > 0 || hasOutputDefault(schema);
}

/** The default that a field starts with, if it has one that its control can hold. */
export function getInputDefault(schema: $ZodType): unknown {
  return hasOutputDefault(schema) ? undefined : inspect(schema).preset?.defaultValue;
}

/**
 * True for a `.default()` after a transform, which is an output: 500 under "times 100" would be sent
 * as 50000. Its field starts blank, and a blank gives the default. But a default that the transform
 * leaves as it is, such as "Hi" under a trim, is as good an input as any.
 */
export function hasOutputDefault(schema: $ZodType): boolean {
  const info = inspect(schema);
  const { preset, layers } = info;
  if (!preset) return false;
  if (info.hasOutputDefault === undefined) {
    const own = layers.find((layer) => defOf(layer) === preset)!;
    const layer = isPreprocessed(schema) && !isPreprocessed(own) ? schema : own;
    const value = preset.defaultValue;
    // `.min(1).default("")` is how many schemas say "starts blank", and is still required.
    const isAfterTransform =
      defOf(own).type === "default" && value !== "" && isTransformed(layer, value);
    info.hasOutputDefault = isAfterTransform && !givesItself(layer, value);
  }
  return info.hasOutputDefault;
}

function isTransformed(schema: $ZodType, value: unknown): boolean {
  const layers = [schema, ...membersOf(schema)].flatMap((member) => inspect(member).layers);
  if (layers.some(hasTransform)) return true;
  return Object.keys(isContainer(value) ? value : {}).some((key) => {
    const child = childOf(schema, key, value);
    return !!child && isTransformed(child, getAt(value, [key]));
  });
}

function hasTransform(layer: $ZodType): boolean {
  const def = defOf(layer);
  if (def.type !== "pipe") return def.type === "transform";
  const changesType = inspect(def.in).def.type !== inspect(def.out).def.type;
  return changesType || !!def.transform || hasTransform(def.in) || hasTransform(def.out);
}

/** True for a value that a schema takes, and leaves as it is. */
export function givesItself(schema: $ZodType, value: unknown): boolean {
  const result = parseAtOnce(schema, value);
  return result?.issues.length === 0 && isSameValue(result.value, value);
}

/** What a schema makes of a value, unless it throws or is async. */
export function parseAtOnce(schema: $ZodType, value: unknown): ParsePayload | undefined {
  try {
    // `safeParse` would drop an async check's promise, and leave its rejection unhandled.
    const result = schema._zod.run({ value, issues: [] }, { async: true });
    if (!(result instanceof Promise)) return result;
    result.catch(() => {});
  } catch {
    return undefined;
  }
}

/** How blanks are read. */
export interface BlankOptions {
  /** As in JSON, `null` is an answer wherever the schema takes it, and no other blank takes a default. */
  keepNull?: boolean;
}

/**
 * Turns a blank into the kind of "no value" that its schema allows, without looking inside groups.
 * `undefined` is a value that was never given, and is the only one that takes a default.
 */
export function readBlank(schema: $ZodType, given: unknown, options?: BlankOptions): unknown {
  const { core, def, format, blanks, preset } = inspect(schema);
  if (given === undefined && fillsMissing(schema)) return undefined;
  const isTrimmed =
    typeof given === "string" &&
    (format === "email" || format === "url" || isMereSpace(schema, given));
  const value = isTrimmed ? given.trim() : given;
  if (!isEmptyLeaf(value) && !isEmptyGroup(schema, value)) return value;

  const isOpen = takesAnything(schema);
  if (value === null && options?.keepNull && (isOpen || blanks.includes(null))) return null;
  const isGiven = options?.keepNull && value !== null;
  if (blanks.length === 0 && !isGiven && hasOutputDefault(schema)) return undefined;
  if (isOpen) return value === null && blanks.includes(undefined) ? undefined : value;
  for (const blank of [undefined, null, ""]) if (blanks.includes(blank)) return blank;
  if (isContainer(value)) return value;
  // A cleared group is kept, so that errors land on its fields.
  if (value === null && (keysOf(core).length > 0 || def.type === "record")) return {};

  const types = membersOf(core).map((member) => inspect(member).def.type);
  if (types.includes("string")) return "";
  if (types.includes("array")) return [];
  if (types.includes("boolean")) return false;
  // Nothing accepts NaN, whereas undefined would bring the default back and null coerces to 0.
  return preset ? NaN : undefined;
}

/** True for spaces that an optional schema would trim away, and then refuse for being empty. */
function isMereSpace(schema: $ZodType, text: string): boolean {
  const info = inspect(schema);
  if (info.blanks.length === 0 || text.trim()) return false;
  const trim = info.checks.findIndex((check) => check.check === "overwrite" && !check.tx(text));
  return trim >= 0 && isRequired({ ...info, blanks: [], checks: info.checks.slice(trim) });
}

/** True for an optional group of empty controls. A list with a row in it is not empty. */
function isEmptyGroup(schema: $ZodType, value: unknown): boolean {
  if (!isContainer(value) || !canBeLeftOut(schema)) return false;
  if (Array.isArray(value) && inspect(schema).def.type !== "tuple") return false;
  return isUnanswered(schema, value);
}

// Unions. A form holds the keys of every member, and a plain union has no tag to say which one is
// meant. So each is tried in turn, without running any of the app's own rules or transforms.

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
  const counts = remember(known, value, () => new Map());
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
  const { core, def } = inspect(schema);
  if (def.type === "custom" || takesAnything(schema) || isPreprocessed(schema)) return true;
  if (hasLayer(schema, "catch")) return true;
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

// A control shows 5 and "5" alike. So where data was loaded with the one and the schema wants the
// other, the user could not see what is wrong, and the value is sent as the schema wants it.

/** True for a number as JSON or a database writes it, and that a JavaScript number can hold. */
export function isNumberText(value: unknown): value is string {
  if (typeof value !== "string" || !/^-?\d+(\.\d+)?$/.test(value)) return false;
  return Number.isSafeInteger(Math.trunc(Number(value)));
}

/** A number, a text or a list of them in the type that a schema wants. Any other is returned itself. */
export function toSchemaType(schema: $ZodType | undefined, value: unknown): unknown {
  if (!schema || isPreprocessed(schema)) return value;
  const { def } = inspect(schema);
  if (def.type === "string" && Number.isFinite(value)) return `${value}`;
  if (def.type === "number" && isNumberText(value)) return Number(value);
  return def.type === "array"
    ? convertItems(value, (item) => toSchemaType(def.element, item))
    : value;
}

/** A list with its items converted, or the same list if none changes. */
export function convertItems(value: unknown, convert: (item: unknown) => unknown): unknown {
  if (!Array.isArray(value)) return value;
  const items = value.map(convert);
  return items.every((item, index) => Object.is(item, value[index])) ? value : items;
}
