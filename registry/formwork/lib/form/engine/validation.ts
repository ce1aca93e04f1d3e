import { validateFieldsNatively } from "@hookform/resolvers";
import {
  get,
  set,
  type Field,
  type FieldError,
  type FieldErrors,
  type FieldValues,
  type ResolverOptions,
  type ResolverResult,
} from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { applyBlanks, carryCleared, parseValues } from "./blanks";
import { emit, isInput, runFollowUp } from "./changes";
import {
  applyFieldRules,
  findField,
  getErrorKey,
  getErrors,
  getTaskError,
  SERVER_ERROR,
} from "./fields";
import { childAmong, chooseMembers } from "./schema";
import {
  getSchema,
  getValue,
  getValues,
  type FormEvent,
  type FormStore,
  type Submit,
  type ValidationRequest,
} from "./state";
import { addExtraValues, awaitsDefault, keepLoadedShape, listCleared } from "./submit";
import {
  awaitAsyncChecks,
  concernsNames,
  createValidator,
  getDependencyNames,
  hasOwnIssue,
  reportThrow,
  startCheck,
  toIssues,
  withTimeLimit,
  type Issue,
  type ValidationResult,
  type Validator,
  type ValidatorContext,
} from "./validator";
import {
  copyValue,
  getAt,
  isBlank,
  isContainer,
  isSameValue,
  isWithin,
  overlaps,
  parentOf,
} from "./values";

// What validation remembers about one form between calls, and the steps that the resolver and the
// follow-up share. Nothing here shows an error.

/** A validator, with its async checks. */
export interface SchemaValidator {
  /** The schema that it was made for. */
  schema: $ZodType;
  /** Validates values. */
  validate: Validator;
  /** The latest run of each async check. */
  asyncChecks: ValidatorContext["asyncChecks"];
  /** Two renders have given the same schema, so it is not written inline. */
  isStable?: boolean;
}

/** The validation of one form. */
export interface FormValidation {
  /** The form's store. */
  store: FormStore;
  /** For the schema. */
  main: SchemaValidator;
  /** For the `warnings` schema. */
  warnings?: SchemaValidator;
  /** Hears that an async check has answered. */
  onAnswer: () => void;
  /** What the current values gave, until anything changes. */
  result?: ValidationResult;
  /** react-hook-form has asked about all fields outside a submit, as it does for `isValid`. */
  isAskedAboutAll?: boolean;
  /** What react-hook-form was last told. Until it first asks, nobody is following `isValid`. */
  isValid?: boolean;
  /** The store's `resetCount` at the last follow-up. */
  resetCount: number;
  /** Shows errors once `delayError` has passed. */
  delayTimer?: ReturnType<typeof setTimeout>;
}

const DEFAULT_DEBOUNCE = 300;

/** Makes a validator that knows nothing yet but these checks. */
export function createSchemaValidator(
  { store, onAnswer }: Pick<FormValidation, "store" | "onAnswer">,
  schema: $ZodType,
  asyncChecks: SchemaValidator["asyncChecks"] = new Map(),
): SchemaValidator {
  const getWording = (): FormStore["settings"] => store.settings;
  return {
    schema,
    asyncChecks,
    validate: createValidator(schema, { getWording, onAnswer, asyncChecks }),
  };
}

/** Has a validator forget all that it knows, and go on with these async checks or with none. */
export function restartValidator(
  validation: FormValidation,
  validator: SchemaValidator,
  asyncChecks?: SchemaValidator["asyncChecks"],
): void {
  for (const check of validator.asyncChecks.values()) check.isCancelled = true;
  Object.assign(validator, createSchemaValidator(validation, validator.schema, asyncChecks));
  validation.result = undefined;
}

/** What the schema is given for these values. */
export function toInput({ store }: FormValidation, values: FieldValues): FieldValues {
  return addExtraValues(store, applyFieldRules(store, values), store.extraInputs);
}

/** Validates the current values. It shows nothing, and starts no async check. */
export function validateSilently(validation: FormValidation): ValidationResult {
  if (!validation.result) {
    const input = toInput(validation, getValues(validation.store));
    validation.result = addInputErrors(validation.store, input, validation.main.validate(input));
  }
  return validation.result;
}

