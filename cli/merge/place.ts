import { contains, type Outline, type Range, type Statement } from "../outline";
import { align, type Region } from "./align";
import type { Edits, Hunk } from "./edits";
import { linesIn, overlap, pairUp, reindent, type Replacement } from "./lines";
import type { Anchor, Search } from "./search";
import { mergeWords, saySame } from "./words";

// Says for each edit of one file where it goes in the new files, and what it becomes there.

/** A file of the new release. */
export interface NewFile {
  lines: string[];
  outline: Outline;
}

/** The new release, as edits are placed in it. */
export interface Destinations {
  files: Map<string, NewFile>;
  search: Search;
}

/** An edit, and the lines of a new file that it changes. */
export interface Placement {
  edits: Edits;
  /** Its lines in the edited file. */
  from: Range;
  /** Edits with one group stand or fall together, as the two ends of an element have to. */
  group: number | "additions";
  file: string;
  range: Range;
  /** The lines as the app would have them, for a conflict. */
  yours: string[];
  /** Those and the new release's together. With none, it is a conflict. */
  merged?: string[];
}

/** Where a file's edits go. */
export interface Placed {
  placements: Placement[];
  /** The lines of the edited file for which there is no place. */
  unplaced: Range[];
}

type Merge = Pick<Placement, "range" | "yours" | "merged">;

const LONGEST_CONFLICT = 20;

const at = (line: number): Range => ({ start: line, end: line });
const endOf = ({ lines }: NewFile): number => lines.length - (lines.at(-1) === "" ? 1 : 0);

/** What a placement does to its file when it is no conflict. */
export function replacementOf({ range, merged }: Placement): Replacement {
  return { range, lines: merged! };
}

/** Places a file's edits. What belongs to the file as a whole goes to `home`, its successor. */
export function placeEdits(edits: Edits, home: string | undefined, to: Destinations): Placed {
  const placed: (Placement & { hunk: Hunk })[] = [];
  const unplaced: Range[] = [];

  for (let hunk of edits.hunks) {
    let placement = placeHunk(edits, hunk, home, to);
    // Two hunks that come to the same lines are one.
    for (
      let last = placed.at(-1);
      last && placement && collide(last, placement);
      last = placed.at(-1)
    ) {
      placed.pop();
      hunk = {
        base: { start: last.hunk.base.start, end: hunk.base.end },
        yours: { start: last.hunk.yours.start, end: hunk.yours.end },
      };
      placement = placeHunk(edits, hunk, home, to);
    }
    if (placement) placed.push({ ...placement, hunk });
    else unplaced.push(hunk.yours);
  }

  const placements: Placement[] = [...placed];
  for (const [addition, file] of assignAdditions(edits, placed, home)) {
    if (file) placements.push(placeAddition(edits, addition, file, to.files.get(file)!));
    else unplaced.push(addition);
  }
  return { placements, unplaced };
}

/** Whether two placements change the same lines. */
export function collide(a: Placement, b: Placement): boolean {
  return a.file === b.file && overlap(a.range, b.range);
}

function placeHunk(
  edits: Edits,
  hunk: Hunk,
  home: string | undefined,
  { files, search }: Destinations,
): Placement | undefined {
  const { base, yours } = edits;
  const added = linesIn(yours.body, hunk.yours);
  const scope = scopeOf(base.outline.statements, hunk.base);
  const common = { edits, from: hunk.yours, group: scope.start };

  // A note or a directive at the top, and what was put at the very end, belong to no code.
  const isAtTop = hunk.yours.end <= (yours.outline.statements[0]?.start ?? 0);
  const isAtEnd = hunk.base.start >= base.lines.length;
  if (hunk.base.start === hunk.base.end && (isAtTop || isAtEnd)) {
    if (!home) return undefined;
    const [line, lines] = isAtTop ? [0, added] : [endOf(files.get(home)!), ["", ...added]];
    const merged = isAlreadyThere(lines, files.get(home)!.lines, at(line)) ? [] : lines;
    return { ...common, file: home, range: at(line), yours: lines, merged };
  }

  // Nor does one that was removed. In a file that joins several, the others may still need it.
  if (!added.length && hunk.base.end <= (base.outline.statements[0]?.start ?? 0)) {
    const range = home === edits.file && findAtTop(linesIn(base.body, hunk.base), files.get(home)!);
    return range ? { ...common, file: edits.file, range, yours: [], merged: [] } : undefined;
  }

  const names = base.outline.statements.find(({ end }) => end === scope.end)?.names ?? [];
  const anchor = search.findAnchor({
    source: edits,
    base: base.body,
    range: hunk.base,
    scope,
    isInNamesake: (file, line) =>
      files
        .get(file)!
        .outline.statements.some(
          (other) => contains(other, line) && names.includes(other.names[0]),
        ),
  });
  if (!anchor) {
    // As git would have it: a conflict with nothing, where the lines once were.
    const next = files.get(edits.file);
    if (!next || !added.length) return undefined;
    return {
      ...common,
      file: edits.file,
      range: at(findFormerPlace(edits, hunk, next)),
      yours: added,
    };
  }

  const next = files.get(anchor.file)!;
  const merge = mergeHunk(edits, hunk, scope, anchor, next);
  // Lines that we took from here too may live on elsewhere, so their removal is not made yet.
  const result = (merge.merged ?? merge.yours).join("\n");
  if (!added.length && saySame(result, linesIn(next.lines, merge.range).join("\n")))
    return undefined;
  return { ...common, file: anchor.file, ...merge };
}

