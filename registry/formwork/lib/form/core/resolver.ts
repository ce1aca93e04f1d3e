import { validateFieldsNatively } from "@hookform/resolvers";
import {
  get,
  set,
  type Field,
  type FieldErrors,
  type FieldValues,
  type ResolverOptions,
  type ResolverResult,
} from "react-hook-form";

import { getErrorKey, getErrors, SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import { toFieldErrors } from "@/registry/formwork/lib/form/core/error-updates";
import { runFollowUp } from "@/registry/formwork/lib/form/core/follow-up";
import {
  validateSilently,
  type FormValidation,
} from "@/registry/formwork/lib/form/core/form-validation";
import { VALIDITY_NAME } from "@/registry/formwork/lib/form/core/revalidate";
import { getValue, type FormStore, type Submit } from "@/registry/formwork/lib/form/core/store";
import {
  validateSubmit,
  type SubmitValidation,
} from "@/registry/formwork/lib/form/core/submit-validation";
import { isWithin, overlaps, parentOf } from "@/registry/formwork/lib/form/shared/names";
import { copyValue } from "@/registry/formwork/lib/form/shared/values";
import { concernsNames } from "@/registry/formwork/lib/form/validation/async-checks";
import { hasOwnIssue, type Issue } from "@/registry/formwork/lib/form/validation/result";

// react-hook-form calls the resolver to validate: on an edit if the mode says so, on `trigger`, for
// `isValid`, and on a submit. It does not say which, so the store's record of the submit decides.

const PENDING_CHECK_ISSUE: Issue = {
  name: "root.pending",
  path: [],
  code: "custom",
  message: "",
  source: "async",
};

const submitResults = new WeakMap<Submit, Promise<SubmitValidation>>();

/** The form's resolver. */
export async function resolve(
  validation: FormValidation,
  values: FieldValues,
  request: ResolverOptions<FieldValues>,
): Promise<ResolverResult> {
  const { store } = validation;
  const names: string[] = request.names ?? [];
  const isForValidity = names[0] === VALIDITY_NAME;
  const isAboutAll = !isForValidity && coversAllFields(store, names);
  if (isAboutAll) store.registeredNames = names;

  const { submit } = store;
  const isMeanwhile = submit?.phase === "validating" && submitResults.has(submit);
  if (isMeanwhile && !isForValidity && names.length === 1)
    (submit.visitedNames ??= new Set()).add(names[0]);
  const maySubmit = !isForValidity && (isAboutAll || !isMeanwhile);
  const submitResult = maySubmit ? getSubmitResult(validation, values) : undefined;
  if (isAboutAll && !submitResult) validation.isAskedAboutAll = true;
  const { issues, data = {} } = submitResult
    ? await submitResult
    : { issues: await validateNames(validation, names) };

  const errors = toErrorTree(store, issues, request);
  // Until the next submit, a server's errors on these fields stand.
  if (!submitResult) {
    for (const { name, key, error } of getErrors(store)) {
      if (error.type === SERVER_ERROR && names.some((asked) => isWithin(name, asked)))
        set(errors, key, error);
    }
  }
  if (request.shouldUseNativeValidation) validateFieldsNatively(errors, request);
  return { values: data, errors } as ResolverResult;
}

/** False when react-hook-form asks about only some fields, as it does on an edit. */
function coversAllFields(store: FormStore, names: string[]): boolean {
  const asked = new Set(names);
  for (const [name, [field]] of store.fields) {
    if (field.isOpen && !field.options.group && !asked.has(name)) return false;
  }
  return true;
}

/** While a submit is validating, any call about all fields may be its own, so each gets its result. */
function getSubmitResult(
  validation: FormValidation,
  values: FieldValues,
): Promise<SubmitValidation> | undefined {
  const { submit, settings, state } = validation.store;
  if (submit?.phase === "validating" && state.isSubmitting) {
    if (!submitResults.has(submit)) {
      // react-hook-form goes straight on to `onValid` or `onInvalid`, which may be ones we do not wrap.
      const result = validateSubmit(validation, submit).finally(() => (submit.phase = "sending"));
      submitResults.set(submit, result);
    }
    return submitResults.get(submit);
  }
  // `createFormControl` gives out a `handleSubmit` that we cannot wrap, and that may be called again.
  if (settings.formControl && state.isSubmitting)
    return validateSubmit(validation, { values: copyValue(values) });
}

/** Validates while editing, and waits for the async checks that concern `names`. */
async function validateNames(validation: FormValidation, names: string[]): Promise<Issue[]> {
  const { store } = validation;
  const editedName = names.length === 1 ? names[0] : undefined;
  const askedNames = names.length > 0 ? names : [""];
  // react-hook-form calls us in the middle of an edit, whose event has to come first.
  await undefined;
  const { resetCount } = store;

  for (let shouldRetry = true; ; shouldRetry = false) {
    validation.result = undefined;
    if (editedName !== VALIDITY_NAME) runFollowUp(store, { names: askedNames, shouldRetry });
    const { issues, pendingChecks } = validateSilently(validation);
    const awaited = pendingChecks.filter(
      (check) => check.running && concernsNames(check, askedNames),
    );
    if (awaited.length > 0 && editedName !== VALIDITY_NAME && !hasOwnIssue(issues, editedName)) {
      await Promise.all(awaited.map((check) => check.running));
      // react-hook-form drops an answer that comes after a reset.
      if (store.resetCount !== resetCount) return [];
      continue;
    }

    if (editedName === undefined) return issues;
    // react-hook-form reads only the errors around that name, and whether there are any at all.
    const nearIssues = issues.filter((issue) => overlaps(issue.name, editedName));
    if (nearIssues.length > 0) return nearIssues;
    if (issues.length > 0) return [issues[0]];
    // It sets `isValid` when there are no errors, so a pending check has to count as one.
    return pendingChecks.length > 0 ? [PENDING_CHECK_ISSUE] : [];
  }
}

function toErrorTree(
  store: FormStore,
  issues: Issue[],
  { fields }: ResolverOptions<FieldValues>,
): FieldErrors {
  const errors: FieldErrors = {};
  for (const [name, error] of toFieldErrors(store, issues)) {
    const registered = get(fields, name) as Field["_f"] | undefined;
    // A `Controller` looks for its error at its name, even if its value is a list.
    const isController = registered?.name === name && !store.fields.has(name);
    const key = isController ? name : getErrorKey(store, name);
    // `trigger` keeps a list's own error only if the list's errors are an array.
    if (key !== name && Array.isArray(getValue(store, name)) && !get(errors, name))
      set(errors, parentOf(key), []);
    error.ref = registered?.ref;
    store.schemaErrors.add(error);
    set(errors, key, error);
  }
  return errors;
}
