import { flushSync } from "react-dom";
import { set } from "react-hook-form";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  clearEditedErrors,
  findField,
  getInvalidNames,
  getSchema,
  getWords,
  showInputErrors,
  updateFieldRules,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  getAt,
  isEmptyLeaf,
  isSameValue,
  isWithin,
  keyOf,
} from "@/registry/formwork/lib/form/engine/values";
import {
  cellMessages,
  isRefused,
  readCell,
  readColumn,
  type CellReading,
} from "@/registry/formwork/lib/form/fields/read-cell";
import { noteRefusal } from "@/registry/formwork/lib/form/fields/refused-cells";
import { changeRows } from "@/registry/formwork/lib/form/fields/row-changes";
import { getRows } from "@/registry/formwork/lib/form/fields/rows";
import type { SheetColumn, Title } from "@/registry/formwork/lib/form/fields/sheet-header";
import { placeSheet, type PlacedSheet } from "@/registry/formwork/lib/form/fields/sheet-layout";
import {
  foldLabel,
  hasText,
  listFolded,
  type Copied,
} from "@/registry/formwork/lib/form/fields/sheet-text";
import { toNewRow } from "@/registry/formwork/lib/form/fields/use-array-field";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";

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

/** What a paste came to. */
export interface PasteResult extends Pick<PlacedSheet, "otherLines" | "unusedSeparator"> {
  /** The table's headers. */
  headers: string[];
  /** The titles of the pasted columns that hold anything. Some may have had no place in the table. */
  titles: Title[];
  rowCount: number;
  /** How many rows the list had no room for. */
  leftOutRows: number;
  /** For each pasted row that still has old values, their columns. */
  keptCells: Map<number, number[]>;
  /** The columns whose old values were cleared. */
  clearedColumns: Set<number>;
  /** The fields that were filled, or that a header row left out. */
  names: Set<string>;
}

/** A paste that is under way. */
interface Paste extends PasteTarget {
  store: FormStore;
  sheet: PlacedSheet;
  /** The rows of cells that have room. */
  rows: string[][];
  oldRows: unknown[];
  /** A new row, whose values are nobody's old ones. */
  blankRow: unknown;
  /** The old rows that have become other records. */
  replacedRows: Set<number>;
  result: PasteResult;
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
export function pasteCells(store: FormStore, target: PasteTarget, copied: Copied): PasteResult {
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
    (cells, index) => hasPlace && (cells.some(hasText) || start + index < oldRows.length),
  );
  setRowCount(store, target, Math.max(oldRows.length, Math.min(start + wanted.length, max)));
  const rows = wanted.slice(0, getRows(store, name).length - start);

  const result: PasteResult = {
    headers: columns.map(({ header }) => header),
    titles,
    rowCount: rows.length,
    leftOutRows: wanted.length - rows.length,
    otherLines: sheet.otherLines,
    unusedSeparator: sheet.unusedSeparator,
    keptCells: new Map(),
    clearedColumns: new Set(),
    names: new Set(),
  };
  const replacedRows = new Set<number>();
  const paste: Paste = { ...target, store, sheet, rows, oldRows, blankRow, replacedRows, result };
  for (const column of columns.keys()) fillColumn(paste, column);
  return result;
}

/** Shows the errors of the cells that a paste has filled, and gives the names of those that have any. */
export async function checkCells(
  store: FormStore,
  name: string,
  { names }: PasteResult,
): Promise<string[]> {
  for (const filled of names) clearEditedErrors(store, filled);
  const hasListError = !!store.form.getErrors(`${name}.root`);
  await store.form.trigger(hasListError ? [...names, `${name}.root`] : [...names]);
  showInputErrors(store, [...names]);
  return listInvalid(store, [...names]);
}

/** Those of these fields that show an error. */
export function listInvalid(store: FormStore, names: string[]): string[] {
  if (names.length === 0) return names;
  const invalid = new Set(getInvalidNames(store).map((name) => findField(store, name)?.name));
  return names.filter((name) => invalid.has(name));
}

