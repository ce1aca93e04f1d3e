"use client";

import { useEffect, useMemo, useReducer } from "react";
import type { FieldValues } from "react-hook-form";

import {
  useField,
  type FieldApi,
  type FieldOptions,
} from "@/registry/formwork/lib/form/core/use-field";
import { getStore, schemaOf } from "@/registry/formwork/lib/form/core/store";
import type { FormLike, FormValues, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";
import { createRowList } from "@/registry/formwork/lib/form/fields/row-list";
import { rowsAt, type Origins } from "@/registry/formwork/lib/form/fields/rows";
import { limitsOf } from "@/registry/formwork/lib/form/schema/schema-limits";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";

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
  /** The list as a field, with its own errors. */
  field: FieldApi;
  /** False once the list has as many rows as the schema allows. */
  canAdd: boolean;
  /** False once the list has as few rows as the schema allows. */
  canRemove: boolean;
  /** Adds a row at the end. */
  add: (value?: Row) => boolean;
  /** Adds a row at `index`. */
  insert: (index: number, value?: Row) => boolean;
  /** Adds a copy of a row after it. */
  duplicate: (index: number) => boolean;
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
  options?: Pick<FieldOptions, "id" | "disabled" | "required">,
): ArrayFieldApi<Name, RowValue<Values, Name>> {
  "use no memo";
  const store = getStore(form);
  const field = useField(form, name as string, { ...options, group: true });
  const list = useMemo(() => createRowList(store), [store]);
  const [, render] = useReducer((count: number) => count + 1, 0);
  const keys = list.keys(name);
  useEffect(() => list.follow(name, render), [list, name]);
  // An effect of one of the rows may have changed the list before it was being followed.
  useEffect(() => void (list.keys(name) !== keys && render()));

  const rows = useMemo(
    () => keys.map((key, index) => ({ key, index, name: `${name as Name}.${index}` as const })),
    [keys, name],
  );
  const changes = useMemo(() => {
    const start = (value: unknown): unknown => {
      const schema = schemaOf(store, `${name}.0`);
      return schema ? getStartingValue(schema, value) : (value ?? null);
    };

    /** Rearranges the rows' indexes. An index that is not in the list changes nothing. */
    function arrange(
      indexes: number[],
      edit: (origins: Origins) => void,
      added?: unknown,
    ): boolean {
      const before = rowsAt(store, name);
      const origins = [...before.keys()];
      if (!indexes.every((index) => index in origins)) return false;
      edit(origins);
      const after = origins.map((origin) => (origin < 0 ? added : before[origin]));
      return list.change(name, after, origins);
    }

    const insert = (index: number, value?: unknown): boolean =>
      arrange([], (origins) => origins.splice(Math.max(index, 0), 0, -1), start(value));
    return {
      insert,
      add: (value?: unknown) => insert(Infinity, value),
      duplicate: (index: number) =>
        arrange([index], (all) => all.splice(index + 1, 0, -1), rowsAt(store, name)[index]),
      remove: (index: number) => arrange([index], (all) => all.splice(index, 1)),
      move: (from: number, to: number) =>
        arrange([from, to], (all) => all.splice(to, 0, ...all.splice(from, 1))),
      swap: (a: number, b: number) => arrange([a, b], (all) => ([all[a], all[b]] = [b, a])),
      replace: (values: readonly unknown[]) =>
        list.change(name, values.map(start), Array<number>(values.length).fill(-1)),
    };
  }, [store, list, name]);

  const { min = 0, max = Infinity } = limitsOf(field.schema);
  // An optional list with a minimum is valid when empty, so there has to be a way to get there.
  const least = field.schema?.blanks.length ? 0 : min;
  return { ...changes, rows, field, canAdd: rows.length < max, canRemove: rows.length > least };
}
