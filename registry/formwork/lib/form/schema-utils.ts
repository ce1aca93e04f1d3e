import type { FieldValues, Path } from "react-hook-form";
import type { ZodType } from "zod";
import type { ZodMiniType } from "zod/mini";
import {
  globalRegistry,
  type $ZodChecks,
  type $ZodCustomDef,
  type $ZodType,
  type input,
} from "zod/v4/core";

import {
  childOf,
  copySchema,
  defOf,
  getInputDefault,
  hasOutputDefault,
  inspect,
  isRequired,
  keysOf,
  membersOf,
  readBlank,
  valuesOf,
} from "@/registry/formwork/lib/form/engine/schema";
import {
  copyValue,
  getAt,
  isPlainObject,
  overlay,
} from "@/registry/formwork/lib/form/engine/values";
import type { PathsOf } from "@/registry/formwork/lib/form/paths";

// Helpers for an app's own code: a field's schema, checks and defaults, and the types of a schema's
// paths. They see through wrappers and unions as the form does, in zod and in zod/mini.

/** Names one field of a schema. */
export interface FieldSelector<Schema extends $ZodType = $ZodType> {
  /** The schema of the whole form. */
  schema: Schema;
  /** The dotted path of the field. */
  name: NoInfer<ValidPaths<Schema>> | (string & {});
  /** Looks in this variant of a discriminated union only. */
  discriminator?: NoInfer<Discriminator<Schema>>;
}

/** The schema under every wrapper: the `z.string()` of `z.string().optional()`. A list stays a list. */
export function getPrimitiveType<Schema extends $ZodType>(field: Schema): SchemaLike<Schema> {
  return inspect(field).core as SchemaLike<Schema>;
}

/** The checks of a schema and of its wrappers, such as `{ check: "max_length", maximum: 20 }`. */
export function getFieldChecks(field: $ZodType): ZodUnionCheck[] {
  const { def, checks } = inspect(field);
  // A union's members are alternatives, so their checks do not all apply.
  const parts = def.type === "intersection" ? membersOf(field) : [];
  const all = [...checks, ...parts.flatMap((part) => inspect(part).checks)];
  return all.filter(({ check }) => !["meta", "describe"].includes(check));
}

/** True when leaving the field blank gives an error. A default does not count: it can be cleared. */
export function requiresValidInput(field: $ZodType): boolean {
  const info = inspect(field);
  if (info.blanks.length || isRequired(info)) return isRequired(info);
  const defs = info.layers.map(defOf);
  // A rule outside a transform is about another value.
  const inside = defs.slice(defs.map(({ type }) => type).lastIndexOf("pipe") + 1);
  const rules = inside.flatMap((def) => def.checks ?? []);
  return rules.some((rule) => refuses(rule._zod.def as ZodUnionCheck, readBlank(field, "")));
}

/** The schema of one field, with its wrappers, or `undefined` if there is no such field. */
export function extractFieldFromSchema<Schema extends $ZodType>({
  schema,
  name,
  discriminator,
}: FieldSelector<Schema>): SchemaLike<Schema> | undefined {
  let found = membersFor(schema, discriminator);
  for (const key of name.split(".")) {
    const members = new Set(found.flatMap((parent) => membersOf(parent)));
    found = [...members].flatMap((member) => (key && childOf(member, key)) || []);
  }
  return found[0] as SchemaLike<Schema> | undefined;
}

/** `requiresValidInput` for the field at a name. False if there is no such field. */
export function isRequiredField<Schema extends $ZodType>(selector: FieldSelector<Schema>): boolean {
  const field = extractFieldFromSchema(selector);
  return !!field && requiresValidInput(field);
}

type Defaults<Value> = Value extends Date | Blob | readonly unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: Defaults<Value[Key]> }
    : Value;

/** The values that a schema's `.default()` and `.prefault()` calls give, at any depth. */
export function getSchemaDefaults<
  Schema extends $ZodType,
  const Value extends DiscriminatorValue<Schema> = never,
>(
  schema: Schema,
  options: { discriminator?: Discriminator<Schema, DiscriminatorKey<Schema>, Value> } = {},
): NoInfer<Defaults<NonNullable<VariantOf<input<Schema>, DiscriminatorKey<Schema>, Value>>>> {
  return (defaultsOf(schema, [], options.discriminator) ?? {}) as never;
}

/**
 * The value of a schema's own `.default()` or `.prefault()`, or of the first in a union. A default
 * after a transform is an output that no control can hold, and gives `undefined`.
 */
export function extractDefaultValue<Schema extends $ZodType>(
  field: Schema,
): input<Schema> | undefined {
  const holder = [field, ...membersOf(field)].find((member) => inspect(member).preset);
  return copyValue(holder && getInputDefault(holder)) as input<Schema> | undefined;
}

