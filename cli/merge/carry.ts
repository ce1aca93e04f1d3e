import { moduleOf, type Modules } from "../app";
import { mergeFile } from "../git";
import { wordsOf } from "../likeness";
import { bindingsOf, freeNamesOf, outlineOf, type Range } from "../outline";
import { splitEdits, withClassOrder, type EditedFile, type Edits } from "./edits";
import { carryImports, type Exporters } from "./imports";
import { blankOut, linesIn } from "./lines";
import { collide, placeEdits, type NewFile, type Placement } from "./place";
import { rewrite, type Labeller, type Rewrite } from "./rewrite";
import { createSearch } from "./search";

// Carries an app's edits into the files of a new release. git merges each file that is still there.
// Where that fails, or the file has gone, each edit is looked for in all the new files by itself.

/** An app's edits, and the release that they are to be carried into. */
export interface Carry {
  /** The paths of the files that the app has of Formwork. */
  before: string[];
  /** The text of each new file, by its path. */
  next: Map<string, string>;
  edited: EditedFile[];
  modules: Modules;
  label: Labeller;
}

/** What became of one file's edits. */
export interface Outcome {
  /** The new files that now hold some. */
  into: Set<string>;
  /** The lines of the edited file that none holds. An empty range is where lines were removed. */
  unplaced: Range[];
}

/** The new files that have changed, and what became of the edits. */
export interface Carried {
  texts: Map<string, string>;
  conflicted: Set<string>;
  outcomes: Map<string, Outcome>;
}

/** Carries every edit that can be carried, and says which could not. */
export function carryEdits(carry: Carry): Carried {
  const carried: Carried = { texts: new Map(), conflicted: new Set(), outcomes: new Map() };
  const scattered: Edits[] = [];

  for (const source of carry.edited) {
    const { file, yours } = source;
    const outcome: Outcome = { into: new Set(), unplaced: [] };
    carried.outcomes.set(file, outcome);
    const base = withClassOrder(source);
    const next = carry.next.get(file);
    const edits = splitEdits({ ...source, base });
    const whole = next && mergeFile({ base, yours, next }, carry.label(file, file));

    // A file with a syntax error cannot be taken apart, so git has the last word on it.
    if (
      whole &&
      (!edits ||
        (whole.isClean && isSound(whole.text, edits, carry) && !removesMovedCode(edits, carry)))
    ) {
      carried.texts.set(file, whole.text);
      outcome.into.add(file);
      if (!whole.isClean) carried.conflicted.add(file);
    } else if (edits) scattered.push(edits);
    else outcome.unplaced.push({ start: 0, end: yours.trimEnd().split("\n").length });
  }

  if (scattered.length) carryScattered(scattered, carry, carried);
  return carried;
}

/** git may merge cleanly an edit that needs an import which has been dropped, or has moved. */
function isSound(
  text: string,
  { file, yours, base }: Edits,
  { before, next, modules }: Carry,
): boolean {
  const [merged, released] = [outlineOf(file, text), outlineOf(file, next.get(file)!)];
  if (!merged || !released) return false;
  const known = new Set([...freeNamesOf(released), ...freeNamesOf(yours.outline)]);
  const oldNames = new Set(bindingsOf(base.outline).map(({ local }) => local));

  const hasMoved = ({ source, imported }: { source: string; imported: string }): boolean => {
    const from = modules.resolve(source, file);
    const exporter = before.find((other) => moduleOf(other) === from);
    if (!exporter) return false;
    const now = next.get(exporter);
    return !now || (imported !== "*" && outlineOf(exporter, now)?.exports.has(imported) === false);
  };
  return (
    [...freeNamesOf(merged)].every((name) => known.has(name)) &&
    !bindingsOf(merged).some((binding) => !oldNames.has(binding.local) && hasMoved(binding))
  );
}

/** To git, lines that the app has removed and that we have moved to another file are one change. */
function removesMovedCode({ file, release, base, hunks }: Edits, { next }: Carry): boolean {
  const keyOf = (line: string): string => wordsOf(line).join(" ");
  const has = (text: string | undefined, key: string): boolean =>
    text !== undefined && text.split("\n").some((line) => keyOf(line) === key);
  return hunks
    .filter(({ yours }) => yours.start === yours.end)
    .flatMap((hunk) => linesIn(base.body, hunk.base).map(keyOf))
    .filter((key) => key && !has(next.get(file), key))
    .some((key) =>
      [...next].some(([other, text]) => has(text, key) && !has(release.get(other), key)),
    );
}

function carryScattered(scattered: Edits[], carry: Carry, carried: Carried): void {
  const files = new Map<string, NewFile>();
  for (const [file, text] of new Map([...carry.next, ...carried.texts])) {
    const outline = outlineOf(file, text);
    if (outline) files.set(file, { lines: text.split("\n"), outline });
  }
  const bodies = new Map(
    [...files].map(([file, { lines, outline }]) => [file, blankOut(lines, outline.imports)]),
  );
  const search = createSearch(bodies);
  const exporters: Exporters = {
    modules: carry.modules,
    old: new Set(carry.before.map(moduleOf)),
    exports: new Map([...files].map(([file, { outline }]) => [file, new Set(outline.exports)])),
  };

  const jobs = new Map<string, Rewrite>();
  function jobFor(file: string, edits: Edits): Rewrite {
    carried.outcomes.get(edits.file)!.into.add(file);
    const imports = { add: [], load: [], remove: new Set<string>() };
    if (!jobs.has(file)) jobs.set(file, { file, next: files.get(file)!, placements: [], imports });
    return jobs.get(file)!;
  }

  for (const edits of scattered) {
    const home = files.has(edits.file) ? edits.file : search.findSuccessor(edits, edits.base.body);
    const { placements, unplaced } = placeEdits(edits, home, { files, search });

    for (const placement of placements) {
      const { file } = placement;
      const others = jobs.get(file)?.placements ?? [];
      if (!isFree(placement, others, files.get(file)!)) unplaced.push(placement.from);
      else if (others.some((other) => repeats(placement, other))) jobFor(file, edits);
      else jobFor(file, edits).placements.push(placement);
    }
    for (const { isExported, names } of edits.additions)
      if (isExported && home) for (const name of names) exporters.exports.get(home)!.add(name);

    const heirs = [home ?? [], placements.map(({ file }) => file)].flat();
    const outlines = new Map(heirs.map((file) => [file, files.get(file)!.outline]));
    unplaced.push(
      ...carryImports(edits, outlines, exporters, (file) => jobFor(file, edits).imports),
    );
    carried.outcomes.get(edits.file)!.unplaced = unplaced.sort((a, b) => a.start - b.start);
  }

  for (const job of jobs.values()) {
    const { text, isClean } = rewrite(job, exporters, carry.label);
    carried.texts.set(job.file, text);
    if (!isClean) carried.conflicted.add(job.file);
  }
}

/** Whether a placement keeps clear of the other edits, and of the imports, which are rewritten apart. */
function isFree(placement: Placement, others: Placement[], { outline }: NewFile): boolean {
  const taken = [...others, ...outline.imports.map((range) => ({ ...placement, range }))];
  return !taken.some((other) => collide(placement, other));
}

/** A notice that was put at the top of several files is wanted once in the file that joins them. */
function repeats(a: Placement, b: Placement): boolean {
  return (
    a.edits !== b.edits && a.range.start === b.range.start && String(a.yours) === String(b.yours)
  );
}
