import { matchRows } from "@/registry/formwork/lib/form/core/match-rows";
import {
  isAlike,
  isReordered,
  isSet,
  mergeValues,
  partsAt,
  shapeAt,
  type Shape,
  type Versions,
} from "@/registry/formwork/lib/form/core/merge";
import { valuesOf } from "@/registry/formwork/lib/form/schema/schema-walker";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";
import { findKeyName, getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import {
  getAt,
  isBlank,
  isContainer,
  isEdited,
  isPlainObject,
} from "@/registry/formwork/lib/form/shared/values";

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
