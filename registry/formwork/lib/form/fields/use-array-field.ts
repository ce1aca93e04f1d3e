"use client";

import { useMemo } from "react";
import type { FieldValues } from "react-hook-form";

import {
  getSchema,
  getStartingValue,
  getStore,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  useField,
  type FieldApi,
  type FieldOptions,
} from "@/registry/formwork/lib/form/engine/use-field";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { copyRow } from "@/registry/formwork/lib/form/fields/copy-row";
import { changeRows } from "@/registry/formwork/lib/form/fields/row-changes";
import { getRowKeys, getRows, type Origins } from "@/registry/formwork/lib/form/fields/rows";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";
import type { FormLike, FormValues, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";

const upper = (letter: string): string => letter.toUpperCase();

/** The words of `FieldArray`. `item` is its `itemLabel`, and `n` counts from 1. */
export const arrayMessages = {
  rowItem: "item",
  rowName: (item: string, n: number): string => `${item.replace(/^./u, upper)} ${n}`,
  addRow: (item: string): string => `Add ${item}`,
  removeRow: (item: string, n: number): string => `Remove ${item} ${n}`,
  duplicateRow: (item: string, n: number): string => `Duplicate ${item} ${n}`,
  moveRowUp: (item: string, n: number): string => `Move ${item} ${n} up`,
  moveRowDown: (item: string, n: number): string => `Move ${item} ${n} down`,
  rowAdded: (item: string, n: number): string => `Added ${item} ${n}`,
  rowRemoved: (item: string, n: number): string => `Removed ${item} ${n}`,
  rowMoved: (item: string, n: number, count: number): string =>
    `Moved ${item} to position ${n} of ${count}`,
};

/** The names in `Values` that hold a list. */
export type ListName<Values> = PathsOf<Values, readonly unknown[]>;

/** A row of the list at `Name`. Parts that are left out start from the schema. */
export type RowValue<Values, Name extends string> = FormValues<ValueAt<Values, `${Name}.0`>>;

/** One row of a list. */
export interface ArrayRow<Name extends string = string> {
  /** Stays with the row when it moves: use it as the React key. */
  key: number;
  /** Its place in the list, from 0. */
  index: number;
  /** Its dotted path, such as "items.2". */
  name: `${Name}.${number}`;
}

/** What `useArrayField` returns. Each change says whether the form took it. */
export interface ArrayFieldApi<Name extends string = string, Row = unknown> {
  /** The rows, in order. */
  rows: ArrayRow<Name>[];
  /** The list as a field, with its own errors. Its `value` follows typing only under `watch: true`. */
  field: FieldApi;
  /** False once the list has as many rows as the schema allows. */
  canAdd: boolean;
  /** False once the list has as few rows as the schema allows. */
  canRemove: boolean;
  /** Adds a row at the end. */
  add: (value?: Row) => boolean;
  /** Adds a row at `index`. */
  insert: (index: number, value?: Row) => boolean;
  /** Adds a copy of a row after it, without its key. It takes that of `newRow`, if no row has it. */
  duplicate: (index: number, newRow?: Row) => boolean;
  /** Removes a row. */
  remove: (index: number) => boolean;
  /** Takes a row out, and puts it back at `to`. */
  move: (from: number, to: number) => boolean;
  /** Makes two rows change places. */
  swap: (a: number, b: number) => boolean;
  /** Replaces all the rows with new ones. */
  replace: (values: readonly Row[]) => boolean;
}

/** The rows of a list and the ways to change them, without markup. Typing does not render it. */
export function useArrayField<Values extends FieldValues, const Name extends string>(
  form: FormLike<Values>,
  name: Name & NoInfer<ListName<Values>>,
  options?: Pick<FieldOptions, "id" | "disabled" | "required" | "readOnly" | "watch" | "validate">,
): ArrayFieldApi<Name, RowValue<Values, Name>> {
  const store = getStore(form);
  const field = useField(form, name as string, { watch: false, ...options, group: true });
  const keys = useStoreSelector(store, () => getRowKeys(store, name));
  const rows = useMemo(
    () => keys.map((key, index) => ({ key, index, name: `${name as Name}.${index}` as const })),
    [keys, name],
  );
  const changes = useMemo(() => createRowChanges(store, name), [store, name]);

  const { min = 0, max = Infinity } = limitsOf(field.schema);
  // An optional list with a minimum is valid when empty, so there has to be a way to get there.
  const least = field.schema?.blanks.length ? 0 : min;
  return { ...changes, rows, field, canAdd: rows.length < max, canRemove: rows.length > least };
}

type RowChanges = Omit<ArrayFieldApi, "rows" | "field" | "canAdd" | "canRemove">;

/** A row for the list at `name`: `value`, with what it leaves out taken from the schema. */
export function toNewRow(store: FormStore, name: string, value: unknown): unknown {
  const schema = getSchema(store, `${name}.0`);
  return schema ? getStartingValue(schema, value) : (value ?? null);
}

/** The ways to change the rows of the list at `name`. */
export function createRowChanges(store: FormStore, name: string): RowChanges {
  const toRow = (value: unknown): unknown => toNewRow(store, name, value);

  /** Has `edit` rearrange the rows' indexes, in which -1 stands for `newRow`. */
  function arrange(edit: (origins: Origins) => void, newRow?: unknown): boolean {
    const before = getRows(store, name);
    const origins = [...before.keys()];
    edit(origins);
    const rows = origins.map((origin) => (origin < 0 ? newRow : before[origin]));
    return changeRows(store, name, { rows, origins });
  }

  const hasRow = (index: number): boolean => index in getRows(store, name);
  const insert = (index: number, value?: unknown): boolean =>
    arrange((origins) => origins.splice(Math.max(index, 0), 0, -1), toRow(value));

  return {
    insert,
    add: (value) => insert(Infinity, value),
    duplicate: (index, newRow) =>
      hasRow(index) &&
      arrange((origins) => origins.splice(index + 1, 0, -1), copyRow(store, name, index, newRow)),
    remove: (index) => hasRow(index) && arrange((origins) => origins.splice(index, 1)),
    move(from, to) {
      if (!hasRow(from) || !hasRow(to)) return false;
      return arrange((origins) => {
        origins.splice(from, 1);
        origins.splice(to, 0, from);
      });
    },
    swap(a, b) {
      if (!hasRow(a) || !hasRow(b)) return false;
      return arrange((origins) => {
        origins[a] = b;
        origins[b] = a;
      });
    },
    replace: (values) =>
      changeRows(store, name, { rows: values.map(toRow), origins: values.map(() => -1) }),
  };
}
