import type { Limit } from "@/registry/formwork/lib/form/engine/store";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { say } from "@/registry/formwork/lib/form/engine/values";
import { defaultMessages, type Messages } from "@/registry/formwork/lib/form/messages";

// A schema's limit is a bare number. A field knows what it counts, and says it in those terms.

const numberKeys = { min: ["above", "min"], max: ["below", "max"] } as const;

/** The message for a number's limit, with that written as the field writes its value. */
export function describeNumberLimit(
  field: FieldApi,
  { origin, side, value, isInclusive }: Limit,
  write: (value: number) => string,
): string | undefined {
  if (origin !== "number") return undefined;
  const key = side === "step" ? "multipleOf" : numberKeys[side][isInclusive ? 1 : 0];
  return say(field.words(defaultMessages)[key], write(value));
}

/** The message for a list's limit, by the keys of a field's own `words`. */
export function describeCountLimit<Words extends object>(
  field: FieldApi,
  { origin, side, value, isExact }: Limit,
  words: Words,
  keys: Record<"min" | "max" | "exact", keyof Words & string>,
): string | undefined {
  if (origin !== "array" || side === "step") return undefined;
  const key = keys[isExact ? "exact" : side];
  return say(field.words(words)[key] as Messages[string], value);
}
