import type { $ZodType } from "zod/v4/core";

import { childOf, inspect, membersOf, namesKey, valuesOf } from "./schema";
import {
  dropUndefined,
  findKeyName,
  fromKeys,
  getAt,
  getKey,
  isBlank,
  isContainer,
  isEdited,
  isPlainObject,
  isSameValue,
  nameIn,
  remember,
  toList,
} from "./values";

// Three-way merging of values, for refetches, late default values and drafts alike. `mergeValues` lays
// one side's changes over the other, `matchRows` says which row is which, and `listChanges` finds in
// some data the changes that were sent. All of it is pure.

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
    return mergeRows({ base: toList(base), mine, theirs }, shape);
  if (!isPlainObject(mine) || !isPlainObject(theirs)) return mine;

  const ownKeys = findRivalKeys(versions, shape);
  const mergeKey = (key: string): unknown =>
    ownKeys.includes(key)
      ? mine[key]
      : mergeValues(partsAt(versions, key), shapeAt(shape, key, mine));
  return dropUndefined(fromKeys(Object.keys({ ...theirs, ...mine }), mergeKey));
}

/** The three versions of what a group holds under a key. */
export function partsAt({ base, mine, theirs }: Versions, key: string): Versions {
  return { base: getAt(base, [key]), mine: getAt(mine, [key]), theirs: getAt(theirs, [key]) };
}

