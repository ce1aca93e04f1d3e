import { cheapest, wordsOf } from "../likeness";
import type { Range } from "../outline";

// Finds where some lines of an old file are now. Each line near the edit votes for the new lines
// that are like it, rare words counting most, and the place wins where the votes agree.

/** A line of an old file, and the line of a new file that it has become. */
export interface Anchor {
  base: number;
  file: string;
  line: number;
}

/** An old file. By the other files of its release, code that has moved is told from its twins. */
export interface Source {
  file: string;
  /** The text of each file of its release, by its path. */
  release: Map<string, string>;
}

/** Some lines of an old file. */
export interface Query {
  source: Source;
  base: string[];
  range: Range;
  /** The lines that count as their context. */
  scope: Range;
  /** Whether a new line is in a declaration with the name of the one that they were in. */
  isInNamesake: (file: string, line: number) => boolean;
}

/** Looks for old code in the new files. */
export interface Search {
  /** The best anchor near a range. */
  findAnchor: (query: Query) => Anchor | undefined;
  /** The new file that has most of an old file's lines. */
  findSuccessor: (source: Source, base: string[]) => string | undefined;
}

interface Line {
  file: string;
  line: number;
  key: string;
  weight: number;
}

interface Vote extends Anchor {
  strength: number;
}

/** How many lines on each side of an edit have a vote. */
const CONTEXT = 6;
/** How much of their weight two lines have to share. */
const ALIKE = 0.45;
/** How much of the vote a place needs. */
const QUORUM = 0.25;
/** A long line of classes is not to outvote all the lines around it. */
const HEAVIEST = 30;

/** What a line says, whatever its layout and the order of its classes. */
const keyOf = (line: string): string => wordsOf(line).sort().join(" ");

/** Indexes the new files' lines. */
export function createSearch(next: Map<string, string[]>): Search {
  const { linesWith, weigh } = indexWords(next);
  const oldHomes = new Map<Source["release"], Map<string, Set<string>>>();

  /** A line that its file always had, or that came from another file, is no line of `source`. */
  function mayBeFrom(source: Source, { file, key }: Line): boolean {
    if (!oldHomes.has(source.release)) oldHomes.set(source.release, indexLines(source.release));
    const homes = oldHomes.get(source.release)!.get(key);
    return file === source.file || !homes || (homes.has(source.file) && !homes.has(file));
  }

  /** The new lines that are like an old one, and how much, up to 1. */
  function findAlike(source: Source, text: string): [Line, number][] {
    const words = [...new Set(wordsOf(text))];
    const shared = new Map<Line, number>();
    for (const word of words) {
      const weight = weigh([word]);
      for (const line of linesWith.get(word) ?? [])
        shared.set(line, (shared.get(line) ?? 0) + weight);
    }
    const total = weigh(words);
    return [...shared]
      .map(([line, weight]): [Line, number] => [line, (2 * weight) / (total + line.weight)])
      .filter(([line, share]) => share >= ALIKE && mayBeFrom(source, line));
  }

  return {
    findAnchor({ source, base, range, scope, isInNamesake }) {
      const votes: Vote[] = [];
      let possible = 0;
      for (const [voter, nearness] of listVoters(base, range, scope)) {
        const weight = nearness * Math.min(weigh([...new Set(wordsOf(base[voter]))]), HEAVIEST);
        possible += weight;
        for (const [{ file, line }, share] of findAlike(source, base[voter]))
          votes.push({ base: voter, file, line, strength: weight * share });
      }

      const byFile = new Map<string, Vote[]>();
      for (const vote of votes) byFile.set(vote.file, [...(byFile.get(vote.file) ?? []), vote]);
      const supportOf = (vote: Vote): number => countSupport(vote, byFile.get(vote.file)!);
      // Most code keeps its file and its name.
      const biasOf = ({ file, line }: Vote): number =>
        (file === source.file ? 1.2 : 1) * (isInNamesake(file, line) ? 1.5 : 1);
      // Of the votes for one place, the strongest is the surest line.
      const best: Vote | undefined = cheapest(
        votes,
        (vote) => -(supportOf(vote) + vote.strength / 2) * biasOf(vote),
      );
      return best && supportOf(best) >= possible * QUORUM ? best : undefined;
    },

    findSuccessor(source, base) {
      const totals = new Map<string, number>();
      let possible = 0;
      for (const text of base) {
        const weight = weigh([...new Set(wordsOf(text))]);
        possible += weight;
        const close = findAlike(source, text).filter(([, share]) => share > 0.8);
        for (const file of new Set(close.map(([line]) => line.file)))
          totals.set(file, (totals.get(file) ?? 0) + weight);
      }
      const best = cheapest([...totals], ([, total]) => -total);
      return best && best[1] >= possible * QUORUM ? best[0] : undefined;
    },
  };
}

/** The files that have each line. */
function indexLines(files: Map<string, string>): Map<string, Set<string>> {
  const homes = new Map<string, Set<string>>();
  for (const [file, text] of files)
    for (const key of text.split("\n").map(keyOf))
      homes.set(key, (homes.get(key) ?? new Set<string>()).add(file));
  return homes;
}

function indexWords(files: Map<string, string[]>): {
  linesWith: Map<string, Line[]>;
  weigh: (words: string[]) => number;
} {
  const linesWith = new Map<string, Line[]>();
  const all: [Line, string[]][] = [];
  for (const [file, texts] of files)
    for (const [number, text] of texts.entries()) {
      const line = { file, line: number, key: keyOf(text), weight: 0 };
      const words = [...new Set(wordsOf(text))];
      all.push([line, words]);
      for (const word of words) {
        if (!linesWith.has(word)) linesWith.set(word, []);
        linesWith.get(word)!.push(line);
      }
    }

  /** The fewer lines have a word, the more it weighs. */
  const weigh = (words: string[]): number =>
    words.reduce(
      (sum, word) => sum + Math.log(1 + all.length / (linesWith.get(word)?.length ?? 1)),
      0,
    );
  for (const [line, words] of all) line.weight = weigh(words);
  return { linesWith, weigh };
}

/** The lines of a range and those around it, each with how much its vote counts. */
function listVoters(base: string[], range: Range, scope: Range): [number, number][] {
  const worded = (start: number, end: number): number[] =>
    [...base.keys()].slice(start, end).filter((line) => wordsOf(base[line]).length > 0);
  const fading = (lines: number[]): [number, number][] =>
    lines.slice(0, CONTEXT).map((line, away) => [line, 1 / (1 + away / 2)]);
  return [
    ...worded(range.start, range.end).map((line): [number, number] => [line, 2]),
    ...fading(worded(scope.start, range.start).reverse()),
    ...fading(worded(range.end, scope.end)),
  ];
}

/** The strength of the votes that put their lines about where one vote implies, each voter once. */
function countSupport(vote: Vote, others: Vote[]): number {
  const strongest = new Map([[vote.base, vote.strength]]);
  for (const other of others) {
    const [wasApart, isApart] = [other.base - vote.base, other.line - vote.line];
    const agrees = wasApart * isApart > 0 && Math.abs(isApart - wasApart) <= 6 + Math.abs(wasApart);
    if (agrees) strongest.set(other.base, Math.max(strongest.get(other.base) ?? 0, other.strength));
  }
  return [...strongest.values()].reduce((sum, strength) => sum + strength, 0);
}
