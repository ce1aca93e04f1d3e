"use client";

import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { useStoreSelector } from "@/registry/formwork/lib/form/core/use-form-store";
import { getRowKeys } from "@/registry/formwork/lib/form/fields/rows";
import {
  arrayMessages,
  createRowChanges,
} from "@/registry/formwork/lib/form/fields/use-array-field";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The words of `SortableFieldArray`. `item` is its `itemLabel`, and `n` counts from 1. */
export const dragMessages = {
  ...arrayMessages,
  dragRow: (item: string, n: number): string => `Drag ${item} ${n}`,
  dragHint:
    "Press Space to pick it up, the arrow keys to move it, and Space to drop it or Escape to put it back.",
  rowPickedUp: (item: string, n: number, count: number): string =>
    `Picked up ${item} ${n} of ${count}`,
  rowOver: (n: number, count: number): string => `Position ${n} of ${count}`,
  rowPutBack: (item: string, n: number): string => `Put ${item} ${n} back`,
};

/** The keys of a list's rows, and a way to move one row to another's place. */
export function useRowOrder<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
): { keys: number[]; move: (key: number, toKey: number) => void } {
  const store = getStore(form);
  const keys = useStoreSelector(store, () => getRowKeys(store, name));

  function move(key: number, toKey: number): void {
    // A refetch may have moved the rows during a drag.
    const now = getRowKeys(store, name);
    if (key !== toKey) createRowChanges(store, name).move(now.indexOf(key), now.indexOf(toKey));
  }
  return { keys, move };
}
