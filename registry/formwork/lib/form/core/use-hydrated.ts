"use client";

import { useSyncExternalStore } from "react";

const subscribe = (): (() => void) => () => {};

/** False on the server and during hydration, and true from then on. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    subscribe,
    () => true,
    () => false,
  );
}
