import {
  bindingsOf,
  freeNamesOf,
  outlineOf,
  type Binding,
  type Outline,
  type Range,
  type Statement,
} from "../outline";
import { findClassStrings, parse, sortClasses } from "../syntax";
import { blankOut, filledLines, linesIn, overlap, pairUp } from "./lines";
import type { Source } from "./search";
import { saySame } from "./words";

// Takes a file's edits apart, because each kind follows moved code in its own way: a changed line
// goes with the lines around it, while an import or a new function goes to wherever it is used.

/** A file that was edited, and its text as it was installed. */
export interface EditedFile extends Source {
  base: string;
  yours: string;
}

/** Neighbouring lines that were changed, added or removed. */
export interface Hunk {
  base: Range;
  yours: Range;
}

/** One version of an edited file. */
export interface Side {
  outline: Outline;
  lines: string[];
  /** The same lines, blank where they hold an import or an addition. */
  body: string[];
}

/** All that was done to one file. */
export interface Edits extends Source {
  base: Side;
  yours: Side;
  hunks: Hunk[];
  /** The declarations that were added at the top level. */
  additions: Statement[];
  /** The names that are imported from somewhere else than they were, or in the place of a global. */
  redirects: Binding[];
}

/** A file's edits, or nothing if it has a syntax error. */
export function splitEdits({ file, release, base, yours }: EditedFile): Edits | undefined {
  const [before, after] = [outlineOf(file, base), outlineOf(file, yours)];
  if (!before || !after) return undefined;

  const declared = new Set(before.statements.flatMap((statement) => statement.names));
  const additions = after.statements.filter(
    ({ names }) => names.length > 0 && names.every((name) => !declared.has(name)),
  );
  const globals = freeNamesOf(before);
  const redirects = bindingsOf(after).filter(
    ({ local, imported, source }) =>
      globals.has(local) ||
      bindingsOf(before).some(
        (old) => old.local === local && (old.source !== source || old.imported !== imported),
      ),
  );
  const sides = { base: toSide(base, before, []), yours: toSide(yours, after, additions) };
  const hunks = findHunks(sides.base, sides.yours);
  return { file, release, ...sides, hunks, additions, redirects };
}

/** `base` with its classes in the order that `yours` has them, since sorting them is no edit. */
export function withClassOrder({ file, base, yours }: EditedFile): string {
  const [before, after] = [parse(file, base), parse(file, yours)];
  if (!before || !after) return base;
  const orders = new Map(findClassStrings(after).map(({ value }) => [sortClasses(value), value]));
  let text = base;
  for (const { start, end, value } of findClassStrings(before).sort(
    (a, b) => b.start! - a.start!,
  )) {
    const sorted = orders.get(sortClasses(value));
    if (sorted && text.slice(start! + 1, end! - 1) === value)
      text = text.slice(0, start! + 1) + sorted + text.slice(end! - 1);
  }
  return text;
}

function toSide(text: string, outline: Outline, additions: Statement[]): Side {
  const lines = text.split("\n");
  return { outline, lines, body: blankOut(lines, [...outline.imports, ...additions]) };
}

/** Indentation is left out, so that wrapping some markup in an element changes only two lines. */
function findHunks(before: Side, after: Side): Hunk[] {
  const [base, yours] = [before.body, after.body];
  const all = (lines: string[]): number[] => filledLines(lines, { start: 0, end: lines.length });
  const same = pairUp(all(base), all(yours), (a, b) => base[a].trim() === yours[b].trim());

  const hunks: Hunk[] = [];
  let previous = [-1, -1];
  for (const next of [...same, [base.length, yours.length]]) {
    const [removed, added] = [base, yours].map((lines, side): Range => {
      const changed = filledLines(lines, { start: previous[side] + 1, end: next[side] });
      return changed.length
        ? { start: changed[0], end: changed.at(-1)! + 1 }
        : { start: next[side], end: next[side] };
    });
    const isLayout =
      saySame(linesIn(base, removed).join("\n"), linesIn(yours, added).join("\n")) &&
      textIn(before, removed) === textIn(after, added);
    if (!isLayout) hunks.push({ base: removed, yours: added });
    previous = next;
  }
  return hunks;
}

function textIn({ outline }: Side, range: Range): string {
  if (range.start === range.end) return "";
  return outline.texts.flatMap((found) => (overlap(found, range) ? found.text : [])).join("\n");
}
