import { get, type FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { addExtraValues } from "@/registry/formwork/lib/form/core/extra-inputs";
import { applyFieldRules, getTaskError } from "@/registry/formwork/lib/form/core/field-rules";
import { awaitsDefault } from "@/registry/formwork/lib/form/core/loaded-shape";
import { getSchema, getValues, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { applyBlanks } from "@/registry/formwork/lib/form/schema/blanks";
import { childAmong } from "@/registry/formwork/lib/form/schema/schema-walker";
import { chooseMembers } from "@/registry/formwork/lib/form/schema/union-members";
import { getAt, isBlank, isContainer } from "@/registry/formwork/lib/form/shared/values";
import { concernsNames, startCheck } from "@/registry/formwork/lib/form/validation/async-checks";
import {
  hasOwnIssue,
  type Issue,
  type ValidationResult,
} from "@/registry/formwork/lib/form/validation/result";
import type { ValidatorContext } from "@/registry/formwork/lib/form/validation/schema-node";
import { createValidator, type Validator } from "@/registry/formwork/lib/form/validation/validator";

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
