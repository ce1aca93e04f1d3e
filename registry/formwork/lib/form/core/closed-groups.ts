import { get, set } from "react-hook-form";

import { writeSilently } from "@/registry/formwork/lib/form/core/connection";
import { setDefaultValues } from "@/registry/formwork/lib/form/core/dirty-state";
import { getSchema, getValue, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { parentOf } from "@/registry/formwork/lib/form/shared/names";
import { copyValue } from "@/registry/formwork/lib/form/shared/values";

// A field's group may not be in the values: a record has no such key yet, or a relation started as
// `null`. react-hook-form would make one by guessing, and takes the record "may.1.8" for a list.

/** Gives the form the groups that a name is in, each as its schema describes it. */
export function openGroups(store: FormStore, name: string): void {
  const group = parentOf(name);
  if (!group || getValue(store, group) != null) return;
  const schema = getSchema(store, group);
  if (!schema) return;
  const { core, def } = inspect(schema);
  // A row that is not there has been removed.
  if (Array.isArray(getValue(store, parentOf(group))) || def.type === "array") return;
  openGroups(store, group);
  const held = getValue(store, group);
  if (held != null || (held === undefined && def.type === "tuple")) return;

  const blank = (held === null && getStartingValue(core, null)) || {};
  writeSilently(store, () => store.unwrapped.setValue(group, blank), group);
  // A group of blanks in place of `null` is no edit.
  if (get(store.state.defaultValues, group) === null) {
    const defaultValues = copyValue(store.state.defaultValues!);
    set(defaultValues, group, copyValue(blank));
    setDefaultValues(store, defaultValues);
  }
}
