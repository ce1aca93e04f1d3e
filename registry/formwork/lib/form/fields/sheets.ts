const QUOTED_CELL = /"([^"]*(?:""[^"]*)*)"/y;
const QUOTED_LINE = /^"[^"\t\n]*"(\t"[^"\t\n]*")+(\n|$)/;

// Makes the text on a clipboard into rows of cells, and says which are data and where each column goes.
// It knows a table only by its columns' headers, and by what their fields would take.

// Spreadsheets copy cells as lines with tabs between them. That is not CSV: a cell with a line break
// is in quotes, but any other keeps its own quotes as they are, so `"`, `5"` and `"Tiny" desk` are cells.

/** What a paste brings. */
export interface Copied {
  text: string;
  /** How many cells the clipboard's HTML has. Text that is not from a table has none. */
  cellCount: number;
}

/** Takes what a table needs from the clipboard. */
export function readClipboard(clipboard: DataTransfer): Copied {
  return {
    text: clipboard
      .getData("text/plain")
      .replace(/^\ufeff/, "")
      .replace(/\r\n?/g, "\n"),
    cellCount: clipboard.getData("text/html").match(/<t[dh][\s>]/gi)?.length ?? 0,
  };
}

/** The rows of cells in copied text. The line break at the end makes no row. */
export function readSheet({ text: whole, cellCount }: Copied): string[][] {
  const text = whole.replace(/\n$/, "");
  const isAllQuoted = QUOTED_LINE.test(text);
  // Two ditto marks also read as the quotes around one cell. The number of cells settles that.
  const paired = splitCells(text, "\t", isAllQuoted ? undefined : needsQuotes);
  if (paired.flat().length === cellCount) return paired;

  const rows = isAllQuoted ? paired : splitCells(text, "\t", isLikelyQuoted);
  // LibreOffice copies one cell of several lines with no quotes, which reads like a column.
  if (cellCount === 1 && rows.length > 1 && !text.includes("\t")) return [[text]];

  // Copied cells are a rectangle. If the lines are one, a pair of quotes that would spoil it is no pair.
  const lines = text.split("\n").map((line) => line.split("\t"));
  const swallowsRows = (cell: string): boolean => cell.includes("\t") && cell.includes("\n");
  const isSpoiled = !isRectangle(rows) || rows.some((cells) => cells.some(swallowsRows));
  return isSpoiled && isRectangle(lines) ? lines : rows;
}

function isRectangle(rows: string[][]): boolean {
  return rows.every((cells) => cells.length === rows[0].length);
}

export function hasText(cell: string | undefined): boolean {
  return !!cell?.trim();
}

export function isFilled(cells: string[]): boolean {
  return cells.some(hasText);
}

function countFilled(cells: string[]): number {
  return cells.filter(hasText).length;
}

function splitCells(
  text: string,
  separator: string,
  isQuoted: (inside: string) => boolean = () => true,
): string[][] {
  const isEnd = (at: number): boolean =>
    at === text.length || text[at] === separator || text[at] === "\n";
  const rows: string[][] = [[]];
  for (let at = 0; at <= text.length; at++) {
    const start = (QUOTED_CELL.lastIndex = at);
    const [quoted, inside = ""] = QUOTED_CELL.exec(text) ?? [];
    const isInQuotes = quoted !== undefined && isEnd(at + quoted.length) && isQuoted(inside);
    if (isInQuotes) at += quoted.length;
    while (!isEnd(at)) at++;
    rows[rows.length - 1].push(isInQuotes ? inside.replace(/""/g, '"') : text.slice(start, at));
    if (text[at] === "\n") rows.push([]);
  }
  return rows;
}

/** True for text that a spreadsheet would put in quotes. */
function needsQuotes(inside: string): boolean {
  return /[\t\n"]/.test(inside);
}

/** A quote alone in its cell is more likely a ditto mark. */
function isLikelyQuoted(inside: string): boolean {
  const opensAlone = /^[\t\n]/.test(inside);
  return needsQuotes(inside) && !(opensAlone && /\t|\n$/.test(inside));
}

/** A label without what differs only in looks: case, spacing, and a star or colon after it. */
export function simplifyLabel(label: string): string {
  return label
    .normalize("NFKC")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/ ?[*:]$/, "")
    .toLowerCase();
}

/** The same without accents, which capitals may lack. Going through capitals makes ı and i one letter. */
export function foldLabel(label: string): string {
  const plain = simplifyLabel(label).toUpperCase().toLowerCase().normalize("NFD");
  return plain.replace(/[\u0300-\u036f]/g, "");
}

/** The words in a message that lists them with commas between, folded. */
export function listFolded(words: string): string[] {
  return words.split(",").map(foldLabel).filter(Boolean);
}

// People copy more than their data: a title and a header above it, totals and notes below. What is left
// out is listed, for the user to see.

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

/** The table that cells are pasted into. */
interface SheetTarget {
  columns: SheetColumn[];
  /** The column that has focus. */
  start: number;
  /** What a row of totals is called, folded. */
  totalWords: string[];
}

/** Copied cells, sorted into a table's columns. */
export interface PlacedSheet {
  /** The rows of data. An empty one holds a place. */
  rows: string[][];
  /** For each place in those rows, its title and the table's column. It may have neither. */
  titles: Title[];
  hasHeader: boolean;
  /** The titles, totals and notes. */
  otherLines: string[][];
  /** What the lines seem to be separated by, if there was no header to say that they are. */
  unusedSeparator?: string;
}

const SEPARATORS = [";", ","];

/** Says which copied cells are data, and where they go. */
export function placeSheet(copied: Copied, target: SheetTarget): PlacedSheet {
  const { columns, start } = target;
  let sheet = readSheet(copied);
  let header = findHeader(sheet, columns, start);
  // Commas and semicolons are also part of names and numbers, so only a header makes them separators.
  const mayBeSeparated = copied.cellCount === 0 && sheet.every((cells) => cells.length === 1);
  const text = copied.text.replace(/\n$/, "");
  for (const separator of mayBeSeparated ? SEPARATORS : []) {
    if (header) break;
    const split = splitCells(text, separator);
    const found = findHeader(split, columns, start);
    if (found && found.titles.length > 1) [sheet, header] = [split, found];
  }

  const width = sheet.reduce((widest, cells) => Math.max(widest, cells.length), 0);
  const titles = Array.from({ length: width }, (_, place): Title => {
    if (header) return header.titles[place] ?? { text: "" };
    return { text: "", column: columns[start + place] && start + place };
  });
  const headerLine = header && toLine(sheet[header.index]);
  // A printed list has its header again on each page.
  const body = header
    ? sheet.slice(header.index + 1).filter((cells) => toLine(cells) !== headerLine)
    : trimLines(sheet, width);
  const others = findTotalsAndNotes(body, titles, target, !!header);
  const above = sheet.slice(0, header?.index ?? 0);
  // Among whole records an empty row is spacing. Among cells for rows that are there, it is one of those.
  const hasRecords = !!header && width > 1 && titles.some(({ column }) => column === 0);

  return {
    rows: body.filter((cells) => !others.has(cells) && (!hasRecords || isFilled(cells))),
    titles,
    hasHeader: !!header,
    otherLines: [...above, ...body.filter((cells) => others.has(cells))].filter(isFilled),
    unusedSeparator:
      mayBeSeparated && !header && start < columns.length - 1
        ? SEPARATORS.find((separator) => seemsSeparated(text, separator, columns[start]))
        : undefined,
  };
}

function toLine(cells: string[]): string {
  return cells.join("\t").trim().toLowerCase();
}

/** Around several columns, a line without a tab is a stray line break, and no row of empty cells. */
function trimLines(sheet: string[][], width: number): string[][] {
  const isRow = sheet.map((cells) => cells.length === width || isFilled(cells));
  return sheet.slice(isRow.indexOf(true), isRow.lastIndexOf(true) + 1);
}

/** True when each line has as many parts, and the column would not read them as a number or a list. */
function seemsSeparated(text: string, separator: string, column: SheetColumn): boolean {
  const rows = splitCells(text, separator).filter(isFilled);
  if (rows.length < 2 || rows[0].length < 2 || !isRectangle(rows)) return false;
  const line = rows[0].join(separator).trim();
  return !line.includes(", ") && (column.read(line)?.value ?? line) === line;
}

function findTotalsAndNotes(
  rows: string[][],
  titles: Title[],
  { columns, totalWords }: SheetTarget,
  hasHeader: boolean,
): Set<string[]> {
  const found = new Set<string[]>();
  const counts = rows.map(countFilled);
  const last = counts.map((count) => count > 1).lastIndexOf(true);
  if (last < 0) return found;

  // Most sheets have no row that could be a total, so their numbers are read only when asked for.
  let figures: unknown[][] | undefined;

  /** True when a number in a row is the sum of those above it: all, or those since a total. */
  function addsUp(index: number): boolean {
    figures ??= titles.map(({ column }, place) =>
      column === undefined
        ? []
        : rows.map((cells) => columns[column].read(cells[place] ?? "")?.value),
    );
    return figures.some((values) => {
      const total = values[index];
      if (typeof total !== "number") return false;
      const isTotal = (sum: number): boolean => Math.abs(sum - total) < 1e-6;
      let sum = 0;
      for (let at = index - 1; at >= 0; at--) {
        if (!found.has(rows[at])) sum += Number(values[at]) || 0;
        else if (isTotal(sum)) return true;
      }
      return isTotal(sum);
    });
  }

  const first = counts.findIndex(Boolean);
  for (let index = first + 1; index <= last; index++) {
    if (counts[index] < 2) continue;
    const label = foldLabel(rows[index].find(hasText)!);
    const words = label.split(/[\s:(]+/);
    // "Total" is also a brand, and "Total Recall" a film.
    const isPlain = totalWords.includes(label) && index === last;
    const isLikely = totalWords.some((word) => word === label || words.includes(word));
    const hasFigure = /\p{Nd}/u.test(rows[index].join());
    if ((isPlain && hasFigure) || (isLikely && addsUp(index))) found.add(rows[index]);
  }

  // Lines of one cell at the end are notes, once a total or a gap has ended the data.
  const gap = hasHeader ? counts.indexOf(0, last) : -1;
  // So are those of a file that lack even the separators of a row.
  const isLoose =
    hasHeader &&
    titles.length > 2 &&
    rows[last + 1]?.length === 1 &&
    isRectangle(rows.slice(0, last + 1));
  const end = found.has(rows[last]) || isLoose ? last + 1 : gap;
  if (end >= 0) for (const cells of rows.slice(end)) found.add(cells);

  // A sum under a column may have no label at all.
  const bottom = counts.map((count, at) => count > 0 && !found.has(rows[at])).lastIndexOf(true);
  const isBare = !hasText(rows[bottom][0]) && !/\p{L}{4}/u.test(rows[bottom].join());
  if (hasHeader && isBare && bottom > first + 1 && hasText(rows[first][0]) && addsUp(bottom))
    found.add(rows[bottom]);
  return found;
}

// The header. A title that could mean two of the table's columns gets none, and a likeness is reported
// as a guess.

/** The row that names the pasted columns. */
interface SheetHeader {
  index: number;
  titles: Title[];
}

// How many filled rows a title and its notes may take up.
const SEARCHED_ROWS = 20;

/** Finds the header of cells that are pasted at the column `start`, if they have one. */
function findHeader(
  sheet: string[][],
  columns: SheetColumn[],
  start: number,
): SheetHeader | undefined {
  const filled = [...sheet.keys()].filter((index) => isFilled(sheet[index]));
  let best: SheetHeader | undefined;
  let widest = 0;

  for (const [order, index] of filled.slice(0, SEARCHED_ROWS).entries()) {
    const cells = sheet[index];
    const titles = matchTitles(cells, columns);
    const below: string[] | undefined = sheet[filled[order + 1]];
    // What stands above a header is narrower than it, so a row among its like needs two headers.
    const standsOut = !!below && countFilled(cells) > widest;
    widest = Math.max(widest, countFilled(cells));

    const hasNames = titles.filter(isNamed).length > 1;
    if (hasNames || (standsOut && isHeader(titles, below, columns, start))) {
      if (!best || countMatches(titles) > countMatches(best.titles)) best = { index, titles };
    } else if (!best && standsOut && isForeignHeader(cells, below, columns.slice(start))) {
      const inOrder = titles.map(({ text }, place) => ({
        text,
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
  const count = countFilled(texts);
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