/** Puts what the fields themselves refuse in place of what the schema says of them. */
export function addInputErrors(
  store: FormStore,
  input: FieldValues,
  result: ValidationResult,
): ValidationResult {
  // Only a key in a group can be waiting for its default.
  let issues = result.issues.filter(
    ({ name, path }) => path.length < 2 || !awaitsDefault(store, name),
  );
  for (const [{ name, isMounted }, message] of store.inputErrors) {
    const hasFailedTask = !!getTaskError(store, name);
    if (!isMounted && !hasFailedTask && !isSubmitted(store, input, name)) continue;
    // A schema that refuses a blank itself has words for that.
    const value: unknown = get(input, name);
    const isLeftBlank = isBlank(typeof value === "string" ? value.trim() : value);
    if (isLeftBlank && !hasFailedTask && result.issues.some((issue) => issue.name === name))
      continue;
    const issue: Issue = { name, path: [name], code: "invalid_type", message, source: "field" };
    const index = issues.findIndex((other) => other.name === name);
    issues = issues.filter((other) => other.name !== name);
    issues.splice(index < 0 ? issues.length : index, 0, issue);
  }
  return { ...result, issues };
}

/** False for a name in a variant that was not chosen, or in an optional group that is blank. */
function isSubmitted(store: FormStore, input: FieldValues, name: string): boolean {
  const keys = name.split(".");
  const key = keys.pop()!;
  const group = getAt(applyBlanks(store.settings.schema!, input), keys);
  const schema = isContainer(group) && getSchema(store, keys.join("."));
  return !!schema && !!childAmong(chooseMembers(schema, group), key);
}

/** Starts the async checks that concern `names`, but not for a field that is already wrong. */
export function startDueChecks(
  { settings }: FormStore,
  { issues, pendingChecks }: ValidationResult,
  { names, shouldRetry }: { names: string[]; shouldRetry?: boolean },
): void {
  for (const check of pendingChecks) {
    if (check.answer && !shouldRetry) continue;
    if (settings.criteriaMode !== "all" && hasOwnIssue(issues, check.name)) continue;
    if (concernsNames(check, names)) void startCheck(check, settings.debounce ?? DEFAULT_DEBOUNCE);
  }
}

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

// A submit trusts nothing that was remembered while editing. zod parses all of the values again,
// and its output is what `onSubmit` gets.

/** What a submit's validation found. */
export interface SubmitValidation {
  /** What is wrong. */
  issues: Issue[];
  /** The schema's output, if nothing is. */
  data?: unknown;
}

/** Validates the values of a submit. */
export async function validateSubmit(
  validation: FormValidation,
  submit: Pick<Submit, "values" | "submitter" | "parse">,
): Promise<SubmitValidation> {
  const { values } = submit;
  const result = await validateAfresh(validation, submit);
  // A refetch during an async check has changed fields that the user left alone.
  return isSameValue(submit.values, values) ? result : validateAfresh(validation, submit);
}

async function validateAfresh(
  validation: FormValidation,
  submit: Pick<Submit, "values" | "submitter" | "parse">,
): Promise<SubmitValidation> {
  const { store, main } = validation;
  const { values, submitter } = submit;
  const entered = applyFieldRules(store, values);
  const extras = store.extraInputs?.filter(({ type }) => type === "hidden") ?? [];
  if (submitter?.getAttribute("name")) extras.push(submitter as HTMLInputElement);
  const input = keepLoadedShape(store, addExtraValues(store, entered, extras));
  // The user may type meanwhile, so the submit has a validator of its own.
  const own = createSchemaValidator(validation, main.schema);
  const validate = (): ValidationResult => addInputErrors(store, input, own.validate(input));
  for (const check of main.asyncChecks.values()) check.isCancelled ||= !check.answer;
  // The last result lists those checks, and whoever waited on it would wait for ever.
  validation.result = undefined;
  let zodIssues: Issue[] = [];

  try {
    // With a field already wrong, zod's parse would only call each async check a second time.
    if (validate().issues.every((issue) => issue.source !== "field")) {
      try {
        const { data, error } = await withTimeLimit(
          parseValues(main.schema, input, store.settings),
        );
        if (!error) {
          for (const check of own.asyncChecks.values()) check.isCancelled = true;
          const cleared = carryCleared(main.schema, input, data, listCleared(store, input));
          submit.parse = { entered, input, output: copyValue(data), cleared };
          return { issues: [], data };
        }
        zodIssues = toIssues(error.issues);
      } catch (error) {
        zodIssues = [reportThrow(error, [], store.settings)];
      }
    }
    // The validator says more than zod: it has rules fire early, and knows which check threw.
    const { issues } = await awaitAsyncChecks(validate);
    return { issues: issues.length > 0 ? issues : zodIssues };
  } finally {
    // Editing goes on from the submit's answers.
    const live = validation.main;
    if (live.schema === own.schema || !live.isStable)
      restartValidator(validation, live, own.asyncChecks);
  }
}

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
