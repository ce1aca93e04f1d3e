import {
  getErrorKey,
  getErrors,
  getValue,
  SERVER_ERROR,
  setSchemaError,
  type FormStore,
  type ListedError,
} from "@/registry/formwork/lib/form/engine/store";
import { copyValue, isSameValue, isWithin } from "@/registry/formwork/lib/form/engine/values";
import {
  getValidationStatus,
  startAllChecks,
} from "@/registry/formwork/lib/form/tools/validation-status";

/** The first error of each top-level key. `root` is about the whole form. */
export function flatErrors(store: FormStore): Record<string, string | undefined> {
  const entries = getErrors(store).map(({ name, error }) => [
    name.split(".")[0] || "root",
    error.message,
  ]);
  return Object.fromEntries(entries.reverse());
}

/** Shows or clears a field's error at once, and says whether the field is known to be valid. */
export function showErrors(store: FormStore, name: string): boolean {
  const { form } = store;
  // What the app or the server said of a value stands until it is edited.
  const isRefused = ({ name: at, error }: ListedError): boolean =>
    error.type === SERVER_ERROR && isWithin(at, name);
  if (getErrors(store).some(isRefused)) return false;

  const value = copyValue(getValue(store, name));
  const isOwn = (found: { name: string }): boolean => isWithin(found.name, name);
  const { issues, dueChecks } = getValidationStatus(store);
  const ownChecks = dueChecks.filter(isOwn);
  const isChecking = ownChecks.length > 0;
  if (isChecking) {
    startAllChecks(store);
    void Promise.all(ownChecks.map((check) => check.running)).then(() => {
      if (isSameValue(getValue(store, name), value)) showErrors(store, name);
    });
  }
  const issue = issues.find(isOwn);
  form.clearErrors(name);
  if (issue)
    setSchemaError(store, getErrorKey(store, issue.name), {
      type: issue.code,
      message: issue.message,
    });
  return !issue && !isChecking;
}

/** Clears the errors that no longer hold, such as a mismatch fixed from the other field. */
export function clearFixed(store: FormStore): void {
  const { issues } = getValidationStatus(store);
  for (const { name, key, error } of getErrors(store)) {
    const holds = error.type === SERVER_ERROR || issues.some((issue) => isWithin(issue.name, name));
    if (!holds) store.form.clearErrors(key);
  }
}
