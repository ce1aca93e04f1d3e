import { SERVER_ERROR, type ListedError } from "@/registry/formwork/lib/form/core/error-list";
import { errorKey, valueAt, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { copyValue, isSameValue, isWithin } from "@/registry/formwork/lib/form/shared/values";
import { judge } from "@/registry/formwork/lib/form/tools/validation-status";

/** The first error of each top-level key. `root` is about the whole form. */
export function flatErrors(store: FormStore): Record<string, string | undefined> {
  const entries = store
    .errors()
    .map(({ name, error }) => [name.split(".")[0] || "root", error.message]);
  return Object.fromEntries(entries.reverse());
}

/** Shows or clears a field's error at once, and says whether the field is known to be valid. */
export function showErrors(store: FormStore, name: string): boolean {
  const { form } = store;
  // What the app or the server said of a value stands until it is edited.
  const isRefused = ({ name: at, error }: ListedError): boolean =>
    error.type === SERVER_ERROR && isWithin(at, name);
  if (store.errors().some(isRefused)) return false;

  const value = copyValue(valueAt(store, name));
  const isOwn = (found: { name: string }): boolean => isWithin(found.name, name);
  const isChecking = judge(store).pending.some(isOwn);
  const again = (): unknown => isSameValue(valueAt(store, name), value) && showErrors(store, name);
  const issue = judge(store, isChecking ? again : undefined).issues.find(isOwn);
  form.clearErrors(name);
  if (issue)
    form.setError(errorKey(store, issue.name), { type: issue.code, message: issue.message });
  return !issue && !isChecking;
}

/** Clears the errors that no longer hold, such as a mismatch fixed from the other field. */
export function clearFixed(store: FormStore): void {
  const { issues } = judge(store);
  for (const { name, key, error } of store.errors()) {
    const holds = error.type === SERVER_ERROR || issues.some((issue) => isWithin(issue.name, name));
    if (!holds) store.form.clearErrors(key);
  }
}
