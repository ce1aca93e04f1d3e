const QUOTED_CELL = /"([^"]*(?:""[^"]*)*)"/y;
const QUOTED_LINE = /^"[^"\t\n]*"(\t"[^"\t\n]*")+(\n|$)/;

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

/** The rows of cells in the text of a CSV file. */
export function readSeparated({ text }: Copied, separator: string): string[][] {
  return splitCells(text.replace(/\n$/, ""), separator);
}

export function isRectangle(rows: string[][]): boolean {
  return rows.every((cells) => cells.length === rows[0].length);
}

export function hasText(cell: string | undefined): boolean {
  return !!cell?.trim();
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
