import { toMergePatch } from "@/registry/formwork/lib/form-utils";
import { getErrorKey } from "@/registry/formwork/lib/form/core/error-list";
import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { toInput, validateSilently } from "@/registry/formwork/lib/form/core/form-validation";
import { keepLoadedShape } from "@/registry/formwork/lib/form/core/loaded-shape";
import { getValues, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { getValidation } from "@/registry/formwork/lib/form/core/zod-form";
import { applyBlanks } from "@/registry/formwork/lib/form/schema/blanks";
import { parseValues } from "@/registry/formwork/lib/form/schema/parse-values";
import { namesKey } from "@/registry/formwork/lib/form/schema/schema-walker";
import { isPlainObject } from "@/registry/formwork/lib/form/shared/values";
import type { SaveCall, Autosaver } from "@/registry/formwork/lib/form/tools/autosave-state";
import { withTheirs } from "@/registry/formwork/lib/form/tools/conflicts";
import { toIssues, type Issue } from "@/registry/formwork/lib/form/validation/result";

// Turns a form's values into what `save` gets. As for a submit, zod has the last word.

/** The next call of `save`, or nothing if the values are not valid. Their errors are then shown. */
export async function prepareCall({ store, conflicts }: Autosaver): Promise<SaveCall | undefined> {
  const validation = getValidation(store);
  const { schema } = validation.main;
  const { saved, settings } = store;
  const values = withTheirs(getValues(store), conflicts);
  // The fields refuse text that the schema would take, and this spares the async checks.
  const { issues } = validateSilently(validation);
  if (issues.length > 0) return showIssues(store, issues);

  const input = keepLoadedShape(store, toInput(validation, values));
  const { data, error } = await parseValues(schema, input, settings);
  if (error) return showIssues(store, toIssues(error.issues));

  // What is saved need not be valid. A key that the schema lacks, such as an id, must not look cleared.
  const known = Object.entries(saved).filter(([key]) => namesKey(schema, key));
  const savedData =
    (await parseValues(schema, keepLoadedShape(store, saved), settings)).data ??
    applyBlanks(schema, Object.fromEntries(known));
  return { saved, values, savedData: savedData as object, data: data as object };
}

/** What a call changes. It also puts right whatever an unanswered one may have changed. */
export function toPatch(
  { savedData, data }: SaveCall,
  unanswered: SaveCall[],
): Record<string, unknown> {
  const patches = [savedData, ...unanswered.map((call) => call.data)].map((before) =>
    toMergePatch(before, data),
  );
  return patches.reduce(joinPatches);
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
