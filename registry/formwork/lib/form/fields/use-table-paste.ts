"use client";

import { useEffect, useState, type RefObject } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore, getWords } from "@/registry/formwork/lib/form/engine/store";
import {
  useLatest,
  useStoreSelector,
  useWords,
} from "@/registry/formwork/lib/form/engine/use-form";
import { overlaps } from "@/registry/formwork/lib/form/engine/values";
import {
  checkCells,
  listInvalid,
  listTableRows,
  pasteCells,
  type PasteResult,
} from "@/registry/formwork/lib/form/fields/paste-cells";
import { listPasteNotes, pasteMessages } from "@/registry/formwork/lib/form/fields/paste-notes";
import { followRefusals } from "@/registry/formwork/lib/form/fields/refused-cells";
import {
  readClipboard,
  readSheet,
  type Copied,
} from "@/registry/formwork/lib/form/fields/sheet-text";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The options of `useTablePaste`. */
interface TablePasteOptions {
  /** Holds the table and its Add button. */
  listRef: RefObject<HTMLElement | null>;
  /** What a new row starts with. */
  newRow?: unknown;
  /** The table takes no paste. */
  isLocked?: boolean;
  /** Says something to a screen reader. */
  announce: (text: string) => void;
}

/** What there is to show of the last paste. */
interface PasteReport {
  /** Differs with each paste. */
  id: number;
  /** The row that had focus, or the last one if the Add button had. It is -1 in an empty table. */
  row: number;
  /** What the user should know. After a paste that went as it looked, there is nothing. */
  notes: string[];
  /** For each pasted row that still has old values, their columns. */
  keptCells: Map<number, number[]>;
}

interface LastPaste extends Pick<PasteReport, "id" | "row"> {
  result: PasteResult;
  /** The cells that it made errors in, once they have been checked. */
  invalidNames?: string[];
}

/** Has a table take pasted cells. It reports the last paste, until the rows change again or are sent. */
export function useTablePaste<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: TablePasteOptions,
): PasteReport | undefined {
  const store = getStore(form);
  followRefusals(store);
  const [last, setLast] = useState<LastPaste>();
  const invalidCount = useStoreSelector(
    store,
    () => listInvalid(store, last?.invalidNames ?? []).length,
  );
  const words = useWords(form, pasteMessages);
  const latest = useLatest(options);

  useEffect(() => {
    function onPaste(event: ClipboardEvent): void {
      const { listRef, newRow, isLocked, announce } = latest.current;
      const list = listRef.current;
      const focused = (list?.getRootNode() as Document | undefined)?.activeElement;
      if (isLocked || !event.clipboardData || !focused || !list?.contains(focused)) return;
      const copied = readClipboard(event.clipboardData);
      if (!copied.text || isForControl(focused, copied)) return;

      event.preventDefault();
      event.stopPropagation();
      const table = list.querySelector("table")!;
      const rows = listTableRows(table);
      // Outside any row, as on the Add button, the cells become new rows.
      const index = rows.findIndex((row) => row.contains(focused));
      const row = index < 0 ? rows.length : index;
      const column = Number(focused.closest<HTMLElement>("td[data-column]")?.dataset.column ?? 0);
      const result = pasteCells(store, { name, table, newRow, column, row }, copied);
      setLast({
        id: store.events.revision,
        result,
        row: index < 0 ? row + result.rowCount - 1 : row,
      });

      const words = getWords(store, pasteMessages);
      announce([words.rowsPasted(result.rowCount), ...listPasteNotes(result, words)].join(" "));
      void checkCells(store, name, result).then((invalidNames) => {
        if (invalidNames.length === 0) return;
        setLast((last) => (last?.result === result ? { ...last, invalidNames } : last));
        announce(words.cellsInvalid(invalidNames.length));
      });
    }
    // With focus on a select, a box or a button, some browsers send the event to the body.
    document.addEventListener("paste", onPaste, true);
    return () => document.removeEventListener("paste", onPaste, true);
  }, [store, name, latest]);

  useEffect(() => {
    if (!last) return;
    return store.subscribe((event) => {
      if (event.type === "submitted" && event.submit.send) setLast(undefined);
      if (event.type !== "change" || !overlaps(event.name, name)) return;
      const hasOtherRows = event.getNewName || event.isNewRecord;
      if (hasOtherRows || ["rows", "undo", "reset"].includes(event.cause)) setLast(undefined);
    });
  }, [store, name, last]);

  if (!last) return undefined;
  const notes = listPasteNotes(last.result, words);
  if (invalidCount > 0) notes.push(words.cellsInvalid(invalidCount));
  return { id: last.id, row: last.row, notes, keptCells: last.result.keptCells };
}

/** True for text that the focused control should take at its caret. A copied cell replaces a cell. */
function isForControl(control: Element, copied: Copied): boolean {
  const { text, cellCount } = copied;
  if (cellCount > 0 || text.includes("\t")) return false;
  if (control instanceof HTMLTextAreaElement) {
    const [[first], ...rest] = readSheet(copied);
    const isQuotedCell = rest.length === 0 && first.includes("\n");
    return !isQuotedCell;
  }
  const hasCaret =
    control instanceof HTMLInputElement &&
    /^(text|email|url|tel|search|password)$/.test(control.type);
  return hasCaret && !text.includes("\n");
}