/** A schema without its `.default()` or `.prefault()`. Its other wrappers and its checks stay. */
export function removeDefault<Schema extends $ZodType>(field: Schema): SchemaLike<Schema> {
  return withoutDefault(field, []) as SchemaLike<Schema>;
}

/** The result of `transform`, with the `.meta()` and `.describe()` that `field` had. */
export function extendWithMeta<Schema extends $ZodType, Result extends $ZodType>(
  field: Schema,
  transform: (field: Schema) => Result,
): Result {
  const result = transform(field);
  return change(result, {}, [result, ...inspect(field).layers]);
}

/** True when a synchronous `.refine()` says no. An async one may be a request, so it is not asked. */
function refuses(rule: ZodUnionCheck, value: unknown): boolean {
  if (rule.check !== "custom" || rule.fn?.constructor !== Function) return false;
  try {
    const answer = rule.fn(value);
    if (answer instanceof Promise) answer.catch(() => {});
    return !answer;
  } catch {
    return true;
  }
}

/** The members of a union or intersection, less the variants that `chosen` rules out. */
function membersFor(schema: $ZodType, chosen?: Discriminator): $ZodType[] {
  return membersOf(schema).filter((member) => {
    const tag = chosen && childOf(member, chosen.key);
    const tags = tag ? valuesOf(tag) : [];
    return !tags.length || tags.includes(chosen?.value);
  });
}

function defaultsOf(schema: $ZodType, parents: $ZodType[], chosen?: Discriminator): unknown {
  const { core, def, blanks } = inspect(schema);
  if (hasOutputDefault(schema)) return undefined;
  const own = extractDefaultValue(schema);
  // Defaults inside an absent group would make it present before anyone has typed.
  const isAbsent = blanks.length > 0 && parents.length > 0;
  if (parents.includes(core) || (own === undefined ? isAbsent : !isPlainObject(own))) return own;
  const inner = (part: $ZodType): unknown => defaultsOf(part, [...parents, core], chosen);

  if (def.type === "intersection") return overlay(overlay(inner(def.left), inner(def.right)), own);
  if (def.type === "union") {
    const key = chosen?.key ?? def.discriminator;
    const tagOf = (option: $ZodType): unknown => getAt(inner(option), [key!]);
    const value = chosen?.value ?? getAt(own, [key!]) ?? def.options.map(tagOf).find(isDefined);
    const variant = def.options.find((option) => membersFor(option, { key: key!, value }).length);
    if (!key || !variant) return own;
    // A default for the whole union may belong to another variant.
    return overlay(inner(variant), (getAt(own, [key]) ?? value) === value ? own : undefined);
  }
  const child = (key: string): unknown => defaultsOf(childOf(core, key)!, [...parents, core]);
  if (def.type === "tuple") {
    const items = Object.keys(def.items).map(child);
    return items.some(isDefined) ? items : undefined;
  }
  const entries = keysOf(core).map((key) => [key, child(key)]);
  const found = entries.filter(([, value]) => value !== undefined);
  return overlay(found.length ? Object.fromEntries(found) : undefined, own);
}

const isDefined = (value: unknown): boolean => value !== undefined;

function withoutDefault(field: $ZodType, parents: $ZodType[]): $ZodType {
  const { layers, core, def } = inspect(field);
  const hasDefault = [field, ...membersOf(field)].some((member) => inspect(member).preset);
  if (!hasDefault || parents.includes(core)) return field;
  const strip = (part: $ZodType): $ZodType => withoutDefault(part, [...parents, core]);

  let result = core;
  if (def.type === "union") result = change(core, { options: def.options.map(strip) });
  if (def.type === "intersection")
    result = change(core, { left: strip(def.left), right: strip(def.right) });
  for (let index = layers.length - 2; index >= 0; index--) {
    result = rewrap(layers[index], layers[index + 1], result);
  }
  return result;
}

/** A wrapper around `inner` in place of `old`. A default is left out, and hands its checks down. */
function rewrap(wrapper: $ZodType, old: $ZodType, inner: $ZodType): $ZodType {
  const def = defOf(wrapper);
  if (["default", "prefault", "lazy"].includes(def.type)) {
    const checks = [...(defOf(inner).checks ?? []), ...(def.checks ?? [])];
    const isBare = !def.checks?.length && !globalRegistry.get(wrapper);
    return isBare ? inner : change(inner, { checks }, [wrapper, inner]);
  }
  const swap = (part: unknown): unknown => (part === old ? inner : part);
  if (def.type === "union") return change(wrapper, { options: def.options.map(swap) });
  if (def.type === "pipe") return change(wrapper, { in: swap(def.in), out: swap(def.out) });
  return change(wrapper, { innerType: inner });
}

