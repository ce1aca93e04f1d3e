import type { FieldValues } from "react-hook-form";

import { toMergePatch } from "@/registry/formwork/lib/form-utils";
import { carryCleared, parseValues } from "@/registry/formwork/lib/form/engine/protocol";
import { namesKey } from "@/registry/formwork/lib/form/engine/schema";
import {
  applyBlanks,
  findField,
  getErrorKey,
  getValues,
  keepLoadedShape,
  listCleared,
  mayBeStored,
  toInput,
  toIssues,
  validateSilently,
  withTheirs,
  type FormRecord,
  type FormStore,
  type Issue,
  type Parse,
  type Send,
} from "@/registry/formwork/lib/form/engine/store";
import { copyValue, isPlainObject } from "@/registry/formwork/lib/form/engine/values";

// Turns a form's values into what `save` gets. As for a submit, zod has the last word.

/** One call of `save`. */
export interface SaveCall {
  /** What was saved when it was prepared, and the values that it sends. */
  before: FieldValues;
  values: FieldValues;
  parse: Parse;
  /** What `save` gets. */
  data: unknown;
  patch: Record<string, unknown>;
}

/** The calls that have had no answer, or one that leaves open whether they were stored. */
export function listUnanswered({ sends, clashes }: FormRecord): Send[] {
  // Older data that the person has accepted may have been a late answer, so it has to be saved.
  const isOpen = (send: Send): boolean =>
    mayBeStored(send) || (!!send.isDoubted && clashes.length === 0);
  return sends.filter((send) => send.isAutosave && send.parse && isOpen(send));
}

/** The next call of `save`, or nothing if the values are not valid. Their errors are then shown. */
export async function prepareCall(record: FormRecord): Promise<SaveCall | undefined> {
  const { store, saved, clashes } = record;
  const { settings } = store;
  const { schema } = store.validation!.main;
  const values = copyValue(withTheirs(getValues(store), clashes));
  // The fields refuse text that the schema would take, and this spares the async checks.
  const { issues } = validateSilently(store);
  if (issues.length > 0) return showIssues(store, issues);

  const input = keepLoadedShape(store, toInput(store, values));
  const cleared = listCleared(store, input);
  const { data: output, error } = await parseValues(schema, input, settings);
  if (error) return showIssues(store, toIssues(error.issues));

  // What is saved need not be valid. A key that the schema lacks, such as an id, must not look cleared.
  const known = Object.entries(saved).filter(([key]) => namesKey(schema, key));
  const savedOutput =
    (await parseValues(schema, keepLoadedShape(store, saved), settings)).data ??
    applyBlanks(schema, Object.fromEntries(known));
  // The patch also puts right whatever an unanswered call may have changed.
  const patch = [savedOutput, ...listUnanswered(record).map(({ parse }) => parse!.output)]
    .map((before) => toMergePatch(before as object, output as object))
    .reduce(joinPatches);

  const data = copyValue(output);
  carryCleared(schema, input, data, cleared);
  return {
    before: saved,
    values,
    parse: { entered: values, input: values, output, cleared },
    data,
    patch,
  };
}

function joinPatches(
  a: Record<string, unknown>,
  b: Record<string, unknown>,
): Record<string, unknown> {
  const entries = Object.entries(b).map(([key, part]) => {
    const other = a[key];
    return [key, isPlainObject(other) && isPlainObject(part) ? joinPatches(other, part) : part];
  });
  return { ...a, ...Object.fromEntries(entries) };
}

/** With no submit to come, nothing else would say why the form is not being saved. */
function showIssues(store: FormStore, issues: Issue[]): undefined {
  const waitsForBlur = store.settings.mode === "onBlur" || store.settings.mode === "onTouched";
  const due = issues.filter(
    ({ name }) => !waitsForBlur || findField(store, name)?.element !== document.activeElement,
  );
  if (due.length > 0) void store.form.trigger(due.map(({ name }) => getErrorKey(store, name)));
}
