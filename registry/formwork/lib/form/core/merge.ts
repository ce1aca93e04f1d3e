import type { $ZodType } from "zod/v4/core";

import { isSimilar, matchRows } from "@/registry/formwork/lib/form/core/match-rows";
import {
  childOf,
  inspect,
  membersOf,
  namesKey,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import {
  getAt,
  isBlank,
  isContainer,
  isEdited,
  isPlainObject,
} from "@/registry/formwork/lib/form/shared/values";

// New data may arrive while a form is being edited. One pure function decides what the form then
// holds, for refetches, late default values and drafts alike.

/** The three versions of one value. */
export interface Versions<Value = unknown> {
  /** The data that the user started from. */
  base: Value;
  /** What the user has made of it. */
  mine: Value;
  /** The new data. */
  theirs: Value;
}

/** What is known of a value that is merged. A form's settings say it of the whole form. */
export interface Shape {
  schema?: $ZodType;
  /** The key that tells rows apart. */
  rowKey?: string;
  /** Nothing was loaded before, so the user has seen none of the stored rows, and removed none. */
  isFirstLoad?: boolean;
}

/** What the user changed stays, and the rest follows the new data. */
export function mergeValues<Value>(versions: Versions<Value>, shape?: Shape): Value;
export function mergeValues(versions: Versions, shape: Shape = {}): unknown {
  const { base, mine, theirs } = versions;
  if (!isEdited(mine, base)) return theirs;
  if (Array.isArray(mine) && Array.isArray(theirs))
    return mergeRows({ base: Array.isArray(base) ? base : [], mine, theirs }, shape);
  if (!isPlainObject(mine) || !isPlainObject(theirs)) return mine;

  const ownKeys = findRivalKeys(versions, shape);
  const entries = Object.keys({ ...theirs, ...mine }).map((key) => [
    key,
    ownKeys.includes(key)
      ? mine[key]
      : mergeValues(partsAt(versions, key), shapeAt(shape, key, mine)),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The three versions of what a group holds under a key. */
export function partsAt({ base, mine, theirs }: Versions, key: string): Versions {
  return { base: getAt(base, [key]), mine: getAt(mine, [key]), theirs: getAt(theirs, [key]) };
}

/** The shape of what a group holds under a key. */
export function shapeAt(
  { schema, rowKey, isFirstLoad }: Shape,
  key: string,
  group: unknown,
): Shape {
  return { schema: schema && childOf(schema, key, group), rowKey, isFirstLoad };
}

/** If one side chose another variant of a union that the other edited: the keys that must not be mixed. */
export function findRivalKeys(versions: Versions, { schema }: Shape): string[] {
  const { base, mine, theirs } = versions;
  const tags = schema ? inspect(schema).tags : [];
  if (tags.every((tag) => getAt(mine, [tag]) === getAt(theirs, [tag]))) return [];
  const isShared = (key: string): boolean =>
    !tags.includes(key) && membersOf(schema!).every((variant) => namesKey(variant, key));
  const keys = Object.keys(mine ?? {}).filter((key) => namesKey(schema!, key) && !isShared(key));
  const hasEdit = (side: unknown): boolean =>
    keys.some((key) => isEdited(getAt(side, [key]), getAt(base, [key])));
  return hasEdit(mine) && hasEdit(theirs) ? keys : [];
}

/** True for lists of choices, tags or files, in which a value is its own key. */
export function isSet({ base, mine, theirs }: Versions<unknown[]>, { schema }: Shape): boolean {
  const info = schema && inspect(schema);
  if (info?.def.type !== "array" || info.checks.some(({ length }) => length)) return false;
  const lists = [base, mine, theirs];
  // Two numbers are most likely the ends of a range.
  if (lists.every((list) => list.length === 2 && typeof list[0] === "number")) return false;
  return lists.every((list) => !list.some(isContainer) && new Set(list).size === list.length);
}

/** One record, in each of the lists that has it. */
type Row = Partial<Versions>;

function mergeRows(versions: Versions<unknown[]>, shape: Shape): unknown[] {
  const { base, mine, theirs } = versions;
  const { rowKey, isFirstLoad } = shape;
  const isByValue = isSet(versions, shape);
  const places = new Map(isByValue ? base.map((value, index) => [value, index]) : []);
  const findOrigins = (rows: unknown[]): number[] =>
    isByValue ? rows.map((value) => places.get(value) ?? -1) : matchRows(base, rows, rowKey);

  const baseRows = base.map((row): Row => ({ base: row }));
  const myOrigins = findOrigins(mine);
  const myRows = myOrigins.map((origin, index) =>
    Object.assign(baseRows[origin] ?? {}, { mine: mine[index] }),
  );
  const myNewRows = new Set(myRows.filter((row) => !("base" in row)));
  const theirOrigins = findOrigins(theirs);
  const theirRows = theirOrigins.map((origin, index) => {
    const row = baseRows[origin] ?? takeSavedRow(myNewRows, theirs[index], rowKey) ?? {};
    return Object.assign(row, { theirs: theirs[index] });
  });

  const isMyEdit = (row: Row): boolean => isEdited(row.mine, row.base);
  const isKeyless = !isByValue && [...base, ...theirs].every((row) => !getKey(row, rowKey));
  const hasOnlyAdded = isFirstLoad && base.length === 0 && mine.every(isContainer);
  if (isKeyless && !hasOnlyAdded) {
    // Without keys, there is no sure way to tell where a change belongs in a rearranged list.
    if (isRearranged(myOrigins, base)) return mine;
    const isBothEdited = myRows.some((row) => isMyEdit(row) && isEdited(row.theirs, row.base));
    if (isBothEdited && isRearranged(theirOrigins, base)) return mine;
  }

  // A row that either side removed is gone, unless the user has edited it.
  const myKept = myRows.filter((row) => !("base" in row) || "theirs" in row || isMyEdit(row));
  const theirKept = theirRows.filter((row) => !("base" in row) || "mine" in row);
  const rows = isReordered(myOrigins)
    ? interleave(myKept, theirKept)
    : interleave(theirKept, myKept);
  const rowShape = { ...shapeAt(shape, "0", mine), isFirstLoad: false };
  const merged = rows.map((row) => mergeRow(row, rowShape));
  // Both sides may have put the same value in different places.
  return new Set(merged).size < merged.length ? mine : merged;
}

/** True when the rows that were there before are in another order. */
export function isReordered(origins: number[]): boolean {
  const oldOrigins = origins.filter((origin) => origin >= 0);
  return oldOrigins.some((origin, index) => origin < oldOrigins[index - 1]);
}

function isRearranged(origins: number[], before: unknown[]): boolean {
  return origins.length !== before.length || origins.some((origin, index) => origin !== index);
}

function mergeRow(row: Row, shape: Shape): unknown {
  const { base, mine, theirs } = row;
  if (!("theirs" in row)) return mine;
  if (!("mine" in row)) return theirs;
  // Rows that were paired only by their place may be two records, which must not be mixed.
  const isSameRecord = !("base" in row) || getKey(theirs, shape.rowKey) || isSimilar(base, theirs);
  if (!isSameRecord && isEdited(mine, base)) return mine;
  return mergeValues({ base, mine, theirs }, shape);
}

/** Finds the row that the user added, and that has since been stored as `stored`. */
function takeSavedRow(myNewRows: Set<Row>, stored: unknown, rowKey?: string): Row | undefined {
  for (const row of myNewRows) {
    const key = getKey(row.mine, rowKey);
    const isSaved = key
      ? key === getKey(stored, rowKey)
      : !isBlank(row.mine) && hasAnswersOf(stored, row.mine);
    if (!isSaved) continue;
    myNewRows.delete(row);
    return row;
  }
}

/** True when `stored` has every answer that `value` has. A server may have tidied them, and added more. */
function hasAnswersOf(stored: unknown, value: unknown): boolean {
  if (!isContainer(value)) return isBlank(value) || isAlike(value, stored);
  return Object.keys(value).every((key) => hasAnswersOf(getAt(stored, [key]), value[key]));
}

/** True for two values that differ only as a server or JSON tidies them: in case, spaces or type. */
export function isAlike(a: unknown, b: unknown): boolean {
  if (!isEdited(a, b)) return true;
  if (isContainer(a) || isContainer(b) || a instanceof Blob) return false;
  if (typeof a === "number" || typeof b === "number")
    return !isBlank(a) && !isBlank(b) && Number(a) === Number(b);
  return toPlainText(a) === toPlainText(b);
}

function toPlainText(value: unknown): string {
  return `${(value instanceof Date ? value.toJSON() : value) ?? ""}`.trim().toLowerCase();
}

/** The rows of `ordered`, with each other row before the one that it comes before in `others`. */
function interleave(ordered: Row[], others: Row[]): Row[] {
  const rowsBefore = new Map(ordered.map((row): [Row, Row[]] => [row, []]));
  const waiting: Row[] = [];
  for (const row of others) {
    if (rowsBefore.has(row)) rowsBefore.set(row, waiting.splice(0));
    else waiting.push(row);
  }
  return [...ordered.flatMap((row) => [...rowsBefore.get(row)!, row]), ...waiting];
}
