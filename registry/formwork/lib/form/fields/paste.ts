"use client";

import { useEffect, useState, type RefObject } from "react";
import { flushSync } from "react-dom";
import { set, type FieldValues } from "react-hook-form";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  clearEditedErrors,
  findField,
  getFeature,
  getInvalidNames,
  getSchema,
  getStore,
  getWords,
  listFields,
  showInputErrors,
  updateFieldRules,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import {
  useLatest,
  useStoreSelector,
  useWords,
} from "@/registry/formwork/lib/form/engine/use-form";
import {
  copyValue,
  getAt,
  isEmptyLeaf,
  isSameValue,
  isWithin,
  keyOf,
  overlaps,
  shorten,
} from "@/registry/formwork/lib/form/engine/values";
import {
  cellMessages,
  createRefusals,
  noteRefusal,
  readCell,
  readColumn,
  tryCell,
  type CellReading,
} from "@/registry/formwork/lib/form/fields/cells";
import { toNewRow } from "@/registry/formwork/lib/form/fields/lists";
import { changeRows, getRows } from "@/registry/formwork/lib/form/fields/rows";
import {
  foldLabel,
  hasText,
  isFilled,
  listFolded,
  placeSheet,
  readClipboard,
  readSheet,
  type Copied,
  type PlacedSheet,
  type SheetColumn,
  type Title,
} from "@/registry/formwork/lib/form/fields/sheets";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// A table takes cells that are pasted from a spreadsheet. This file hears the paste, fills the table
// across and down, and says what came of it. sheets.ts finds the cells in the text, and cells.ts reads each.

const countRows = (n: number): string => `${n} ${n === 1 ? "row" : "rows"}`;

/** The words for what a paste came to. `names`, `pairs` and `lines` are lists, as text. */
const pasteMessages = {
  rowsPasted: (count: number): string => `Pasted ${countRows(count)}.`,
  rowsLeftOut: (count: number): string =>
    `${countRows(count)} did not fit, and ${count === 1 ? "was" : "were"} left out.`,
  columnsLeftOut: (count: number): string =>
    count === 1
      ? "1 column has no place here, and was left out."
      : `${count} columns have no place here, and were left out.`,
  columnsUnknown: (names: string): string => `Left out, as no column here matches: ${names}.`,
  columnsRepeated: (names: string): string => `Left out, as the header is there twice: ${names}.`,
  columnsGuessed: (pairs: string): string => `Check how the columns were matched: ${pairs}.`,
  columnsCleared: (names: string): string =>
    `Not in the paste, so old values were cleared: ${names}.`,
  columnsKept: (names: string): string => `The marked cells keep their old values: ${names}.`,
  linesLeftOut: (lines: string): string => `Left out as a title, a total or a note: ${lines}.`,
  linesNotSplit: (mark: string): string =>
    `Each line went into one cell. To split lines at “${mark}”, start with a line of headers.`,
  cellsInvalid: (count: number): string =>
    count === 1 ? "1 cell needs correcting." : `${count} cells need correcting.`,
};

/** What there is to show of the last paste. */
interface PasteReport {
  /** Differs with each paste. */
  id: number;
  /** The row that had focus, or the last one if the Add button had. It is -1 in an empty table. */
  row: number;
  /** What the user should know. After a paste that went as it looked, there is nothing. */
  notes: string[];
  keptCells: Paste["keptCells"];
}

interface LastPaste extends Pick<PasteReport, "id" | "row"> {
  paste: Paste;
  /** The cells that it made errors in, once they have been checked. */
  invalidNames?: string[];
}

/**
 * Has a list's table take pasted cells. `listRef` holds the table and its Add button. It reports the
 * last paste, until the rows change again or are sent.
 */
