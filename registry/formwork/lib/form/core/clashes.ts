import { get, set, type FieldValues } from "react-hook-form";

import { getErrorKey } from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { matchRows } from "@/registry/formwork/lib/form/core/match-rows";
import {
  findRivalKeys,
  isReordered,
  isSet,
  mergeValues,
  partsAt,
  shapeAt,
  type Shape,
  type Versions,
} from "@/registry/formwork/lib/form/core/merge";
import {
  getValues,
  type Clash,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";
import {
  copyValue,
  isContainer,
  isEdited,
  isPlainObject,
} from "@/registry/formwork/lib/form/shared/values";

// The merge lets the user win wherever both sides changed a value. Run with the sides swapped, it lets
// the other editor win. So the clashes are just where those two results differ.

/** Merges new data with a form's values. `conceded` is those values less the user's side of each open clash. */
export function mergeWithClashes(
  store: FormStore,
  { base, mine, theirs }: Versions<FieldValues>,
  conceded: FieldValues,
): { values: FieldValues; clashes: Clash[] } {
  const { settings } = store;
  const values = mergeValues({ base, mine, theirs }, settings);
  if (values === theirs) return { values, clashes: [] };
  // Merged first, the user's new rows have the keys that they were stored under.
  const toSave =
    conceded === mine ? values : mergeValues({ base, mine: conceded, theirs }, settings);
  const rival = mergeValues({ base, mine: theirs, theirs: toSave }, settings);
  return { values, clashes: findClashes(store, { base, mine: values, theirs: rival }) };
}

/** The values, with what is stored in place of the user's side of each clash. */
export function withTheirs(values: FieldValues, clashes: Clash[]): FieldValues {
  if (clashes.length === 0) return values;
  const copy = copyValue(values);
  for (const { name, theirs } of clashes) set(copy, name, copyValue(theirs));
  return copy;
}

/** Replaces a form's clashes. One that a submit has stopped at stays so while the stored value does. */
export function setClashes(store: FormStore, clashes: Clash[]): void {
  const { record, form } = store;
  const before = record.clashes;
  if (before.length + clashes.length === 0) return;
  record.clashes = clashes.map(
    (clash) =>
      before.find(({ name, theirs }) => name === clash.name && !differs(theirs, clash.theirs)) ??
      clash,
  );
  for (const clash of before) {
    const key = getErrorKey(store, clash.name);
    const isShown = clash.stoppedWith && form.getErrors(key)?.message === clash.stoppedWith;
    if (isShown && !record.clashes.includes(clash)) form.clearErrors(key);
  }
  emit(store, { type: "state" });
}

/** A clash follows its row, and ends when the form holds the stored value. */
export function followClashes(store: FormStore, event: FormEvent): void {
  const { clashes } = store.record;
  // Whoever brings data finds the clashes in it.
  if (clashes.length === 0 || event.type !== "change" || event.cause === "data") return;
  const { getNewName } = event;
  const open = clashes.filter((clash) => {
    const name = getNewName ? getNewName(clash.name) : clash.name;
    if (name !== undefined) clash.name = name;
    return name !== undefined && differs(get(getValues(store), name), clash.theirs);
  });
  if (getNewName || open.length < clashes.length) setClashes(store, open);
}

function differs(a: unknown, b: unknown): boolean {
  return isEdited(a, b) || isEdited(b, a);
}

/** Where two results differ, each place as small as the user could choose it. */
export function findClashes(
  store: FormStore,
  versions: Versions,
  shape: Shape = store.settings,
  name = "",
): Clash[] {
  const { mine, theirs } = versions;
  if (!differs(mine, theirs) || hasSameMembers(versions, shape)) return [];
  const fields = [...(store.fields.get(name) ?? [])];
  // A computed value is worked out again from whatever is chosen.
  if (fields.some(({ options }) => options.computed)) return [];
  // What one field holds, such as tags or a record, is chosen as one. So is a union's variant.
  const isWhole =
    fields.some(({ options }) => !options.group) ||
    (name && findRivalKeys(versions, shape).length > 0);
  const parts = isWhole ? undefined : pairParts(versions, shape, name);
  if (!parts) return [{ name, theirs: copyValue(theirs) }];
  return parts.flatMap(([key, part]) =>
    findClashes(store, part, shapeAt(shape, key, mine), nameIn(name, key)),
  );
}

/** Choices that both sides have added may come in either order. */
function hasSameMembers({ mine, theirs }: Versions, shape: Shape): boolean {
  if (!Array.isArray(mine) || !Array.isArray(theirs) || mine.length !== theirs.length) return false;
  const members = new Set(theirs);
  return isSet({ base: [], mine, theirs }, shape) && mine.every((value) => members.has(value));
}

/** The parts of a group or a list, each in its three versions, if they correspond and can be named. */
function pairParts(
  versions: Versions,
  { rowKey }: Shape,
  name: string,
): [string, Versions][] | undefined {
  const { base, mine, theirs } = versions;
  if (isPlainObject(mine) && isPlainObject(theirs)) {
    const keys = Object.keys({ ...mine, ...theirs });
    if (name && keys.some((key) => !/^[\p{L}\d_$-]+$/u.test(key))) return undefined;
    return keys.map((key) => [key, partsAt(versions, key)]);
  }
  if (!Array.isArray(mine) || !Array.isArray(theirs) || !mine.every(isContainer)) return undefined;

  const baseRows: unknown[] = Array.isArray(base) ? base : [];
  const places = matchRows(theirs, mine, rowKey);
  const origins = matchRows(baseRows, mine, rowKey);
  // Rows that both have added may come in either order. The old ones may not.
  const oldPlaces = places.filter((_, index) => origins[index] >= 0);
  if (mine.length !== theirs.length || places.includes(-1) || isReordered(oldPlaces))
    return undefined;
  return mine.map((row, index) => [
    `${index}`,
    { base: baseRows[origins[index]], mine: row, theirs: theirs[places[index]] },
  ]);
}
