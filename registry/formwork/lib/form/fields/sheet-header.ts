import { foldLabel, hasText } from "@/registry/formwork/lib/form/fields/sheet-text";

// Finds the row of pasted cells that names their columns, and says which of the table's columns each
// of its titles means. A title that could mean two gets none, and a likeness is reported as a guess.

/** One of a table's columns. */
export interface SheetColumn {
  header: string;
  /** The last part of its field's name, which an export may use as a title. */
  key?: string;
  /** What its field makes of a text. It gives nothing for one that the field refuses. */
  read: (text: string) => { value: unknown } | undefined;
}

/** What a pasted column is called, and where it goes. */
export interface Title {
  text: string;
  column?: number;
  /** The text is not that column's header. */
  isGuess?: boolean;
  /** It has no column because another title is the same. */
  isRepeated?: boolean;
}

/** The row that names the pasted columns. */
interface SheetHeader {
  index: number;
  titles: Title[];
}

// How many filled rows a title and its notes may take up.
const SEARCHED_ROWS = 20;

/** Finds the header of cells that are pasted at the column `start`, if they have one. */
export function findHeader(
  sheet: string[][],
  columns: SheetColumn[],
  start: number,
): SheetHeader | undefined {
  const filled = [...sheet.keys()].filter((index) => sheet[index].some(hasText));
  const countCells = (index: number): number => sheet[index].filter(hasText).length;
  let best: SheetHeader | undefined;
  let widest = 0;

  for (const [order, index] of filled.slice(0, SEARCHED_ROWS).entries()) {
    const titles = matchTitles(sheet[index], columns);
    const below: string[] | undefined = sheet[filled[order + 1]];
    // What stands above a header is narrower than it, so a row among its like needs two headers.
    const standsOut = !!below && countCells(index) > widest;
    widest = Math.max(widest, countCells(index));

    if (
      titles.filter(isNamed).length > 1 ||
      (standsOut && isHeader(titles, below, columns, start))
    ) {
      if (!best || countMatches(titles) > countMatches(best.titles)) best = { index, titles };
    } else if (!best && standsOut && isForeignHeader(sheet[index], below, columns.slice(start))) {
      const inOrder = sheet[index].map((text, place) => ({
        text: text.trim(),
        column: columns[start + place] && start + place,
        isGuess: true,
      }));
      return { index, titles: inOrder };
    }
  }
  return best;
}

const isNamed = ({ column, isGuess, isRepeated }: Title): boolean =>
  !!isRepeated || (column !== undefined && !isGuess);

const countMatches = (titles: Title[]): number =>
  titles.filter(({ column }) => column !== undefined).length;

/** One cell that reads like a header does not make a row of data into one. Something else must agree. */
function isHeader(
  titles: Title[],
  below: string[],
  columns: SheetColumn[],
  start: number,
): boolean {
  const texts = titles.map(({ text }) => text);
  if (texts.some((text) => /\p{Nd}/u.test(text) && !/\p{L}/u.test(text))) return false;
  const count = texts.filter(hasText).length;
  if (count > 1 && countMatches(titles) === count) return true;

  return titles.some((title, place) => {
    if (title.column === undefined) return false;
    if (headsValues(title.text, below[place], columns[title.column])) return true;
    if (title.isGuess) return false;
    return (
      count === 1 ||
      title.column === start + place ||
      count > columns.length ||
      texts.some((text, at) => headsValues(text, below[at], columns[start + at]))
    );
  });
}

/** A header in other words than the table's shows by having words above all its numbers and dates. */
function isForeignHeader(cells: string[], below: string[], columns: SheetColumn[]): boolean {
  if (cells.some((text) => /\p{Nd}/u.test(text))) return false;
  return cells.filter((text, at) => headsValues(text, below[at], columns[at])).length > 1;
}

/** True when a column refuses a text, and takes the one under it. */
function headsValues(text: string, below = "", column?: SheetColumn): boolean {
  return !!column && hasText(text) && hasText(below) && !column.read(text) && !!column.read(below);
}

function matchTitles(cells: string[], columns: SheetColumn[]): Title[] {
  const titles: Title[] = cells.map((text) => ({ text: text.trim() }));
  const free = new Set(columns.keys());

  function match(fits: (text: string, column: SheetColumn) => boolean, isGuess: boolean): void {
    const open = titles.filter((title) => title.text && title.column === undefined);
    for (const title of open) {
      if (title.column !== undefined || title.isRepeated) continue;
      const places = [...free].filter((at) => fits(title.text, columns[at]));
      if (places.length === 0) continue;
      const rivals = open.filter(({ text }) => places.some((at) => fits(text, columns[at])));
      // Columns with one header, in the sheet and in the table alike, go in order.
      if (rivals.length === places.length && (!isGuess || places.length === 1))
        rivals.forEach((rival, at) => Object.assign(rival, { column: places[at], isGuess }));
      else if (rivals.length > 1 && !isGuess) for (const rival of rivals) rival.isRepeated = true;
      else continue;
      for (const at of places) free.delete(at);
    }
  }
  match((text, { header }) => squash(text) === squash(header), false);
  match((text, { key }) => !!key && squash(text) === squash(key), true);
  match((text, { header }) => isShortFor(text, header) || isShortFor(header, text), true);
  return titles;
}

/** "Unit price", "unit_price" and "UnitPrice" are one name. */
function squash(label: string): string {
  return foldLabel(label).replace(/[\s._-]/g, "") || label;
}

/** As "Qty" is for "Quantity", "Note" for "Notes", "Weight" for "Weight (kg)" and "Due" for "Due date". */
function isShortFor(short: string, long: string): boolean {
  const listWords = (label: string): string[] => foldLabel(label).match(/[^\s._-]+\.?/g) ?? [];
  const words = listWords(short);
  return [long, long.replace(/\s*(\(.*\)|\[.*\]|\bname|\bdate)$/i, "")]
    .map(listWords)
    .some(
      (whole) =>
        whole.length > 0 &&
        whole.length === words.length &&
        words.every((word, at) => isShortWord(word, whole[at])),
    );
}

function isShortWord(given: string, whole: string): boolean {
  const word = given.replace(/\.$/, "");
  if (whole === word || whole === `${word}s`) return true;
  if (!/^\p{L}{2,}$/u.test(word)) return false;
  // A longer start is more likely a word of its own, as "Count" is beside "Country".
  if (whole.startsWith(word)) return word !== given || word.length === 3 || word.length === 4;
  const lacksVowels = /^[a-z][^aeiou]{1,3}$/.test(word);
  return lacksVowels && new RegExp(`^${[...word].join(".*")}`).test(whole);
}
