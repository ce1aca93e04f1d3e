import type { $ZodType } from "zod/v4/core";

import { parseAtOnce } from "@/registry/formwork/lib/form/schema/missing-values";
import {
  childAmong,
  childOf,
  defOf,
  inspect,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { chooseMembers } from "@/registry/formwork/lib/form/schema/union-members";
import { keyOf, parentOf } from "@/registry/formwork/lib/form/shared/names";
import {
  getAt,
  isEmptyLeaf,
  isPlainObject,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// A blank optional field is `undefined`, which JSON leaves out, and a server then keeps what it has.
// So a stored value that has been cleared is sent as a blank that JSON can carry. The form and a
// server action both do that here, after zod has had its say.

/** Puts `null`, "" or [] in the schema's `output` where these names have no value, and gives those. */
export function carryCleared(
  schema: $ZodType,
  values: unknown,
  output: unknown,
  names: string[],
): string[] {
  return names.filter((name) => {
    const place = findPlace(schema, values, output, parentOf(name));
    const key = keyOf(name);
    const child = place && childAmong(chooseMembers(place.schema, place.values), key);
    if (!child || !isPlainObject(place.output) || place.output[key] !== undefined) return false;

    const value = getAt(place.values, [key]);
    const blanks = inspect(child).blanks.includes(null) ? [null] : [];
    const blank = [...blanks, ...(value != null && isEmptyLeaf(value) ? [value] : [])].find(
      (one) => {
        // A transform might make 0 of "".
        const result = parseAtOnce(child, one);
        return result?.issues.length === 0 && isSameValue(result.value, one);
      },
    );
    if (blank !== undefined) place.output[key] = blank;
    return blank !== undefined;
  });
}

/** The group at a name, unless a transform has made something else of it. */
function findPlace(
  schema: $ZodType,
  values: unknown,
  output: unknown,
  name: string,
): { schema: $ZodType; values: unknown; output: unknown } | undefined {
  let place = { schema, values, output };
  for (const key of name ? name.split(".") : []) {
    const child = isIntact(place) && childOf(place.schema, key, place.values);
    if (!child) return undefined;
    place = {
      schema: child,
      values: getAt(place.values, [key]),
      output: getAt(place.output, [key]),
    };
  }
  return isIntact(place) ? place : undefined;
}

function isIntact({
  schema,
  values,
  output,
}: Record<"values" | "output", unknown> & { schema: $ZodType }): boolean {
  if (!inspect(schema).layers.some((layer) => defOf(layer).type === "pipe")) return true;
  if (!isPlainObject(values) || !isPlainObject(output)) return false;
  // A transform that passes the other fields on would have passed this one on too.
  return Object.keys(values).every(
    (key) => key in output || isEmptyLeaf(values[key]) || !childOf(schema, key, values),
  );
}
