import { getRowKey, isSimilar, matchRows } from "@/registry/formwork/lib/form/core/match-rows";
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
  /** Nothing was loaded before, so the user has seen none of the stored rows, and removed none. */
  isFirstLoad?: boolean;
}

/** What the user changed stays, and the rest follows the new data. Rows match by `rowKey`. */
export function mergeValues<Value>(versions: Versions<Value>, rowKey?: string): Value;
export function mergeValues({ base, mine, theirs, isFirstLoad }: Versions, rowKey = "id"): unknown {
  if (!isEdited(mine, base)) return theirs;
  if (Array.isArray(mine) && Array.isArray(theirs))
    return mergeRows({ base: Array.isArray(base) ? base : [], mine, theirs, isFirstLoad }, rowKey);
  if (!isPlainObject(mine) || !isPlainObject(theirs)) return mine;

  const entries = Object.keys({ ...theirs, ...mine }).map((key) => {
    const path = [key];
    const parts = { base: getAt(base, path), mine: getAt(mine, path), theirs: getAt(theirs, path) };
    return [key, mergeValues({ ...parts, isFirstLoad }, rowKey)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** One record, in each of the lists that has it. */
type Row = Partial<Versions>;

function mergeRows(versions: Versions<unknown[]>, rowKey: string): unknown[] {
  const { base, mine, theirs, isFirstLoad } = versions;
  const baseRows = base.map((row): Row => ({ base: row }));
  const myOrigins = matchRows(base, mine, rowKey);
  const myRows = myOrigins.map((origin, index) =>
    Object.assign(baseRows[origin] ?? {}, { mine: mine[index] }),
  );
  const myNewRows = new Set(myRows.filter((row) => !("base" in row)));
  const theirOrigins = matchRows(base, theirs, rowKey);
  const theirRows = theirOrigins.map((origin, index) => {
    const row = baseRows[origin] ?? takeSavedRow(myNewRows, theirs[index], rowKey) ?? {};
    return Object.assign(row, { theirs: theirs[index] });
  });

  const isMyEdit = (row: Row): boolean => isEdited(row.mine, row.base);
  const isKeyless = [...base, ...theirs].every((row) => getRowKey(row, rowKey) === undefined);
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
  const oldOrigins = myOrigins.filter((origin) => origin >= 0);
  const isReordered = oldOrigins.some((origin, index) => origin < oldOrigins[index - 1]);
  const rows = isReordered ? interleave(myKept, theirKept) : interleave(theirKept, myKept);
  const merged = rows.map((row) => mergeRow(row, rowKey));
  // In a list of choices, both sides may have put the same one in different places.
  return new Set(merged).size < merged.length ? mine : merged;
}

function isRearranged(origins: number[], before: unknown[]): boolean {
  return origins.length !== before.length || origins.some((origin, index) => origin !== index);
}

function mergeRow(row: Row, rowKey: string): unknown {
  const { base, mine, theirs } = row;
  if (!("theirs" in row)) return mine;
  if (!("mine" in row)) return theirs;
  // Rows that were paired only by their place may be two records, which must not be mixed.
  const isSameRecord =
    !("base" in row) || getRowKey(theirs, rowKey) !== undefined || isSimilar(base, theirs);
  if (!isSameRecord && isEdited(mine, base)) return mine;
  return mergeValues({ base, mine, theirs }, rowKey);
}

/** Finds the row that the user added, and that has since been stored as `stored`. */
function takeSavedRow(myNewRows: Set<Row>, stored: unknown, rowKey: string): Row | undefined {
  for (const row of myNewRows) {
    const key = getRowKey(row.mine, rowKey);
    const isSaved = key
      ? key === getRowKey(stored, rowKey)
      : !isBlank(row.mine) && hasAnswersOf(stored, row.mine);
    if (!isSaved) continue;
    myNewRows.delete(row);
    return row;
  }
}

/** True when `stored` has every answer that `value` has. A server may have tidied them, and added more. */
function hasAnswersOf(stored: unknown, value: unknown): boolean {
  if (typeof value === "string" && typeof stored === "string")
    return !value || value.trim().toLowerCase() === stored.trim().toLowerCase();
  if (!isContainer(value)) return isBlank(value) || !isEdited(value, stored);
  return Object.keys(value).every((key) => hasAnswersOf(getAt(stored, [key]), value[key]));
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
