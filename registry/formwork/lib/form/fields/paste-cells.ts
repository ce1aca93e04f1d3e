import { flushSync } from "react-dom";
import { set } from "react-hook-form";

import { showInputErrors } from "@/registry/formwork/lib/form/core/error-list";
import { updateFieldRules } from "@/registry/formwork/lib/form/core/field-rules";
import { clearServerErrors } from "@/registry/formwork/lib/form/core/follow-up";
import {
  getSchema,
  getWords,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import {
  cellMessages,
  readCell,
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
import { limitsOf } from "@/registry/formwork/lib/form/schema/schema-limits";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { isWithin, keyOf } from "@/registry/formwork/lib/form/shared/names";
import {
  copyValue,
  getAt,
  isEmptyLeaf,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// A paste adds the rows that it needs, and then fills one column at a time. Each cell is read by the
// field that is in it by then, so a cell's options may depend on the cells before it. The list is
// written once for each column, and not for each cell, which keeps the cost in step with the rows.
// An old value that is left in a pasted row is cleared if it is another record's, and else is marked.

/** Where cells are pasted. */
export interface PasteTarget {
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
  clearedColumns: number[];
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
    clearedColumns: [],
    names: new Set(),
  };
  const replacedRows = new Set<number>();
  const paste: Paste = { ...target, store, sheet, rows, oldRows, blankRow, replacedRows, result };
  for (const column of columns.keys()) fillColumn(paste, column);
  return result;
}

/** Shows the errors of the cells that a paste has filled. */
export async function checkCells(
  store: FormStore,
  name: string,
  { names }: PasteResult,
): Promise<void> {
  for (const filled of names) clearServerErrors(store, filled);
  const hasListError = !!store.form.getErrors(`${name}.root`);
  await store.form.trigger(hasListError ? [...names, `${name}.root`] : [...names]);
  showInputErrors(store, [...names]);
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
        const { value, problem } = readCell(store, field, text);
        return problem || field.options.validate?.(value) ? undefined : { value };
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
  const { store, name, table, sheet, result } = paste;
  const place = sheet.titles.findIndex((title) => title.column === column);
  const fields = findFieldsByCell(store, name, table);
  const tableRows = listTableRows(table);
  const rows = copyValue(getRows(store, name));
  const filled: FieldRecord[] = [];

  for (const [offset, cells] of paste.rows.entries()) {
    const index = paste.row + offset;
    const field = fields.get(findCell(tableRows[index], column));
    if (!field || field.options.computed || field.scope.hidden) continue;
    const path = field.name.slice(name.length + 1);
    const keys = path.split(".");
    const old = getAt(paste.oldRows, keys);
    const blank = getAt(paste.blankRow, keys.slice(1));
    const isOld = !isEmptyLeaf(old) && !isSameValue(old, blank);
    // A line that ends early has empty cells, but a new row keeps its defaults there.
    const text = place < 0 ? undefined : (cells[place] ?? (isOld ? "" : undefined));
    const reading =
      text === undefined || !takesText(field) ? undefined : readCell(store, field, text);

    if (!isEditable(field)) {
      const isContradicted = hasText(text) && !isSameCell(old, reading?.value);
      if (isOld && (isContradicted || paste.replacedRows.has(index)))
        markKept(result, index, column);
      continue;
    }
    if (column === 0 && isOld && isOtherRecord(paste, old, reading)) paste.replacedRows.add(index);
    if (reading || sheet.hasHeader) result.names.add(field.name);

    if (reading) {
      if (reading.problem) noteRefusal(store, field, `${reading.value}`, reading.problem);
      set(rows, path, reading.value);
      filled.push(field);
    } else if (isOld && paste.replacedRows.has(index)) {
      set(rows, path, copyValue(blank) ?? readCell(store, field, "").value);
      filled.push(field);
      if (!result.clearedColumns.includes(column)) result.clearedColumns.push(column);
    } else if (isOld && !isOneCell(paste)) markKept(result, index, column);
  }
  if (filled.length > 0)
    flushSync(() => changeRows(store, name, { rows, origins: [...rows.keys()] }));
  for (const field of filled) updateFieldRules(store, field);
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
  return [...(row?.cells ?? [])].find(({ dataset }) => dataset.column === `${column}`);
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
