import { set } from "react-hook-form";

import { getEngine } from "@/registry/formwork/lib/form/core/resolver";
import { SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import {
  errorKey,
  fieldFor,
  readValues,
  valueAt,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import type { Issue, Outcome } from "@/registry/formwork/lib/form/validation/result";
import { fieldsOf, type StepEntry } from "@/registry/formwork/lib/form/fields/step-fields";
import { createValidator } from "@/registry/formwork/lib/form/validation/validator";
import {
  copyValue,
  isContainer,
  isWithin,
  overlaps,
} from "@/registry/formwork/lib/form/shared/values";

/** Stands in for the answers of later steps. It does not parse, so a rule that reads it is skipped. */
class Unanswered {}

/** What validation can say from the steps up to `index` alone. It starts no async check. */
function judgeSoFar(store: FormStore, steps: StepEntry[], index: number): Outcome {
  const fields = steps.map((step) => fieldsOf(store, step));
  const asked = fields.slice(0, index + 1).flat();
  const values = copyValue(readValues(store));
  // Groups go last, or their fields would build them again.
  const later = fields.slice(index + 1).flat();
  for (const { name } of later.sort((a, b) => b.name.length - a.name.length))
    if (!asked.some((field) => isWithin(field.name, name))) set(values, name, new Unanswered());
  const host = { wording: () => store.settings, onAnswer() {} };
  return createValidator(store.settings.schema!, host)(values);
}

/**
 * Validates one step, shows its errors and says whether it passed. A rule counts from the step in
 * which the last field that it reads is answered.
 */
export async function checkStep(
  store: FormStore,
  steps: StepEntry[],
  index: number,
): Promise<boolean> {
  const { form } = store;
  const fields = fieldsOf(store, steps[index]);
  const names = fields.map(({ name }) => name);
  if (!store.settings.schema) return !names.length || form.trigger(names);

  // A rule on the whole form, or on a group, that has no field to show at.
  const isLoose = ({ name, indirect }: Issue): boolean =>
    !!indirect && !fieldFor(store, name) && isContainer(valueAt(store, name));
  const loose = judgeSoFar(store, steps, index).issues.filter(isLoose);
  const refused = new Set(
    store.errors().flatMap(({ key, error }) => (error.type === SERVER_ERROR ? key : [])),
  );
  const keys = [
    ...fields.map(({ name, group }) => (group ? `${name}.root` : name)),
    ...loose.map(({ name }) => errorKey(store, name)),
  ];
  // A server's error stands until its field is edited, so there is nothing to check there.
  const due = keys.filter((key) => !refused.has(key));
  if (due.length && !(await form.trigger(due))) putOffRules(store, steps, index, due);
  return !keys.some((key) => form.getErrors(key));
}

/** Takes back the errors of rules that read a later step, which this one could never satisfy. */
function putOffRules(store: FormStore, steps: StepEntry[], index: number, keys: string[]): void {
  const { issues } = getEngine(store.form).judge();
  const soFar = judgeSoFar(store, steps, index);
  const early = store.errors().filter(({ name, key, error }) => {
    const found = issues.filter((issue) => issue.name === name);
    const isRule = found.length > 0 && found.every((issue) => issue.indirect);
    const isDue =
      soFar.issues.some((issue) => issue.name === name) ||
      soFar.jobs.some((job) => overlaps(job.name, name));
    const isAsked = keys.some((asked) => isWithin(key, asked));
    return isAsked && isRule && !isDue && error.type !== SERVER_ERROR;
  });
  store.form.clearErrors(early.map(({ key }) => key));
}
