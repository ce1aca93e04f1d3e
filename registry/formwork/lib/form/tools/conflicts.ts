import { get, set, type FieldValues } from "react-hook-form";

import { matchRows } from "@/registry/formwork/lib/form/core/match-rows";
import { mergeValues, type Versions } from "@/registry/formwork/lib/form/core/merge";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";
import {
  copyValue,
  isContainer,
  isEdited,
  isPlainObject,
} from "@/registry/formwork/lib/form/shared/values";

// The core's merge lets the user win wherever both sides changed a value. Run with the sides swapped,
// it lets the other editor win. So the conflicts are just where those two results differ.

/** A value that the user and someone else have both changed, and that waits for the user's choice. */
export interface Clash {
  name: string;
  /** What the other editor made of it. That is what is saved there meanwhile. */
  theirs: unknown;
  /** What both started from. */
  base: unknown;
}

/** Merges new data with a form's values, and finds where they clash. Those in `open` still may. */
export function mergeWithClashes(
  store: FormStore,
  { base, mine, theirs }: Versions<FieldValues>,
  open: Clash[],
): { values: FieldValues; clashes: Clash[] } {
  const { rowKey } = store.settings;
  const values = mergeValues({ base, mine, theirs }, rowKey);
  const conceded = mergeValues({ base, mine: theirs, theirs: withTheirs(mine, open) }, rowKey);
  const found = findDifferences(store, { base, mine: values, theirs: conceded }, "");
  const clashes = found.flatMap((clash) => {
    const earlier = open.find(({ name }) => name === clash.name);
    if (earlier) return { ...clash, base: earlier.base };
    return isOnlyTrimmed(clash.base, clash.theirs) ? [] : clash;
  });
  return { values, clashes };
}

/** The values that may be saved: those of the form, less the user's side of each clash. */
export function withTheirs(values: FieldValues, clashes: Clash[]): FieldValues {
  const copy = copyValue(values);
  for (const { name, theirs } of clashes) set(copy, name, copyValue(theirs));
  return copy;
}

/** The clashes at which the form's value still differs from the other editor's. */
export function keepUnsettled(values: FieldValues, clashes: Clash[]): Clash[] {
  return clashes.filter(({ name, theirs }) => differs(get(values, name), theirs));
}

/** True for text that a server has stored without the spaces at its ends. */
export function isOnlyTrimmed(sent: unknown, stored: unknown): boolean {
  return typeof sent === "string" && sent.trim() === stored;
}

function differs(a: unknown, b: unknown): boolean {
  return isEdited(a, b) || isEdited(b, a);
}

function findDifferences(store: FormStore, versions: Versions, name: string): Clash[] {
  const { base, mine, theirs } = versions;
  if (!differs(mine, theirs)) return [];
  // What one field holds, such as tags or a record, is chosen as one.
  const isOneField = [...(store.fields.get(name) ?? [])].some(({ options }) => !options.group);
  const parts = isOneField ? undefined : pairParts(store, versions, name);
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
