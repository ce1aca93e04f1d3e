import { emit } from "@/registry/formwork/lib/form/core/events";
import { runFollowUp } from "@/registry/formwork/lib/form/core/follow-up";
import { getValues, type FormStore, type Submit } from "@/registry/formwork/lib/form/core/store";
import { overlay } from "@/registry/formwork/lib/form/schema/starting-values";
import { copyValue, isEdited } from "@/registry/formwork/lib/form/shared/values";

// The form knows what is saved: the data last loaded, or the values last sent by a submit that
// succeeded. Drafts and the leave guard ask it, and new data is merged against it.

/** True when the form holds something that is not saved. */
export function hasUnsavedChanges(store: FormStore): boolean {
  const values = getValues(store);
  // Under `shouldUnregister`, the form lacks the values whose fields are not on the page.
  const whole = store.settings.shouldUnregister ? overlay(store.saved, values) : values;
  return store.tasks.size > 0 || isEdited(whole, store.saved);
}

/** Makes this the submit under way, with the values as they are now. */
export function beginSubmit(store: FormStore, submit: Submit): void {
  // Every condition and computed value is worked out afresh, in case a change went unheard.
  store.hasFieldChanges = true;
  runFollowUp(store);
  submit.values = copyValue(getValues(store));
  store.submit = submit;
  emit(store, { type: "state", name: "root" });
}

/** Ends a submit. What was typed since it began is still unsaved. */
export function endSubmit(store: FormStore, submit: Submit, succeeded: boolean): void {
  if (store.submit === submit) store.submit = undefined;
  if (succeeded) store.saved = submit.replacedBy ?? submit.values;
  else submit.onFailure?.();
  emit(store, { type: "submitted", succeeded });
  if (submit.queued && isEdited(getValues(store), submit.values)) queueMicrotask(submit.queued);
}

/** Takes a reset to the default values as the form's new start. */
export function markReset(store: FormStore): void {
  store.saved = store.state.defaultValues ?? {};
  if (store.submit) store.submit.values = store.saved;
}