export function useTablePaste<Values extends FieldValues>(
  form: FormLike<Values>,
  field: FieldApi,
  listRef: RefObject<HTMLElement | null>,
  newRow?: unknown,
): PasteReport | undefined {
  const store = getStore(form);
  const { name } = field;
  // It has to be there before the cells render.
  getFeature(store, createRefusals);
  const [last, setLast] = useState<LastPaste>();
  const invalidCount = useStoreSelector(
    store,
    () => listInvalid(store, last?.invalidNames ?? []).length,
  );
  const words = useWords(form, pasteMessages);
  const latest = useLatest({ ...field, newRow });

  useEffect(() => {
    function onPaste(event: ClipboardEvent): void {
      const { readOnly, disabled, announce, newRow } = latest.current;
      if (readOnly || disabled || !event.clipboardData) return;
      const list = listRef.current;
      const focused = (list?.getRootNode() as Document | undefined)?.activeElement;
      if (!focused || !list?.contains(focused)) return;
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
      const paste = pasteCells(store, { name, table, newRow, column, row }, copied);
      const notesRow = index < 0 ? row + paste.rows.length - 1 : row;
      setLast({ id: store.events.revision, row: notesRow, paste });

      const words = getWords(store, pasteMessages);
      announce([words.rowsPasted(paste.rows.length), ...listPasteNotes(paste, words)].join(" "));
      void checkCells(store, name, [...paste.names]).then((invalidNames) => {
        if (invalidNames.length === 0) return;
        setLast((last) => (last?.paste === paste ? { ...last, invalidNames } : last));
        announce(words.cellsInvalid(invalidNames.length));
      });
    }
    // With focus on a select, a box or a button, some browsers send the event to the body.
    document.addEventListener("paste", onPaste, true);
    return () => document.removeEventListener("paste", onPaste, true);
  }, [store, name, listRef, latest]);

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
  const notes = listPasteNotes(last.paste, words);
  if (invalidCount > 0) notes.push(words.cellsInvalid(invalidCount));
  return { id: last.id, row: last.row, notes, keptCells: last.paste.keptCells };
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

// A paste adds the rows that it needs, and then fills one column at a time. Each cell is read by the
// field that is in it by then, so a cell's options may depend on the cells before it. The list is
// written once for each column, and not for each cell, which keeps the cost in step with the rows.
// An old value that is left in a pasted row is cleared if it is another record's, and else is marked.

/** Where cells are pasted. */
interface PasteTarget {
  /** The list's name. */
  name: string;
  /** Its table. Each of its columns has a header, and a cell in each row, with `data-column`. */
  table: HTMLTableElement;
  /** The first row and column to fill, from 0. */
  row: number;
  column: number;
  /** What a new row starts with. */
  newRow?: unknown;
}

/** A paste, and what it has come to. */
interface Paste extends PasteTarget {
  store: FormStore;
  sheet: PlacedSheet;
  /** The table's headers. */
  headers: string[];
  /** The titles of the pasted columns that hold anything. Some may have had no place in the table. */
  titles: Title[];
  /** The rows of cells that have room, and how many more the list had none for. */
  rows: string[][];
  leftOutRows: number;
  oldRows: unknown[];
  /** The old rows that have become other records. */
  replacedRows: Set<number>;
  /** For each pasted row that still has old values, their columns. */
  keptCells: Map<number, number[]>;
  /** The columns whose old values were cleared. */
  clearedColumns: Set<number>;
  /** The fields that were filled, or that a header row left out. */
  names: Set<string>;
  /** A new row, whose values are nobody's old ones. */
  blankRow: unknown;
}

/** A cell of the table, in a row that is pasted into. */
interface Cell {
  field: FieldRecord;
  index: number;
  /** What the paste brings for it, if it has that column. */
  text?: string;
  /** What it held, if that is more than a new row does. */
  old?: unknown;
  /** What a new row holds there. */
  blank: unknown;
}

/** Fills a table across and down. */
function pasteCells(store: FormStore, target: PasteTarget, copied: Copied): Paste {
  const { name, row: start } = target;
  const oldRows = copyValue(getRows(store, name));
  const blankRow = toNewRow(store, name, copyValue(target.newRow));
  const schema = getSchema(store, name);
  const { max = Infinity } = limitsOf(schema && inspect(schema));

  // Telling a header from data takes a row of fields to ask.
  if (oldRows.length === 0) setRowCount(store, target, Math.min(1, max));
  const columns = listColumns(store, target);
  const totalWords = listFolded(
    `${cellMessages.cellTotals},${getWords(store, cellMessages).cellTotals}`,
  );
  const sheet = placeSheet(copied, { columns, start: target.column, totalWords });
  const titles = sheet.titles.filter((_, place) =>
    sheet.rows.some((cells) => hasText(cells[place])),
  );

  // An empty row keeps its place among the rows that are there, and makes no new one.
  const hasPlace = sheet.titles.some(({ column }) => column !== undefined);
  const wanted = sheet.rows.filter(
    (cells, index) => hasPlace && (isFilled(cells) || start + index < oldRows.length),
  );
  setRowCount(store, target, Math.max(oldRows.length, Math.min(start + wanted.length, max)));
  const rows = wanted.slice(0, getRows(store, name).length - start);

  const paste: Paste = {
    ...target,
    store,
    sheet,
    headers: columns.map(({ header }) => header),
    titles,
    rows,
    leftOutRows: wanted.length - rows.length,
    oldRows,
    replacedRows: new Set(),
    keptCells: new Map(),
    clearedColumns: new Set(),
    names: new Set(),
    blankRow,
  };
  for (const column of columns.keys()) fillColumn(paste, column);
  return paste;
}

/** Shows the errors of the cells that a paste has filled, and gives the names of those that have any. */
async function checkCells(store: FormStore, list: string, names: string[]): Promise<string[]> {
  clearEditedErrors(store, names);
  const hasListError = !!store.form.getErrors(`${list}.root`);
  await store.form.trigger(hasListError ? [...names, `${list}.root`] : names);
  showInputErrors(store, names);
  return listInvalid(store, names);
}

/** Those of these fields that show an error. */
function listInvalid(store: FormStore, names: string[]): string[] {
  if (names.length === 0) return names;
  const invalid = new Set(getInvalidNames(store).map((name) => findField(store, name)?.name));
  return names.filter((name) => invalid.has(name));
}

/** A table's rows of fields, without the row for its notes. */
function listTableRows(table: HTMLTableElement): HTMLTableRowElement[] {
  return [...table.tBodies[0].rows].filter(({ dataset }) => dataset.slot === "array-row");
}

function listColumns(store: FormStore, target: PasteTarget): SheetColumn[] {
  const { name, table } = target;
  const fieldAt = indexCells(store, name, table);
  const row = Math.min(target.row, listTableRows(table).length - 1);

  return [...table.tHead!.querySelectorAll("[data-column]")].map((header, column) => {
    const field = fieldAt(row, column);
    return {
      header: header.textContent ?? "",
      key: field && keyOf(field.name),
      read: (text) => (field && isEditable(field) ? tryCell(store, field, text) : { value: text }),
    };
  });
}

function setRowCount(store: FormStore, { name, newRow }: PasteTarget, count: number): void {
  const before = getRows(store, name);
  if (count === before.length) return;
  const origins = Array.from({ length: count }, (_, at) => (at < before.length ? at : -1));
  const rows = origins.map((at) =>
    at < 0 ? toNewRow(store, name, copyValue(newRow)) : before[at],
  );
  flushSync(() => changeRows(store, name, { rows, origins }));
}

/** Fills the cells of one column. One that the user could not edit is passed over. */
function fillColumn(paste: Paste, column: number): void {
  const { store, name, sheet, replacedRows, keptCells } = paste;
  const cells = listCells(paste, column);
  const texts = new Map<FieldRecord, string>();
  for (const { field, text } of cells)
    if (text !== undefined && takesText(field)) texts.set(field, text);
  const readings = readColumn(store, texts);
  const values = new Map<FieldRecord, unknown>();
  // One cell is an edit like any other.
  const isOneCell = paste.rows.length === 1 && sheet.titles.length === 1;
  function markKept(index: number): void {
    keptCells.set(index, [...(keptCells.get(index) ?? []), column]);
  }

  for (const { field, index, text, old, blank } of cells) {
    const reading = readings.get(field);
    const hasOld = old !== undefined;
    if (!isEditable(field)) {
      const isContradicted = hasText(text) && !isSameCell(old, reading?.value);
      if (hasOld && (isContradicted || replacedRows.has(index))) markKept(index);
      continue;
    }
    if (column === 0 && hasOld && isOtherRecord(paste, old, reading)) replacedRows.add(index);
    if (reading || sheet.hasHeader) paste.names.add(field.name);

    if (reading) {
      if (reading.problem) noteRefusal(store, field, `${reading.value}`, reading.problem);
      values.set(field, reading.value);
    } else if (hasOld && replacedRows.has(index)) {
      values.set(field, copyValue(blank) ?? readCell(store, field, "").value);
      paste.clearedColumns.add(column);
    } else if (hasOld && !isOneCell) markKept(index);
  }

  if (values.size === 0) return;
  const rows = copyValue(getRows(store, name));
  for (const [field, value] of values) set(rows, field.name.slice(name.length + 1), value);
  flushSync(() => changeRows(store, name, { rows, origins: [...rows.keys()] }));
  for (const field of values.keys()) updateFieldRules(store, field);
}

/** The cells of a column in the rows that are pasted into. A computed or hidden one is none. */
function listCells(paste: Paste, column: number): Cell[] {
  const { store, name, table, sheet } = paste;
  const place = sheet.titles.findIndex((title) => title.column === column);
  const fieldAt = indexCells(store, name, table);

  return paste.rows.flatMap((texts, offset) => {
    const index = paste.row + offset;
    const field = fieldAt(index, column);
    if (!field || field.options.computed || field.scope.hidden) return [];
    const keys = field.name.slice(name.length + 1).split(".");
    const held = getAt(paste.oldRows, keys);
    const blank = getAt(paste.blankRow, keys.slice(1));
    const old = isEmptyLeaf(held) || isSameValue(held, blank) ? undefined : held;
    // A line that ends early has empty cells, but a new row keeps its defaults there.
    const text = place < 0 ? undefined : (texts[place] ?? (old === undefined ? undefined : ""));
    return { field, index, text, old, blank };
  });
}

/**
 * A row is known by its first cell. A sheet with a header brings another record if it changes that,
 * or if it lacks that column and has an unknown one, which may be the same under another name.
 */
function isOtherRecord({ sheet, titles }: Paste, old: unknown, reading?: CellReading): boolean {
  if (!sheet.hasHeader || sheet.titles.length === 1) return false;
  if (reading) return !isSameCell(old, reading.value);
  return titles.some(({ column }) => column === undefined);
}

function isSameCell(old: unknown, value: unknown): boolean {
  const isText = typeof old === "string" && typeof value === "string";
  return isText ? foldLabel(old) === foldLabel(value) : isSameValue(old, value);
}

/** Gives a function that finds the first field in a cell of the table as it is now. */
function indexCells(
  store: FormStore,
  list: string,
  table: HTMLTableElement,
): (row: number, column: number) => FieldRecord | undefined {
  const rows = listTableRows(table);
  const byCell = new Map<Element | null, FieldRecord>();
  for (const field of listFields(store)) {
    const { name, isOpen, options, element } = field;
    if (name === list || !isWithin(name, list) || !isOpen || options.group) continue;
    const cell = element?.closest("td[data-column]");
    if (cell && !byCell.has(cell)) byCell.set(cell, field);
  }
  return (row, column) =>
    byCell.get(rows[row]?.querySelector(`:scope > [data-column="${column}"]`));
}

/** Files and records cannot be pasted. */
function takesText({ element }: FieldRecord): boolean {
  return !element!.matches("[type=file], [data-slot=pair] *");
}

function isEditable(field: FieldRecord): boolean {
  const { options, element, scope } = field;
  const isLocked = options.readOnly || options.computed || element!.matches(":disabled");
  return takesText(field) && !isLocked && !scope.hidden;
}

const MAX_LISTED = 5;
const MAX_LENGTH = 40;

/** A sentence for all that a paste left out, guessed, cleared or kept, so that none of it happens in silence. */
function listPasteNotes(paste: Paste, words: typeof pasteMessages): string[] {
  const { headers, titles, leftOutRows } = paste;
  const { otherLines, unusedSeparator } = paste.sheet;
  const cite = (text: string): string => shorten(text.replace(/\s+/g, " ").trim(), MAX_LENGTH);
  const unplaced = titles.filter(({ column }) => column === undefined);
  const untitledCount = unplaced.filter(({ text }) => !text).length;
  const unknown = unplaced.flatMap(({ text, isRepeated }) =>
    text && !isRepeated ? cite(text) : [],
  );
  const repeated = new Set(unplaced.filter(({ isRepeated }) => isRepeated).map(({ text }) => text));
  const guesses = titles
    .filter(({ column, isGuess }) => isGuess && column !== undefined)
    .map(({ text, column }) => `${cite(text)} = ${headers[column!]}`);
  const lines = otherLines.map((cells) => `“${cite(cells.join(" "))}”`);
  const cleared = headers.filter((_, column) => paste.clearedColumns.has(column));
  const keptColumns = new Set([...paste.keptCells.values()].flat());
  const kept = headers.filter((_, column) => keptColumns.has(column));

  return [
    leftOutRows > 0 && words.rowsLeftOut(leftOutRows),
    untitledCount > 0 && words.columnsLeftOut(untitledCount),
    sayList(words.columnsUnknown, unknown),
    sayList(words.columnsRepeated, [...repeated]),
    sayList(words.columnsGuessed, guesses, Infinity),
    sayList(words.linesLeftOut, lines),
    unusedSeparator && words.linesNotSplit(unusedSeparator),
    sayList(words.columnsCleared, cleared, Infinity),
    sayList(words.columnsKept, kept),
  ].filter((note): note is string => !!note);
}

function sayList(message: (list: string) => string, items: string[], max = MAX_LISTED): string {
  if (items.length === 0) return "";
  const rest = items.length > max ? ` (+${items.length - max})` : "";
  return message(items.slice(0, max).join(", ") + rest);
}
