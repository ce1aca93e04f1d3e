import { listCleared } from "@/registry/formwork/lib/form/core/cleared-names";
import { addExtraValues } from "@/registry/formwork/lib/form/core/extra-inputs";
import { applyFieldRules } from "@/registry/formwork/lib/form/core/field-rules";
import {
  addInputErrors,
  createSchemaValidator,
  restartValidator,
  type FormValidation,
} from "@/registry/formwork/lib/form/core/form-validation";
import { keepLoadedShape } from "@/registry/formwork/lib/form/core/loaded-shape";
import type { Submit } from "@/registry/formwork/lib/form/core/store";
import { carryCleared } from "@/registry/formwork/lib/form/schema/cleared-values";
import { parseValues } from "@/registry/formwork/lib/form/schema/parse-values";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/shared/values";
import {
  awaitAsyncChecks,
  reportThrow,
  withTimeLimit,
} from "@/registry/formwork/lib/form/validation/async-checks";
import {
  toIssues,
  type Issue,
  type ValidationResult,
} from "@/registry/formwork/lib/form/validation/result";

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
