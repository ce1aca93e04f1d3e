import { flushSync } from "react-dom";
import { set } from "react-hook-form";

import { showInputErrors } from "@/registry/formwork/lib/form/core/error-list";
import { updateFieldRules } from "@/registry/formwork/lib/form/core/field-rules";
import { clearServerErrors } from "@/registry/formwork/lib/form/core/follow-up";
import {
  getSchema,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { readCell } from "@/registry/formwork/lib/form/fields/read-cell";
import { noteRefusal } from "@/registry/formwork/lib/form/fields/refused-cells";
import { changeRows } from "@/registry/formwork/lib/form/fields/row-changes";
import { getRows } from "@/registry/formwork/lib/form/fields/rows";
import { placeSheet } from "@/registry/formwork/lib/form/fields/sheet-text";
import { toNewRow } from "@/registry/formwork/lib/form/fields/use-array-field";
import { limitsOf } from "@/registry/formwork/lib/form/schema/schema-limits";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { isWithin } from "@/registry/formwork/lib/form/shared/names";
import { copyValue } from "@/registry/formwork/lib/form/shared/values";

// A paste adds the rows that it needs, and then fills one column at a time. Each cell is read by the
// field that is in it by then, so a cell's options may depend on the cells before it. The list is
// written once for each column, and not for each cell, which keeps the cost in step with the rows.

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
export interface PasteResult {
  rowCount: number;
  /** How many rows the list had no room for. */
  leftOutRows: number;
  /** How many columns that hold anything had no place in the table. */
  leftOutColumns: number;
}

/** Fills a table across and down, and shows the errors of the cells that it filled. */
export function pasteCells(store: FormStore, target: PasteTarget, sheet: string[][]): PasteResult {
  const { name, table, row: start } = target;
  const headers = [...table.tHead!.querySelectorAll("[data-column]")].map(
    (header) => header.textContent ?? "",
  );
  const { rows: given, columns } = placeSheet(sheet, headers, target.column);
  const oldCount = getRows(store, name).length;
  // An empty line makes no row. In one column over rows that are there, it is a cell that keeps its place.
  const wanted = given.filter(
    (cells, index) =>
      cells.some((cell) => cell.trim()) || (columns.length === 1 && start + index < oldCount),
  );
  const schema = getSchema(store, name);
  const { max = Infinity } = limitsOf(schema && inspect(schema));
  addRows(store, target, Math.min(start + wanted.length, max) - oldCount);
  const rows = wanted.slice(0, getRows(store, name).length - start);

  const filledNames: string[] = [];
  for (const column of headers.keys()) {
    const place = columns.indexOf(column);
    if (place < 0) continue;
    const texts = rows.map((cells) => cells[place]);
    for (const filled of fillColumn(store, { ...target, column }, texts)) filledNames.push(filled);
  }
  showErrors(store, name, filledNames);

  const lost = columns.filter(
    (column, place) => column === undefined && rows.some((cells) => cells[place]?.trim()),
  );
  return {
    rowCount: rows.length,
    leftOutRows: wanted.length - rows.length,
    leftOutColumns: lost.length,
  };
}

function addRows(store: FormStore, { name, newRow }: PasteTarget, count: number): void {
  if (count <= 0) return;
  const before = getRows(store, name);
  const added = Array.from({ length: count }, () => toNewRow(store, name, copyValue(newRow)));
  const origins = [...before.keys(), ...added.map(() => -1)];
  flushSync(() => changeRows(store, name, { rows: [...before, ...added], origins }));
}

/** Gives the names of the fields that it filled. One that the user could not edit is passed over. */
function fillColumn(
  store: FormStore,
  target: PasteTarget,
  texts: (string | undefined)[],
): string[] {
  const { name, table, row: start, column } = target;
  const fields = findFieldsByCell(store, name, table);
  const tableRows = [...table.tBodies[0].rows];
  const rows = copyValue(getRows(store, name));
  const filled: FieldRecord[] = [];

  for (const [index, text] of texts.entries()) {
    const cell = [...(tableRows[start + index]?.cells ?? [])].find(
      ({ dataset }) => dataset.column === `${column}`,
    );
    const field = cell && fields.get(cell);
    if (!field || text === undefined || !isEditable(field)) continue;
    const { value, problem } = readCell(store, field, text);
    if (problem) noteRefusal(store, field, `${value}`, problem);
    set(rows, field.name.slice(name.length + 1), value);
    filled.push(field);
  }
  if (filled.length > 0)
    flushSync(() => changeRows(store, name, { rows, origins: [...rows.keys()] }));
  for (const field of filled) updateFieldRules(store, field);
  return filled.map((field) => field.name);
}

/** The first field in each of a table's cells. */
function findFieldsByCell(
  store: FormStore,
  name: string,
  table: Element,
): Map<Element, FieldRecord> {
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

function isEditable({ options, element, scope }: FieldRecord): boolean {
  const isLocked =
    options.readOnly ||
    options.computed ||
    element!.matches(":disabled, [type=file], [data-slot=pair] *");
  return !isLocked && !scope.hidden;
}

function showErrors(store: FormStore, name: string, names: string[]): void {
  for (const filled of names) clearServerErrors(store, filled);
  const hasListError = !!store.form.getErrors(`${name}.root`);
  void store.form
    .trigger(hasListError ? [...names, `${name}.root`] : names)
    .then(() => showInputErrors(store, names));
}
