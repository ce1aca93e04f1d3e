import { get } from "react-hook-form";

import {
  addField,
  findField,
  getFeature,
  getValue,
  listFields,
  matchRows,
  refreshDirtyState,
  removeField,
  toPlaces,
  unlistField,
  write,
  writeSilently,
  type Change,
  type Feature,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  isSameValue,
  isWithin,
  isWithinAny,
  nameIn,
  remember,
} from "@/registry/formwork/lib/form/engine/values";

// A row is known by its index, which changes when rows come, go or move. This file gives each row a
// key that lasts, and moves along with it all that is kept by name: its fields and their rules, its
// errors, its touched marks, and the lists inside it. It goes on doing so while the list is unmounted.

/** For each row of a list, the index that it had before a change. A new row has -1. */
export type Origins = number[];

type Plan = NonNullable<Change["plan"]>;

interface List {
  /** react-hook-form edits this array in place, and replaces it when the list is set as a whole. */
  rows: unknown[];
  keys: number[];
}

const NO_ROWS: unknown[] = [];
let lastKey = 0;

/** The rows of a list. A blank list has none. */
export function getRows(store: FormStore, name: string): unknown[] {
  const value = getValue(store, name);
  return Array.isArray(value) ? value : NO_ROWS;
}

/** A key for each row of a list. From the first call on, the list's rows are followed. */
export function getRowKeys(store: FormStore, name: string): number[] {
  const { lists } = getFeature(store, createLists);
  const list = remember(lists, name, () => ({ rows: NO_ROWS, keys: [] }));
  // In the middle of a change, its event has yet to say which row went where.
  if (store.connection.mutedName === undefined) updateList(store, list, name);
  return list.keys;
}

/**
 * Sets the rows of a list, and says whether the form took them. Adding, removing or moving a row is
 * one `setValue` of the whole list, whose event says which row went where.
 */
export function changeRows(store: FormStore, name: string, plan: Plan): boolean {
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

function createLists(store: FormStore): Feature & { lists: Map<string, List> } {
  const lists = new Map<string, List>();
  return { lists, beforeChange: (change) => followRows(store, lists, change) };
}

/** Catches up with a list's rows, and says where they came from if they have been replaced. */
function updateList(store: FormStore, list: List, name: string, plan?: Plan): Origins | undefined {
  const rows = getRows(store, name);
  // A middleware may have refused the planned rows, or altered them.
  const isPlanned = plan && isSameValue(plan.rows, rows);
  if (!isPlanned && rows === list.rows && rows.length === list.keys.length) return undefined;

  const before = list.rows.slice(0, list.keys.length);
  const origins = isPlanned ? plan.origins : matchRows(before, rows, store.settings.rowKey);
  const keys = origins.map((origin) => list.keys[origin] ?? ++lastKey);
  list.rows = rows;
  if (!isSameValue(keys, list.keys)) list.keys = keys;
  return origins;
}

function followRows(store: FormStore, lists: Map<string, List>, change: Change): void {
  // Text, numbers and booleans hold no rows.
  if (typeof (getValue(store, change.name) ?? {}) !== "object") return;
  // For each list whose rows moved, by its old name: the new index of each old one.
  const moves = new Map<string, Map<number, number>>();
  const vacatedRows = new Set<string>();
  const getNewName = (name: string): string | undefined => rename(name, moves);

  const changed = [...lists].filter(([name]) => isWithin(name, change.name));
  for (const [name] of changed) lists.delete(name);
  // An outer list goes first, because its moves rename the lists inside it.
  for (const [oldName, list] of changed.sort(([a], [b]) => a.length - b.length)) {
    const name = getNewName(oldName);
    if (name === undefined) continue;
    lists.set(name, list);
    const oldCount = list.keys.length;
    const origins = updateList(store, list, name, name === change.name ? change.plan : undefined);
    if (!origins || isInPlace(origins, oldCount)) continue;
    moves.set(oldName, toPlaces(origins));
    moveRowState(store, name, origins);
    for (let index = origins.length; index < oldCount; index++) vacatedRows.add(`${name}.${index}`);
  }
  if (moves.size === 0) return;
  change.getNewName = getNewName;
  if (vacatedRows.size > 0) unregisterInputs(store, vacatedRows);
  moveFields(store, getNewName);
}

/** True when every old row is where it was, though more may follow. */
function isInPlace(origins: Origins, oldCount: number): boolean {
  if (origins.length < oldCount) return false;
  return origins.every((origin, index) => index >= oldCount || origin === index);
}

function rename(name: string, moves: Map<string, Map<number, number>>): string | undefined {
  let oldName = "";
  let newName = "";
  for (const key of name.split(".")) {
    const newIndexes = moves.get(oldName);
    const newKey = newIndexes ? newIndexes.get(+key) : key;
    if (newKey === undefined) return undefined;
    oldName = nameIn(oldName, key);
    newName = nameIn(newName, newKey);
  }
  return newName;
}

/** The fields go with their rows at once, or they would swap half-typed text for another row's value. */
function moveFields(store: FormStore, getNewName: (name: string) => string | undefined): void {
  for (const field of listFields(store)) {
    const name = getNewName(field.name);
    if (name === field.name) continue;
    if (name === undefined) removeField(store, field);
    else {
      unlistField(store, field);
      field.name = name;
      addField(store, field);
    }
    // Its component renders again, and then says what its name really is.
    field.moveCount++;
    field.listener?.();
  }
}

/** react-hook-form has no way to rearrange errors and touched marks, so that is done in place. */
function moveRowState(store: FormStore, name: string, origins: Origins): void {
  rearrange(get(store.state.touchedFields, name), origins);
  const errors = store.form.getErrors(name);
  if (!errors) return;
  rearrange(errors, origins);
  // Clearing a row that is not there tells everyone, and drops a list of errors that is now empty.
  store.form.clearErrors(`${name}.${origins.length}`);
}

/**
 * An input that `register` named in a list's last row stays registered there after it has moved up.
 * react-hook-form would write the next new row's value into it.
 */
function unregisterInputs(store: FormStore, vacatedRows: Set<string>): void {
  const names = [...document.querySelectorAll<HTMLInputElement>("[name*='.']")]
    .map((input) => input.name)
    .filter(
      (name) =>
        isWithinAny(name, vacatedRows) && !findField(store, name) && !store.fields.has(name),
    );
  if (names.length === 0) return;
  const options = { keepValue: true, keepDefaultValue: true, keepDirty: true };
  writeSilently(store, () => store.form.unregister(names, options));
}

function rearrange(byRow: unknown, origins: Origins): void {
  if (typeof byRow !== "object" || !byRow) return;
  const rows = byRow as Record<string, unknown>;
  const before = { ...rows };
  for (const key of Object.keys(before)) if (+key >= 0) delete rows[key];
  for (const [index, origin] of origins.entries()) if (before[origin]) rows[index] = before[origin];
}
