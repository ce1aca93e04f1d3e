import { get, set, type FieldValues } from "react-hook-form";

import {
  applyFieldRules,
  getValue,
  getValues,
  hasPlaceFor,
  setDefaultValues,
  write,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  isBlank,
  isSameValue,
  overlaps,
} from "@/registry/formwork/lib/form/engine/values";
import { getDeps, sortComputations } from "@/registry/formwork/lib/form/fields/computation-order";
import { viewFromField } from "@/registry/formwork/lib/form/fields/row-view";

// After each change the form works out the computed values that depend on it, whether or not their
// fields are on the page.

const orders = new WeakMap<FormStore, ReturnType<typeof sortComputations>>();

/** The step of the follow-up that keeps computed values up to date. */
export function recompute(store: FormStore, events: FormEvent[]): void {
  const names: string[] = [];
  for (const event of events) {
    // When fields come and go, some may have been hidden or shown.
    if (event.type === "fields" || (event.type === "change" && event.getNewName)) names.push("");
    else if (event.type === "change" && event.cause !== "derived") names.push(event.name);
  }
  const isEverything = names.includes("");
  if (isEverything || !orders.has(store)) orders.set(store, sortComputations(store));
  if (names.length === 0 || isAwaitingData(store)) return;

  const { defaultValues = {}, isSubmitted } = store.state;
  // The default and saved values get computed values too, so that an untouched form is not dirty.
  const newDefaults = isEverything ? withComputedValues(store, defaultValues) : defaultValues;
  if (isEverything) {
    store.record.saved = withComputedValues(store, store.record.saved);
    if (store.submit) store.submit.values = withComputedValues(store, store.submit.values);
  }
  const options = { shouldDirty: newDefaults === defaultValues, shouldValidate: isSubmitted };

  for (const [name, value] of computeChanges(store, getValues(store), names))
    write(store, { name, cause: "derived" }, () => store.form.setValue(name, value, options));
  if (newDefaults !== defaultValues) setDefaultValues(store, newDefaults);
}

/** Throws for the field at which a cycle starts. No value is worked out while there is one. */
export function assertNoCycle(store: FormStore, name: string): void {
  const cycle = orders.get(store)?.cycle;
  if (cycle?.[0] === name)
    throw new Error(`Computed fields depend on each other in a cycle: ${cycle.join(" → ")}`);
}

/** True until async default values arrive, which is a little before `isLoading` ends. */
export function isAwaitingData({ state }: FormStore): boolean {
  return !!state.isLoading && Object.keys(state.defaultValues ?? {}).length === 0;
}

/** The form holds no value as null, because `undefined` would bring a default back. */
export function toFormValue(result: unknown): unknown {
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
  const names = changedNames.includes("") ? [""] : [...changedNames];
  let values: FieldValues | undefined;

  for (const field of orders.get(store)!.order) {
    const { name } = field;
    const watched = [name, ...getDeps(field)];
    if (!names.some((changed) => watched.some((own) => overlaps(changed, own)))) continue;
    values ??= toReadableValues(store, source);
    // Its row has been removed, or is not among these values.
    if (/\.\d+\./.test(name) && !hasPlaceFor(values, name)) continue;

    const view = viewFromField(values, field);
    const value = toFormValue(field.options.compute((dep) => get(view, dep), view));
    const before: unknown = get(source, name);
    set(values, name, value);
    if (isSameValue(value, before) || (isBlank(value) && isBlank(before))) continue;
    changes.set(name, value);
    if (names[0] !== "") names.push(name);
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
