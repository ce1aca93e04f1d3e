import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { matchRows } from "@/registry/formwork/lib/form/core/match-rows";
import { mayBeStored } from "@/registry/formwork/lib/form/core/saved";
import { getSchema, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";
import {
  getAt,
  isBlank,
  isContainer,
  isEmptyLeaf,
} from "@/registry/formwork/lib/form/shared/values";

/** The names that are blank in these values, and that the server has, or may have, a value for. */
export function listCleared(store: FormStore, values: unknown): string[] {
  const { saved, sends, key, given, isAutosaved } = store.record;
  // Each submit of a form that has no record makes a new one.
  const unsure = key || given || isAutosaved ? sends.filter(mayBeStored) : [];
  const names = new Set<string>();

  function visit(value: unknown, stored: unknown, name: string): void {
    // A blank tuple has all its places.
    if (isBlank(stored) || [stored].flat().every(isEmptyLeaf)) return;
    if (name && isBlank(value)) names.add(name);
    if (!isContainer(value)) return;
    const origins =
      Array.isArray(value) && Array.isArray(stored)
        ? matchRows(stored, value, store.settings.rowKey)
        : undefined;
    for (const key of Object.keys(value))
      visit(value[key], getAt(stored, [origins?.[+key] ?? key]), nameIn(name, key));
  }
  for (const stored of [saved, ...unsure.map((send) => send.values)]) visit(values, stored, "");

  // "" is for text. For a choice it would be an id that nothing has.
  return [...names].filter((name) => {
    const { offered, freeText } = findField(store, name)?.options ?? {};
    return !offered || freeText || getAt(values, name.split(".")) !== "" || takesNull(store, name);
  });
}

function takesNull(store: FormStore, name: string): boolean {
  const schema = getSchema(store, name);
  return !!schema && inspect(schema).blanks.includes(null);
}
