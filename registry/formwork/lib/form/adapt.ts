import type { FieldValues } from "react-hook-form";

import type { FormStore } from "@/registry/formwork/lib/form/form-store";
import { getStartingValue } from "@/registry/formwork/lib/form/starting-values";

/** Fits a form's methods to its schema. */
export function adapt(store: FormStore, onSubmit: () => void): void {
  const { form, change } = store;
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

  // react-hook-form copies every value for a subscriber. An edit that a field makes is known
  // already, so the store sits it out, unless some other subscriber answers it with a change.
  store.change = (field, value) => {
    store.pause();
    change(field, value);
    store.listen();
    store.emit("values", field.name);
  };
  for (const key of ["setValue", "setValues", "reset", "resetField"] as const) {
    const method = form[key] as (...args: unknown[]) => void;
    form[key] = (...args: unknown[]) => {
      store.listen();
      method(...args);
    };
  }
}
