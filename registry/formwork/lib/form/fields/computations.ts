"use client";

import { useContext, useEffect, useInsertionEffect, useReducer, useState } from "react";
import { get, set, type FieldValues } from "react-hook-form";

import { toJson } from "@/registry/formwork/lib/form/engine/protocol";
import {
  announceFields,
  applyFieldRules,
  clearEditedErrors,
  getFeature,
  getStore,
  getValue,
  getValues,
  hasPlaceFor,
  listFields,
  readAsServer,
  refreshDirtyState,
  runFollowUp,
  setDefaultValues,
  write,
  type Feature,
  type FieldBehavior,
  type FieldRecord,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  FieldScope,
  useField,
  type FieldApi,
  type FieldOptions,
  type Marker,
} from "@/registry/formwork/lib/form/engine/use-field";
import { useHydrated } from "@/registry/formwork/lib/form/engine/use-form";
import {
  copyValue,
  fromKeys,
  isBlank,
  isSameValue,
  isWithin,
  isWithinAny,
  listAround,
  overlaps,
  parentOf,
  remember,
} from "@/registry/formwork/lib/form/engine/values";
import { viewFromField } from "@/registry/formwork/lib/form/fields/row-view";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// After each change the form works out the computed values that depend on it, whether or not their
// fields are on the page. One may depend on others, in any order on the page, so they are sorted first.

/** What a computed field gives to `useField`, beside the usual options. */
export interface Computation extends FieldBehavior {
  /** The names that `compute` reads. */
  deps: readonly string[];
  /** Works the value out. */
  compute: (get: (name: string) => unknown, values: FieldValues) => unknown;
}

type ComputedRecord = FieldRecord & { options: Computation };

interface Computations extends Feature {
  /** The computed fields that are not hidden, each after those it depends on. */
  order?: ComputedRecord[];
  /** The names of some that depend on each other. No value is worked out while there are any. */
  cycle?: string[];
}

interface Preview {
  value: unknown;
  /** The value of each of its `deps`. */
  sources?: Record<string, unknown>;
}

/** `useField` for a value that is worked out from others. */
export function useComputedValue<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: FieldOptions & Computation,
): FieldApi {
  const store = getStore(form);
  const { deps, compute } = options;
  const field = useField(form, name, { required: false, ...options, computed: true });
  const { hidden } = useContext(FieldScope);
  const isHydrated = useHydrated();

  // A render cannot write to the form, so until the first effect the field shows a preview.
  const [hasRun, markRun] = useReducer(() => true, false);
  const [preview] = useState((): Preview => {
    if (hidden || isAwaitingData(store)) return { value: field.value };
    const read = (): Preview => previewValue(store, name, options);
    return isHydrated ? read() : readAsServer(store, read);
  });

  useInsertionEffect(() => {
    getFeature(store, createComputations);
    announceFields(store);
  }, [store, deps, compute]);
  useEffect(() => {
    // By now every field of this render has been added, so the first to get here serves them all.
    runFollowUp(store);
    const { cycle } = getFeature(store, createComputations);
    if (cycle?.[0] === name)
      throw new Error(`Computed fields depend on each other in a cycle: ${cycle.join(" → ")}`);
    getFeature(store, createPreviews).clear();
  }, [store, name, deps, compute]);
  useEffect(() => markRun(), []);

  if (hasRun) return field;
  // Without JavaScript the value is never worked out again, so a post says what it was worked out from.
  const markers: Marker[] = preview.sources ? [[`$computed:${name}`, toJson(preview.sources)]] : [];
  return { ...field, value: preview.value, markers };
}

function previewValue(store: FormStore, name: string, { deps, compute }: Computation): Preview {
  const known = getFeature(store, createPreviews);
  const read = (dep: string): unknown => known.get(dep) ?? getValue(store, dep);
  const value = toFormValue(compute(read, getValues(store)));
  known.set(name, value);
  return { value, sources: fromKeys(deps, (dep) => copyValue(read(dep))) };
}

/** What the first render has worked out so far, which the next field of a chain reads. */
function createPreviews(): Map<string, unknown> {
  return new Map();
}

function createComputations(store: FormStore): Computations {
  return { derive: (events) => recompute(store, events) };
}

/** The step of the follow-up that keeps computed values up to date. */
function recompute(store: FormStore, events: FormEvent[]): void {
  const computations = getFeature(store, createComputations);
  const names: string[] = [];
  for (const event of events) {
    // When fields come and go, some may have been hidden or shown.
    if (event.type === "fields" || (event.type === "change" && event.getNewName)) names.push("");
    else if (event.type === "change" && event.cause !== "derived") names.push(event.name);
  }
  const isEverything = names.includes("");
  if (isEverything || !computations.order) Object.assign(computations, sortComputations(store));
  if (names.length === 0 || isAwaitingData(store)) return;

  const { defaultValues = {}, isSubmitted } = store.state;
  // The default and saved values get computed values too, so that an untouched form is not dirty.
  const newDefaults = isEverything ? withComputedValues(store, defaultValues) : defaultValues;
  if (isEverything) {
    store.record.saved = withComputedValues(store, store.record.saved);
    if (store.submit) store.submit.values = withComputedValues(store, store.submit.values);
  }
  const changes = computeChanges(store, getValues(store), names);
  writeChanges(store, changes, newDefaults === defaultValues);
  if (isSubmitted && changes.size > 0) void store.form.trigger([...changes.keys()]);
  if (newDefaults !== defaultValues) setDefaultValues(store, newDefaults);
}

