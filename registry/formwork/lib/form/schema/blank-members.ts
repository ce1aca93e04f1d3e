import { clone, util, type $ZodType } from "zod/v4/core";

import { hasReadings, nextMember } from "@/registry/formwork/lib/form/schema/next-members";
import {
  defOf,
  innerOf,
  inspect,
  isPreprocessed,
  keysOf,
  takesAnything,
  valuesOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  getAt,
  hasEmptyLeaf,
  isContainer,
  isEmptyLeaf,
} from "@/registry/formwork/lib/form/shared/values";

// zod gives a value to the first member of a union that takes it, and a coerced member takes a blank:
// `z.coerce.number().or(z.literal(""))` makes 0 of "". No input can prevent that, so for one parse
// such a union is swapped for a copy with its members in another order.

/** What each schema has become for each value, so far. A recursive union would ask again and again. */
type Copies = Map<unknown, Map<$ZodType, $ZodType>>;

/**
 * The schema, or a copy in which each union that is given a blank tries its blank members first, and
 * each whose value has other readings ends in `nextMember`.
 */
export function putBlanksFirst<Schema extends $ZodType>(
  schema: Schema,
  input: unknown,
  known: Copies = new Map(),
): Schema {
  if (!known.has(input)) known.set(input, new Map());
  const copies = known.get(input)!;
  if (!copies.has(schema)) {
    // Noted first, so that a union that holds itself ends.
    copies.set(schema, schema);
    if ((hasEmptyLeaf(input) || hasReadings(input)) && !takesAnything(schema))
      copies.set(schema, reorder(schema, input, known));
  }
  return copies.get(schema) as Schema;
}

function reorder(schema: $ZodType, input: unknown, known: Copies): $ZodType {
  const def = defOf(schema);
  let isChanged = false;

  function visit(part: $ZodType, values = [input]): $ZodType {
    let result = part;
    for (const value of values) result = putBlanksFirst(result, value, known);
    isChanged ||= result !== part;
    return result;
  }
  const parts = visitParts(schema, input, visit);
  if (def.type === "union" && isEmptyLeaf(input)) {
    const blank = def.options.filter(takesOnlyBlanks);
    const options = [...new Set([...blank, ...def.options])];
    if (options[0] !== def.options[0]) return clone(schema, util.mergeDefs(def, { options }));
  }
  if (
    def.type === "union" &&
    !def.discriminator &&
    hasReadings(input) &&
    !def.options.includes(nextMember)
  ) {
    const { options } = parts as typeof def;
    return clone(schema, util.mergeDefs(def, { options: [...options, nextMember] }));
  }
  if (!isChanged) return schema;
  // A lazy schema's definition also holds what its getter last gave.
  const kept = def.type === "lazy" ? { type: def.type, checks: def.checks } : def;
  return clone(schema, util.mergeDefs(kept, parts));
}

/** The parts of a definition, with each schema in them visited along with the values that it gets. */
function visitParts(
  schema: $ZodType,
  input: unknown,
  visit: (part: $ZodType, values?: unknown[]) => $ZodType,
): object {
  const def = defOf(schema);
  const visitKey = (part: $ZodType, key: PropertyKey): $ZodType =>
    visit(part, [getAt(input, [key])]);
  const items = isContainer(input) ? Object.values(input) : [];

  switch (def.type) {
    case "object": {
      const entries = keysOf(schema).map((key) => [key, visitKey(def.shape[key], key)]);
      return {
        shape: Object.fromEntries(entries),
        catchall: def.catchall && visit(def.catchall, items),
      };
    }
    case "tuple":
      return { items: def.items.map(visitKey), rest: def.rest && visit(def.rest, items) };
    case "array":
      return { element: visit(def.element, items) };
    case "record":
      return { valueType: visit(def.valueType, items) };
    case "union":
      return { options: def.options.map((option) => visit(option)) };
    case "intersection":
      return { left: visit(def.left), right: visit(def.right) };
    case "pipe":
      return isPreprocessed(schema) ? { out: visit(def.out) } : { in: visit(def.in) };
  }
  const inner = innerOf(schema);
  const innerType = inner && visit(inner);
  return def.type === "lazy" ? { getter: () => innerType } : { innerType };
}

function takesOnlyBlanks(member: $ZodType): boolean {
  const { def } = inspect(member);
  return ["null", "undefined", "literal"].includes(def.type) && valuesOf(member).every(isEmptyLeaf);
}
