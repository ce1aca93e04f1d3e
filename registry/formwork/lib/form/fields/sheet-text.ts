const PLAIN_CELL = /[^\t\n]*/y;
// A cell that holds a tab or a line break is in quotes, with its own quotes doubled.
const QUOTED_CELL = /"((?:[^"]|"")*)"(?=[\t\n]|$)/y;

/**
 * The rows of cells in copied text. Excel, Google Sheets and LibreOffice all copy them as lines with
 * tabs between the cells. The line break at the end makes no row.
 */
export function readSheet(copied: string): string[][] {
  const text = copied
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\n$/, "");
  const rows: string[][] = [[]];
  for (let at = 0; at <= text.length; at++) {
    QUOTED_CELL.lastIndex = PLAIN_CELL.lastIndex = at;
    const [quoted, inside = ""] = QUOTED_CELL.exec(text) ?? [];
    // Quotes that nothing called for are the cell's own, as in "Tiny" or 5".
    const isQuoted = quoted !== undefined && /[\t\n"]/.test(inside);
    const cell = isQuoted ? quoted : PLAIN_CELL.exec(text)![0];
    rows[rows.length - 1].push(isQuoted ? inside.replace(/""/g, '"') : cell);
    at += cell.length;
    if (text[at] === "\n") rows.push([]);
  }
  return rows;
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

/** Copied cells, sorted into a table's columns. */
export interface PlacedSheet {
  /** The rows that hold data. */
  rows: string[][];
  /** For each place in those rows, the table's column. There may be none. */
  columns: (number | undefined)[];
}

/**
 * Says where cells go when pasted at a column. A first row that holds the table's own headers is no
 * data, and tells the columns in whatever order they come.
 */
export function placeSheet(sheet: string[][], headers: string[], start: number): PlacedSheet {
  const isFilled = (row: string[]): boolean => row.some((cell) => cell.trim());
  const width = sheet.reduce((widest, row) => Math.max(widest, row.length), 0);
  const places = Array.from({ length: width }, (_, place) => place);
  const top = sheet.findIndex(isFilled);

  const names = headers.map(simplifyLabel);
  const titles = (sheet[top] ?? []).map(simplifyLabel);
  const named = titles.map((title) => (title ? names.indexOf(title) : -1));
  const matches = named.filter((column) => column >= 0);
  // One cell that happens to read like a header does not make a row of data into one.
  const isHeaderRow =
    new Set(matches).size === matches.length &&
    matches.length > titles.filter(Boolean).length / 2 &&
    (matches.length > 1 || sheet.length > top + 1);
  const columns = places.map((place) => (isHeaderRow ? named[place] : start + place));
  return {
    rows: isHeaderRow ? sheet.slice(top + 1) : sheet,
    columns: columns.map((column) => (column >= 0 && column < headers.length ? column : undefined)),
  };
}