/** A table's rows of fields, without the row for its notes. */
export function listTableRows(table: HTMLTableElement): HTMLTableRowElement[] {
  return [...table.tBodies[0].rows].filter(({ dataset }) => dataset.slot === "array-row");
}

function listColumns(store: FormStore, { name, table, row }: PasteTarget): SheetColumn[] {
  const fields = findFieldsByCell(store, name, table);
  const tableRows = listTableRows(table);
  const tableRow = tableRows[Math.min(row, tableRows.length - 1)];

  return [...table.tHead!.querySelectorAll("[data-column]")].map((header, column) => {
    const field = fields.get(findCell(tableRow, column));
    return {
      header: header.textContent ?? "",
      key: field && keyOf(field.name),
      read(text) {
        if (!field || !isEditable(field)) return { value: text };
        const reading = readCell(store, field, text);
        return isRefused(field, reading) ? undefined : reading;
      },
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
  const { store, name, sheet, result, replacedRows } = paste;
  const cells = listCells(paste, column);
  const texts = new Map<FieldRecord, string>();
  for (const { field, text } of cells)
    if (text !== undefined && takesText(field)) texts.set(field, text);
  const readings = readColumn(store, texts);
  const values = new Map<FieldRecord, unknown>();

  for (const { field, index, text, old, blank } of cells) {
    const reading = readings.get(field);
    const hasOld = old !== undefined;
    if (!isEditable(field)) {
      const isContradicted = hasText(text) && !isSameCell(old, reading?.value);
      if (hasOld && (isContradicted || replacedRows.has(index))) markKept(result, index, column);
      continue;
    }
    if (column === 0 && hasOld && isOtherRecord(paste, old, reading)) replacedRows.add(index);
    if (reading || sheet.hasHeader) result.names.add(field.name);

    if (reading) {
      if (reading.problem) noteRefusal(store, field, `${reading.value}`, reading.problem);
      values.set(field, reading.value);
    } else if (hasOld && replacedRows.has(index)) {
      values.set(field, copyValue(blank) ?? readCell(store, field, "").value);
      result.clearedColumns.add(column);
    } else if (hasOld && !isOneCell(paste)) markKept(result, index, column);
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
  const fields = findFieldsByCell(store, name, table);
  const tableRows = listTableRows(table);

  return paste.rows.flatMap((texts, offset) => {
    const index = paste.row + offset;
    const field = fields.get(findCell(tableRows[index], column));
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
function isOtherRecord({ sheet, result }: Paste, old: unknown, reading?: CellReading): boolean {
  if (!sheet.hasHeader || sheet.titles.length === 1) return false;
  if (reading) return !isSameCell(old, reading.value);
  return result.titles.some(({ column }) => column === undefined);
}

function isSameCell(old: unknown, value: unknown): boolean {
  const isText = typeof old === "string" && typeof value === "string";
  return isText ? foldLabel(old) === foldLabel(value) : isSameValue(old, value);
}

/** One cell is an edit like any other. */
function isOneCell({ rows, sheet }: Paste): boolean {
  return rows.length === 1 && sheet.titles.length === 1;
}

function markKept({ keptCells }: PasteResult, index: number, column: number): void {
  keptCells.set(index, [...(keptCells.get(index) ?? []), column]);
}

function findCell(row: HTMLTableRowElement | undefined, column: number): Element | undefined {
  return row?.querySelector(`:scope > [data-column="${column}"]`) ?? undefined;
}

/** The first field in each of a table's cells. */
function findFieldsByCell(
  store: FormStore,
  name: string,
  table: Element,
): Map<Element | undefined, FieldRecord> {
  const byCell = new Map<Element, FieldRecord>();
  for (const [fieldName, named] of store.fields) {
    if (fieldName === name || !isWithin(fieldName, name)) continue;
    for (const field of named) {
      const cell =
        field.isOpen && !field.options.group
          ? field.element?.closest("td[data-column]")
          : undefined;
      if (cell && table.contains(cell) && !byCell.has(cell)) byCell.set(cell, field);
    }
  }
  return byCell;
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
