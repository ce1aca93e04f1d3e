import type { FieldErrors, FieldValues } from "react-hook-form";

import { SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import { errorKey, generalWords, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { isRedirect } from "@/registry/formwork/lib/form/shared/redirects";

/** What `onSubmit` may return to refuse the data. */
export interface SubmitResult {
  /** Messages by dotted name. `root` is about the whole form. */
  errors?: Record<string, string | undefined>;
}

/** What happens when a form is submitted. */
export interface SubmitHandlers<Values extends FieldValues, Output> {
  /** Gets the schema's output. It may return `{ errors }` to show at the fields. */
  onSubmit?: (data: Output) => unknown;
  /** Hears of a submit that failed validation. */
  onInvalidSubmit?: (errors: FieldErrors<Values>) => void;
  /** Hears of an error that `onSubmit` threw. Default: `console.error`. */
  onError?: (error: unknown) => void;
}

/** Submits a form, unless it is already being submitted. */
export async function submitForm<Values extends FieldValues, Output>(
  store: FormStore,
  { onSubmit, onInvalidSubmit, onError = console.error }: SubmitHandlers<Values, Output>,
): Promise<void> {
  if (store.busy || store.state.disabled) return;
  store.busy = true;
  let succeeded = false;

  const send = async (data: FieldValues): Promise<void> => {
    const result = (await onSubmit?.(data as Output)) as SubmitResult | undefined;
    succeeded = !showServerErrors(store, result?.errors);
  };
  const refuse = (errors: FieldErrors): void => {
    onInvalidSubmit?.(errors as FieldErrors<Values>);
    store.heldFocus = {};
  };
  const recover = (error: unknown): void => {
    succeeded = isRedirect(error);
    if (succeeded) throw error;
    showServerErrors(store, { root: generalWords(store).submitFailed });
    onError(error);
  };

  try {
    await store.form.handleSubmit(send, refuse)().catch(recover);
  } finally {
    store.busy = false;
    store.emit(succeeded ? "success" : "failure");
  }
}

/** Shows errors by dotted name, and says whether there were any. */
export function showServerErrors(store: FormStore, errors: SubmitResult["errors"]): boolean {
  const entries = Object.entries(errors ?? {}).filter(([, message]) => message);
  for (const [name, message] of entries) {
    store.form.setError(errorKey(store, name), { type: SERVER_ERROR, message: String(message) });
  }
  return entries.length > 0;
}
