import { valueAt, type FormStore } from "@/registry/formwork/lib/form/core/store";
import {
  copyValue,
  getAt,
  isBlank,
  isContainer,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

/** True when a value says something that `start` did not. One kind of blank is as good as another. */
export function isEdited(value: unknown, start: unknown): boolean {
  if (Array.isArray(value) && Array.isArray(start) && value.length !== start.length) return true;
  if (isContainer(value) && (isContainer(start) || (!Array.isArray(value) && start == null))) {
    const keys = Object.keys({ ...start, ...value });
    return keys.some((key) => isEdited(getAt(value, [key]), getAt(start, [key])));
  }
  // An untouched box or file input puts these in a form that has no default for it.
  const isUntouched =
    (value === false && start === undefined) ||
    (typeof FileList !== "undefined" && value instanceof FileList && !value.length);
  return !((isUntouched || isBlank(value)) && isBlank(start)) && !isSameValue(value, start);
}

/** What `watchUnsaved` returns. */
export interface UnsavedWatch {
  /** True when the values are neither the defaults nor those last submitted with success. */
  isUnsaved: () => boolean;
  stop: () => void;
}

const submitted = new WeakMap<FormStore, unknown>();

/** Follows a form's successful submits, through `Form` or a plain `handleSubmit`. */
export function watchUnsaved(store: FormStore, onSuccess?: () => void): UnsavedWatch {
  let countBefore: number | undefined;
  const succeed = (): void => {
    submitted.set(store, copyValue(valueAt(store, "")));
    onSuccess?.();
  };

  const stopEvents = store.subscribe((event) => event === "success" && succeed());
  // `subscribe` follows any key of the form's state, though its type names fewer.
  const formState = { isSubmitting: true, errors: false };
  const stopState = store.form.subscribe({
    formState,
    callback({ isSubmitting, isSubmitSuccessful, submitCount = 0 }) {
      // While `Form` is busy, its own event has the last word.
      if (isSubmitSuccessful && submitCount > (countBefore ?? Infinity) && !store.busy) succeed();
      countBefore = isSubmitting ? submitCount : undefined;
    },
  });

  return {
    isUnsaved() {
      const values = valueAt(store, "");
      const isSent = submitted.has(store) && !isEdited(values, submitted.get(store));
      return !isSent && isEdited(values, store.state.defaultValues);
    },
    stop() {
      stopEvents();
      stopState();
    },
  };
}
