"use client";

import { useEffect, useState } from "react";

import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import { logError } from "@/registry/formwork/lib/form/engine/values";

/** Fetches the options for what was typed. `signal` aborts once the answer is no longer wanted. */
export type LoadOptions<Options> = (query: string, signal: AbortSignal) => Promise<Options>;

/** What `useLoadedOptions` returns. */
interface LoadedOptions {
  /** The latest answer. While loading, it is for an earlier query. */
  options: readonly unknown[];
  status: "idle" | "loading" | "failed";
  /** Asks again. */
  retry: () => void;
}

interface Answer {
  query?: string;
  options: readonly unknown[];
  failed?: boolean;
}

/** Loads the options for `query` once typing pauses. With no query, it asks for nothing. */
export function useLoadedOptions(
  load: LoadOptions<readonly unknown[]> | undefined,
  query: string | undefined,
  delay: number,
): LoadedOptions {
  const [answer, setAnswer] = useState<Answer>({ options: [] });
  // An inline function is new on each render, which is no reason to ask again.
  const latest = useLatest(load);

  // By the next time, `load` may ask for something else, or the server may have recovered.
  if (query === undefined && answer.query !== undefined) setAnswer({ options: [] });
  const isLoading = !!load && query !== undefined && query !== answer.query;

  useEffect(() => {
    if (!isLoading) return;
    const request = new AbortController();
    const { signal } = request;
    const timer = setTimeout(
      async () => {
        try {
          const options = [...(await latest.current!(query, signal))];
          if (!signal.aborted) setAnswer({ query, options });
        } catch (error) {
          if (signal.aborted) return;
          logError(error);
          setAnswer({ query, options: [], failed: true });
        }
      },
      query ? delay : 0,
    );
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [isLoading, query, delay, latest]);

  return {
    options: answer.options,
    status: isLoading ? "loading" : answer.failed ? "failed" : "idle",
    retry: () => setAnswer({ options: [] }),
  };
}
