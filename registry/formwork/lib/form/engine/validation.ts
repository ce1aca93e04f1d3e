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
  markSchemaError,
} from "./fields";
import { childAmong, chooseMembers } from "./schema";
import {
  getSchema,
  getValue,
  getValues,
  type FormEvent,
  type FormStore,
  type SchemaValidator,
  type Submit,
  type ValidationRequest,
  type Verdict,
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
  type AsyncCheck,
  type Issue,
  type ValidationResult,
} from "./validator";
import {
  copyValue,
  getAt,
  isBlank,
  isContainer,
  isLeftBlank,
  isSameValue,
  isWithinAny,
  overlaps,
  parentOf,
} from "./values";

// When a form is validated, and what shows of it. react-hook-form calls `resolve`: on an edit if the
// mode says so, on `trigger`, for `isValid`, and on a submit. It updates only the error of the field
// that it asked about, so `revalidate` sees to the rest after each change. Both share one result.

const DEFAULT_DEBOUNCE = 300;

/** No field has this name. Triggering it has react-hook-form read `isValid`, and show nothing. */
const VALIDITY_NAME = "root.validity";

const PENDING_CHECK_ISSUE: Issue = {
  name: "root.pending",
  path: [],
  code: "custom",
  message: "",
  source: "async",
};

/** Gives a form its validation, or has that follow new settings. */
export function updateValidation(store: FormStore, hasNewWords = false): void {
  const { schema, warnings } = store.settings;
  if (store.validation) store.validation.main = followSchema(store, store.validation.main, schema!);
  else {
    store.validation = {
      main: createSchemaValidator(store, schema!),
      resetCount: store.events.resetCount,
      revalidate: (events, request) => revalidate(store, events, request),
    };
    store.events.listeners.add((event) => {
      if (event.type !== "state") store.validation!.result = undefined;
    });
  }
  store.validation.warnings = warnings && followSchema(store, store.validation.warnings, warnings);
  if (hasNewWords) restartValidators(store);
}

/**
 * A new schema starts afresh. But one that is written inline is new on every render, and each answer
 * causes a render: it keeps the answers of its async checks, or they would be asked without end.
 */
function followSchema(
  store: FormStore,
  last: SchemaValidator | undefined,
  schema: $ZodType,
): SchemaValidator {
  if (last?.schema === schema) return Object.assign(last, { isStable: true });
  if (last?.isStable) restartValidator(store, last);
  store.validation!.result = undefined;
  return { ...last, ...createSchemaValidator(store, schema, last?.asyncChecks) };
}

/** Makes a validator that knows nothing yet but these checks. */
export function createSchemaValidator(
  store: FormStore,
  schema: $ZodType,
  asyncChecks = new Map<string, AsyncCheck>(),
  onAnswer = (): void => emit(store, { type: "checked" }),
): SchemaValidator {
  const context = { getWording: () => store.settings, onAnswer, asyncChecks };
  return { schema, asyncChecks, validate: createValidator(schema, context) };
}

/** Has a validator forget all that it knows, and go on with these async checks or with none. */
function restartValidator(
  store: FormStore,
  validator: SchemaValidator,
  checks?: Map<string, AsyncCheck>,
): void {
  for (const check of validator.asyncChecks.values()) check.isCancelled = true;
  Object.assign(validator, createSchemaValidator(store, validator.schema, checks));
  store.validation!.result = undefined;
}

function restartValidators(store: FormStore): void {
  const { main, warnings } = store.validation!;
  restartValidator(store, main);
  if (warnings) restartValidator(store, warnings);
}

/** What the schema is given for these values. */
export function toInput(store: FormStore, values = getValues(store)): FieldValues {
  return addExtraValues(store, applyFieldRules(store, values));
}

/** Validates the current values. It shows nothing, and starts no async check. */
export function validateSilently(store: FormStore): ValidationResult {
  const validation = store.validation!;
  if (!validation.result) {
    const input = toInput(store);
    validation.result = addInputErrors(store, input, validation.main.validate(input));
  }
  return validation.result;
}

