"use client";

import { useEffect, useReducer, useRef } from "react";
import { get, set, type FieldValues } from "react-hook-form";

import {
  getStore,
  getValue,
  getValues,
  hasPlaceFor,
  refreshDirtyState,
  setDefaultValues,
  wrapFormMethods,
  write,
  writeSilently,
  type Change,
  type Edit,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import {
  copyValue,
  dropUndefined,
  fromKeys,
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
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";

// Runs an effect when some fields change. A record that loads is a change like any other, so an effect
// that clears the city for a new country would clear the record's own city. While an effect answers a
// load it can therefore only fill blanks, and what it fills counts as loaded.

/** What a field effect is told, beside the form's values. */
export interface FieldChange<Values, Name extends string> {
  /** What the fields held before, by name. */
  previous: { [Key in Name]: ValueAt<Values, Key> | null | undefined };
  /** The whole form was given its values at once, as by `reset`, `setValues` or an undo. */
  replaced: boolean;
}

/**
 * Runs `effect` after any of these fields changes, but not on mount. It may return a cleanup.
 * When data has just loaded, it can only fill blanks.
 */
export function useFieldEffect<Values extends FieldValues, const Name extends string>(
  form: FormLike<Values>,
  names: readonly (Name & NoInfer<PathsOf<Values>>)[],
  effect: (values: NoInfer<Values>, change: NoInfer<FieldChange<Values, Name>>) => unknown,
): void {
  const store = getStore(form);
  wrapFormMethods(store, form);
  const latest = useLatest(effect);
  // The list is usually written inline, so it is compared by content.
  const key = JSON.stringify(names);
  const runAfterRender = useRef<() => void>(undefined);
  const [renderCount, render] = useReducer((count: number) => count + 1, 0);

  useEffect(() => {
    const watched: string[] = JSON.parse(key);
    const read = (): object => fromKeys(watched, (name) => copyValue(getValue(store, name)));
    let seen = read();
    let cleanup: unknown;
    let isLoad = false;
    let fills: Fills | undefined;

    function cleanUp(): void {
      if (typeof cleanup === "function") cleanup();
      cleanup = undefined;
    }

    function run(replaced: boolean): void {
      const previous = seen as FieldChange<Values, Name>["previous"];
      seen = read();
      if (isSameValue(seen, previous)) return;
      function call(): void {
        cleanUp();
        cleanup = latest.current(copyValue(getValues(store)) as Values, { previous, replaced });
      }
      fills = undefined;
      if (isLoad) fills = runOnLoaded(store, call);
      else call();
    }

    const stop = store.subscribe((event) => {
      if (event.type !== "change") return;
      isLoad = isLoadChange(store, event, isLoad);
      if (runAfterRender.current) return;
      const { name: changedName, getNewName } = event;
      if (getNewName && watched.some((name) => getNewName(name) !== name)) {
        // A watched row has moved. If this hook is in that row, the next render gives it the row's
        // new names, and nothing has changed. If not, its names now hold another row's values.
        runAfterRender.current = () => run(!changedName);
        render();
      } else if (watched.some((name) => overlaps(name, changedName))) run(!changedName);
      if (fills) keepFills(store, fills, event);
    });
    return () => {
      runAfterRender.current = undefined;
      stop();
      cleanUp();
    };
  }, [store, key, latest]);

  useEffect(() => {
    const run = runAfterRender.current;
    runAfterRender.current = undefined;
    run?.();
  }, [renderCount]);
}

// Effects that answer a load.

/** Some values, by name. */
type Changes = Map<string, unknown>;

/** The blanks that an effect has filled. */
interface Fills {
  /** The values as they were loaded. */
  loaded: FieldValues;
  filled: Changes;
}

/** True for a load, and for what follows from the last change if that was one, as a computed value does. */
function isLoadChange(store: FormStore, { name, cause }: Change, wasLoad: boolean): boolean {
  if (!name && (cause === "data" || cause === "reset")) return true;
  return wasLoad && (cause === "derived" || store.features.has(runOnLoaded));
}

/** Runs `effect`, and any that it sets off, so that every value that the form holds stays. */
function runOnLoaded(store: FormStore, effect: () => void): Fills | undefined {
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
function keepFills(store: FormStore, { loaded, filled }: Fills, change: Change): void {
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
function allow(store: FormStore, loaded: FieldValues, { name, value }: Edit): unknown {
  if (name) return keepLoaded(store, get(loaded, name), value);
  const values = copyValue(getValues(store));
  const given: object = typeof value === "function" ? value(values) : value;
  return keepLoaded(store, loaded, { ...values, ...given });
}

/** `loaded`, with its blanks filled from `given`. */
function keepLoaded(store: FormStore, loaded: unknown, given: unknown): unknown {
  if (isPlainObject(loaded) && isPlainObject(given)) {
    const keys = Object.keys({ ...loaded, ...given });
    const kept = fromKeys(keys, (key) => keepLoaded(store, loaded[key], given[key]));
    return { ...loaded, ...dropUndefined(kept) };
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

  const fills = new Map(findChanges(loaded, kept));
  if (fills.size > 0) {
    store.record.saved = withFills(store.record.saved, fills);
    if (store.submit) store.submit.values = withFills(store.submit.values, fills);
    const defaultValues = withFills(store.state.defaultValues ?? {}, fills);
    writeSilently(store, () => setDefaultValues(store, defaultValues));
  } else if (lost.length > 0) writeSilently(store, () => refreshDirtyState(store));
  return fills;
}

/** The innermost values of `after` that differ, each with its name. */
function findChanges(before: unknown, after: unknown, name = ""): [string, unknown][] {
  if (isSameValue(before, after)) return [];
  const isAlike = isContainer(before) && isContainer(after) && before.length === after.length;
  if (name && !isAlike) return [[name, after]];
  return Object.keys(after as object).flatMap((key) =>
    findChanges(getAt(before, [key]), getAt(after, [key]), nameIn(name, key)),
  );
}

/** Under a draft, these values may have something else there, or not have that row. */
function withFills(values: FieldValues, fills: Changes): FieldValues {
  const copy = copyValue(values);
  for (const [name, value] of fills)
    if (hasPlaceFor(copy, name) && isBlank(get(copy, name))) set(copy, name, copyValue(value));
  return copy;
}
