import type { $ZodType, input } from "zod/v4/core";

import {
  getInputDefault,
  hasOutputDefault,
} from "@/registry/formwork/lib/form/schema/missing-values";
import type {
  Discriminator,
  DiscriminatorKey,
  DiscriminatorValue,
  VariantOf,
} from "@/registry/formwork/lib/form/schema/schema-types";
import {
  childOf,
  inspect,
  keysOf,
  membersOf,
  valuesOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { overlay } from "@/registry/formwork/lib/form/schema/starting-values";
import { copyValue, getAt, isPlainObject } from "@/registry/formwork/lib/form/shared/values";

type Defaults<Value> = Value extends Date | Blob | readonly unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: Defaults<Value[Key]> }
    : Value;

/** The members of a union or intersection, less the variants that `chosen` rules out. */
export function membersFor(schema: $ZodType, chosen?: Discriminator): $ZodType[] {
  return membersOf(schema).filter((member) => {
    const tag = chosen && childOf(member, chosen.key);
    const tags = tag ? valuesOf(tag) : [];
    return !tags.length || tags.includes(chosen?.value);
  });
}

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
