"use client";

import {
  useCallback,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type RefObject,
} from "react";
import type { FieldValues } from "react-hook-form";

import {
  focusFirst,
  getSchema,
  getStartingValue,
  getStore,
  listFields,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  useField,
  type FieldApi,
  type FieldOptions,
} from "@/registry/formwork/lib/form/engine/use-field";
import { useLatest, useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import {
  copyValue,
  findKeyName,
  fromKeys,
  getAt,
  getKey,
  isPlainObject,
  isWithin,
  nameIn,
  toColumn,
} from "@/registry/formwork/lib/form/engine/values";
import {
  changeRows,
  getRowKeys,
  getRows,
  type Origins,
} from "@/registry/formwork/lib/form/fields/rows";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";
import type { FormLike, FormValues, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";

// What a list's markup is built on: its rows and the ways to change them, the buttons that make those
// changes, and the copy of a row. How a row keeps its state as it moves is in rows.ts.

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

/** Calls `onChange` with a list's rows after the user has changed them. A paste makes one call. */
export function useListChange<Values extends FieldValues, Row>(
  form: FormLike<Values>,
  name: string,
  onChange?: (rows: Row[]) => void,
): void {
  const store = getStore(form);
  const latest = useLatest(onChange);

  useEffect(() => {
    let isDue = false;
    return store.subscribe((event) => {
      const isEdit = event.type === "change" && (event.cause === "input" || event.cause === "rows");
      if (isDue || !isEdit || !latest.current || !isWithin(event.name, name)) return;
      isDue = true;
      queueMicrotask(() => {
        isDue = false;
        latest.current?.(copyValue(getRows(store, name)) as Row[]);
      });
    });
  }, [store, name, latest]);
}

// The buttons.

/** What a row's button does. */
export type RowAction = "moveRowUp" | "moveRowDown" | "duplicateRow" | "removeRow";

/** A change made with a button, and the row that it concerns. */
interface Done {
  action: RowAction | "addRow";
  index: number;
  /** Differs each time, so that the same words are announced again. */
  id: number;
}

interface RowActions {
  /** For the element that holds the rows, each with `data-slot="array-row"`, and ends in the Add button. */
  listRef: RefObject<HTMLDivElement | null>;
  /** For a row's buttons. It stays the same function. */
  onAction: (action: RowAction, index: number) => void;
  /** For the Add button. */
  addRow: () => void;
  /** What to tell a screen reader about the last of those. */
  status?: { id: number; text: string };
}

/** Has buttons change a list's rows, and then moves focus and says what happened. */
export function useRowActions<Row>(
  { rows, field, add, duplicate, move, remove }: ArrayFieldApi<string, Row>,
  item: string,
  newRow?: Row,
): RowActions {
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
    addRow() {
      if (add(newRow)) report("addRow", rows.length);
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

// A copy of a stored row is a new row, and so are the rows of the lists inside it. With the old keys,
// a server would write the copy over the original. A key that points to another record has to stay.

/** What a column has: a list's or a group's field, a control that edits it, or one that only holds it. */
type Use = "group" | "edited" | "held";

/** A copy of a list's row, for adding to it. It takes the key of `newRow`, if no row has that. */
function copyRow(store: FormStore, list: string, index: number, newRow?: unknown): unknown {
  const { rowKey } = store.settings;
  const uses = findUses(store);
  // One control holds such a value, as a picker holds the records that were chosen.
  const isChosenWhole = (name: string): boolean =>
    (uses.get(toColumn(name)) ?? "group") !== "group";

  /** Takes the keys out of a row that is a copy already. `name` is the original's. */
  function renewRow(name: string, row: unknown, source?: unknown): void {
    if (isChosenWhole(name)) return;
    renewLists(name, row, false);
    const keyName = findKeyName(row, rowKey);
    if (!keyName || !isPlainObject(row)) return;

    const use = uses.get(toColumn(nameIn(name, keyName)));
    if (use === "edited") return;
    const schema = getSchema(store, nameIn(name, keyName));
    const given = copyValue(getAt(source, [keyName]));
    if (schema) row[keyName] = getStartingValue(schema, given);
    // A control with no value would take the default value of the row that used to be at its index.
    else if (given !== undefined || use) row[keyName] = given ?? null;
    else delete row[keyName];
  }

  /** In another record, such as a row's `product`, only the lists that the form edits are the row's own. */
  function renewLists(name: string, value: unknown, isInOther: boolean): void {
    if (isChosenWhole(name)) return;
    if (Array.isArray(value)) {
      if (isInOther && uses.get(toColumn(name)) !== "group") return;
      for (const [at, row] of value.entries()) renewRow(nameIn(name, at), row);
    } else if (isPlainObject(value)) {
      for (const [key, part] of Object.entries(value))
        renewLists(nameIn(name, key), part, isInOther || !!getKey(part, rowKey));
    }
  }

  const rows = getRows(store, list);
  const offered = getKey(newRow, rowKey);
  const isFree = offered === undefined || !rows.some((row) => getKey(row, rowKey) === offered);
  const copy = copyWhole(rows[index]);
  renewRow(nameIn(list, index), copy, isFree ? newRow : undefined);
  return copy;
}

/** By column, because a row that is folded shut has no controls of its own. */
function findUses(store: FormStore): Map<string, Use> {
  const uses = new Map<string, Use>();
  function note(name: string, use: Use): void {
    if (uses.get(toColumn(name)) !== "edited") uses.set(toColumn(name), use);
  }
  for (const input of document.querySelectorAll<HTMLInputElement>("[name*='.']")) {
    if (!store.fields.has(input.name))
      note(input.name, input.matches("[type=hidden], [readonly], [disabled]") ? "held" : "edited");
  }
  for (const field of listFields(store)) note(field.name, getUse(field));
  return uses;
}

function getUse({ options, element }: FieldRecord): Use {
  if (options.group) return "group";
  const isLocked =
    options.readOnly || options.computed || element?.matches?.("[type=hidden], [disabled]");
  return isLocked ? "held" : "edited";
}

/** Unlike `copyValue`, it copies a Date too, which can be changed in place. */
function copyWhole(value: unknown): unknown {
  if (value instanceof Date) return new Date(value);
  if (Array.isArray(value)) return value.map(copyWhole);
  return isPlainObject(value)
    ? fromKeys(Object.keys(value), (key) => copyWhole(value[key]))
    : value;
}
