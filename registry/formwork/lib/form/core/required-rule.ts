import { util } from "zod/v4/core";

import { countGestures, getGestureTarget } from "@/registry/formwork/lib/form/core/pointer";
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
// That lasts while its tab is closed. But `{isGift && <TextField required />}` is no tab: a field that an
// edit takes away is not asked for.

/** True for a field that is going because of a change to the values, or of a press inside it. */
export function isDismissed(store: FormStore, { element }: FieldRecord): boolean {
  const frame = element?.closest?.("[data-slot=field]");
  return store.changedAtGesture === countGestures() || !!frame?.contains(getGestureTarget());
}

/** The error of a required field whose value is blank. */
export function checkRequired(
  store: FormStore,
  { name, options, isDismissed }: FieldRecord,
  value: unknown,
): string | undefined {
  // The fields inside a group answer for it.
  if (!options.required || options.group || isDismissed) return undefined;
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
