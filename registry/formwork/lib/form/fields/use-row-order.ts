"use client";

import type { Announcements, DndContextProps, DragEndEvent, UniqueIdentifier } from "@dnd-kit/core";
import { useRef } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/engine/store";
import { useStoreSelector, useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { getRowKeys } from "@/registry/formwork/lib/form/fields/rows";
import {
  arrayMessages,
  createRowChanges,
} from "@/registry/formwork/lib/form/fields/use-array-field";
import { useFinisher } from "@/registry/formwork/lib/form/fields/use-typed-text";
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

/** What `useRowOrder` returns. */
interface RowOrder {
  /** The keys of the rows. */
  keys: number[];
  handlers: Pick<DndContextProps, "onDragStart" | "onDragEnd" | "onDragCancel">;
  accessibility: DndContextProps["accessibility"];
}

/** Moves a list's row when it is dropped, and says where it is on the way. */
export function useRowOrder<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  itemLabel?: string,
): RowOrder {
  const store = getStore(form);
  const keys = useStoreSelector(store, () => getRowKeys(store, name));
  const words = useWords(form, dragMessages);
  const item = itemLabel ?? words.rowItem;
  const placeOf = ({ id }: { id: UniqueIdentifier }): number => keys.indexOf(id as number) + 1;
  // The place that was last said. It is 0 between drags.
  const place = useRef(0);
  // A submit sends the order that shows.
  useFinisher(form, name, false, () => place.current && endDrag("Enter"));

  function onDragEnd({ active, over }: DragEndEvent): void {
    place.current = 0;
    // A refetch may have moved the rows during the drag.
    const now = getRowKeys(store, name);
    if (!over || over.id === active.id) return;
    const [from, to] = [active, over].map(({ id }) => now.indexOf(id as number));
    createRowChanges(store, name).move(from, to);
  }

  const announcements: Announcements = {
    onDragStart: ({ active }) => words.rowPickedUp(item, placeOf(active), keys.length),
    onDragOver({ over }) {
      // The first report is of the row's own place, and would talk over its being picked up.
      if (!over || placeOf(over) === place.current) return undefined;
      place.current = placeOf(over);
      return words.rowOver(place.current, keys.length);
    },
    onDragEnd: ({ active, over }) => words.rowMoved(item, placeOf(over ?? active), keys.length),
    onDragCancel: ({ active }) => words.rowPutBack(item, placeOf(active)),
  };

  return {
    keys,
    handlers: {
      onDragStart: ({ active }) => void (place.current = placeOf(active)),
      onDragEnd,
      onDragCancel: () => void (place.current = 0),
    },
    accessibility: {
      announcements,
      screenReaderInstructions: { draggable: words.dragHint },
      // The handle keeps focus by itself, and must not take it back from a control that was clicked.
      restoreFocus: false,
    },
  };
}

/** Drops the row or puts it back. dnd-kit knows a key by its `code`, and dialogs by its `key`, so only the drag hears this. */
export function endDrag(code: "Enter" | "Escape"): void {
  document.dispatchEvent(new KeyboardEvent("keydown", { code }));
}
