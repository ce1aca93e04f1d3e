import { clone, globalRegistry, util, type $ZodType } from "zod/v4/core";

import type { SchemaLike } from "@/registry/formwork/lib/form/schema/schema-types";
import { defOf, inspect, membersOf } from "@/registry/formwork/lib/form/schema/schema-walker";

/** A schema without its `.default()` or `.prefault()`. Its other wrappers and its checks stay. */
export function removeDefault<Schema extends $ZodType>(field: Schema): SchemaLike<Schema> {
  return withoutDefault(field, []) as SchemaLike<Schema>;
}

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
  const copy = clone(schema, util.mergeDefs(defOf(schema), parts));
  const meta = Object.assign(
    {},
    ...[...sources].reverse().map((source) => globalRegistry.get(source)),
  );
  // An id names one schema, so it is not copied.
  delete meta.id;
  if (Object.keys(meta).length) globalRegistry.add(copy as $ZodType, meta);
  return copy;
}

/** The result of `transform`, with the `.meta()` and `.describe()` that `field` had. */
export function extendWithMeta<Schema extends $ZodType, Result extends $ZodType>(
  field: Schema,
  transform: (field: Schema) => Result,
): Result {
  const result = transform(field);
  return change(result, {}, [result, ...inspect(field).layers]);
}
