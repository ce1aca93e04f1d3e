"use client";

import type { FieldValues } from "react-hook-form";

import { childOf, inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  getErrors,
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

// What several fields make of their schema: whether they hold a list, and which of their parts are
// required or refused. A schema's limit is a bare number, so they also say it in terms of what they count.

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

/** The keys or indexes that have an error, in a record or a list that one field holds. */
export function useInvalidKeys<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
): string[] {
  const store = getStore(form);
  return useStoreSelector(store, () =>
    getErrors(store).flatMap((error) =>
      error.name.startsWith(`${name}.`) ? error.name.slice(name.length + 1) : [],
    ),
  );
}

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
  return say(field.words(words)[keys[isExact ? "exact" : side]] as Messages[string], value);
}
