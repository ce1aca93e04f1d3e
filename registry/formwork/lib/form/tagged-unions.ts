import {
  $ZodDiscriminatedUnion,
  $ZodIntersection,
  $ZodNullable,
  clone,
  globalRegistry,
  type $ZodType,
} from "zod/v4/core";

import {
  childOf,
  copySchema,
  defOf,
  innerOf,
  inspect,
  keysOf,
  valuesOf,
} from "@/registry/formwork/lib/form/engine/schema";

// Rebuilds a schema so that its unions of objects are discriminated ones. JSON Schema's `oneOf` arrives
// as a plain union, which has no picker and one error for all.

const results = new WeakMap<$ZodType, $ZodType>();

/** The same schema, in which each union of objects that a constant tells apart is discriminated. */
export function discriminate<Schema extends $ZodType>(schema: Schema): Schema {
  if (!results.has(schema)) results.set(schema, rebuild(schema));
  return results.get(schema) as Schema;
}

function rebuild(schema: $ZodType): $ZodType {
  const def = defOf(schema);
  const copy = (changes: object): $ZodType => copySchema(schema, changes, { parent: true });

  // Objects and lazy schemas are rebuilt on first use, since they may hold themselves.
  if (def.type === "object")
    return copy({ shape: shapeOf(keysOf(schema), (key) => discriminate(def.shape[key])) });
  if (def.type === "lazy") {
    const lazy = { type: "lazy", checks: def.checks, getter: () => discriminate(innerOf(schema)!) };
    return clone(schema, lazy as typeof def, { parent: true });
  }
  if (def.type === "array") return copy({ element: discriminate(def.element) });
  if (def.type === "tuple") return copy({ items: def.items.map(discriminate) });
  if (def.type === "pipe") return copy({ in: discriminate(def.in), out: discriminate(def.out) });
  if (def.type === "intersection") {
    const [left, right] = [def.left, def.right].map(discriminate);
    const merged = !def.checks?.length && (merge(left, right) ?? merge(right, left));
    return merged ? withMetaOf(schema, merged) : copy({ left, right });
  }
  if (def.type === "union") {
    const options = def.options.map(discriminate);
    const variants = options.filter((option) => defOf(option).type !== "null");
    const discriminator = !def.discriminator && findTag(variants);
    if (!discriminator) return copy({ options });
    const union = new $ZodDiscriminatedUnion({ ...def, options: variants, discriminator });
    const isNullable = variants.length < options.length;
    return withMetaOf(
      schema,
      isNullable ? new $ZodNullable({ type: "nullable", innerType: union }) : union,
    );
  }
  return "innerType" in def ? copy({ innerType: discriminate(def.innerType as $ZodType) }) : schema;
}

/** A key whose constants differ in every variant. */
function findTag(variants: $ZodType[]): string | undefined {
  const isObject = (variant: $ZodType): boolean =>
    inspect(variant).def.type === "object" && !inspect(variant).blanks.length;
  if (variants.length < 2 || !variants.every(isObject)) return;
  return keysOf(variants[0]).find((key) => {
    const tags = variants.map((variant) => childOf(variant, key));
    if (!tags.every((tag) => tag && ["literal", "enum"].includes(inspect(tag).def.type)))
      return false;
    const all = tags.flatMap((tag) => valuesOf(tag!));
    return new Set(all).size === all.length;
  });
}

/** An object's keys, put into another object or into each variant of a union. */
function merge(base: $ZodType, more: $ZodType): $ZodType | undefined {
  const [ours, theirs] = [defOf(base), defOf(more)];
  if (ours.type !== "object" || ours.checks?.length || theirs.checks?.length) return;
  if (theirs.type === "union" && theirs.discriminator) {
    const options = theirs.options.map((option) => merge(base, option));
    return options.every(Boolean) ? copySchema(more, { options }, { parent: true }) : undefined;
  }
  if (theirs.type !== "object") return;

  const shape = shapeOf([...new Set([...keysOf(base), ...keysOf(more)])], (key) => {
    const [left, right] = [childOf(base, key), childOf(more, key)];
    if (!left || !right) return (left ?? right)!;
    // A variant's constant narrows what the base says of the same key.
    const { core, def } = inspect(right);
    if (def.type === "literal") return inspect(left).blanks.length ? right : core;
    return new $ZodIntersection({ type: "intersection", left, right });
  });
  return copySchema(more, { shape }, { parent: true });
}

function shapeOf(keys: string[], get: (key: string) => $ZodType): object {
  const getters = keys.map((key) => [key, { enumerable: true, get: () => get(key) }]);
  return Object.defineProperties({}, Object.fromEntries(getters));
}

function withMetaOf(source: $ZodType, schema: $ZodType): $ZodType {
  const meta = { ...globalRegistry.get(source) };
  // An id may name only one schema.
  delete meta.id;
  globalRegistry.add(schema, meta);
  return schema;
}
