import { mergeFile } from "../git";
import { wordsOf } from "../likeness";
import { contains, freeNamesOf, namesOf, outlineOf, type Outline } from "../outline";
import { changeImports, findBinding, type Exporters, type ImportChanges } from "./imports";
import { linesIn, replaceLines, type Replacement } from "./lines";
import { replacementOf, type NewFile, type Placement } from "./place";

// Makes the placed edits in one new file. A merge of words can come out as nonsense, so an edit
// stands only if the file still parses and has every name that the edit uses. The rest are conflicts.

/** A new file, and all that is to be done to it. */
export interface Rewrite {
  file: string;
  next: NewFile;
  placements: Placement[];
  imports: ImportChanges;
}

/** Names the two sides of a conflict in `file`, whose edit was made in `source`. */
export type Labeller = (source: string, file: string) => { yours: string; next: string };

/** The file's text with the edits made, and whether it has conflicts. */
export function rewrite(
  job: Rewrite,
  exporters: Exporters,
  label: Labeller,
): { text: string; isClean: boolean } {
  const { file, next, placements } = job;
  const { accepted, outline } = acceptSound(job, exporters);
  const conflicts = placements.filter((placement) => !accepted.includes(placement));

  const markers = conflicts.map(({ edits, range, yours }): Replacement => {
    const sides = { base: "", yours: toText(yours), next: toText(linesIn(next.lines, range)) };
    return { range, lines: markConflict(sides, label(edits.file, file)) };
  });
  const imports = addNeededImports(job, outline, conflicts, exporters);
  const replacements = [
    ...changeImports(next, imports),
    ...accepted.map(replacementOf),
    ...markers,
  ];
  // Two sides that are the same get no markers, and leave nothing to resolve.
  const isClean = markers.every(
    ({ range, lines }) => toText(lines) === toText(linesIn(next.lines, range)),
  );
  return { text: replaceLines(next.lines, replacements).join("\n"), isClean };
}

const toText = (lines: string[]): string => lines.map((line) => `${line}\n`).join("");

function markConflict(
  sides: Parameters<typeof mergeFile>[0],
  labels: ReturnType<Labeller>,
): string[] {
  // git sees a conflict only where both sides differ from the base, so that is unlike either.
  const { text } = mergeFile({ ...sides, base: "\u0001\n" }, labels);
  return text.split("\n").slice(0, -1);
}

/** Tries one group of edits after another. Gives those that stand, and the file's outline with them. */
function acceptSound(
  { file, next, placements }: Rewrite,
  exporters: Exporters,
): { accepted: Placement[]; outline: Outline } {
  let accepted: Placement[] = [];
  let { outline } = next;
  const clean = placements.filter(({ merged }) => merged);
  // The additions go first, since the other edits use them.
  const waiting = new Set([...clean.filter(({ group }) => group === "additions"), ...clean]);

  for (const { edits, group } of waiting) {
    const members = clean.filter((other) => other.edits === edits && other.group === group);
    for (const member of members) waiting.delete(member);
    const trial = [...accepted, ...members];
    const result = outlineOf(file, replaceLines(next.lines, trial.map(replacementOf)).join("\n"));
    if (!result) continue;

    const known = new Set([...freeNamesOf(outline), ...freeNamesOf(edits.yours.outline)]);
    const isSound = [...freeNamesOf(result)].every(
      (name) => known.has(name) || findBinding(edits, name, file, exporters),
    );
    if (isSound) [accepted, outline] = [trial, result];
  }
  return { accepted, outline };
}

/** Imports what the edits use, in conflicts too, and drops what they have left unused. */
function addNeededImports(
  { file, next, placements, imports }: Rewrite,
  outline: Outline,
  conflicts: Placement[],
  exporters: Exporters,
): ImportChanges {
  const used = new Set([
    ...outline.uses.map(({ name }) => name),
    ...conflicts.flatMap(({ yours }) => wordsOf(yours.join("\n"))),
  ]);
  const have = new Set([...namesOf(outline), ...imports.add.map(({ local }) => local)]);
  const add = [...imports.add];
  for (const { edits, from } of placements)
    for (const { name, line } of edits.yours.outline.uses) {
      if (!contains(from, line) || have.has(name) || !used.has(name)) continue;
      const binding = findBinding(edits, name, file, exporters);
      if (!binding) continue;
      add.push(binding);
      have.add(name);
    }

  const unused = next.outline.uses.map(({ name }) => name).filter((name) => !used.has(name));
  return { ...imports, add, remove: new Set([...imports.remove, ...unused]) };
}
