"use client";

import { useEffect, useState } from "react";

import type { FormStore } from "@/registry/formwork/lib/form/engine/store";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";

// A drop or a paste may bring more than a field can take. What the field holds stays, what fits is added,
// and the rest is refused: the first few by name, and the others as a count.

/** The most files, tags or choices that a drop or a paste fills a field to. Each is drawn, so more would freeze the page. */
const MAX_ITEMS = 10_000;

/** How many refusals are spelled out. */
const MAX_LISTED = 5;

const refusalMessages = {
  cellRefused: (text: string, reason: string): string => `“${text}” could not be used. ${reason}`,
};

/** How many items a field's list may be filled to. */
export function capacityOf(field: FieldApi): number {
  return Math.min(limitsOf(field.schema).max ?? Infinity, MAX_ITEMS);
}

/** A line for each of the first few that were refused, and one that counts the rest. */
export function listRefusals<Item>(
  field: FieldApi,
  refused: Item[],
  describe: (item: Item) => string,
): string[] {
  const lines = refused.slice(0, MAX_LISTED).map(describe);
  const rest = refused.length - lines.length;
  return rest > 0 ? [...lines, field.words(defaultMessages).moreProblems(rest)] : lines;
}

/** Those of the new items that fit into a list beside `heldCount` others, and the refusals of the rest. */
export function takeWhatFits<Item>(
  field: FieldApi,
  heldCount: number,
  offered: Item[],
  labelOf: (item: Item) => string,
): { added: Item[]; refusals: string[] } {
  const capacity = capacityOf(field);
  const room = Math.max(capacity - heldCount, 0);
  const reason = field.words(defaultMessages).maxItems(capacity);
  const { cellRefused } = field.words(refusalMessages);
  const describe = (item: Item): string => cellRefused(labelOf(item), reason);
  return {
    added: offered.slice(0, room),
    refusals: listRefusals(field, offered.slice(room), describe),
  };
}

/** Holds the reasons for what was last refused, until the form is sent or reset. */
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
