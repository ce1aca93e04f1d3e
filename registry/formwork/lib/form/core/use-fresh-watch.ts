"use client";

import { useEffect, useLayoutEffect, useReducer, useState } from "react";
import type { UseFormReturn } from "react-hook-form";

import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/shared/values";

// The React Compiler keeps the result of `form.watch("name")` for as long as `form` is the same object.
// It knows not to after `useForm`, and cannot be told about another hook. So when a render has gone by
// without reading a watched value that has changed, the component is given another object.

type Watch = (name?: unknown, defaultValue?: unknown) => unknown;

type Renewed = Record<"form" | "copy", UseFormReturn>;

/** The form: always the same object, unless a result of its `watch` has been kept past a change. */
export function useFreshWatch(store: FormStore, form: UseFormReturn): UseFormReturn {
  "use no memo";
  const [{ reads, watch, noteRead }] = useState(() => followWatch(form));
  const [renewed, setRenewed] = useReducer(
    (_: Renewed | undefined, next: Renewed) => next,
    undefined,
  );

  useLayoutEffect(() => {
    // Reading again also renews the subscriptions, which a reset ends.
    if ([...reads.values()].every(({ args, result }) => isSameValue(watch(...args), result)))
      return;
    reads.clear();
    const copy = { ...form, watch: ((...args) => noteRead(...args)) satisfies Watch };
    Object.defineProperty(copy, "formState", { enumerable: true, get: () => form.formState });
    markRenewed(store, true);
    setRenewed({ form, copy: copy as UseFormReturn });
  });
  useEffect(() => queueMicrotask(() => markRenewed(store, false)), [store, renewed]);
  return renewed?.form === form ? renewed.copy : form;
}

function followWatch(form: UseFormReturn): {
  reads: Map<string, { args: Parameters<Watch>; result: unknown }>;
  watch: Watch;
  noteRead: Watch;
} {
  const watch = form.watch as Watch;
  const reads = new Map();
  const noteRead: Watch = (...args) => {
    const result = watch(...args);
    if (typeof args[0] !== "function")
      reads.set(JSON.stringify([args[0]]), { args, result: copyValue(result) });
    return result;
  };
  form.watch = noteRead as UseFormReturn["watch"];
  return { reads, watch, noteRead };
}

function markRenewed(store: FormStore, isRenewed: boolean): void {
  store.isRenewed = isRenewed;
}
