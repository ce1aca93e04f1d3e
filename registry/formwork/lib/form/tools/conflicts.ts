import { get, set, type FieldValues } from "react-hook-form";

import { matchRows } from "@/registry/formwork/lib/form/core/match-rows";
import { mergeValues, type Versions } from "@/registry/formwork/lib/form/core/merge";
import { getSchema, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { isInRow, nameIn, parentOf } from "@/registry/formwork/lib/form/shared/names";
import {
  copyValue,
  getAt,
  isContainer,
  isEdited,
  isPlainObject,
} from "@/registry/formwork/lib/form/shared/values";

// The core's merge lets the user win wherever both sides changed a value. Run with the sides swapped,
// it lets the other editor win. So the conflicts are just where those two results differ.

/** A value that the user and someone else have both changed, and that waits for the user's choice. */
export interface OpenConflict {
  name: string;
  /** What the other editor made of it. That is what is saved there meanwhile. */
  theirs: unknown;
  /** What both started from. */
  base: unknown;
}

/** Merges new data with a form's values, and finds where they conflict. Those in `open` still may. */
export function mergeWithConflicts(
  store: FormStore,
  { base, mine, theirs }: Versions<FieldValues>,
  open: OpenConflict[],
): { values: FieldValues; conflicts: OpenConflict[] } {
  const { rowKey } = store.settings;
  // Merged first, the user's new rows have the keys that they were stored under.
  const toSave = mergeValues({ base, mine: withTheirs(mine, open), theirs }, rowKey);
  const results = {
    mine: copyValue(mergeValues({ base, mine, theirs }, rowKey)),
    theirs: copyValue(mergeValues({ base, mine: theirs, theirs: toSave }, rowKey)),
  };
  separateVariants(store, { base, mine, theirs }, results);
  const conflicts = findDifferences(store, { base, ...results }, "").map((conflict) => {
    const earlier = open.find(({ name }) => name === conflict.name);
    return earlier ? { ...conflict, base: earlier.base } : conflict;
  });
  return { values: results.mine, conflicts };
}

/** The values that may be saved: those of the form, less the user's side of each conflict. */
export function withTheirs(values: FieldValues, conflicts: OpenConflict[]): FieldValues {
  const copy = copyValue(values);
  for (const { name, theirs } of conflicts) set(copy, name, copyValue(theirs));
  return copy;
}

/** The conflicts at which the form's value still differs from the other editor's. */
export function keepUnsettled(values: FieldValues, conflicts: OpenConflict[]): OpenConflict[] {
  return conflicts.filter(({ name, theirs }) => differs(get(values, name), theirs));
}

/** Where one side chose another variant of a union that the other edited, each result gets its side whole. */
function separateVariants(
  store: FormStore,
  versions: Versions<FieldValues>,
  results: Record<"mine" | "theirs", FieldValues>,
): void {
  // In a row, a name need not mean the same on both sides.
  for (const name of new Set([...store.fields.keys()].map(parentOf))) {
    const [base, mine, theirs] = [versions.base, versions.mine, versions.theirs].map((values) =>
      get(values, name),
    );
    if (!name || isInRow(name) || !hasOtherVariant(store, name, { base, mine, theirs })) continue;
    if (!isEdited(mine, base) || !isEdited(theirs, base)) continue;
    set(results.mine, name, copyValue(mine));
    set(results.theirs, name, copyValue(theirs));
  }
}

function hasOtherVariant(store: FormStore, name: string, { mine, theirs }: Versions): boolean {
  const schema = getSchema(store, name);
  return (
    !!schema && inspect(schema).tags.some((tag) => getAt(mine, [tag]) !== getAt(theirs, [tag]))
  );
}

function differs(a: unknown, b: unknown): boolean {
  return isEdited(a, b) || isEdited(b, a);
}

function findDifferences(store: FormStore, versions: Versions, name: string): OpenConflict[] {
  const { base, mine, theirs } = versions;
  if (!differs(mine, theirs)) return [];
  const fields = [...(store.fields.get(name) ?? [])];
  // A computed value is worked out again from whatever is chosen.
  if (fields.some(({ options }) => options.computed)) return [];
  // What one field holds, such as tags or a record, is chosen as one. So is a union's variant.
  const isWhole =
    fields.some(({ options }) => !options.group) ||
    (name && hasOtherVariant(store, name, versions));
  const parts = isWhole ? undefined : pairParts(store, versions, name);
  if (!parts) return [{ name, theirs, base }];
  return parts.flatMap(([key, part]) => findDifferences(store, part, nameIn(name, key)));
}

/** The parts of a group or a list, each in its three versions, if they correspond and can be named. */
function pairParts(
  store: FormStore,
  versions: Versions,
  name: string,
): [string, Versions][] | undefined {
  const { mine, theirs } = versions;
  const base = isContainer(versions.base) ? versions.base : {};
  if (isPlainObject(mine) && isPlainObject(theirs)) {
    const keys = Object.keys({ ...mine, ...theirs });
    if (name && keys.some((key) => !/^[\p{L}\d_$-]+$/u.test(key))) return undefined;
    return keys.map((key) => [key, { base: base[key], mine: mine[key], theirs: theirs[key] }]);
  }
  if (!Array.isArray(mine) || !Array.isArray(theirs) || !mine.every(isContainer)) return undefined;

  const { rowKey = "id" } = store.settings;
  const baseRows: unknown[] = Array.isArray(base) ? base : [];
  const places = matchRows(theirs, mine, rowKey);
  const origins = matchRows(baseRows, mine, rowKey);
  // Rows that both have added may come in either order. The old ones may not.
  const oldPlaces = places.filter((_, index) => origins[index] >= 0);
  const isReordered = oldPlaces.some((place, index) => place < oldPlaces[index - 1]);
  if (mine.length !== theirs.length || places.includes(-1) || isReordered) return undefined;
  return mine.map((row, index) => [
    `${index}`,
    { base: baseRows[origins[index]], mine: row, theirs: theirs[places[index]] },
  ]);
}
