"use client";

import type { FieldValues } from "react-hook-form";

import { childOf, inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  getSchema,
  getStore,
  getValue,
  type Limit,
} from "@/registry/formwork/lib/form/engine/store";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { say } from "@/registry/formwork/lib/form/engine/values";
import { defaultMessages, type Messages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** Whether a field holds a list: as its `multiple` prop says, or else its schema or its value. */
export function useIsList<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  multiple?: boolean,
): boolean {
  const store = getStore(form);
  return useStoreSelector(store, () => {
    const schema = getSchema(store, name);
    const isList = !!schema && inspect(schema).def.type === "array";
    return multiple ?? (isList || Array.isArray(getValue(store, name)));
  });
}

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
