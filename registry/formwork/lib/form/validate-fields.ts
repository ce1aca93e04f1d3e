import type { FieldValues, UseFormReturn } from "react-hook-form";

import {
  afterClick,
  findField,
  getStore,
  getValue,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { isContainer, nameIn } from "@/registry/formwork/lib/form/engine/values";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";

// Validation when the app asks for it, whatever the form's `mode`. It goes through react-hook-form's
// `trigger`, so the errors show as any others do.

/** The options of `validateFields`. */
export interface ValidateOptions {
  /** The order of the checks, and whether the first error ends them. Default: "parallelAll". */
  mode?: "parallelAll" | "serial" | "parallelFirst";
}

/** Validates some fields, or the whole form, shows their errors and says whether they passed. */
export async function validateFields<Values extends FieldValues>(
  form: FormLike<Values>,
  names?: readonly NoInfer<PathsOf<Values>>[],
  { mode = "parallelAll" }: ValidateOptions = {},
): Promise<boolean> {
  const store = getStore(form);
  const { trigger } = store.form;
  if (names?.length === 0) return true;
  if (mode === "parallelAll") return trigger(names && [...names]);
  if (mode !== "serial" && mode !== "parallelFirst")
    throw new Error(`The mode must be "parallelAll", "serial" or "parallelFirst", not "${mode}".`);

  const passed = await (mode === "serial" ? inTurn : race)(store.form, names ?? namesIn(store, ""));
  // The rules of groups and of the whole form come last.
  return passed && (!!names || trigger());
}

/** An `onBlur` handler that validates one field when it is left, whatever the form's `mode`. */
export function validateOnBlur<Values extends FieldValues>(
  form: FormLike<Values>,
  name: NoInfer<PathsOf<Values>>,
): () => void {
  // An error that appeared mid-click would move the button from under the pointer.
  return () => afterClick(() => void validateFields(form, [name]));
}

async function inTurn(form: UseFormReturn, names: readonly string[]): Promise<boolean> {
  for (const name of names) if (!(await form.trigger(name))) return false;
  return true;
}

function race(form: UseFormReturn, names: readonly string[]): Promise<boolean> {
  let hasFailed = false;
  return new Promise((resolve, reject) => {
    const checks = [...new Set(names)].map(async (name) => {
      const wasShown = !!form.getErrors(name);
      if (await form.trigger(name)) return;
      if (hasFailed && !wasShown) form.clearErrors(name);
      hasFailed = true;
      resolve(false);
    });
    Promise.all(checks).then(() => resolve(true), reject);
  });
}

/** The name of each field inside a group, in the order of its values. */
function namesIn(store: FormStore, name: string): string[] {
  const value = getValue(store, name);
  const field = findField(store, name);
  const keys = isContainer(value) && (!field || field.options.group) ? Object.keys(value) : [];
  if (name && !keys.length) return [name];
  return keys.flatMap((key) => namesIn(store, nameIn(name, key)));
}
