import { set } from "react-hook-form";

import {
  awaitTasks,
  createSchemaValidator,
  findField,
  getErrorKey,
  getErrors,
  getValue,
  hasRunningTask,
  SERVER_ERROR,
  showInputErrors,
  toInput,
  validateSilently,
  type FormStore,
  type Issue,
  type ValidationResult,
} from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  isContainer,
  isWithin,
  overlaps,
} from "@/registry/formwork/lib/form/engine/values";
import { fieldsOf, type StepEntry } from "@/registry/formwork/lib/form/fields/step-fields";

/** Stands in for the answers of later steps. It does not parse, so a rule that reads it is skipped. */
class Unanswered {}

/** What validation can say from the steps up to `index` alone. It starts no async check. */
function validateSoFar(store: FormStore, steps: StepEntry[], index: number): ValidationResult {
  const fields = steps.map((step) => fieldsOf(store, step));
  const asked = fields.slice(0, index + 1).flat();
  const values = copyValue(toInput(store));
  // Groups go last, or their fields would build them again.
  const later = fields.slice(index + 1).flat();
  for (const { name } of later.sort((a, b) => b.name.length - a.name.length))
    if (!asked.some((field) => isWithin(field.name, name))) set(values, name, new Unanswered());
  return createSchemaValidator(store, store.settings.schema!, new Map(), () => {}).validate(values);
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
  // An upload's field is not answered until that has ended.
  if (hasRunningTask(store, names) && !(await awaitTasks(store, names))) return false;
  if (!store.settings.schema) {
    const isValid = names.length === 0 || (await form.trigger(names));
    return !showInputErrors(store, names) && isValid;
  }

  // A rule on the whole form, or on a group, that has no field to show at.
  const isLoose = ({ name, source }: Issue): boolean =>
    source !== "field" && !findField(store, name) && isContainer(getValue(store, name));
  const loose = validateSoFar(store, steps, index).issues.filter(isLoose);
  const refused = new Set(
    getErrors(store).flatMap(({ key, source }) => (source === "server" ? key : [])),
  );
  const keys = [
    ...fields.map(({ name, group }) => (group ? `${name}.root` : name)),
    ...loose.map(({ name }) => getErrorKey(store, name)),
  ];
  // A server's error stands until its field is edited, so there is nothing to check there.
  const due = keys.filter((key) => !refused.has(key));
  if (due.length && !(await form.trigger(due))) putOffRules(store, steps, index, due);
  return !keys.some((key) => form.getErrors(key));
}

/** Takes back the errors of rules that read a later step, which this one could never satisfy. */
function putOffRules(store: FormStore, steps: StepEntry[], index: number, keys: string[]): void {
  const { issues } = validateSilently(store);
  const soFar = validateSoFar(store, steps, index);
  const early = getErrors(store).filter(({ name, key, error }) => {
    const found = issues.filter((issue) => issue.name === name);
    const isRule = found.length > 0 && found.every((issue) => issue.source !== "field");
    const isDue =
      soFar.issues.some((issue) => issue.name === name) ||
      soFar.pendingChecks.some((check) => overlaps(check.name, name));
    const isAsked = keys.some((asked) => isWithin(key, asked));
    return isAsked && isRule && !isDue && error.type !== SERVER_ERROR;
  });
  store.form.clearErrors(early.map(({ key }) => key));
}
