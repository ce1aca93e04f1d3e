import type { FieldValues } from "react-hook-form";

import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";

/** Fits a form's methods to its schema. */
export function adapt(store: FormStore, onSubmit: () => void): void {
  const { form } = store;
  const { handleSubmit, reset, resetDefaultValues } = form;
  // A resolver is not told why it is called, but a submit calls it before its first `await`.
  form.handleSubmit = form.control.handleSubmit = (onValid, onInvalid) => (event) => {
    onSubmit();
    return handleSubmit(onValid, onInvalid)(event);
  };

  // Loaded data gets the same defaults and blanks as the starting values.
  const start = (given: unknown): FieldValues =>
    getStartingValue(store.settings.schema!, given) as FieldValues;
  form.reset = (given, keep) =>
    reset(given && start(typeof given === "function" ? given(form.getValues()) : given), keep);
  form.resetDefaultValues = (given, keep) => resetDefaultValues(start(given), keep);

  // The store stops listening during a field's own edit, but must hear of any other change.
  for (const key of ["setValue", "setValues", "reset", "resetField"] as const) {
    const method = form[key] as (...args: unknown[]) => void;
    form[key] = (...args: unknown[]) => {
      store.listen();
      method(...args);
    };
  }
}
