import { safeParseAsync, type $ZodType, type output, type util } from "zod/v4/core";

import { createErrorMap, type Wording } from "@/registry/formwork/lib/form/messages";
import { putBlanksFirst } from "@/registry/formwork/lib/form/schema/blank-members";
import { applyBlanks, type BlankOptions } from "@/registry/formwork/lib/form/schema/blanks";
import { isOmittable } from "@/registry/formwork/lib/form/schema/missing-values";
import {
  childAmong,
  inspect,
  takesAnything,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  chooseMembers,
  hasAnswer,
  isPlainUnion,
} from "@/registry/formwork/lib/form/schema/union-members";
import { getAt, hasEmptyLeaf, isContainer } from "@/registry/formwork/lib/form/shared/values";

// A submit and the server both end here, so they give the same output for the same values.

/** Parses a form's values afresh with zod, under the blank rules and in the form's words. */
export async function parseValues<Schema extends $ZodType>(
  schema: Schema,
  values: unknown,
  options: Wording & BlankOptions = {},
): Promise<util.SafeParseResult<output<Schema>>> {
  const input = applyBlanks(schema, values, options);
  const error = createErrorMap(options, input);
  const result = await safeParseAsync(putBlanksFirst(schema, input), input, { error });
  dropClearedKeys(schema, { values, input, data: result.data });
  return result;
}

/** zod fills a cleared `.default(7).optional()` in again. This takes it back out of `data`. */
function dropClearedKeys(
  schema: $ZodType,
  { values, input, data }: Record<"values" | "input" | "data", unknown>,
): void {
  if (!isContainer(data) || !isContainer(values) || takesAnything(schema)) return;
  if (isPlainUnion(schema) && !hasEmptyLeaf(values)) return;
  const members = chooseMembers(schema, values);

  for (const [key, value] of Object.entries(values)) {
    const child = value !== undefined && childAmong(members, key);
    if (!child) continue;
    const parts = { values: value, input: getAt(input, [key]), data: getAt(data, [key]) };
    if (parts.input !== undefined) dropClearedKeys(child, parts);
    else if (child._zod.optout === "optional") {
      const isRefilled = hasAnswer(child, inspect(child).preset?.defaultValue);
      const isPadding = parts.data === undefined && !isOmittable(child);
      if (isRefilled || isPadding) Reflect.deleteProperty(data, key);
    }
  }
}
