import type { $ZodChecks, $ZodType, $ZodTypes } from "zod/v4/core";

import { keyOf, parentOf } from "@/registry/formwork/lib/form/shared/names";
import { getAt, hasOwn, isBlank, isEmptyLeaf } from "@/registry/formwork/lib/form/shared/values";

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
  /** Filled in by `keysOf`. */
  keys?: string[];
}

/** Reads a schema's definition, and refuses anything but zod 4. */
export function defOf(schema: $ZodType): SchemaDef {
  if (!schema._zod) throw new Error("Formwork needs a zod 4 schema.");
  return (schema as $ZodTypes)._zod.def;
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

function isBlankOption(option: $ZodType): boolean {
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

const keySets = new WeakMap<$ZodType, Set<string>>();

/** True for one of the keys that a schema names. */
export function namesKey(schema: $ZodType, key: string): boolean {
  if (!keySets.has(schema)) keySets.set(schema, new Set(keysOf(schema)));
  return keySets.get(schema)!.has(key);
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
    const { values, entries = {} } = inspect(member).def as {
      values?: unknown[];
      entries?: object;
    };
    return values ?? Object.values(entries);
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
