import { getErrors } from "@/registry/formwork/lib/form/core/error-list";
import { describeIssue, updateErrors } from "@/registry/formwork/lib/form/core/error-updates";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { isInput } from "@/registry/formwork/lib/form/core/follow-up";
import {
  restartValidator,
  startDueChecks,
  toInput,
  validateSilently,
  type FormValidation,
} from "@/registry/formwork/lib/form/core/form-validation";
import {
  getValue,
  getValues,
  type FormEvent,
  type FormStore,
  type ValidationRequest,
} from "@/registry/formwork/lib/form/core/store";
import { isBlank, isSameValue } from "@/registry/formwork/lib/form/shared/values";
import { getDependencyNames } from "@/registry/formwork/lib/form/validation/async-checks";

// The last steps of the follow-up, for a form that has a schema: warnings, async checks, the errors
// of the fields that were not edited, and `isValid`.

/** No field has this name. Triggering it has react-hook-form read `isValid`, and show nothing. */
export const VALIDITY_NAME = "root.validity";

/** Answers some events, and what react-hook-form is asking about if it is. */
export function revalidate(
  validation: FormValidation,
  events: FormEvent[],
  request?: ValidationRequest,
): void {
  const { store } = validation;
  if (validation.resetCount !== store.resetCount) dropPendingWork(validation);
  updateWarnings(validation);

  const editedName = request?.names.length === 1 ? request.names[0] : undefined;
  const hasErrorsToFollow = getErrors(store).length > 0 || store.checking.length > 0;
  const shouldUpdateErrors =
    editedName !== undefined ||
    events.some((event) => event.type === "answer") ||
    (hasErrorsToFollow && events.some((event) => shouldUpdateErrorsOn(store, event)));
  const isValidityFollowed = !!request || validation.isValid !== undefined;
  if (!shouldUpdateErrors && !isValidityFollowed) return;

  const result = validateSilently(validation);
  if (request) startDueChecks(store, result, request);
  const names = events.flatMap((event) => (event.type === "change" ? event.name : []));
  if (shouldUpdateErrors) startDueChecks(store, result, { names });
  // Once the whole form has been asked about, `isValid` needs an answer from every check.
  if (validation.isAskedAboutAll && !events.every(isInput))
    startDueChecks(store, result, { names: [""] });

  const running = result.pendingChecks.filter((check) => check.running);
  const checking = running.flatMap((check) =>
    store.fields.has(check.name) ? check.name : getDependencyNames(check),
  );
  publish(store, "checking", checking);
  if (shouldUpdateErrors) updateErrors(validation, result, editedName);
  if (!isValidityFollowed) return;

  // react-hook-form takes `isValid` from an answer that it gets at once, and has to be told otherwise.
  const isValid = result.issues.length === 0 && result.pendingChecks.length === 0;
  const isKnown = isValid === validation.isValid && isValid === store.state.isValid;
  validation.isValid = isValid;
  if (!isKnown && (!request || running.length > 0)) void store.form.trigger(VALIDITY_NAME);
}

/** Errors follow an edit only if the form's mode says so. They follow any other event. */
function shouldUpdateErrorsOn({ settings, state }: FormStore, event: FormEvent): boolean {
  if (event.type !== "change" || !["input", "code", "derived"].includes(event.cause)) return true;
  const { mode = "onSubmit", reValidateMode = "onChange" } = settings;
  const timing = state.isSubmitted || mode === "onSubmit" ? reValidateMode : mode;
  return timing !== "onBlur" && timing !== "onSubmit";
}

/** Nothing that was begun before a reset may show an error after it. */
function dropPendingWork(validation: FormValidation): void {
  validation.resetCount = validation.store.resetCount;
  clearTimeout(validation.delayTimer);
  restartValidator(validation, validation.main);
  if (validation.warnings) restartValidator(validation, validation.warnings);
}

function updateWarnings(validation: FormValidation): void {
  const { store } = validation;
  const warnings: FormStore["warnings"] = {};
  const result = validation.warnings?.validate(toInput(validation, getValues(store)));
  if (result) startDueChecks(store, result, { names: [""] });
  for (const issue of result?.issues ?? []) {
    const { name, code } = issue;
    const isDue = store.state.isSubmitted || !isBlank(getValue(store, name));
    if (isDue && code !== "invalid_type") warnings[name] ??= describeIssue(store, issue);
  }
  publish(store, "warnings", warnings);
}

function publish<Key extends "checking" | "warnings">(
  store: FormStore,
  key: Key,
  value: FormStore[Key],
): void {
  if (isSameValue(value, store[key])) return;
  store[key] = value;
  emit(store, { type: "state" });
}
