import type { FieldValues, KeepStateOptions } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { nextEvent, write } from "@/registry/formwork/lib/form/core/connection";
import { setDefaultValues } from "@/registry/formwork/lib/form/core/dirty-state";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import { hasUnsavedChanges, markReset } from "@/registry/formwork/lib/form/core/saved";
import { getValues, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { childOf, defOf, inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import {
  copyValue,
  getAt,
  isContainer,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// Data reaches a form from `useZodForm` in three ways: `values`, async `defaultValues` and
// `reset(data)`. All come here, to be given the schema's blanks, merged with the user's edits if
// those are to be kept, and recorded as saved.

/** How data is loaded. */
export interface LoadOptions extends KeepStateOptions {
  /** It has arrived by itself, and not by a call of `reset`. */
  isRefetch?: boolean;
}

/** Loads data into a form. */
export function loadData(store: FormStore, given: unknown, options: LoadOptions): void {
  const { submit, settings } = store;
  const { isRefetch, keepDirtyValues, keepDefaultValues } = options;
  const data = undoTransforms(store, given);
  const loaded = getStartingValue(settings.schema!, data) as FieldValues;
  const merge = (base: FieldValues, mine: FieldValues, theirs: FieldValues): FieldValues =>
    keepDirtyValues ? mergeValues({ base, mine, theirs }, settings.rowKey) : theirs;

  store.loadError = undefined;
  const sent = submit?.values;
  const isAnswerToSubmit = submit?.phase === "sending" && !isRefetch;
  let saved = loaded;
  let values;
  if (!submit || submit.phase === "waiting") {
    values = merge(store.saved, getValues(store), loaded);
  } else if (isAnswerToSubmit) {
    values = merge(sent!, getValues(store), loaded);
    submit.values = loaded;
  } else {
    // The submit may yet fail, so what it sends stays an edit, even if this data has it already.
    const sentOverData = merge(store.saved, sent!, loaded);
    saved = merge(sent!, store.saved, loaded);
    values = merge(sent!, getValues(store), sentOverData);
    if (keepDirtyValues || submit.phase === "sending") submit.values = sentOverData;
  }

  // react-hook-form's `reset` clears the errors, and silently ends a submit.
  const keepsState = submit ? !isAnswerToSubmit : isRefetch && keepDirtyValues;
  write(store, { name: "", cause: "data" }, () => {
    setAllValues(store, values);
    if (keepsState || values !== loaded) {
      setDefaultValues(store, keepDefaultValues ? store.state.defaultValues! : loaded);
      if (!keepsState) resetState(store, values, { ...options, keepDefaultValues: true });
    } else resetState(store, loaded, options);
    if (isRefetch || !keepDefaultValues) store.saved = saved;
    if (!keepDefaultValues) store.defaultData = data;
  });
}

/** Loads async default values, under whatever is typed meanwhile. It resolves once there is data. */
export async function loadDefaultValues(
  store: FormStore,
  fetchData: () => Promise<unknown>,
): Promise<void> {
  try {
    const data = await fetchData();
    loadData(store, data, { isRefetch: true, keepDirtyValues: hasUnsavedChanges(store) });
  } catch (error) {
    console.error(error);
    store.loadError = error ?? new Error("The default values could not be loaded.");
    emit(store, { type: "state" });
    // The app may still load the form itself, with `reset` or `values`.
    while (store.loadError) await nextEvent(store);
  }
}

/** Goes back to the default values. A default such as a new id is made afresh. */
export function resetToDefaults(store: FormStore, options: KeepStateOptions): void {
  const { defaultData } = store;
  const values = getStartingValue(store.settings.schema!, defaultData) as FieldValues;
  write(store, { name: "", cause: "reset" }, () => {
    setAllValues(store, values);
    resetState(store, values, { ...options, keepDefaultValues: false });
    store.defaultData = defaultData;
    markReset(store);
  });
}

/** Replaces every value, and leaves the rest of the form's state alone. Call it inside `write`. */
export function setAllValues(store: FormStore, values: FieldValues): void {
  store.unwrapped.setValues((current) => {
    // `setValues` only adds to what is there.
    for (const key of Object.keys(current)) if (!(key in values)) delete current[key];
    return copyValue(values);
  });
}

function resetState(store: FormStore, values: FieldValues, options: KeepStateOptions): void {
  // Without `keepFieldsRef`, every field would register again, and each would validate the form.
  store.unwrapped.reset(values, {
    keepFieldsRef: true,
    keepDefaultValues: false,
    ...options,
    keepDirtyValues: false,
    keepValues: false,
  });
  store.resetCount++;
}

/** `onSubmit` gets the schema's output. If that comes back as data, this gives what was entered. */
export function undoTransforms(store: FormStore, data: unknown): unknown {
  const { lastParse, submit, settings } = store;
  if (!lastParse || (submit?.phase !== "sending" && !isSameValue(data, lastParse.output)))
    return data;
  return restoreInput(settings.schema, { data, ...lastParse }, false);
}

function restoreInput(
  schema: $ZodType | undefined,
  { data, input, output }: Record<"data" | "input" | "output", unknown>,
  isInsideTransform: boolean,
): unknown {
  const isTransformed =
    isInsideTransform ||
    (!!schema && inspect(schema).layers.some((layer) => defOf(layer).type === "pipe"));
  // A cleared field is missing from the output, and would start from its default again.
  if ((isTransformed || data === undefined) && isSameValue(data, output)) return input;
  if (!isContainer(data) || !isContainer(input)) return data;

  const copy = copyValue(data);
  for (const key of Object.keys(Array.isArray(data) ? data : input)) {
    const path = [key];
    const parts = { data: data[key], input: getAt(input, path), output: getAt(output, path) };
    copy[key] = restoreInput(schema && childOf(schema, key, input), parts, isTransformed);
  }
  return copy;
}
