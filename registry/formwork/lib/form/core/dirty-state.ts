import type { FieldValues } from "react-hook-form";

import { getValues, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { isSameValue } from "@/registry/formwork/lib/form/shared/values";

// react-hook-form marks one field dirty at a time. After a change to many, such as a row that moves,
// these functions have it work out `isDirty` and `dirtyFields` again for the whole form.

/** Has react-hook-form measure dirtiness against these values, without counting them as loaded. */
export function setDefaultValues(store: FormStore, defaultValues: FieldValues): void {
  const { record } = store;
  const { saved, data } = record;
  store.unwrapped.resetDefaultValues(defaultValues);
  Object.assign(record, { saved, data });
}

/** Brings the dirty marks in line with the values. */
export function refreshDirtyState(store: FormStore): void {
  const { defaultValues = {}, isDirty, dirtyFields = {} } = store.state;
  if (!isSameValue(getValues(store), defaultValues)) {
    // Told that a value in a dirty form equals its default, react-hook-form checks all the others too.
    // The name "" has no value, so this changes none. Nor does it render the form, as the call below does.
    store.unwrapped.setValue("", undefined, { shouldDirty: true });
  } else if (isDirty || Object.keys(dirtyFields).length > 0) setDefaultValues(store, defaultValues);
}
