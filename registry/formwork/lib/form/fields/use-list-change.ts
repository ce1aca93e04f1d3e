"use client";

import { useEffect } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/engine/store";
import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import { copyValue, isWithin } from "@/registry/formwork/lib/form/engine/values";
import { getRows } from "@/registry/formwork/lib/form/fields/rows";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** Calls `onChange` with a list's rows after the user has changed them. A paste makes one call. */
export function useListChange<Values extends FieldValues, Row>(
  form: FormLike<Values>,
  name: string,
  onChange?: (rows: Row[]) => void,
): void {
  const store = getStore(form);
  const latest = useLatest(onChange);

  useEffect(() => {
    let isDue = false;
    return store.subscribe((event) => {
      const isEdit = event.type === "change" && (event.cause === "input" || event.cause === "rows");
      if (isDue || !isEdit || !latest.current || !isWithin(event.name, name)) return;
      isDue = true;
      queueMicrotask(() => {
        isDue = false;
        latest.current?.(copyValue(getRows(store, name)) as Row[]);
      });
    });
  }, [store, name, latest]);
}
