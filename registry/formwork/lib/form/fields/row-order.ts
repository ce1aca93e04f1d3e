"use client";

import type {
  Announcements,
  ClientRect,
  CollisionDetection,
  DndContextProps,
  DragEndEvent,
  KeyboardCoordinateGetter,
  UniqueIdentifier,
} from "@dnd-kit/core";
import { useRef } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/engine/store";
import { useStoreSelector, useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { arrayMessages, createRowChanges } from "@/registry/formwork/lib/form/fields/lists";
import { useFinisher } from "@/registry/formwork/lib/form/fields/pending-text";
import { getRowKeys } from "@/registry/formwork/lib/form/fields/rows";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// Dragging a row, with dnd-kit: where it belongs, what is said on the way, and the move when it is
// dropped. Only types are imported from dnd-kit, so the sensors and markup are the component's.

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

// dnd-kit goes by the rows' centres, and that of a tall row never comes near that of a short one at the
// end of the list. These go by the edge that leads.

/** The furthest row whose middle the dragged row has passed, or else its own place. */
export const findPlace: CollisionDetection = ({ active, collisionRect, droppableRects }) => {
  const places = listPlaces(droppableRects);
  const own = places.findIndex(([id]) => id === active.id);
  const passed = places.filter(([, { top, height }], index) => {
    const middle = top + height / 2;
    if (index === own) return true;
    return index < own ? collisionRect.top < middle : collisionRect.bottom > middle;
  });
  const ids = passed.map(([id]) => id);
  return [{ id: (ids[0] === active.id ? ids.pop() : ids[0]) ?? active.id }];
};

/** Where an arrow key takes the dragged row: one place up or down. */
export const stepToPlace: KeyboardCoordinateGetter = (event, { active, context }) => {
  const { over, collisionRect, droppableRects } = context;
  if (!collisionRect || (event.code !== "ArrowUp" && event.code !== "ArrowDown")) return undefined;
  event.preventDefault();
  const places = listPlaces(droppableRects);
  const indexOf = (wanted: UniqueIdentifier): number => places.findIndex(([id]) => id === wanted);
  const next = indexOf(over?.id ?? active) + (event.code === "ArrowUp" ? -1 : 1);
  if (!places[next]) return undefined;
  const [, { top, bottom }] = places[next];
  return { x: collisionRect.left, y: next > indexOf(active) ? bottom - collisionRect.height : top };
};

function listPlaces(rects: Map<UniqueIdentifier, ClientRect>): [UniqueIdentifier, ClientRect][] {
  return [...rects].sort(([, a], [, b]) => a.top - b.top);
}