/** Puts what the fields themselves refuse in place of what the schema says of them. */
function addInputErrors(
  store: FormStore,
  input: FieldValues,
  result: ValidationResult,
): ValidationResult {
  // Only a key in a group can be waiting for its default.
  const issues = result.issues.filter(
    ({ name, path }) => path.length < 2 || !awaitsDefault(store, name),
  );
  const own = new Map<string, Issue>();
  let refused: Set<string> | undefined;
  for (const { name, isMounted, inputError: message } of store.ruledFields) {
    if (!message) continue;
    const hasFailedTask = !!getTaskError(store, name);
    if (!isMounted && !hasFailedTask && !isSubmitted(store, input, name)) continue;
    // A schema that refuses a blank itself has words for that.
    refused ??= new Set(result.issues.map((issue) => issue.name));
    if (isLeftBlank(get(input, name)) && !hasFailedTask && refused.has(name)) continue;
    own.set(name, { name, path: [name], code: "invalid_type", message, source: "field" });
  }
  if (own.size === 0) return { ...result, issues };
  // Each takes the place of the first issue at its field, or else comes last.
  const inPlace = issues.map((issue) => own.get(issue.name) ?? issue);
  return { ...result, issues: [...new Set([...inPlace, ...own.values()])] };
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

/** The form's resolver. react-hook-form does not say why it calls, so `store.submit` has to. */
export async function resolve(
  store: FormStore,
  values: FieldValues,
  request: ResolverOptions<FieldValues>,
): Promise<ResolverResult> {
  const names: string[] = request.names ?? [];
  const isForValidity = names[0] === VALIDITY_NAME;
  const isAboutAll = !isForValidity && coversAllFields(store, names);
  if (isAboutAll) store.registeredNames = names;

  const { submit } = store;
  const isMeanwhile = submit?.phase === "validating" && !!submit.verdict;
  if (isMeanwhile && !isForValidity && names.length === 1)
    (submit.visitedNames ??= new Set()).add(names[0]);
  const maySubmit = !isForValidity && (isAboutAll || !isMeanwhile);
  const verdict = maySubmit ? getVerdict(store, values) : undefined;
  if (isAboutAll && !verdict) store.validation!.isAskedAboutAll = true;
  const { issues, data = {} } = verdict
    ? await verdict
    : { issues: await validateNames(store, names) };

  const errors = toErrorTree(store, issues, request);
  const asked = new Set(names);
  // Until the next submit, a server's errors on these fields stand.
  for (const { name, key, error, source } of verdict ? [] : getErrors(store))
    if (source === "server" && isWithinAny(name, asked)) set(errors, key, error);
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
function getVerdict(store: FormStore, values: FieldValues): Submit["verdict"] {
  const { submit, settings, state } = store;
  // react-hook-form goes straight on to `onValid` or `onInvalid`, which may be ones we do not wrap.
  if (submit?.phase === "validating" && state.isSubmitting)
    return (submit.verdict ??= validateSubmit(store, submit).finally(
      () => (submit.phase = "sending"),
    ));
  // `createFormControl` gives out a `handleSubmit` that we cannot wrap, and that may be called again.
  if (settings.formControl && state.isSubmitting)
    return validateSubmit(store, { phase: "validating", values: copyValue(values) });
}

/** Validates while editing, and waits for the async checks that concern `names`. */
async function validateNames(store: FormStore, names: string[]): Promise<Issue[]> {
  const editedName = names.length === 1 ? names[0] : undefined;
  const askedNames = names.length > 0 ? names : [""];
  // react-hook-form calls us in the middle of an edit, whose event has to come first.
  await undefined;
  const { resetCount } = store.events;

  for (let shouldRetry = true; ; shouldRetry = false) {
    store.validation!.result = undefined;
    if (editedName !== VALIDITY_NAME) runFollowUp(store, { names: askedNames, shouldRetry });
    const { issues, pendingChecks } = validateSilently(store);
    const awaited = pendingChecks.filter(
      (check) => check.running && concernsNames(check, askedNames),
    );
    if (awaited.length > 0 && editedName !== VALIDITY_NAME && !hasOwnIssue(issues, editedName)) {
      await Promise.all(awaited.map((check) => check.running));
      // react-hook-form drops an answer that comes after a reset.
      if (store.events.resetCount !== resetCount) return [];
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
    markSchemaError(error);
    set(errors, key, error);
  }
  return errors;
}

/** A submit trusts nothing that was remembered. zod parses all of its values, and the output is the data. */
async function validateSubmit(store: FormStore, submit: Submit): Promise<Verdict> {
  const { values } = submit;
  const result = await validateAfresh(store, submit);
  // A refetch during an async check has changed fields that the user left alone.
  return isSameValue(submit.values, values) ? result : validateAfresh(store, submit);
}

async function validateAfresh(store: FormStore, submit: Submit): Promise<Verdict> {
  const validation = store.validation!;
  const { main } = validation;
  const { values, submitter } = submit;
  const entered = applyFieldRules(store, values);
  const extras = store.page.extraInputs?.filter(({ type }) => type === "hidden") ?? [];
  if (submitter?.getAttribute("name")) extras.push(submitter as HTMLInputElement);
  const input = keepLoadedShape(store, addExtraValues(store, entered, extras));
  // The user may type meanwhile, so the submit has a validator of its own.
  const own = createSchemaValidator(store, main.schema);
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
      restartValidator(store, live, own.asyncChecks);
  }
}

/** The last step of the follow-up: warnings, async checks, the other fields' errors and `isValid`. */
function revalidate(store: FormStore, events: FormEvent[], request?: ValidationRequest): void {
  const validation = store.validation!;
  // Nothing that was begun before a reset may show an error after it.
  if (validation.resetCount !== store.events.resetCount) {
    validation.resetCount = store.events.resetCount;
    clearTimeout(validation.delayTimer);
    restartValidators(store);
  }
  updateWarnings(store);

  const editedName = request?.names.length === 1 ? request.names[0] : undefined;
  const hasErrorsToFollow = getErrors(store).length > 0 || store.checking.length > 0;
  const shouldUpdateErrors =
    editedName !== undefined ||
    events.some((event) => event.type === "checked") ||
    (hasErrorsToFollow && events.some((event) => shouldUpdateErrorsOn(store, event)));
  const isValidityFollowed = !!request || validation.isValid !== undefined;
  if (!shouldUpdateErrors && !isValidityFollowed) return;

  const result = validateSilently(store);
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
  if (shouldUpdateErrors) updateErrors(store, result, editedName);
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

function updateWarnings(store: FormStore): void {
  const warnings: FormStore["warnings"] = {};
  const result = store.validation!.warnings?.validate(toInput(store));
  if (result) startDueChecks(store, result, { names: [""] });
  for (const issue of result?.issues ?? []) {
    const { name, code } = issue;
    if (isReached(store, name) && code !== "invalid_type")
      warnings[name] ??= describeIssue(store, issue);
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

/** An issue's message, in its field's own terms if that has any. */
function describeIssue(store: FormStore, { name, limit, message }: Issue): string {
  return (limit && findField(store, name)?.options.describeLimit?.(limit)) || message;
}

/** One error for each field that has issues. */
function toFieldErrors(store: FormStore, issues: Issue[]): Map<string, FieldError> {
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

/** Clears or rewords the errors on show, and shows those that rules and async checks have newly raised. */
function updateErrors(
  store: FormStore,
  { issues, pendingChecks }: ValidationResult,
  editedName?: string,
): void {
  const validation = store.validation!;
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

  for (const { name, key, error, source } of shown) {
    const next = dueErrors.get(name);
    if (source !== "schema") continue;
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
  return source !== "field" && (isReached(store, name) || store.form.getFieldState(name).isTouched);
}

function isReached(store: FormStore, name: string): boolean {
  return store.state.isSubmitted || !isBlank(getValue(store, name));
}

/** Shows an error that the schema has raised, as against a server or the app. */
export function setSchemaError(store: FormStore, key: string, error: FieldError): void {
  store.form.setError(key, error);
  // react-hook-form keeps a copy of what it is given.
  markSchemaError(store.form.getErrors(key) as FieldError);
  store.errors = undefined;
}