/** A copy of a schema with parts of its definition replaced, and the metadata of `sources`. */
function change<Schema extends $ZodType>(
  schema: Schema,
  parts: object,
  sources: $ZodType[] = [schema],
): Schema {
  const copy = copySchema(schema, parts);
  const metas = sources.map((source) => globalRegistry.get(source));
  const meta = Object.assign({}, ...metas.reverse());
  // An id names one schema, so it is not copied.
  delete meta.id;
  if (Object.keys(meta).length) globalRegistry.add(copy as $ZodType, meta);
  return copy;
}

/** Flattens an intersection into one object type. */
export type Simplify<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** Every field is optional, and those that hold an object may also be `null`. */
export type PartialWithNullableObjects<Values> = {
  [Key in keyof Values]?: Values[Key] | NullIfObject<Values[Key]>;
};

type NullIfObject<Value> = Value extends readonly unknown[]
  ? never
  : Value extends string | number | boolean | bigint | undefined
    ? never
    : null;

/** Every field is optional and may be `null`. */
export type PartialWithAllNullables<Values> = { [Key in keyof Values]?: Values[Key] | null };

/** A schema's input, as the values of a react-hook-form form. */
export type InferredFieldValues<Schema extends $ZodType> = Extract<input<Schema>, FieldValues>;

type TagKey<Schema> = Schema extends { _zod: { def: infer Def } }
  ? Def extends { discriminator: infer Key }
    ? Key
    : Def extends { innerType: infer Inner } | { getter: () => infer Inner }
      ? TagKey<Inner>
      : Def extends { in: infer A; out: infer B } | { left: infer A; right: infer B }
        ? TagKey<A | B>
        : never
  : never;

/** The key that tells the variants of a discriminated union apart. */
export type DiscriminatorKey<Schema extends $ZodType> = Extract<
  unknown extends input<Schema>
    ? [TagKey<Schema>] extends [never]
      ? string
      : TagKey<Schema>
    : TagKey<Schema>,
  string
>;

type Tag<Values, Key> = unknown extends Values
  ? unknown
  : Values extends unknown
    ? Exclude<Values[Key & keyof Values], undefined>
    : never;

/** The values that the key of a discriminated union can have. */
export type DiscriminatorValue<
  Schema extends $ZodType,
  Key extends string = DiscriminatorKey<Schema>,
> = Tag<input<Schema>, Key>;

/** Names one variant of a discriminated union. */
export interface Discriminator<
  Schema extends $ZodType = $ZodType,
  Key extends string = DiscriminatorKey<Schema>,
  Value = DiscriminatorValue<Schema, Key>,
> {
  /** The union's key. */
  key: Key;
  /** The variant's value for that key. */
  value: Value;
}

/** The variants of `Values` in which `Key` can be `Value`. With `never` for either, all of them. */
export type VariantOf<Values, Key, Value> = true extends IsNever<Key> | IsNever<Value>
  ? Values
  : Values extends unknown
    ? [Tag<Values, Key> & Value] extends [never]
      ? never
      : Values
    : never;

type IsNever<Type> = [Type] extends [never] ? true : false;

/** The paths of a schema, or of one variant, whose value fits `Filter` when it is not blank. */
export type ValidPaths<
  Schema extends $ZodType,
  Key extends string = never,
  Value = never,
  Filter = unknown,
> = Extract<PathsOf<VariantOf<input<Schema>, Key, Value>, Filter>, string>;

/** The `ValidPaths` that react-hook-form also takes for a form of `Values`. */
export type ValidFieldPaths<
  Schema extends $ZodType,
  Key extends string = never,
  Value = never,
  Values extends FieldValues = InferredFieldValues<Schema>,
> = ValidFieldPathsOfType<Schema, unknown, Key, Value, Values>;

/** The `ValidFieldPaths` whose value fits `Filter`. */
export type ValidFieldPathsOfType<
  Schema extends $ZodType,
  Filter,
  Key extends string = never,
  Value = never,
  Values extends FieldValues = InferredFieldValues<Schema>,
> = Extract<ValidPaths<Schema, Key, Value, Filter>, Path<Values>>;

/** The definition of a check, which narrows on `check`. A `.refine()` is "custom". */
export type ZodUnionCheck = $ZodChecks["_zod"]["def"] | $ZodCustomDef;

/** Any schema from the same library as `Schema`: zod, or zod/mini. */
export type SchemaLike<Schema> = Schema extends ZodType
  ? ZodType
  : Schema extends ZodMiniType
    ? ZodMiniType
    : $ZodType;