// Every listener hears each event, and a table has listeners in each row.
const MAX_EVENTS = 10;

/** Sets computed values: a few with an event each, and more with one for the group that holds them all. */
function writeChanges(store: FormStore, changes: Map<string, unknown>, shouldDirty: boolean): void {
  if (changes.size <= MAX_EVENTS) {
    for (const [name, value] of changes)
      write(store, { name, cause: "derived" }, () =>
        store.form.setValue(name, value, { shouldDirty }),
      );
    return;
  }
  const names = [...changes.keys()];
  let [group] = names;
  for (const name of names) while (!isWithin(name, group)) group = parentOf(group);
  clearEditedErrors(store, names);
  write(store, { name: group, cause: "derived" }, () => {
    for (const [name, value] of changes) store.form.setValue(name, value);
    if (shouldDirty) refreshDirtyState(store);
  });
}

/** True until async default values arrive, which is a little before `isLoading` ends. */
function isAwaitingData({ state }: FormStore): boolean {
  return !!state.isLoading && Object.keys(state.defaultValues ?? {}).length === 0;
}

/** The form holds no value as null, because `undefined` would bring a default back. */
function toFormValue(result: unknown): unknown {
  return result === undefined || Number.isNaN(result) ? null : result;
}

function withComputedValues(store: FormStore, values: FieldValues): FieldValues {
  const changes = computeChanges(store, values, [""]);
  const copy = changes.size > 0 ? copyValue(values) : values;
  for (const [name, value] of changes) set(copy, name, value);
  return copy;
}

/** The new values of the fields that `changedNames` affect, and of those that follow from them. */
function computeChanges(
  store: FormStore,
  source: FieldValues,
  changedNames: string[],
): Map<string, unknown> {
  const changes = new Map<string, unknown>();
  const changed = new Set(changedNames);
  const around = listAround(changed);
  const hasChanged = (name: string): boolean => around.has(name) || isWithinAny(name, changed);
  let values: FieldValues | undefined;

  for (const field of getFeature(store, createComputations).order!) {
    const { name } = field;
    if (!hasChanged(name) && !getDeps(field).some(hasChanged)) continue;
    values ??= toReadableValues(store, source);
    // Its row has been removed, or is not among these values.
    if (/\.\d+\./.test(name) && !hasPlaceFor(values, name)) continue;

    const view = viewFromField(values, field);
    const value = toFormValue(field.options.compute((dep) => get(view, dep), view));
    const before: unknown = get(source, name);
    set(values, name, value);
    if (isSameValue(value, before) || (isBlank(value) && isBlank(before))) continue;
    changes.set(name, value);
    changed.add(name);
    for (const group of listAround([name])) around.add(group);
  }
  return changes;
}

/** A copy in which hidden fields, and text that is not yet a value, are blank. */
function toReadableValues(store: FormStore, source: FieldValues): FieldValues {
  const values = copyValue(applyFieldRules(store, source));
  for (const { name, inputError } of store.ruledFields)
    if (inputError && get(values, name) === getValue(store, name)) set(values, name, null);
  return values;
}

function sortComputations(store: FormStore): Pick<Computations, "order" | "cycle"> {
  const all = listFields(store).filter(
    (field): field is ComputedRecord => "compute" in field.options && !field.isHidden,
  );
  const findSources = indexByName(all);
  const order = new Set<ComputedRecord>();
  let cycle: string[] | undefined;

  function visit(field: ComputedRecord, trail: ComputedRecord[]): void {
    if (order.has(field) || cycle) return;
    if (trail.includes(field)) {
      cycle = [...trail.slice(trail.indexOf(field)), field].map(({ name }) => name);
      return;
    }
    for (const dep of getDeps(field)) {
      // A field may depend on the group that it is in.
      for (const source of findSources(dep))
        if (source !== field || dep === source.name) visit(source, [...trail, field]);
    }
    order.add(field);
  }
  for (const field of all) visit(field, []);
  return { order: cycle ? [] : [...order], cycle };
}

/** A field's dependencies. Those in its own row have moved if it has. */
function getDeps({ name, renderedName, options }: ComputedRecord): readonly string[] {
  if (name === renderedName) return options.deps;
  const keys = name.split(".");
  const oldKeys = renderedName.split(".");
  return options.deps.map((dep) => {
    const depKeys = dep.split(".");
    let shared = 0;
    while (shared < depKeys.length && depKeys[shared] === oldKeys[shared]) shared++;
    return [...keys.slice(0, shared), ...depKeys.slice(shared)].join(".");
  });
}

/** Gives a function that finds the fields at, inside or around a name. */
function indexByName(fields: ComputedRecord[]): (name: string) => ComputedRecord[] {
  const inside = new Map<string, ComputedRecord[]>();
  for (const field of fields) {
    for (let at = field.name; at; at = parentOf(at)) {
      remember(inside, at, () => []).push(field);
    }
  }
  return function find(name): ComputedRecord[] {
    if (inside.has(name) || !name) return inside.get(name) ?? [];
    return find(parentOf(name)).filter((field) => overlaps(field.name, name));
  };
}
