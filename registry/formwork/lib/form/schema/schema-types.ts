import type { FieldValues, Path } from "react-hook-form";
import type { ZodType } from "zod";
import type { ZodMiniType } from "zod/mini";
import type { $ZodChecks, $ZodCustomDef, $ZodType, input } from "zod/v4/core";

import type { PathsOf } from "@/registry/formwork/lib/form/paths";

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
