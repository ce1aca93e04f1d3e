import type { PasteResult } from "@/registry/formwork/lib/form/fields/paste-cells";
import { hasText } from "@/registry/formwork/lib/form/fields/sheet-text";

// Says all that a paste left out, guessed, cleared or kept, so that none of it happens in silence.

const countRows = (n: number): string => `${n} ${n === 1 ? "row" : "rows"}`;

/** The words for what a paste came to. `names`, `pairs` and `lines` are lists, as text. */
export const pasteMessages = {
  rowsPasted: (count: number): string => `Pasted ${countRows(count)}.`,
  rowsLeftOut: (count: number): string =>
    `${countRows(count)} did not fit, and ${count === 1 ? "was" : "were"} left out.`,
  columnsLeftOut: (count: number): string =>
    count === 1
      ? "1 column has no place here, and was left out."
      : `${count} columns have no place here, and were left out.`,
  columnsUnknown: (names: string): string => `Left out, as no column here matches: ${names}.`,
  columnsRepeated: (names: string): string => `Left out, as the header is there twice: ${names}.`,
  columnsGuessed: (pairs: string): string => `Check how the columns were matched: ${pairs}.`,
  columnsCleared: (names: string): string =>
    `Not in the paste, so old values were cleared: ${names}.`,
  columnsKept: (names: string): string => `The marked cells keep their old values: ${names}.`,
  linesLeftOut: (lines: string): string => `Left out as a title, a total or a note: ${lines}.`,
  linesNotSplit: (mark: string): string =>
    `Each line went into one cell. To split lines at “${mark}”, start with a line of headers.`,
  cellsInvalid: (count: number): string =>
    count === 1 ? "1 cell needs correcting." : `${count} cells need correcting.`,
};

const MAX_LISTED = 5;
const MAX_LENGTH = 40;

/** A sentence for each thing that the user should know about a paste. */
export function listPasteNotes(result: PasteResult, words: typeof pasteMessages): string[] {
  const { headers, titles, leftOutRows, unusedSeparator } = result;
  const unplaced = titles.filter(({ column }) => column === undefined);
  const untitledCount = unplaced.filter(({ text }) => !text).length;
  const unknown = unplaced.filter(({ text, isRepeated }) => text && !isRepeated);
  const repeated = new Set(unplaced.filter(({ isRepeated }) => isRepeated).map(({ text }) => text));
  const guesses = titles.filter(({ column, isGuess }) => isGuess && column !== undefined);
  const kept = new Set([...result.keptCells.values()].flat());
  const lines = result.otherLines.map((cells) => cells.filter(hasText).join(" "));

  return [
    leftOutRows > 0 && words.rowsLeftOut(leftOutRows),
    untitledCount > 0 && words.columnsLeftOut(untitledCount),
    sayList(
      words.columnsUnknown,
      unknown.map(({ text }) => shorten(text)),
    ),
    sayList(words.columnsRepeated, [...repeated]),
    sayList(
      words.columnsGuessed,
      guesses.map(({ text, column }) => `${shorten(text)} = ${headers[column!]}`),
      Infinity,
    ),
    sayList(
      words.linesLeftOut,
      lines.map((line) => `“${shorten(line)}”`),
    ),
    unusedSeparator && words.linesNotSplit(unusedSeparator),
    sayList(
      words.columnsCleared,
      headers.filter((_, column) => result.clearedColumns.has(column)),
      Infinity,
    ),
    sayList(
      words.columnsKept,
      headers.filter((_, column) => kept.has(column)),
    ),
  ].filter((note): note is string => !!note);
}

function sayList(message: (list: string) => string, items: string[], max = MAX_LISTED): string {
  if (items.length === 0) return "";
  const rest = items.length > max ? ` (+${items.length - max})` : "";
  return message(items.slice(0, max).join(", ") + rest);
}

function shorten(text: string): string {
  const letters = [...text.replace(/\s+/g, " ").trim()];
  return letters.slice(0, MAX_LENGTH).join("") + (letters.length > MAX_LENGTH ? "…" : "");
}
