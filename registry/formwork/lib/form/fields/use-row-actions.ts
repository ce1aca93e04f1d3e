"use client";

import { useCallback, useLayoutEffect, useRef, useState, type RefObject } from "react";

import { focusFirst } from "@/registry/formwork/lib/form/engine/store";
import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import {
  arrayMessages,
  type ArrayFieldApi,
} from "@/registry/formwork/lib/form/fields/use-array-field";

/** What a row's button does. */
export type RowAction = "moveRowUp" | "moveRowDown" | "duplicateRow" | "removeRow";

/** A change made with a button, and the row that it concerns. */
interface Done {
  action: RowAction | "addRow";
  index: number;
  /** Differs each time, so that the same words are announced again. */
  id: number;
}

/** What `useRowActions` returns. */
interface RowActions<Row> {
  /** For the element that holds the rows, each with `data-slot="array-row"`, and ends in the Add button. */
  listRef: RefObject<HTMLDivElement | null>;
  /** For a row's buttons. It stays the same function. */
  onAction: (action: RowAction, index: number) => void;
  /** For the Add button. */
  addRow: (value?: Row) => void;
  /** What to tell a screen reader about the last of those. */
  status?: { id: number; text: string };
}

/** Has buttons change a list's rows, and then moves focus and says what happened. */
export function useRowActions<Row>(
  { rows, field, add, duplicate, move, remove }: ArrayFieldApi<string, Row>,
  item: string,
  newRow?: Row,
): RowActions<Row> {
  const latestNewRow = useLatest(newRow);
  const listRef = useRef<HTMLDivElement>(null);
  const [done, setDone] = useState<Done>();
  // The effect runs again when a hidden page is shown, and must not take focus then.
  const focusedFor = useRef<Done>(undefined);
  useLayoutEffect(() => {
    if (done && done !== focusedFor.current) focusAfter(done, listRef.current!);
    focusedFor.current = done;
  }, [done]);

  const report = useCallback((action: Done["action"], index: number): void => {
    setDone((last) => ({ action, index, id: (last?.id ?? 0) + 1 }));
  }, []);
  const onAction = useCallback(
    (action: RowAction, index: number): void => {
      if (action === "removeRow") {
        if (remove(index)) report(action, index);
        return;
      }
      const to = action === "moveRowUp" ? index - 1 : index + 1;
      const isChanged =
        action === "duplicateRow" ? duplicate(index, latestNewRow.current) : move(index, to);
      if (isChanged) report(action, to);
    },
    [duplicate, move, remove, report, latestNewRow],
  );

  function describe({ action, index }: Done): string {
    const words = field.words(arrayMessages);
    if (action.startsWith("move")) return words.rowMoved(item, index + 1, rows.length);
    return words[action === "removeRow" ? "rowRemoved" : "rowAdded"](item, index + 1);
  }

  return {
    listRef,
    onAction,
    addRow(value) {
      if (add(value)) report("addRow", rows.length);
    },
    status: done && { id: done.id, text: describe(done) },
  };
}

const ROW = "[data-slot=array-row]";
const CONTROL = ":is(input, textarea, select, button, [tabindex='0']):not([data-slot=drag-handle])";

/** Focuses a new row's first control, or the same button again, or the nearest thing to it. */
function focusAfter({ action, index }: Done, list: HTMLElement): void {
  // A row may hold a list of its own.
  const rows = [...list.querySelectorAll(ROW)].filter(
    (row) => row.parentElement!.closest(ROW) === list.closest(ROW),
  );
  const row: Element | undefined = rows[Math.min(index, rows.length - 1)];
  const buttons = (prefix: string): Iterable<Element> =>
    row?.lastElementChild!.querySelectorAll(`[data-action^=${prefix}]`) ?? [];
  focusFirst([
    ...(action === "duplicateRow" ? [] : buttons(action)),
    ...(action.startsWith("move") ? buttons("move") : []),
    ...(row?.querySelectorAll(CONTROL) ?? []),
    list.lastElementChild,
  ]);
}
