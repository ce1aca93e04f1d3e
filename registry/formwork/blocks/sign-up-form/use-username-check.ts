"use client";

import { useCallback, useEffect, useRef } from "react";

import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";

/** Says whether a username is free. `signal` aborts when the answer is no longer wanted. */
export type UsernameLookUp = (username: string, signal: AbortSignal) => Promise<boolean>;

/** Gives a check that never changes, and that cancels its last request when it makes the next. */
export function useUsernameCheck(lookUp?: UsernameLookUp): (username: string) => Promise<boolean> {
  const latest = useLatest(lookUp);
  const request = useRef<AbortController>(undefined);
  useEffect(() => () => request.current?.abort(), []);

  return useCallback(
    async (username) => {
      request.current?.abort();
      request.current = new AbortController();
      const { signal } = request.current;
      try {
        return (await latest.current?.(username, signal)) ?? true;
      } catch (error) {
        // A later check has taken this one's place.
        if (signal.aborted) return true;
        throw error;
      }
    },
    [latest],
  );
}
