import { get, set, type FieldValues } from "react-hook-form";

import {
  getValue,
  getValues,
  hasPlaceFor,
  refreshDirtyState,
  setDefaultValues,
  write,
  writeSilently,
  type Change,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  getAt,
  getKey,
  isBlank,
  isContainer,
  isInRow,
  isPlainObject,
  isSameValue,
  nameIn,
  overlaps,
} from "@/registry/formwork/lib/form/engine/values";

// To a field effect, a record that loads is a change like any other, so one that clears the city for a
// new country would clear the record's own city. While an effect answers a load it can only fill
// blanks, and what it fills counts as loaded.

/** Some values, by name. */
type Changes = Map<string, unknown>;

/** The blanks that an effect has filled. */
export interface Fills {
  /** The values as they were loaded. */
  loaded: FieldValues;
  filled: Changes;
}

/** True for a load, and for what follows from the last change if that was one, as a computed value does. */
export function isLoadChange(store: FormStore, { name, cause }: Change, wasLoad: boolean): boolean {
  if (!name && (cause === "data" || cause === "reset")) return true;
  return wasLoad && (cause === "derived" || store.features.has(runOnLoaded));
}

/** Runs `effect`, and any that it sets off, so that every value that the form holds stays. */
export function runOnLoaded(store: FormStore, effect: () => void): Fills | undefined {
  if (store.features.has(runOnLoaded)) {
    effect();
    return undefined;
  }
  const loaded = copyValue(getValues(store));
  // An effect that resets the form has loaded something else.
  let isOver = false;
  const stop = store.subscribe((event) => {
    isOver ||= event.type === "change" && isLoadChange(store, event, false);
  });
  store.features.set(runOnLoaded, {
    intercept(edit, apply) {
      const value = isOver ? edit.value : allow(store, loaded, edit);
      if (isOver || !isSameValue(value, getValue(store, edit.name))) apply(value);
    },
  });

  try {
    effect();
    return isOver ? undefined : { loaded, filled: settle(store, loaded) };
  } finally {
    stop();
    store.features.delete(runOnLoaded);
  }
}

/** The same data, or a refetch that is merged in, has the blanks again, and does not run the effect that filled them. */
export function keepFills(store: FormStore, { loaded, filled }: Fills, change: Change): void {
  if (filled.size === 0 || store.features.has(runOnLoaded)) return;
  const isSameRecord =
    isLoadChange(store, change, false) &&
    (!change.discardsEdits || isSameValue(getValues(store), loaded));
  const blanks: Changes = new Map();
  for (const [name, value] of filled) {
    const held = getValue(store, name);
    if (!overlaps(name, change.name) || isSameValue(held, value)) continue;
    const isInPlace = hasPlaceFor(getValues(store), name) && !(change.getNewName && isInRow(name));
    if (isSameRecord && isInPlace && isBlank(held)) blanks.set(name, value);
    else filled.delete(name);
  }
  if (blanks.size === 0) return;
  runOnLoaded(store, () => {
    for (const [name, value] of blanks) store.form.setValue(name, value);
  });
}

/** What is left of a `setValue` or a `setValues`. */
function allow(
  store: FormStore,
  loaded: FieldValues,
  { name, value }: { name: string; value: unknown },
): unknown {
  if (name) return keepLoaded(store, get(loaded, name), value);
  const values = copyValue(getValues(store));
  const given: object = typeof value === "function" ? value(values) : value;
  return keepLoaded(store, loaded, { ...values, ...given });
}

/** `loaded`, with its blanks filled from `given`. */
function keepLoaded(store: FormStore, loaded: unknown, given: unknown): unknown {
  if (isPlainObject(loaded) && isPlainObject(given)) {
    const keys = Object.keys({ ...loaded, ...given });
    const parts = keys.map((key) => [key, keepLoaded(store, loaded[key], given[key])]);
    return Object.fromEntries(
      parts.filter(([key, part]) => part !== undefined || `${key}` in loaded),
    );
  }
  if (isBlank(loaded)) return isBlank(given) ? loaded : given;
  if (!Array.isArray(loaded) || !Array.isArray(given) || loaded.length !== given.length)
    return loaded;
  const { rowKey } = store.settings;
  return loaded.map((row, index) =>
    getKey(row, rowKey) === getKey(given[index], rowKey)
      ? keepLoaded(store, row, given[index])
      : row,
  );
}

/** Has the default and saved values take what was filled, so that the form is not dirty for it. */
function settle(store: FormStore, loaded: FieldValues): Changes {
  // `resetField`, `unregister` and `useFieldArray` offer nothing to `intercept`.
  const kept = keepLoaded(store, loaded, getValues(store));
  const lost = findChanges(getValues(store), kept);
  for (const [name, value] of lost)
    write(store, { name, cause: "code" }, () => store.unwrapped.setValue(name, value));

  const fills = findChanges(loaded, kept);
  if (fills.size > 0) {
    store.record.saved = withFills(store.record.saved, fills);
    if (store.submit) store.submit.values = withFills(store.submit.values, fills);
    const defaultValues = withFills(store.state.defaultValues ?? {}, fills);
    writeSilently(store, () => setDefaultValues(store, defaultValues));
  } else if (lost.size > 0) writeSilently(store, () => refreshDirtyState(store));
  return fills;
}

/** The innermost values of `after` that differ. */
function findChanges(
  before: unknown,
  after: unknown,
  name = "",
  changes: Changes = new Map(),
): Changes {
  if (isSameValue(before, after)) return changes;
  const isAlike = isContainer(before) && isContainer(after) && before.length === after.length;
  if (name && !isAlike) return changes.set(name, after);
  for (const key of Object.keys(after as object))
    findChanges(getAt(before, [key]), getAt(after, [key]), nameIn(name, key), changes);
  return changes;
}

/** Under a draft, these values may have something else there, or not have that row. */
function withFills(values: FieldValues, fills: Changes): FieldValues {
  const copy = copyValue(values);
  for (const [name, value] of fills)
    if (hasPlaceFor(copy, name) && isBlank(get(copy, name))) set(copy, name, copyValue(value));
  return copy;
}
