import type { FieldError } from "react-hook-form";

import { getErrorKey, getErrors } from "@/registry/formwork/lib/form/core/error-list";
import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import type { FormValidation } from "@/registry/formwork/lib/form/core/form-validation";
import { getValue, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { isBlank, isSameValue } from "@/registry/formwork/lib/form/shared/values";
import type { Issue, ValidationResult } from "@/registry/formwork/lib/form/validation/result";

// react-hook-form updates only the error of the field that was edited. This file clears or rewords
// the others, and shows those that rules and async checks have newly raised. An error that the app
// or a server set is left alone.

/** An issue's message, in its field's own terms if that has any. */
export function describeIssue(store: FormStore, { name, limit, message }: Issue): string {
  return (limit && findField(store, name)?.options.describeLimit?.(limit)) || message;
}

/** One error for each field that has issues. */
export function toFieldErrors(store: FormStore, issues: Issue[]): Map<string, FieldError> {
  const errors = new Map<string, FieldError>();
  for (const issue of issues) {
    const { name, code } = issue;
    const message = describeIssue(store, issue);
    const error: FieldError = errors.get(name) ?? { type: code, message };
    errors.set(name, error);
    if (store.settings.criteriaMode !== "all") continue;
    const types = (error.types ??= {});
    types[code] = types[code] ? ([types[code], message].flat() as string[]) : message;
  }
  return errors;
}

/** Brings the errors on show in line with a result. */
export function updateErrors(
  validation: FormValidation,
  { issues, pendingChecks }: ValidationResult,
  editedName?: string,
): void {
  const { store } = validation;
  const { mode = "onSubmit", delayError } = store.settings;
  // react-hook-form updates the edited field's error itself, so we skip that field. The exception is
  // a row such as "tags.0": there it reads the list's error instead, and the row's would go stale.
  const skippedName = /\.\d+$/.test(editedName ?? "") ? undefined : editedName;
  const shown = getErrors(store);
  const shownNames = new Set(shown.map(({ name }) => name));
  const dueIssues = issues.filter(
    (issue) => shownNames.has(issue.name) || issue.name === editedName || isDue(store, issue),
  );
  const dueErrors = toFieldErrors(store, dueIssues);

  for (const { name, key, error } of shown) {
    const next = dueErrors.get(name);
    if (!store.schemaErrors.has(error)) continue;
    if (!next) {
      // An async check's error stands until that check runs again.
      const isWaiting = pendingChecks.some((check) => check.name === name && !check.running);
      if (name === editedName || !isWaiting) store.form.clearErrors(key);
    } else if (name !== skippedName) {
      const isSame = next.message === error.message && isSameValue(next.types, error.types);
      if (!isSame) setSchemaError(store, key, next);
    }
  }

  function showNewErrors(): void {
    for (const [name, error] of dueErrors) {
      if (!shownNames.has(name) && name !== skippedName)
        setSchemaError(store, getErrorKey(store, name), error);
    }
  }
  clearTimeout(validation.delayTimer);
  if (mode === "onSubmit" && !store.state.isSubmitted) return;
  if (delayError) validation.delayTimer = setTimeout(showNewErrors, delayError);
  else showNewErrors();
}

/** A rule may raise an error at a field that was not edited, but not at one nobody has reached. */
function isDue(store: FormStore, { name, source }: Issue): boolean {
  if (source === "field") return false;
  if (store.state.isSubmitted || !isBlank(getValue(store, name))) return true;
  return store.form.getFieldState(name).isTouched;
}

/** Shows an error that the schema has raised, as against a server or the app. */
export function setSchemaError(store: FormStore, key: string, error: FieldError): void {
  store.form.setError(key, error);
  // react-hook-form keeps a copy of what it is given.
  store.schemaErrors.add(store.form.getErrors(key)!);
}
