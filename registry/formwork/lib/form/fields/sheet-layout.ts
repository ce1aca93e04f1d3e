import {
  findHeader,
  type SheetColumn,
  type Title,
} from "@/registry/formwork/lib/form/fields/sheet-header";
import {
  foldLabel,
  hasText,
  isRectangle,
  readSeparated,
  readSheet,
  type Copied,
} from "@/registry/formwork/lib/form/fields/sheet-text";

// People copy more than their data: a title and a header above it, totals and notes below. This file
// tells those apart, and says where each column goes. What it leaves out is listed, for the user to see.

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
  for (const separator of mayBeSeparated ? SEPARATORS : []) {
    if (header) break;
    const split = readSeparated(copied, separator);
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
    rows: body.filter((cells) => !others.has(cells) && (!hasRecords || cells.some(hasText))),
    titles,
    hasHeader: !!header,
    otherLines: [...above, ...body.filter((cells) => others.has(cells))].filter((cells) =>
      cells.some(hasText),
    ),
    unusedSeparator:
      mayBeSeparated && !header && start < columns.length - 1
        ? SEPARATORS.find((separator) => seemsSeparated(copied, separator, columns[start]))
        : undefined,
  };
}

function toLine(cells: string[]): string {
  return cells.join("\t").trim().toLowerCase();
}

/** Around several columns, a line without a tab is a stray line break, and no row of empty cells. */
function trimLines(sheet: string[][], width: number): string[][] {
  const isRow = sheet.map((cells) => cells.length === width || cells.some(hasText));
  return sheet.slice(isRow.indexOf(true), isRow.lastIndexOf(true) + 1);
}

/** True when each line has as many parts, and the column would not read them as a number or a list. */
function seemsSeparated(copied: Copied, separator: string, column: SheetColumn): boolean {
  const rows = readSeparated(copied, separator).filter((cells) => cells.some(hasText));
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
  const counts = rows.map((cells) => cells.filter(hasText).length);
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