/** Where a file has some lines above its first statement, with the blank line that follows them. */
function findAtTop(wanted: string[], { lines, outline }: NewFile): Range | undefined {
  const start = lines
    .slice(0, outline.statements[0]?.start ?? 0)
    .findIndex((_, line) => wanted.every((text, away) => saySame(text, lines[line + away] ?? "")));
  if (start < 0) return undefined;
  const end = start + wanted.length;
  return { start, end: lines[end] === "" ? end + 1 : end };
}

/** Merges a hunk into the lines of a new file that stand for its own. */
function mergeHunk(
  { base, yours }: Edits,
  hunk: Hunk,
  scope: Range,
  anchor: Anchor,
  next: NewFile,
): Merge {
  const { tight, wide, nearest } = align(base.body, next.lines, hunk.base, scope, anchor);
  const classes = new Set([
    ...base.outline.classes,
    ...yours.outline.classes,
    ...next.outline.classes,
  ]);
  const shift = (lines: string[]): string[] =>
    reindent(lines, base.body[nearest[0]], next.lines[nearest[1]]);

  function attempt(region: Region): Merge {
    const own = shift([
      ...base.body.slice(region.base.start, hunk.base.start),
      ...linesIn(yours.body, hunk.yours),
      ...base.body.slice(hunk.base.end, region.base.end),
    ]);
    const text = mergeWords(
      {
        base: shift(linesIn(base.body, region.base)).join("\n"),
        yours: own.join("\n"),
        next: linesIn(next.lines, region.next).join("\n"),
      },
      classes,
    );
    const merged = text === undefined ? undefined : text ? text.split("\n") : [];
    const isThere = merged && isAlreadyThere(merged, next.lines, region.next);
    return { range: region.next, yours: own, merged: isThere ? [] : merged };
  }

  // The wide region goes first, since a string of classes may have become several lines.
  const widely = attempt(wide);
  if (widely.merged) return widely;
  const tightly = attempt(tight);
  // A conflict between lines that are the same has two whole sides, unless it is too long to read.
  return tightly.merged || wide.next.end - wide.next.start > LONGEST_CONFLICT ? tightly : widely;
}

/** The statements that a range touches. Only those count as its context, since each may move alone. */
function scopeOf(statements: Statement[], range: Range): Range {
  const first = statements.findLast(({ end }) => end <= range.start);
  const last = statements.find(({ end }) => end > Math.max(range.start, range.end - 1));
  return { start: first?.end ?? 0, end: last?.end ?? range.end };
}

/** Whether lines that were added are in the new release too, as when a fix was taken early. */
function isAlreadyThere(added: string[], lines: string[], { start, end }: Range): boolean {
  const text = added.join("").replace(/\s/g, "");
  if (start < end || !/\w/.test(text)) return false;
  return [start, start - added.length].some(
    (line) =>
      lines
        .slice(line, line + added.length)
        .join("")
        .replace(/\s/g, "") === text,
  );
}

function findFormerPlace({ base }: Edits, hunk: Hunk, next: NewFile): number {
  const pairs = pairUp(
    [...base.lines.keys()],
    [...next.lines.keys()],
    (a, b) => base.lines[a] === next.lines[b],
  );
  const before = pairs.findLast(([line]) => line < hunk.base.start)?.[1] ?? -1;
  return Math.min(Math.max(before + 1, next.outline.imports.at(-1)?.end ?? 0), endOf(next));
}

/** An addition goes to the code that uses it. One that is exported stays where others look for it. */
function assignAdditions(
  { additions, yours }: Edits,
  placements: Placement[],
  home: string | undefined,
): [Statement, string | undefined][] {
  const files = new Map<Statement, string | undefined>();
  function assign(addition: Statement, file: string | undefined): void {
    if (files.has(addition)) return;
    files.set(addition, addition.isExported ? home : file);
    follow(addition, files.get(addition));
  }
  function follow(user: Range, file: string | undefined): void {
    for (const { name, line } of yours.outline.uses) {
      const addition = contains(user, line) && additions.find(({ names }) => names.includes(name));
      if (addition) assign(addition, file);
    }
  }
  for (const { from, file } of placements) follow(from, file);
  for (const addition of additions) assign(addition, home);
  return additions.map((addition) => [addition, files.get(addition)]);
}

/** Keeps an addition beside a neighbour, since a constant has to come before the code that reads it. */
function placeAddition(edits: Edits, addition: Statement, file: string, next: NewFile): Placement {
  const { statements } = edits.yours.outline;
  const counterpartOf = ({ names }: Statement): Statement[] =>
    next.outline.statements.filter((other) => other.names.some((name) => names.includes(name)));
  const index = statements.indexOf(addition);
  const following = statements.slice(index + 1).flatMap(counterpartOf)[0];
  const preceding = statements.slice(0, index).flatMap(counterpartOf).at(-1);

  const own = linesIn(edits.yours.lines, addition);
  const [line, lines] = following
    ? [following.start, [...own, ""]]
    : [preceding?.end ?? endOf(next), ["", ...own]];
  const place = { file, range: at(line), yours: lines, merged: lines };
  return { edits, from: addition, group: "additions", ...place };
}
