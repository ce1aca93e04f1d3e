import type { FieldValues, KeepStateOptions } from "react-hook-form";

import { getValues, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";
import {
  copyValue,
  getAt,
  isBlank,
  isPlainObject,
} from "@/registry/formwork/lib/form/shared/values";

// The two ways in which the store sets a whole form. Call them inside `write`.

/** Replaces every value, and leaves the rest of the form's state alone. */
export function setAllValues(store: FormStore, values: FieldValues): void {
  // `setValues` leaves the text in a `register`ed input whose key has gone.
  for (const name of findDroppedNames(getValues(store), values))
    if (!store.fields.has(name)) store.unwrapped.setValue(name, undefined);
  store.unwrapped.setValues((current) => {
    // `setValues` only adds to what is there.
    for (const key of Object.keys(current)) if (!(key in values)) delete current[key];
    return copyValue(values);
  });
}

function findDroppedNames(before: unknown, after: unknown, group = ""): string[] {
  if (!isPlainObject(before)) return after === undefined && !isBlank(before) ? [group] : [];
  return Object.keys(before).flatMap((key) =>
    findDroppedNames(before[key], getAt(after, [key]), nameIn(group, key)),
  );
}

/** Starts the form afresh from these values: no error, no touched mark and no submit. */
export function resetState(store: FormStore, values: FieldValues, options: KeepStateOptions): void {
  // Without `keepFieldsRef`, every field would register again, and each would validate the form.
  store.unwrapped.reset(values, {
    keepFieldsRef: true,
    keepDefaultValues: false,
    ...options,
    keepDirtyValues: false,
    keepValues: false,
  });
  store.resetCount++;
}
