import { likeness, wordsOf } from "../likeness";
import type { Range } from "../outline";
import { filledLines, pairUp } from "./lines";
import type { Anchor } from "./search";

// Given one line that is known in both files, pairs the lines around it, and so finds the lines of
// the new file that stand for an edited range.

/** Lines of an old file, and the lines of a new file that have taken their place. */
export interface Region {
  base: Range;
  next: Range;
}

/** Where an edited range is in a new file. */
export interface Alignment {
  /** Between the nearest lines that are alike. */
  tight: Region;
  /** Between the nearest lines that are the same, which takes in a line that is now several. */
  wide: Region;
  /** A line near the range and its counterpart, which show how far the code has been indented. */
  nearest: Pair;
}

type Pair = [base: number, next: number];
type Test = (base: string, next: string) => boolean;

/** How many lines on each side of an edit are paired. */
const REACH = 12;

const squeeze = (line: string): string => line.replace(/\s|[,;]\s*$/g, "").replaceAll("'", '"');
const isSame: Test = (base, next) => squeeze(base) === squeeze(next);
const hasWords = (line: string): boolean => wordsOf(line).length > 0;

// Brackets are paired last, because any closing bracket is like any other.
const TESTS: Test[] = [
  (base, next) => hasWords(base) && isSame(base, next),
  (base, next) => hasWords(base) && likeness(wordsOf(base), wordsOf(next)) >= 0.5,
  isSame,
];

/** Aligns a range of `base`, using only the lines of `scope`. */
export function align(
  base: string[],
  next: string[],
  range: Range,
  scope: Range,
  anchor: Anchor,
): Alignment {
  const start = Math.min(anchor.base, Math.max(scope.start, range.start - REACH));
  const end = Math.max(anchor.base + 1, Math.min(scope.end, range.end + REACH));
  const above = { start: anchor.line - 2 * (anchor.base - start) - REACH, end: anchor.line };
  const below = { start: anchor.line + 1, end: anchor.line + 2 * (end - anchor.base) + REACH };

  // Both run away from the anchor, so that of two equal lines the nearer is taken.
  const pairs: Pair[] = [
    ...pairLines(
      [base, filledLines(base, { start, end: anchor.base }).reverse()],
      [next, filledLines(next, above).reverse()],
    ).reverse(),
    [anchor.base, anchor.line],
    ...pairLines(
      [base, filledLines(base, { start: anchor.base + 1, end })],
      [next, filledLines(next, below)],
    ),
  ];
  const exact = pairs.filter(([a, b]) => isSame(base[a], next[b]));
  const sure = exact.length ? exact : pairs;
  const nearest = sure.find(([line]) => line >= range.start) ?? sure.at(-1)!;

  const gap = range.start === range.end && findGap(base, exact, range.start);
  const tight = gap || regionOf(pairs, range, next.length);
  const wide = gap || regionOf(sure, range, next.length, pairs);
  return { tight, wide, nearest };
}

type Lines = [texts: string[], numbers: number[]];

/** Pairs by the first test, and then what is left between those pairs by the next. */
function pairLines([base, inBase]: Lines, [next, inNext]: Lines, tests = TESTS): Pair[] {
  const [test, ...weaker] = tests;
  if (!test) return [];
  const pairs: Pair[] = [];
  let [doneInBase, doneInNext] = [0, 0];
  const pairUpTo = (endInBase: number, endInNext: number): Pair[] =>
    pairLines(
      [base, inBase.slice(doneInBase, endInBase)],
      [next, inNext.slice(doneInNext, endInNext)],
      weaker,
    );
  for (const pair of pairUp(inBase, inNext, (a, b) => test(base[a], next[b]))) {
    const [atBase, atNext] = [inBase.indexOf(pair[0]), inNext.indexOf(pair[1])];
    pairs.push(...pairUpTo(atBase, atNext), pair);
    [doneInBase, doneInNext] = [atBase + 1, atNext + 1];
  }
  return [...pairs, ...pairUpTo(inBase.length, inNext.length)];
}

/** Where lines that were added before `line` go, if a line beside them is still the same. */
function findGap(base: string[], exact: Pair[], line: number): Region | undefined {
  const previous = filledLines(base, { start: 0, end: line }).at(-1);
  const before = exact.find((pair) => pair[0] === previous);
  const after = exact.find((pair) => pair[0] === line);
  // What was added just before a closing bracket was added at the end of a block.
  const follows = before && !(after && /^\s*(<\/|\/>|[)\]}])/.test(base[line]));
  const place = follows ? before[1] + 1 : after?.[1];
  if (place === undefined) return undefined;
  return { base: { start: line, end: line }, next: { start: place, end: place } };
}

/**
 * A range, widened on each side to a line that has a pair. Where a side has none, it goes as far as
 * the `weaker` pairs do, and failing that the lines are taken to have kept their distance.
 */
function regionOf(pairs: Pair[], range: Range, length: number, weaker = pairs): Region {
  const [first, last] = [weaker[0], weaker.at(-1)!];
  const before = pairs.findLast(([line]) => line <= range.start && line < range.end);
  const after = pairs.find(([line]) => line >= range.end - 1 && line >= range.start);

  let from: Pair =
    first[0] <= range.start ? first : [range.start, first[1] - first[0] + range.start];
  if (before) from = before[0] === range.start ? before : [before[0] + 1, before[1] + 1];
  let to: Pair =
    last[0] >= range.end ? [last[0] + 1, last[1] + 1] : [range.end, last[1] - last[0] + range.end];
  if (after) to = after[0] < range.end ? [after[0] + 1, after[1] + 1] : after;

  const start = Math.min(Math.max(from[1], 0), length);
  return {
    base: { start: from[0], end: to[0] },
    next: { start, end: Math.min(Math.max(to[1], start), length) },
  };
}
