import { util } from "zod/v4/core";

import {
  getSchema,
  getWords,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { isBlank } from "@/registry/formwork/lib/form/shared/values";

// A field that is passed `required` refuses a blank even where its schema takes one, as `z.string()` does.

/** The error of a required field whose value is blank. */
export function checkRequired(
  store: FormStore,
  { name, options, isMounted }: FieldRecord,
  value: unknown,
): string | undefined {
  // The fields inside a group answer for it. One that an app has stopped rendering is not asked for.
  if (!options.required || options.group || !isMounted) return undefined;
  const isEmpty = (part: unknown): boolean =>
    part === options.blank || isBlank(typeof part === "string" ? part.trim() : part);
  if (![value].flat().every(isEmpty)) return undefined;
  return getSchemaMessage(store, name) ?? getWords(store, defaultMessages).required;
}

/** The words in `.min(1, "Enter a name")`, or else those in `z.string("Choose one")`. */
function getSchemaMessage(store: FormStore, name: string): string | undefined {
  const schema = getSchema(store, name);
  if (!schema) return undefined;
  const { def, checks } = inspect(schema);
  const least = checks.find(({ check }) => check === "min_length");
  return (
    util.unwrapMessage(least?.error?.({ ...least, code: "too_small", input: "" } as never)) ??
    util.unwrapMessage(def.error?.({ code: "invalid_type", expected: def.type } as never))
  );
}