/** The shape of what a group holds under a key. */
export function shapeAt(shape: Shape, key: string, group: unknown): Shape {
  const { schema, rowKey, isFirstLoad } = shape;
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

/** For each of my rows, and each of theirs: its index in `base`, or -1. */
function findOrigins(lists: Versions<unknown[]>, shape: Shape): number[][] {
  const { base, mine, theirs } = lists;
  const places = isSet(lists, shape) && new Map(base.map((value, index) => [value, index]));
  return [mine, theirs].map((rows) =>
    places ? rows.map((value) => places.get(value) ?? -1) : matchRows(base, rows, shape.rowKey),
  );
}

/** One record, in each of the lists that has it. */
type Row = Partial<Versions>;

function mergeRows(versions: Versions<unknown[]>, shape: Shape): unknown[] {
  const { base, mine, theirs } = versions;
  const { rowKey, isFirstLoad } = shape;
  const [myOrigins, theirOrigins] = findOrigins(versions, shape);
  const baseRows = base.map((row): Row => ({ base: row }));
  const myRows = myOrigins.map((origin, index) =>
    Object.assign(baseRows[origin] ?? {}, { mine: mine[index] }),
  );
  const myNewRows = new Set(myRows.filter((row) => !("base" in row)));
  const theirRows = theirOrigins.map((origin, index) => {
    const row = baseRows[origin] ?? takeSavedRow(myNewRows, theirs[index], rowKey) ?? {};
    return Object.assign(row, { theirs: theirs[index] });
  });

  const isMyEdit = (row: Row): boolean => isEdited(row.mine, row.base);
  const isKeyless =
    !isSet(versions, shape) && [...base, ...theirs].every((row) => !getKey(row, rowKey));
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

/**
 * For each row of `after`, the index that it had in `before`, or -1. A list that is set as a whole does
 * not say which row went where, so this goes by each row's key, and else by its content and its place.
 */
export function matchRows(before: unknown[], after: unknown[], rowKey?: string): number[] {
  const origins = Array.from(after, () => -1);
  const unmatched = new Set(before.keys());

  /** Pairs the rows that are left and have the same label, in order. */
  function matchBy(getLabel: (row: unknown, index: number) => unknown, candidates: number[]): void {
    const byLabel = new Map<unknown, number[]>();
    for (const origin of candidates.reverse()) {
      const label = getLabel(before[origin], origin);
      remember(byLabel, label, () => []).push(origin);
    }
    byLabel.delete(undefined);
    for (const [index, row] of after.entries()) {
      if (origins[index] >= 0 || byLabel.size === 0) continue;
      origins[index] = byLabel.get(getLabel(row, index))?.pop() ?? -1;
      unmatched.delete(origins[index]);
    }
  }
  // A row that had a key, and is not found by it, is gone.
  const getKeyless = (): number[] =>
    [...unmatched].filter((origin) => getKey(before[origin], rowKey) === undefined);

  matchBy((row) => getKey(row, rowKey), [...unmatched]);
  matchBy((row) => describeContent(row, rowKey), getKeyless());
  const similar = getKeyless().filter((origin) => isSimilar(before[origin], after[origin]));
  matchBy((_, index) => index, similar);
  // As many rows are left on each side, so each was edited.
  if (getKeyless().length === origins.filter((origin) => origin < 0).length)
    matchBy(() => true, getKeyless());
  return origins;
}

/** True for two rows that have the same answer in some field. */
export function isSimilar(a: unknown, b: unknown): boolean {
  if (!isContainer(a)) return false;
  return Object.keys(a).some((key) => !isBlank(a[key]) && isSameValue(a[key], getAt(b, [key])));
}

/** Text that is the same for rows with the same answers, whatever their keys. */
function describeContent(value: unknown, rowKey?: string): string {
  if (!isContainer(value)) return String(value);
  const keyName = findKeyName(value, rowKey);
  const keys = Object.keys(value).filter((key) => key !== keyName && !isBlank(value[key]));
  return JSON.stringify(keys.sort().map((key) => [key, describeContent(value[key], rowKey)]));
}

// Finding the form's own changes in data. `base` is what was saved, `mine` what was sent, and `theirs` the data.

/** One thing that was changed: a value, a row that came or went, or the order of a list. */
export interface OwnChange extends Versions {
  /** Its name, in what was sent. */
  name: string;
  /** The data has it. */
  isHeld: boolean;
  /** The data has neither it nor what was there before. */
  isRewritten: boolean;
}

/** Everything that was changed, and what the data has there. */
export function listChanges(versions: Versions, shape: Shape): OwnChange[] {
  const changes: OwnChange[] = [];
  pickChanges(versions, shape, (change) => !changes.push(change));
  return changes;
}

type Wanted = (change: OwnChange) => boolean;

/** `base`, with those of the changes that are wanted. */
export function pickChanges<Value>(
  versions: Versions<Value>,
  shape: Shape,
  isWanted: Wanted,
  name?: string,
): Value;
export function pickChanges(
  versions: Versions,
  shape: Shape,
  isWanted: Wanted,
  name = "",
): unknown {
  const { base, mine, theirs } = versions;
  if (!isEdited(mine, base)) return base;
  if (Array.isArray(mine) && Array.isArray(theirs))
    return pickRows({ base: toList(base), mine, theirs }, shape, isWanted, name);
  if (isPlainObject(mine) && isPlainObject(theirs)) {
    const pickKey = (key: string): unknown =>
      pickChanges(partsAt(versions, key), shapeAt(shape, key, mine), isWanted, nameIn(name, key));
    return dropUndefined(fromKeys(Object.keys({ ...(base as object), ...mine }), pickKey));
  }
  const isChanged = isEdited(theirs, base);
  // Typing a space or a capital is a change that a server may well undo.
  const isHeld = isChanged
    ? isAlike(mine, theirs)
    : typeof mine === "string" && mine.trim() === theirs;
  return isWanted({ ...versions, name, isHeld, isRewritten: isChanged && !isHeld }) ? mine : base;
}

function pickRows(
  lists: Versions<unknown[]>,
  shape: Shape,
  isWanted: Wanted,
  name: string,
): unknown[] {
  const { base, mine, theirs } = lists;
  const { rows, myOrigins, theirOrigins } = alignRows(lists, shape);
  const rowShape = shapeAt(shape, "0", mine);
  const ask = (versions: Versions, isHeld: boolean, isRewritten = false): boolean =>
    isWanted({ ...versions, name, isHeld, isRewritten });

  // The rows, by their place in what was sent. One that stays though it was removed has no such place.
  const sentRows = rows.map((row, index): unknown[] => {
    const hasArrived = row.theirs !== undefined;
    if (myOrigins[index] >= 0)
      return [hasArrived ? pickChanges(row, rowShape, isWanted, nameIn(name, index)) : row.base];
    const isHeld = hasArrived && resembles(row.mine, row.theirs, shape.rowKey);
    return ask(row, isHeld, hasArrived && !isHeld) ? [row.mine] : [];
  });
  const [myPlaces, theirPlaces] = [myOrigins, theirOrigins].map(toPlaces);
  const oldRows = base.flatMap((row, origin) => {
    if (myPlaces.has(origin)) return sentRows[myPlaces.get(origin)!];
    const stored = theirs[theirPlaces.get(origin) ?? -1];
    return ask({ base: row, mine: undefined, theirs: stored }, stored === undefined) ? [] : [row];
  });

  if (isReordered(myOrigins)) {
    const order = theirOrigins.map((origin) => (origin < 0 ? -1 : (myPlaces.get(origin) ?? -1)));
    if (ask(lists, !isReordered(order))) {
      const sorted = sentRows.flat();
      return [...sorted, ...oldRows.filter((row) => !sorted.includes(row))];
    }
  }
  // A new row goes where it was in what was sent.
  for (const [index, origin] of myOrigins.entries())
    if (origin < 0) oldRows.splice(index, 0, ...sentRows[index]);
  return oldRows;
}

/** Where each row is now, by the index that it had. */
export function toPlaces(origins: number[]): Map<number, number> {
  return new Map(origins.map((origin, index) => [origin, index]));
}

/** Each row that was sent, with what it was and what has arrived for it. */
function alignRows(
  lists: Versions<unknown[]>,
  shape: Shape,
  mayGuess = false,
): { rows: Versions[]; myOrigins: number[]; theirOrigins: number[] } {
  const { base, mine, theirs } = lists;
  const { rowKey } = shape;
  const [myOrigins, theirOrigins] = findOrigins(lists, shape);
  const listNew = (origins: number[]): number[] =>
    [...origins.keys()].filter((at) => origins[at] < 0);
  const [sent, arrived] = [new Set(listNew(myOrigins)), new Set(listNew(theirOrigins))];
  const newPlaces = new Map<number, number>();

  function pair(canPair: (row: unknown) => unknown, isPair: typeof resembles): void {
    for (const index of [...sent].filter((at) => canPair(mine[at]))) {
      for (const place of arrived) {
        if (!isPair(mine[index], theirs[place], rowKey)) continue;
        newPlaces.set(index, place);
        sent.delete(index);
        arrived.delete(place);
        break;
      }
    }
  }
  const getName = (row: unknown): unknown => (isContainer(row) ? getKey(row, rowKey) : row);
  // No server rewrites a choice, and "read" is not "read-write".
  const rowSchema = shapeAt(shape, "0", mine).schema;
  const isChoice = !!rowSchema && valuesOf(rowSchema).length > 0;
  pair(getName, (row, stored) => getName(row) === getName(stored));
  pair((row) => !isChoice && !isBlank(row), resembles);
  // As many rows have arrived as were sent, so the server has rewritten them.
  if (mayGuess && sent.size === arrived.size) pair(isContainer, () => true);

  const theirPlaces = toPlaces(theirOrigins);
  const rows = myOrigins.map((origin, index) => {
    const place = origin < 0 ? newPlaces.get(index) : theirPlaces.get(origin);
    return { base: base[origin], mine: mine[index], theirs: theirs[place ?? -1] };
  });
  return { rows, myOrigins, theirOrigins };
}

/** True when `stored` holds every answer that was sent, as "https://a.test" holds "a.test". */
export function resembles(sent: unknown, stored: unknown, rowKey?: string): boolean {
  if (isContainer(sent)) {
    const keys = Object.keys(sent).filter((key) => key !== findKeyName(sent, rowKey));
    return keys.every(
      (key) => isBlank(sent[key]) || resembles(sent[key], getAt(stored, [key]), rowKey),
    );
  }
  if (typeof sent !== "string" || typeof stored !== "string") return isAlike(sent, stored);
  const [part, whole] = [sent, stored].map((text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu));
  if (!part || !whole) return isAlike(sent, stored);
  return part.join("") === whole.join("") || `,${whole},`.includes(`,${part},`);
}

/** What was sent, with each new row under the key of the row that has arrived for it. */
export function addStoredKeys<Value>(
  versions: Versions<Value>,
  shape: Shape,
  guess: boolean,
): Value;
export function addStoredKeys(versions: Versions, shape: Shape, guess: boolean): unknown {
  const { base, mine, theirs } = versions;
  if (!isEdited(mine, base) || !isContainer(mine) || !isContainer(theirs)) return mine;
  if (!Array.isArray(mine)) {
    return fromKeys(Object.keys(mine), (key) =>
      addStoredKeys(partsAt(versions, key), shapeAt(shape, key, mine), guess),
    );
  }
  if (!Array.isArray(theirs)) return mine;
  return alignRows({ base: toList(base), mine, theirs }, shape, guess).rows.map((row) =>
    withKeyOf(addStoredKeys(row, shapeAt(shape, "0", mine), guess), row.theirs, shape),
  );
}

/** Gives the rows of `value` the keys that the same rows have gained between `sent` and `keyed`. */
export function copyKeys<Value>(value: Value, sent: unknown, keyed: unknown, shape: Shape): Value;
export function copyKeys(value: unknown, sent: unknown, keyed: unknown, shape: Shape): unknown {
  if (!isContainer(value) || !isEdited(keyed, sent)) return value;
  const copyPart = (part: unknown, key: string | number): unknown =>
    copyKeys(part, getAt(sent, [key]), getAt(keyed, [key]), shape);
  if (!Array.isArray(value))
    return fromKeys(Object.keys(value), (key) => copyPart(value[key], key));

  const origins = matchRows(toList(sent), value, shape.rowKey);
  const takenKeys = new Set(value.map((row) => getKey(row, shape.rowKey)));
  return value.map((row, index) => {
    const stored = getAt(keyed, [origins[index]]);
    const copy = copyPart(row, origins[index]);
    const isSameRow =
      getKey(row, shape.rowKey) === getKey(getAt(sent, [origins[index]]), shape.rowKey);
    return isSameRow && !takenKeys.has(getKey(stored, shape.rowKey))
      ? withKeyOf(copy, stored, shape)
      : copy;
  });
}

/** A row, with the key of another if that has one. */
export function withKeyOf(row: unknown, stored: unknown, { rowKey }: Shape): unknown {
  if (!isPlainObject(row) || !getKey(stored, rowKey)) return row;
  const name = findKeyName(stored, rowKey)!;
  return { ...row, [name]: getAt(stored, [name]) };
}

/** The data, less those of the changes that it holds. */
export function withoutHeld<Value>(versions: Versions<Value>, shape: Shape): Value {
  const mine = addStoredKeys(versions, shape, false);
  const held = pickChanges({ ...versions, mine }, shape, ({ isHeld }) => isHeld);
  return mergeValues({ base: held, mine: versions.base, theirs: versions.theirs }, shape);
}

/** The data, as it was before wherever a change was made, whatever it has there now. */
export function withoutChanges<Value>(versions: Versions<Value>, shape: Shape): Value {
  const { base, mine, theirs } = versions;
  const undone = mergeValues({ base: mine, mine: base, theirs }, shape);
  return dropNewRows({ base, mine, theirs: undone }, shape) as Value;
}

/** A list that was sent with new rows stays as it was, since any new row in the data may be one of those. */
function dropNewRows(versions: Versions, shape: Shape): unknown {
  const { base, mine, theirs } = versions;
  if (!isEdited(mine, base) || !isContainer(mine) || !isContainer(theirs)) return theirs;
  if (Array.isArray(mine)) return hasNewRows(base, mine, shape.rowKey) ? base : theirs;
  return fromKeys(Object.keys(theirs), (key) => dropNewRows(partsAt(versions, key), shape));
}

function hasNewRows(base: unknown, mine: unknown, rowKey?: string): boolean {
  if (!isContainer(mine) || !isEdited(mine, base)) return false;
  if (!Array.isArray(mine))
    return Object.keys(mine).some((key) => hasNewRows(getAt(base, [key]), mine[key], rowKey));
  return matchRows(toList(base), mine, rowKey).some(
    (origin, index) => origin < 0 || hasNewRows(getAt(base, [origin]), mine[index], rowKey),
  );
}
