import {
  hasOwnIssue,
  startDueChecks,
  validateSilently,
  type AsyncCheck,
  type FormStore,
  type Issue,
} from "@/registry/formwork/lib/form/engine/store";

/** What a schema says of a form's values at this moment. */
interface ValidationStatus {
  /** Nothing is wrong, and every async check has answered. */
  isValid: boolean;
  /** What is wrong. */
  issues: Issue[];
  /** The async checks that are due and have no answer yet. */
  dueChecks: AsyncCheck[];
}

/** Validates without showing errors, or starting anything. */
export function getValidationStatus(store: FormStore): ValidationStatus {
  const { issues, pendingChecks } = validateSilently(store);
  const dueChecks = pendingChecks.filter(
    (check) => !check.answer && !hasOwnIssue(issues, check.name),
  );
  return { issues, dueChecks, isValid: issues.length === 0 && pendingChecks.length === 0 };
}

/** Starts the async checks that are due. Each answer is an event of the store. */
export function startAllChecks(store: FormStore): void {
  startDueChecks(store, validateSilently(store), { names: [""] });
}
