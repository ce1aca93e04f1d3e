"use client";

import { useEffect, useState, type RefObject } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { useLatest } from "@/registry/formwork/lib/form/core/use-latest";
import { pasteCells, type PasteResult } from "@/registry/formwork/lib/form/fields/paste-cells";
import { followRefusals } from "@/registry/formwork/lib/form/fields/refused-cells";
import { readSheet } from "@/registry/formwork/lib/form/fields/sheet-text";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { overlaps } from "@/registry/formwork/lib/form/shared/names";

/** The options of `useTablePaste`. */
export interface TablePasteOptions {
  /** Holds the table and its Add button. */
  listRef: RefObject<HTMLElement | null>;
  /** What a new row starts with. */
  newRow?: unknown;
  /** The table takes no paste. */
  isLocked?: boolean;
  /** Hears what each paste came to. */
  onPasted: (result: PasteResult) => void;
}

/** Has a table take pasted cells. It gives what the last paste came to, until its rows change again. */
export function useTablePaste<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: TablePasteOptions,
): PasteResult | undefined {
  const store = getStore(form);
  followRefusals(store);
  const [result, setResult] = useState<PasteResult>();
  const latest = useLatest(options);

  useEffect(() => {
    function onPaste(event: ClipboardEvent): void {
      const { listRef, newRow, isLocked, onPasted } = latest.current;
      const list = listRef.current;
      const focused = (list?.getRootNode() as Document | undefined)?.activeElement;
      const text = event.clipboardData?.getData("text/plain");
      if (isLocked || !text || !focused || !list?.contains(focused)) return;
      const sheet = readSheet(text);
      if (isForControl(focused, text, sheet)) return;

      event.preventDefault();
      event.stopPropagation();
      const table = list.querySelector("table")!;
      const rows = [...table.tBodies[0].rows];
      // Outside any row, as on the Add button, the cells become new rows.
      const index = rows.findIndex((row) => row.contains(focused));
      const column = Number(focused.closest<HTMLElement>("td[data-column]")?.dataset.column ?? 0);
      const pasted = pasteCells(
        store,
        { name, table, newRow, column, row: index < 0 ? rows.length : index },
        sheet,
      );
      setResult(pasted);
      onPasted(pasted);
    }
    // With focus on a select, a box or a button, some browsers send the event to the body.
    document.addEventListener("paste", onPaste, true);
    return () => document.removeEventListener("paste", onPaste, true);
  }, [store, name, latest]);

  useEffect(() => {
    if (!result) return;
    return store.subscribe((event) => {
      if (event.type !== "change" || !overlaps(event.name, name)) return;
      if (["rows", "undo", "reset"].includes(event.cause)) setResult(undefined);
    });
  }, [store, name, result]);

  return result;
}

/** True for what the focused control should take at its caret: one cell, or lines for a textarea. */
function isForControl(control: Element, text: string, [first, ...rest]: string[][]): boolean {
  const isOneCell = first.length === 1 && rest.length === 0;
  const isQuoted = isOneCell && /[\t\n]/.test(first[0]);
  if (control instanceof HTMLTextAreaElement) return !isQuoted && !text.includes("\t");
  const hasCaret =
    control instanceof HTMLInputElement &&
    /^(text|email|url|tel|search|password)$/.test(control.type);
  return hasCaret && isOneCell && !isQuoted;
}
