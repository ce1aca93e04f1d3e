"use client";

import { useCallback, useRef, useSyncExternalStore } from "react";
import type { FieldValues } from "react-hook-form";

import {
  getErrors,
  getMessages,
  getStore,
  getValue,
  getValues,
  readAsServer,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/engine/values";
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";

// Hooks that follow a part of a form. Each reads again on every event of the store, and renders its
// component only when what it has read is different.

/** What `useFieldState` returns. */
export interface FieldState<Value> {
  /** The current value. */
  value: Value | null | undefined;
  /** The messages on show: one, or all of them under `criteriaMode: "all"`. */
  errors: string[];
  /** The first message of the `warnings` schema. */
  warning: string | undefined;
  /** An async check of the schema is running. */
  validating: boolean;
  /** The field has been visited and left. */
  touched: boolean;
  /** The value has been edited, and differs from its starting value. */
  dirty: boolean;
}

/** Derives something from a form's values, and renders again only when the result changes. */
export function useFormSelector<Values extends FieldValues, Result>(
  form: FormLike<Values>,
  select: (values: NoInfer<Values>) => Result,
  isEqual?: (last: NoInfer<Result>, next: NoInfer<Result>) => boolean,
): Result {
  const store = getStore(form);
  return useSelection(store, () => select(getValues(store) as Values), isEqual);
}

/** Follows everything about one field. */
export function useFieldState<Values extends FieldValues, Name extends string>(
  form: FormLike<Values>,
  name: Name & NoInfer<PathsOf<Values>>,
): FieldState<ValueAt<Values, Name>> {
  const store = getStore(form);
  const read = (): FieldState<ValueAt<Values, Name>> => {
    const { isTouched, isDirty } = store.form.getFieldState(name);
    return {
      value: getValue(store, name) as ValueAt<Values, Name>,
      errors: errorsOf(store, name),
      warning: store.warnings[name],
      validating: store.checking.includes(name),
      touched: isTouched,
      dirty: isDirty,
    };
  };
  return useSelection(store, read);
}

/** Follows the error that one field shows. The name "root" gives the whole form's. */
export function useFieldError<Values extends FieldValues>(
  form: FormLike<Values>,
  name: NoInfer<PathsOf<Values>> | "root",
): string | undefined {
  const store = getStore(form);
  return useSelection(store, () => errorsOf(store, name === "root" ? "" : name)[0]);
}

function errorsOf(store: FormStore, name: string): string[] {
  const found = getErrors(store).find((error) => error.name === name);
  return found ? getMessages(store, found.error) : [];
}

function useSelection<Result>(
  store: FormStore,
  select: () => Result,
  isEqual?: (last: Result, next: Result) => boolean,
): Result {
  // `select` is kept while the result is fresh, so that one which makes a new function cannot loop.
  const cache = useRef<{ result: Result; select?: () => Result }>(undefined);

  const subscribe = useCallback(
    (render: () => void) => {
      const callback = (): void => {
        if (cache.current) cache.current.select = undefined;
        render();
      };
      const stop = store.subscribe(callback);
      callback();
      return stop;
    },
    [store],
  );

  function read(): Result {
    const last = cache.current;
    if (last?.select === select) return last.result;
    const next = select();
    const isSame = last && (isSameValue(last.result, next) || isEqual?.(last.result, next));
    // react-hook-form edits groups in place, so what is kept is a copy.
    cache.current = { select, result: isSame ? last.result : copyValue(next) };
    return cache.current.result;
  }
  return useSyncExternalStore(subscribe, read, () => readAsServer(store, read));
}
