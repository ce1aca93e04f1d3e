"use client";

import { createContext, useContext, useRef, useSyncExternalStore } from "react";

import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { isSameValue } from "@/registry/formwork/lib/form/shared/values";

/** Holds the store of the `Form` around a component. */
export const StoreContext = createContext<FormStore | null>(null);

/** The store of the `Form` around a component. */
export function useEnclosingStore(): FormStore {
  const store = useContext(StoreContext);
  if (!store) throw new Error("This component must be inside a <Form>.");
  return store;
}

/** Reads something from a form's store, and renders again only when it changes. */
export function useFormStore<Result>(
  store: FormStore,
  select: (store: FormStore) => Result,
): Result {
  const last = useRef<Result>(undefined);
  const read = (): Result => {
    const next = select(store);
    if (!isSameValue(next, last.current)) last.current = next;
    return last.current as Result;
  };
  return useSyncExternalStore(store.subscribe, read, read);
}
