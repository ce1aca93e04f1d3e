import { get, set, type FieldValues } from "react-hook-form";

import { readValues, valueAt, type FormStore } from "@/registry/formwork/lib/form/core/store";
import {
  copyValue,
  isBlank,
  isSameValue,
  overlaps,
  parentOf,
} from "@/registry/formwork/lib/form/shared/values";

/** One value that is worked out from others. */
export interface Computation {
  name: string;
  deps: readonly string[];
  compute: (get: (name: string) => unknown, values: FieldValues) => unknown;
}

/** Keeps all the computed values of one form up to date. */
export interface Computer {
  /** Keeps a value up to date from the next `settle` on, until the result is called. */
  add: (computation: Computation) => () => void;
  /** Works out the values that are due, unless async default values are still loading. */
  settle: () => void;
  /** Works out a value for the first render, when nothing can be written to the form yet. */
  preview: (computation: Computation) => void;
  /** A name's preview until the form holds its computed value, and then that. */
  read: (name: string) => unknown;
}

/** Puts each computation after those it depends on, and refuses a cycle. */
function sort(all: Set<Computation>): Computation[] {
  const inside = new Map<string, Computation[]>();
  for (const computation of all) {
    for (let at = computation.name; at; at = parentOf(at)) {
      if (!inside.has(at)) inside.set(at, []);
      inside.get(at)!.push(computation);
    }
  }
  const sources = (dep: string): Computation[] =>
    inside.get(dep) ??
    (dep ? sources(parentOf(dep)).filter(({ name }) => overlaps(name, dep)) : []);

  const sorted = new Set<Computation>();
  function visit(computation: Computation, trail: Computation[]): void {
    if (sorted.has(computation)) return;
    const path = [...trail, computation];
    if (trail.includes(computation)) {
      const cycle = path.slice(trail.indexOf(computation)).map(({ name }) => name);
      throw new Error(`Computed fields depend on each other in a cycle: ${cycle.join(" → ")}`);
    }
    for (const dep of computation.deps) {
      // A field may depend on the group that it is in.
      for (const source of sources(dep))
        if (source !== computation || dep === source.name) visit(source, path);
    }
    sorted.add(computation);
  }
  for (const computation of all) visit(computation, []);
  return [...sorted];
}

/** The form holds no value as null: `undefined` would bring a default back. */
function held(value: unknown): unknown {
  return value === undefined || Number.isNaN(value) ? null : value;
}

function createComputer(store: FormStore): Computer {
  const all = new Set<Computation>();
  const previews = new Map<string, unknown>();
  let order: Computation[] | undefined;
  // The names that have changed since the last `settle`. "" is all of them.
  let changed = new Set<string>();
  let isWriting = false;
  let stop: (() => void) | undefined;

  // The defaults arrive before the render that ends `isLoading`.
  const isLoading = (): boolean =>
    !Object.keys(store.state.defaultValues ?? {}).length && !!store.form.formState?.isLoading;

  /** The new values of the computations that `names` affect, and of those that follow from them. */
  function work(source: FieldValues, names: string[]): Map<string, unknown> {
    const results = new Map<string, unknown>();
    let values: FieldValues | undefined;
    for (const { name, deps, compute } of (order ??= sort(all))) {
      if (!names.some((at) => overlaps(at, name) || deps.some((dep) => overlaps(at, dep))))
        continue;
      values ??= readable(source);
      // Its row has been removed, or is not among the starting values.
      if (/\.\d+\./.test(name) && !get(values, parentOf(name))) continue;
      const value = held(compute((dep) => get(values, dep), values));
      const before: unknown = get(source, name);
      set(values, name, value);
      if (isSameValue(value, before) || (isBlank(value) && isBlank(before))) continue;
      results.set(name, value);
      if (!names.includes("")) names.push(name);
    }
    return results;
  }

  /** A copy in which hidden fields, and text that is not yet a value, are blank. */
  function readable(source: FieldValues): FieldValues {
    const values = copyValue(readValues(store, source));
    for (const { name, problem } of store.exceptions)
      if (problem && get(values, name) === valueAt(store, name)) set(values, name, null);
    return values;
  }

  function settle(): void {
    stop ??= store.subscribe((event, name) => {
      // When fields come and go, some may have been hidden or shown.
      if (isWriting || (event !== "values" && event !== "fields")) return;
      changed.add(name);
      queueMicrotask(() => all.size && settle());
    });
    if (isLoading()) return;
    const names = [...changed];
    changed = new Set();
    if (!names.length) return;
    previews.clear();
    const { form, state } = store;
    const defaults = state.defaultValues;
    // The starting values get their computed values too, so that an untouched form is not dirty.
    const starts = defaults && names.includes("") ? work(defaults, [""]) : new Map();
    isWriting = true;
    try {
      for (const [name, value] of work(form.getValues(), names))
        form.setValue(name, value, {
          shouldDirty: !starts.size,
          shouldValidate: state.isSubmitted,
        });
    } finally {
      isWriting = false;
    }
    if (!starts.size) return;
    const next = copyValue(defaults!);
    for (const [name, value] of starts) set(next, name, value);
    form.resetDefaultValues(next);
  }

  return {
    settle,
    read: (name) => (previews.has(name) ? previews.get(name) : valueAt(store, name)),

    add(computation) {
      all.add(computation);
      order = undefined;
      changed.add("");
      return () => {
        all.delete(computation);
        order = undefined;
        if (all.size) return;
        stop?.();
        stop = undefined;
      };
    },

    preview({ name, compute }) {
      if (isLoading()) return;
      const read = (dep: string): unknown => previews.get(dep) ?? valueAt(store, dep);
      previews.set(name, held(compute(read, store.form.getValues())));
    },
  };
}

const computers = new WeakMap<FormStore, Computer>();

/** The computer of a form. */
export function getComputer(store: FormStore): Computer {
  if (!computers.has(store)) computers.set(store, createComputer(store));
  return computers.get(store)!;
}
