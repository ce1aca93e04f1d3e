import { $ZodIntersection, $ZodUnion, util } from "zod/v4/core";
import type { $ZodChecks, $ZodType, $ZodTypes } from "zod/v4/core";

import { getAt, type Path } from "@/registry/formwork/lib/form/values";

/** The definition of any zod schema, which narrows on `type`. */
export type SchemaDef = $ZodTypes["_zod"]["def"];

/** The definition of a built-in check such as `.min()`, which narrows on `check`. */
export type CheckDef = $ZodChecks["_zod"]["def"];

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
  /** A blank may be `undefined`. */
  optional?: boolean;
  /** A blank may be `null`. */
  nullable?: boolean;
  /** A blank may be "", as in `.or(z.literal(""))`. */
  emptiable?: boolean;
  /** Holds the value given to `.default()` or `.prefault()`. */
  preset?: { defaultValue: unknown };
  /** The only values allowed, for enums, literals and unions of them. */
  values?: unknown[];
  /** A string or number format, such as "email" or "safeint". */
  format?: string;
  /** The lowest value, length or size. */
  min?: number;
  /** The highest value, length or size. */
  max?: number;
  /** Filled in by `keysOf`. */
  keys?: string[];
}

/** Reads a schema's definition, and refuses anything but zod 4. */
export function defOf(schema: $ZodType): SchemaDef {
  if (!schema?._zod) throw new Error('Formwork needs a zod 4 schema. Run "npm install zod@4".');
  return (schema as $ZodTypes)._zod.def;
}

/** The schema inside a wrapper such as `.optional()` or `z.lazy()`. */
export function innerOf(schema: $ZodType): $ZodType | undefined {
  const def = defOf(schema);
  if (def.type === "lazy") return (schema._zod as { innerType?: $ZodType }).innerType;
  return "innerType" in def ? def.innerType : undefined;
}

const infos = new WeakMap<$ZodType, SchemaInfo>();

/** Describes a schema. The result is cached, so treat it as read-only. */
export function inspect(schema: $ZodType): SchemaInfo {
  let info = infos.get(schema);
  if (info) return info;
  info = { core: schema, def: defOf(schema), layers: [], checks: [] };
  // Cached before it is filled in, so that a union that holds itself ends.
  infos.set(schema, info);

  let layer: $ZodType | undefined = schema;
  while (layer && !info.layers.includes(layer)) layer = unwrap(layer, info);

  for (const check of info.checks) {
    const { minimum, maximum, length, size, value, format } = check as unknown as Limits;
    const low = check.check === "greater_than" ? value : (minimum ?? length ?? size);
    const high = check.check === "less_than" ? value : (maximum ?? length ?? size);
    if (low !== undefined) info.min = Math.max(Number(low), info.min ?? -Infinity);
    if (high !== undefined) info.max = Math.min(Number(high), info.max ?? Infinity);
    if (format && (!info.format || info.format === "regex")) info.format = format;
  }
  return info;
}

type Limits = Partial<Record<"minimum" | "maximum" | "length" | "size" | "value", number>> & {
  format?: string;
};

/** Notes what one layer says, and returns the layer under it. */
function unwrap(layer: $ZodType, info: SchemaInfo): $ZodType | undefined {
  const def = defOf(layer);
  // Under a default or `.required()`, the output is never undefined.
  const canOmit = !info.preset && !info.layers.some((outer) => defOf(outer).type === "nonoptional");
  info.core = layer;
  info.def = def;
  info.layers.push(layer);
  if ("check" in def) info.checks.push(def as object as CheckDef);
  for (const check of def.checks ?? []) info.checks.push(check._zod.def as CheckDef);

  switch (def.type) {
    case "optional":
    case "undefined":
      info.optional ||= canOmit;
      break;
    case "nullable":
    case "null":
      info.nullable = true;
      break;
    case "default":
    case "prefault":
      info.preset ??= def;
      break;
    case "enum":
      info.values = util.getEnumValues(def.entries);
      break;
    case "literal":
      info.values = def.values.filter((value) => value != null && value !== "");
      info.nullable ||= def.values.includes(null);
      info.emptiable ||= def.values.includes("");
      break;
    case "pipe": {
      const [from, to] = [inspect(def.in), inspect(def.out)];
      if (from.def.type === "transform") return def.out;
      if (from.def.type === to.def.type) info.checks.push(...to.checks);
      return def.in;
    }
    case "union": {
      const options = def.options.map(inspect);
      info.optional ||= canOmit && options.some((option) => option.optional);
      info.nullable ||= options.some((option) => option.nullable);
      info.emptiable ||= options.some((option) => option.emptiable);
      const real = options.filter(
        ({ def, values }) =>
          def.type !== "null" && def.type !== "undefined" && values?.length !== 0,
      );
      if (real.length === 1) return real[0].layers[0];
      if (real.every((option) => option.values)) {
        info.values = [...new Set(real.flatMap((option) => option.values))];
      }
    }
  }
  return innerOf(layer);
}

