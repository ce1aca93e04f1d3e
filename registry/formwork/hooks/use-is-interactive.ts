"use client";

import { useSyncExternalStore } from "react";

const subscribe = () => (): void => {};

/** False on the server and while hydrating, when there may never be any JavaScript. */
export function useIsInteractive(): boolean {
  return useSyncExternalStore(
    subscribe,
    () => true,
    () => false,
  );
}
