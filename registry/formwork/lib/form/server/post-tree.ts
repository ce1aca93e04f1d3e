import {
  isSecretText,
  PAGE_ENTRY,
  readTick,
  type SecretNames,
} from "@/registry/formwork/lib/form/engine/protocol";
import { nameIn, remember } from "@/registry/formwork/lib/form/engine/values";
import {
  checkLimit,
  Refusal,
  requestWords,
  type Entry,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request";

// Arranges the entries of form data as a tree, by their names alone: no schema is asked yet. A hidden
// entry such as `$zone:start` becomes a note on the name that it is about.

/** What was posted at one name, and under it. Maps keep names away from prototypes. */
export interface Post {
  values: FormDataEntryValue[];
  parts?: Map<string, Post>;
  /** From an entry named `$number:<name>`: the locale and format of the text, as JSON. */
  number?: string;
  /** From an entry named `$zone:<name>`: the time zone of the text. */
  zone?: string;
  /** From an entry named `$secret:<name>`, whatever its value. */
  secret?: string;
  /** From an entry named `$value:<name>`: as JSON, the value to take if nothing else is posted. */
  value?: string;
  /** From an entry named `$computed:<name>`: as JSON, the values that this one was worked out from. */
  computed?: string;
  /** From an entry named `$typed:<name>`: as JSON, the kind of value that the text spells, and how. */
  typed?: string;
  /** From the entry named `$page`, at the root: as JSON, what the page was rendered with. */
  page?: string;
  /** What that has here, if it is to stand. */
  kept?: { value: unknown };
  /** It is a record that came as rows. */
  isPairs?: boolean;
  /** Its values are tags, so each counts once. */
  isSplit?: boolean;
  /** It came as pairs, and one of them has no key, or the key of another. */
  hasBadKey?: boolean;
}

interface NamedEntry {
  /** The keys of its name, with "" for each `[]`. */
  keys: string[];
  /** It is a hidden entry of this kind. */
  marker?: "number" | "zone" | "secret" | "value" | "computed" | "typed" | "split" | "pairs";
  /** Its name ends in `[]`, so it may come many times in one row. */
  isRepeated: boolean;
  value: FormDataEntryValue;
}

const MARKER = /^\$(number|zone|secret|value|computed|typed|split|pairs):/;

/** Arranges form data by its names: `a.0.b`, `a[0].b`, `a[0][b]`, `a[]` or `a[][b]`. */
export function toPostTree(entries: Iterable<Entry>, options: ParseOptions): Post {
  const named: NamedEntry[] = [];
  const root: Post = { values: [] };
  let count = 0;
  for (const [label, value] of entries) {
    checkLimit(options, "entries", ++count);
    if (label === PAGE_ENTRY) {
      root.page = `${value}`;
      continue;
    }
    const [prefix = "", marker] = MARKER.exec(label) ?? [];
    const name = label.slice(prefix.length);
    const keys = splitName(name, options);
    // React posts entries of its own, to say which action to run.
    if (keys.length === 0 || keys.includes("__proto__") || name.startsWith("$ACTION_")) continue;
    named.push({
      keys,
      marker: marker as NamedEntry["marker"],
      isRepeated: name.endsWith("[]"),
      value,
    });
  }
  numberRows(named, options);

  const pairLists = new Set<Post>();
  for (const { keys, marker, value } of named) {
    let post = root;
    for (const key of keys) {
      const parts = (post.parts ??= new Map<string, Post>());
      if (!parts.has(key)) parts.set(key, { values: [] });
      post = parts.get(key)!;
    }
    if (marker === "split") count += splitLast(post, `${value}`, count, options);
    else if (marker === "pairs") pairLists.add(post);
    else if (marker) post[marker] = `${value}`;
    else post.values.push(tidy(value));
  }
  pairLists.forEach(keyPairs);
  return root;
}

/** The keys in a name. A last `[]` only says that the name may come again. */
export function splitName(name: string, options: ParseOptions): string[] {
  const keys: string[] = [];
  for (const [plain, bracketed] of name.replace(/\[\]$/, "").matchAll(/\[([^[\]]*)\]|[^.[\]]+/g)) {
    keys.push(bracketed ?? plain);
    checkLimit(options, "depth", keys.length);
  }
  return keys;
}

/** True when something other than a blank was posted at a name or under it. */
export function hasText(post: Post): boolean {
  return (
    post.values.some((value) => value !== "") || [...(post.parts?.values() ?? [])].some(hasText)
  );
}

/**
 * The texts that must not be sent back in a page: those of fields that are marked secret, and those
 * that `names` or their own name make so. They are kept by text, which also covers "type it again".
 */
export function findSecrets(root: Post, names: SecretNames): Set<unknown> {
  const secrets = new Set<unknown>();

  function visit(post: Post, name: string, isInSecret: boolean): void {
    const isMarked = isInSecret || post.secret !== undefined;
    for (const text of [...post.values, post.value]) {
      if (typeof text !== "string" || !text) continue;
      if (isMarked || isSecretText(name, text, names)) secrets.add(text);
    }
    for (const [key, part] of post.parts ?? []) visit(part, nameIn(name, key), isMarked);
  }
  visit(root, "", false);
  return secrets;
}

/** `$split:<name>` follows the text of a tags field, and holds the characters that end a tag. */
function splitLast(post: Post, marks: string, count: number, options: ParseOptions): number {
  if (post.isSplit || typeof post.values[post.values.length - 1] !== "string") return 0;
  const ends = marks.slice(0, 20).replace(/[\\\]^-]/g, "\\$&");
  let added = 0;
  for (const [tag] of `${post.values.pop()}`.matchAll(new RegExp(`[^${ends}]+`, "g"))) {
    checkLimit(options, "entries", count + ++added);
    post.values.push(tag.trim());
  }
  post.isSplit = true;
  return added;
}

/** `$pairs:<name>` says that a record comes as rows, each with a `key` and a `value`. */
function keyPairs(post: Post): void {
  const rows = [...(post.parts?.values() ?? [])];
  post.parts = new Map();
  post.isPairs = true;
  for (const { parts } of rows) {
    const [key = ""] = parts?.get("key")?.values ?? [];
    const value = parts?.get("value") ?? { values: [""] };
    const isBlankKey = typeof key === "string" && !key.trim();
    if (isBlankKey && !hasText(value)) continue;
    if (typeof key !== "string" || isBlankKey || key === "__proto__" || post.parts.has(key))
      post.hasBadKey = true;
    else post.parts.set(key, value);
  }
}

/** Undoes what posting does to a control's value. */
function tidy(value: FormDataEntryValue): FormDataEntryValue {
  if (typeof value === "string") return value.replace(/\r\n?/g, "\n");
  // An empty file input posts a file with no name, to which some servers give one.
  return !value.size && /^(undefined|blob|)$/.test(value.name ?? "") ? "" : value;
}

// In `rows[][name]`, only the order of the entries says which row each is in. A field that posts
// nothing, such as an unticked box, must not move the later ones up a row.

/** Puts a key such as "[0]" in the place of each "". No name that is posted can hold such a key. */
function numberRows(names: NamedEntry[], options: ParseOptions): void {
  const lists = new Map<string, NamedEntry[]>();
  for (const name of names) {
    const depth = name.keys.indexOf("");
    if (depth < 0) continue;
    const list = JSON.stringify(name.keys.slice(0, depth));
    remember(lists, list, () => []).push(name);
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

function toCell({ keys, marker, isRepeated, value }: NamedEntry, depth: number): Cell {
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