/** The schemas that a union or intersection is made of, at any depth; else the schema itself. */
export function membersOf(schema: $ZodType, seen = new Set<$ZodType>()): $ZodType[] {
  const { core, def } = inspect(schema);
  if (seen.has(core)) return [];
  seen.add(core);
  const members =
    def.type === "union" ? def.options : def.type === "intersection" && [def.left, def.right];
  return members ? members.flatMap((member) => membersOf(member, seen)) : [schema];
}

/** The keys that a schema names, in all of its variants. */
export function keysOf(schema: $ZodType): string[] {
  const keys = (member: $ZodType): string[] => {
    const { def } = inspect(member);
    if (def.type === "object") return Object.keys(def.shape);
    return (def.type === "record" && inspect(def.keyType).values?.map(String)) || [];
  };
  return (inspect(schema).keys ??= [...new Set(membersOf(schema).flatMap(keys))]);
}

/** The key that tells the variants of a discriminated union apart. */
export function discriminatorOf(schema: $ZodType): string | undefined {
  return (inspect(schema).def as { discriminator?: string }).discriminator;
}

/** The variant of a discriminated union that `value` has chosen. */
export function variantOf(schema: $ZodType, value: unknown): $ZodType | undefined {
  const { def } = inspect(schema);
  const key = discriminatorOf(schema);
  if (def.type !== "union" || key === undefined) return undefined;
  return def.options.find((option) => {
    const tag = childOf(option, key);
    return tag && inspect(tag).values?.includes(getAt(value, [key]));
  });
}

/** The schema for one key of a value. In a union, the variant chosen by `value` comes first. */
export function childOf(schema: $ZodType, key: string, value?: unknown): $ZodType | undefined {
  const { core, def } = inspect(schema);
  switch (def.type) {
    case "object":
      return Object.hasOwn(def.shape, key) ? def.shape[key] : undefined;
    case "array":
      return /^\d+$/.test(key) ? def.element : undefined;
    case "tuple":
      return /^\d+$/.test(key) ? (def.items[+key] ?? def.rest ?? undefined) : undefined;
    case "record":
      return def.valueType;
    case "union":
    case "intersection": {
      const variant = value && key !== discriminatorOf(core) ? variantOf(core, value) : undefined;
      return (variant && childOf(variant, key, value)) ?? sharedChildOf(core, key);
    }
  }
}

const sharedChildren = new WeakMap<$ZodType, Map<string, $ZodType>>();

/** One schema for a key that several members of a union or intersection may name. */
function sharedChildOf(core: $ZodType, key: string): $ZodType | undefined {
  const known = sharedChildren.get(core) ?? new Map<string, $ZodType>();
  if (known.has(key)) return known.get(key);
  const options = membersOf(core).flatMap((member) => childOf(member, key) ?? []);
  if (options.length < 2) return options[0];
  const child =
    defOf(core).type === "union"
      ? new $ZodUnion({ type: "union", options })
      : options.reduce(
          (left, right) => new $ZodIntersection({ type: "intersection", left, right }),
        );
  sharedChildren.set(core, known.set(key, child));
  return child;
}

/** The schema at a path. `read` gives the value at a shorter path, to choose among variants. */
export function schemaAt(
  schema: $ZodType | undefined,
  path: string[],
  read?: (path: Path) => unknown,
): $ZodType | undefined {
  for (let depth = 0; schema && depth < path.length; depth++) {
    const value = discriminatorOf(schema) && read?.(path.slice(0, depth));
    schema = childOf(schema, path[depth], value);
  }
  return schema;
}
