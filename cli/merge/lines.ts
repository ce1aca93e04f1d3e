import { diffArrays } from "diff";

import type { Range } from "../outline";

/** Lines to put in the place of a range. */
export interface Replacement {
  range: Range;
  lines: string[];
}

/** The numbers of the lines in a range that are not blank. */
export function filledLines(lines: string[], { start, end }: Range): number[] {
  const numbers: number[] = [];
  for (let line = Math.max(start, 0); line < Math.min(end, lines.length); line += 1)
    if (lines[line].trim()) numbers.push(line);
  return numbers;
}

/** The lines with some ranges made blank, so that the rest keep their numbers. */
export function blankOut(lines: string[], ranges: Range[]): string[] {
  const rest = [...lines];
  for (const { start, end } of ranges) rest.fill("", start, end);
  return rest;
}

/** A range's lines. */
export function linesIn(lines: string[], { start, end }: Range): string[] {
  return lines.slice(start, end);
}

/** Whether two ranges share a line, or an empty one is inside the other. */
export function overlap(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The lines after some replacements that do not overlap. Insertions at one place keep their order. */
export function replaceLines(lines: string[], replacements: Replacement[]): string[] {
  const inOrder = replacements.toSorted(
    (a, b) => a.range.start - b.range.start || a.range.end - b.range.end,
  );
  const result = [...lines];
  for (const { range, lines: added } of inOrder.reverse())
    result.splice(range.start, range.end - range.start, ...added);
  return result;
}

/** The white space that a line starts with. */
export function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)![0];
}

/** Moves lines left or right, by as much as one line has moved. */
export function reindent(lines: string[], from: string, to: string): string[] {
  const [before, after] = [indentOf(from), indentOf(to)];
  return lines.map((line) => {
    if (!line.trim()) return line;
    const depth = Math.max(indentOf(line).length + after.length - before.length, 0);
    return (after[0] ?? indentOf(line)[0] ?? " ").repeat(depth) + line.trimStart();
  });
}

/** The entries of two lists that a diff finds unchanged, as pairs in their order. */
export function pairUp<T>(a: T[], b: T[], isSame: (a: T, b: T) => boolean): [T, T][] {
  const pairs: [T, T][] = [];
  let [inA, inB] = [0, 0];
  for (const { added, removed, count } of diffArrays(a, b, { comparator: isSame })) {
    if (!added && !removed)
      for (let step = 0; step < count; step += 1) pairs.push([a[inA + step], b[inB + step]]);
    if (!added) inA += count;
    if (!removed) inB += count;
  }
  return pairs;
}
