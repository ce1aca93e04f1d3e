import { PAGE_ENTRY } from "@/registry/formwork/lib/form/engine/protocol";
import { checkLimit, type ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";
import { numberRows, type EntryName } from "@/registry/formwork/lib/form/server/unnumbered-rows";

/** One name and value of form data. */
export type Entry = [name: string, value: FormDataEntryValue];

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

type Marker = "number" | "zone" | "secret" | "value" | "computed" | "typed" | "split" | "pairs";

const MARKER = /^\$(number|zone|secret|value|computed|typed|split|pairs):/;

/** Arranges form data by its names: `a.0.b`, `a[0].b`, `a[0][b]`, `a[]` or `a[][b]`. */
export function toPostTree(entries: Iterable<Entry>, options: ParseOptions): Post {
  const named: (EntryName & { value: Entry[1] })[] = [];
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
    named.push({ keys, marker, isRepeated: name.endsWith("[]"), value });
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
    else if (marker) post[marker as Exclude<Marker, "split" | "pairs">] = `${value}`;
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
