"use client";

import { useRef, useSyncExternalStore } from "react";

import type { FormStore } from "@/registry/formwork/lib/form/form-store";
import { isSameValue } from "@/registry/formwork/lib/form/values";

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
