import { checkLimit, type ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";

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
  /** Its values are tags, so each counts once. */
  isSplit?: boolean;
}

/** Arranges form data by its names: `a.0.b`, `a[0].b`, `a[0][b]`, `a[]` or `a[][b]`. */
export function toPostTree(entries: Iterable<Entry>, options: ParseOptions): Post {
  const root: Post = { values: [] };
  const rows = new Map<string, number>();
  let count = 0;

  for (const [label, value] of entries) {
    checkLimit(options, "entries", ++count);
    const [mark = "", hint] = /^\$(number|zone|secret|split):/.exec(label) ?? [];
    const name = label.slice(mark.length).replace(/\[\]$/, "");
    const keys = splitName(name, options);
    // React posts entries of its own, to say which action to run.
    if (!keys.length || keys.includes("__proto__") || name.startsWith("$ACTION_")) continue;
    if (keys.includes("")) rows.set(label, (rows.get(label) ?? -1) + 1);

    let post = root;
    for (const given of keys) {
      const key = given || `${rows.get(label)}`;
      const parts = (post.parts ??= new Map<string, Post>());
      if (!parts.has(key)) parts.set(key, { values: [] });
      post = parts.get(key)!;
    }
    if (hint === "split") count += splitLast(post, `${value}`, count, options);
    else if (hint) post[hint as "number" | "zone" | "secret"] = `${value}`.slice(0, 1000);
    else post.values.push(tidy(value));
  }
  return root;
}

function splitName(name: string, options: ParseOptions): string[] {
  const keys: string[] = [];
  for (const [plain, bracketed] of name.matchAll(/\[([^[\]]*)\]|[^.[\]]+/g))
    checkLimit(options, "depth", keys.push(bracketed ?? plain));
  return keys;
}

/** `$split:<name>` follows the text of a tags field, and holds the characters that end a tag. */
function splitLast(post: Post, marks: string, count: number, options: ParseOptions): number {
  if (post.isSplit || typeof post.values.at(-1) !== "string") return 0;
  const ends = marks.slice(0, 20).replace(/[\\\]^-]/g, "\\$&");
  let added = 0;
  for (const [tag] of `${post.values.pop()}`.matchAll(new RegExp(`[^${ends}]+`, "g"))) {
    checkLimit(options, "entries", count + ++added);
    post.values.push(tag.trim());
  }
  post.isSplit = true;
  return added;
}

/** Undoes what posting does to a control's value. */
function tidy(value: FormDataEntryValue): FormDataEntryValue {
  if (typeof value === "string") return value.replace(/\r\n?/g, "\n");
  // An empty file input posts a file with no name, to which some servers give one.
  return !value.size && /^(undefined|blob|)$/.test(value.name ?? "") ? "" : value;
}
