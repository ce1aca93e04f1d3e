import { readTick } from "@/registry/formwork/lib/form/engine/protocol";
import {
  Refusal,
  requestWords,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request-limits";

// In `rows[][name]`, only the order of the entries says which row each is in. A field that posts
// nothing, such as an unticked box, must not move the later ones up a row.

/** One entry's name. */
export interface EntryName {
  /** Its keys, with "" for each `[]`. */
  keys: string[];
  /** It is a hidden entry of this kind, such as "number". */
  marker?: string;
  /** It ends in `[]`, so it may come many times in one row. */
  isRepeated: boolean;
  /** What was posted under it. */
  value: unknown;
}

/** Puts a key such as "[0]" in the place of each "". No name that is posted can hold such a key. */
export function numberRows(names: EntryName[], options: ParseOptions): void {
  const lists = new Map<string, EntryName[]>();
  for (const name of names) {
    const depth = name.keys.indexOf("");
    if (depth < 0) continue;
    const list = JSON.stringify(name.keys.slice(0, depth));
    if (!lists.has(list)) lists.set(list, []);
    lists.get(list)!.push(name);
  }

  for (const list of lists.values()) {
    const depth = list[0].keys.indexOf("");
    const cells = list.map((name) => toCell(name, depth));
    const rows = numberByCount(cells) ?? numberByOrder(cells);
    if (!rows) {
      const name = list[0].keys.slice(0, depth).join(".").slice(0, 100);
      throw new Refusal(requestWords(options).unclearRows(name));
    }
    for (const [index, name] of list.entries()) name.keys[depth] = `[${rows[index]}]`;
    numberRows(list, options);
  }
}

interface Cell {
  /** What it is in its row. */
  column: string;
  /** It is a list itself. */
  isList: boolean;
  /** What it says if it is a box, or the hidden twin of one. */
  tick?: boolean;
}

function toCell({ keys, marker, isRepeated, value }: EntryName, depth: number): Cell {
  const end = keys.indexOf("", depth + 1);
  const inRow = keys.slice(depth + 1, end < 0 ? undefined : end);
  return {
    column: JSON.stringify([end < 0 && marker, inRow]),
    isList: isRepeated || end >= 0,
    tick: readTick(value),
  };
}

/** If every column is as long as the others, it does not matter whether they came by row or by column. */
function numberByCount(cells: Cell[]): number[] | undefined {
  const counts = new Map<string, number>();
  const rows = cells.map(({ column }) => {
    counts.set(column, (counts.get(column) ?? 0) + 1);
    return counts.get(column)! - 1;
  });
  const isTable = new Set(counts.values()).size === 1 && !cells.some((cell) => cell.isList);
  return isTable ? rows : undefined;
}

/** A row ends when one of its columns comes again. Rows that disagree on their order are unclear. */
function numberByOrder(cells: Cell[]): number[] | undefined {
  const rows: number[] = [];
  const inRow = new Set<string>();
  const steps = new Set<string>();
  let row = 0;
  let last = "";
  for (const [index, { column, isList, tick }] of cells.entries()) {
    const isTwin = tick !== undefined && cells[index - 1]?.tick === !tick;
    if (inRow.has(column) && !(column === last && (isList || isTwin))) {
      row++;
      inRow.clear();
    } else if (column !== last) {
      if (steps.has(column + last)) return undefined;
      steps.add(last + column);
    }
    inRow.add(column);
    rows.push(row);
    last = column;
  }
  return rows;
}
