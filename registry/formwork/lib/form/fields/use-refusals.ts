"use client";

import { useEffect, useState } from "react";

import type { FormStore } from "@/registry/formwork/lib/form/engine/store";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";

/** Holds the reasons why files were refused, until the form is sent or reset. */
export function useRefusals(store: FormStore): [string[], (refusals: string[]) => void] {
  const resetCount = useStoreSelector(store, () => store.events.resetCount);
  const [held, setHeld] = useState({ refusals: [] as string[], resetCount });
  useEffect(
    () =>
      store.subscribe((event) => {
        if (event.type !== "submitted" || !event.submit.send) return;
        setHeld((last) => (last.refusals.length > 0 ? { ...last, refusals: [] } : last));
      }),
    [store],
  );
  return [
    held.resetCount === resetCount ? held.refusals : [],
    (refusals) => setHeld({ refusals, resetCount: store.events.resetCount }),
  ];
}
