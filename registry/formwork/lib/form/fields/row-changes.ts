import {
  refreshDirtyState,
  write,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { getRowKeys, getRows, type Origins } from "@/registry/formwork/lib/form/fields/rows";

// Adding, removing or moving a row is one `setValue` of the whole list, whose event says which row
// went where.

/** Sets the rows of a list, and says whether the form took them. */
export function changeRows(
  store: FormStore,
  name: string,
  plan: { rows: unknown[]; origins: Origins },
): boolean {
  const rowsBefore = getRows(store, name);
  // The origins count from the rows as they are now.
  getRowKeys(store, name);
  write(store, { name, cause: "rows", plan }, () => {
    store.form.setValue(name, plan.rows);
    refreshDirtyState(store);
  });
  const isChanged = getRows(store, name) !== rowsBefore;
  if (isChanged) validateList(store, name);
  return isChanged;
}

/** Checks the list's own rules, when the form's mode asks for that on a change. */
function validateList({ form, settings, state }: FormStore, name: string): void {
  const { schema, mode, reValidateMode = "onChange" } = settings;
  const timing = state.isSubmitted ? reValidateMode : mode;
  const ownKey = `${name}.root`;
  if (timing === "onChange" || timing === "all")
    void form.trigger(schema ? ownKey : [name, ownKey]);
  // Triggering no field has a plain `useForm` work out `isValid` again.
  else if (!schema) void form.trigger([]);
}
