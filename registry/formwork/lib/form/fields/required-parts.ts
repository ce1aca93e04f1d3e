import { childOf, inspect } from "@/registry/formwork/lib/form/engine/schema";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";

/**
 * The `required` prop for one part of a group, such as the end of a range, given the group's own.
 * Undefined leaves it to the part's schema.
 */
export function isPartRequired(
  group: FieldApi,
  key: string,
  required: boolean | undefined,
): boolean | undefined {
  // The parts of an optional group are not required, whatever their own schemas say.
  if (!group.required) return false;
  if (!required) return undefined;
  const part = group.schema && childOf(group.schema.core, key);
  return !part || inspect(part).blanks.length === 0;
}
