import type { $ZodType } from "zod/v4/core";

import { childOf, inspect, membersOf, namesKey, valuesOf } from "./schema";
import {
  findKeyName,
  getAt,
  getKey,
  isBlank,
  isContainer,
  isEdited,
  isPlainObject,
  isSameValue,
  nameIn,
} from "./values";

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

// A list that is set as a whole does not say which row went where. This works that out: by each
// row's key if it has one, and otherwise by its content and its place.

/** For each row of `after`, the index that it had in `before`. A new row has -1. */
export function matchRows(before: unknown[], after: unknown[], rowKey?: string): number[] {
  const origins = Array.from(after, () => -1);
  const unmatched = new Set(before.keys());

  /** Pairs the rows that are left and have the same label, in order. */
  function matchBy(getLabel: (row: unknown, index: number) => unknown, candidates: number[]): void {
    const byLabel = new Map<unknown, number[]>();
    for (const origin of candidates.reverse()) {
      const label = getLabel(before[origin], origin);
      if (!byLabel.has(label)) byLabel.set(label, []);
      byLabel.get(label)!.push(origin);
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

// Data that arrives may hold what the form itself has sent. These pure functions find the form's own
// changes in it. In each, `base` is what was saved, `mine` what was sent, and `theirs` the data.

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

/** `base`, with those of the changes that are wanted. */
export function pickChanges<Value>(
  versions: Versions<Value>,
  shape: Shape,
  isWanted: (change: OwnChange) => boolean,
  name?: string,
): Value;
export function pickChanges(
  versions: Versions,
  shape: Shape,
  isWanted: (change: OwnChange) => boolean,
  name = "",
): unknown {
  const { base, mine, theirs } = versions;
  if (!isEdited(mine, base)) return base;
  if (Array.isArray(mine) && Array.isArray(theirs)) {
    const lists = { base: Array.isArray(base) ? base : [], mine, theirs };
    return pickRows(lists, shape, isWanted, name);
  }
  if (isPlainObject(mine) && isPlainObject(theirs)) {
    const entries = Object.keys({ ...(base as object), ...mine }).map((key) => [
      key,
      pickChanges(partsAt(versions, key), shapeAt(shape, key, mine), isWanted, nameIn(name, key)),
    ]);
    return Object.fromEntries(entries.filter(([, part]) => part !== undefined));
  }
  const isChanged = isEdited(theirs, base);
  // Typing a space or a capital is a change that a server may well undo.
  const isHeld = isChanged ? isAlike(mine, theirs) : isSpaced(mine, theirs);
  return isWanted({ ...versions, name, isHeld, isRewritten: isChanged && !isHeld }) ? mine : base;
}

function isSpaced(text: unknown, trimmed: unknown): boolean {
  return typeof text === "string" && text.trim() === trimmed;
}

function pickRows(
  lists: Versions<unknown[]>,
  shape: Shape,
  isWanted: (change: OwnChange) => boolean,
  name: string,
): unknown[] {
  const { base, mine, theirs } = lists;
  const { myOrigins, theirOrigins, newPlaces } = alignRows(lists, shape);
  const rowShape = shapeAt(shape, "0", mine);
  const ask = (versions: Versions, isHeld: boolean, isRewritten = false): boolean =>
    isWanted({ ...versions, name, isHeld, isRewritten });
  const theirPlaces = new Map(theirOrigins.map((origin, index) => [origin, index]));

  // The rows, by their place in what was sent. One that stays though it was removed has no such place.
  const sentRows = mine.map((row, index): unknown[] => {
    const origin = myOrigins[index];
    const stored = theirs[(origin < 0 ? newPlaces.get(index) : theirPlaces.get(origin)) ?? -1];
    const versions = { base: base[origin], mine: row, theirs: stored };
    if (origin >= 0) {
      if (stored === undefined) return [base[origin]];
      return [pickChanges(versions, rowShape, isWanted, nameIn(name, index))];
    }
    const isHeld = stored !== undefined && resembles(row, stored, shape.rowKey);
    return ask(versions, isHeld, stored !== undefined && !isHeld) ? [row] : [];
  });
  const myPlaces = new Map(myOrigins.map((origin, index) => [origin, index]));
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

interface Alignment {
  /** For each row that was sent, and each in the data: its index in `base`, or -1. */
  myOrigins: number[];
  theirOrigins: number[];
  /** For a new row that was sent: the index of the row that has arrived for it. */
  newPlaces: Map<number, number>;
}

function alignRows(lists: Versions<unknown[]>, shape: Shape, mayGuess = false): Alignment {
  const { base, mine, theirs } = lists;
  const { rowKey } = shape;
  const isByValue = isSet(lists, shape);
  const [myOrigins, theirOrigins] = [mine, theirs].map((rows) =>
    isByValue ? rows.map((value) => base.indexOf(value)) : matchRows(base, rows, rowKey),
  );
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
  return { myOrigins, theirOrigins, newPlaces };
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
  mayGuess: boolean,
): Value;
export function addStoredKeys(versions: Versions, shape: Shape, mayGuess: boolean): unknown {
  const { base, mine, theirs } = versions;
  if (!isEdited(mine, base) || !isContainer(mine) || !isContainer(theirs)) return mine;
  if (!Array.isArray(mine) || !Array.isArray(theirs)) {
    const entries = Object.keys(mine).map((key) => [
      key,
      addStoredKeys(partsAt(versions, key), shapeAt(shape, key, mine), mayGuess),
    ]);
    return Array.isArray(mine) ? mine : Object.fromEntries(entries);
  }

  const lists = { base: Array.isArray(base) ? base : [], mine, theirs };
  const { myOrigins, theirOrigins, newPlaces } = alignRows(lists, shape, mayGuess);
  const theirPlaces = new Map(theirOrigins.map((origin, index) => [origin, index]));
  return mine.map((row, index) => {
    const origin = myOrigins[index];
    const stored = theirs[(origin < 0 ? newPlaces.get(index) : theirPlaces.get(origin)) ?? -1];
    const parts = { base: lists.base[origin], mine: row, theirs: stored };
    return withKeyOf(addStoredKeys(parts, shapeAt(shape, "0", mine), mayGuess), stored, shape);
  });
}

/** Gives the rows of `value` the keys that the same rows have gained between `sent` and `keyed`. */
export function copyKeys<Value>(value: Value, sent: unknown, keyed: unknown, shape: Shape): Value;
export function copyKeys(value: unknown, sent: unknown, keyed: unknown, shape: Shape): unknown {
  if (!isContainer(value) || !isEdited(keyed, sent)) return value;
  const copyPart = (part: unknown, key: string | number): unknown =>
    copyKeys(part, getAt(sent, [key]), getAt(keyed, [key]), shape);
  if (!Array.isArray(value))
    return Object.fromEntries(Object.keys(value).map((key) => [key, copyPart(value[key], key)]));

  const origins = matchRows(Array.isArray(sent) ? sent : [], value, shape.rowKey);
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

function withKeyOf(row: unknown, stored: unknown, { rowKey }: Shape): unknown {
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
  return dropNewRows(
    { base, mine, theirs: mergeValues({ base: mine, mine: base, theirs }, shape) },
    shape,
  ) as Value;
}

/** A list that was sent with new rows stays as it was, since any new row in the data may be one of those. */
function dropNewRows(versions: Versions, shape: Shape): unknown {
  const { base, mine, theirs } = versions;
  if (!isEdited(mine, base) || !isContainer(mine) || !isContainer(theirs)) return theirs;
  if (Array.isArray(mine)) return hasNewRows(base, mine, shape.rowKey) ? base : theirs;
  return Object.fromEntries(
    Object.keys(theirs).map((key) => [key, dropNewRows(partsAt(versions, key), shape)]),
  );
}

function hasNewRows(base: unknown, mine: unknown, rowKey?: string): boolean {
  if (!isContainer(mine) || !isEdited(mine, base)) return false;
  if (!Array.isArray(mine))
    return Object.keys(mine).some((key) => hasNewRows(getAt(base, [key]), mine[key], rowKey));
  return matchRows(Array.isArray(base) ? base : [], mine, rowKey).some(
    (origin, index) => origin < 0 || hasNewRows(getAt(base, [origin]), mine[index], rowKey),
  );
}
