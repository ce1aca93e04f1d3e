import type { PageEntry } from "@/registry/formwork/lib/form/engine/protocol";
import {
  getAt,
  isContainer,
  isEmptyLeaf,
  isInRow,
  isPlainObject,
  nameIn,
} from "@/registry/formwork/lib/form/engine/values";
import { hasText, type Post } from "@/registry/formwork/lib/form/server/post-tree";
import type { Reading } from "@/registry/formwork/lib/form/server/posted-control";
import {
  checkLimit,
  readJson,
  requestWords,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request";

// The `$page` entry says what a form's page was rendered with. That fills in whatever no control has
// posted, and shows when the post has made the page stale. It is input like any other: the schema reads
// it and checks it, within the limits.

interface PostedPage extends PageEntry {
  /** The names that no control has posted. */
  absent: string[];
}

/** Reads the `$page` entry of a post, and lays its values under what was posted. */
export function addPage(root: Post, options: ParseOptions): PostedPage {
  const page = readEntry(root.page ? readJson(root.page, options) : {}, options);
  const [fixed, unset] = [new Set(page.fixed), new Set(page.unset)];
  const withheld = new Set(page.withheld);

  function visit(post: Post, value: unknown, name: string): void {
    const [text, ...others] = post.values;
    const isUntouched = others.length === 0 && isSameText(text, getAt(page.texts, [name]));
    const isStillBlank = post.isPairs && value === null && !post.hasBadKey && !hasText(post);
    if (fixed.has(name) || isUntouched || isStillBlank) {
      // The marker of a box that is not ticked still has to say that it is a box.
      Object.assign(post, { values: [], parts: undefined }, value && { value: undefined });
    } else if (isPostedWhole(post)) {
      return;
    } else if (!post.parts) page.absent.push(name);

    if (!post.parts && !post.value) post.kept = { value };
    if (!post.parts || !isContainer(value)) return;
    for (const [key, part] of Object.entries(value)) {
      const at = nameIn(name, key);
      // JSON has `null` in a list for what was left out.
      if (withheld.has(at) || unset.has(at)) continue;
      // A key with a dot in it was split with the rest of its name.
      if (/[.[\]]/.test(key) && post.parts.has(key.split(/[.[\]]/)[0])) continue;
      if (!post.parts.has(key)) post.parts.set(key, { values: [] });
      visit(post.parts.get(key)!, part, at);
    }
  }
  if (!isPlainObject(page.values)) return page;
  root.parts ??= new Map();
  visit(root, page.values, "");

  for (const name of unset) {
    const keys = name.split(".");
    const key = keys.pop()!;
    let parts: Post["parts"] = root.parts;
    for (const step of keys) parts = parts?.get(step)?.parts;
    if (parts && !parts.has(key)) parts.set(key, { values: [], kept: { value: undefined } });
  }
  return page;
}

/** Why a post cannot stand for what its form would have sent, if it cannot. */
export function findPageProblem(
  page: PostedPage,
  root: Post,
  reading: Reading,
  options: ParseOptions,
): string | undefined {
  function isLost(name: string): boolean {
    let post: Post | undefined = root;
    for (const key of name.split(".")) {
      post = post?.parts?.get(key);
      if (post && isPostedWhole(post)) return false;
    }
    // A patch keeps what it leaves out, but replaces a list whole.
    return !options.current || isInRow(name);
  }
  function hasChanged([name, alike]: [string, unknown[]]): boolean {
    const path = name.split(".");
    if (alike.includes(getAt(reading.value, path))) return false;
    return isStale({ [name]: getAt(page.values, path) }, reading);
  }
  if (page.withheld.some(isLost)) return requestWords(options).needsScript;
  if (Object.entries(page.asked).some(hasChanged)) return requestWords(options).stalePage;
}

/**
 * True when a post has other values than the `sources` that a computed value was worked out from. The
 * server cannot work that out again, but the next page will.
 */
export function isStale(sources: unknown, { value, valuesToRedisplay }: Reading): boolean {
  return Object.entries(isContainer(sources) ? sources : {}).some(([name, rendered]) => {
    const path = name.split(".");
    // A Date is in the first page as a Date, and in the next as the text that was posted.
    return [value, valuesToRedisplay].every((posted) => differs(getAt(posted, path), rendered));
  });
}

/** A browser may write a time with other zeros at its end than the page did. */
function isSameText(posted: unknown, rendered: unknown): boolean {
  if (!posted || typeof posted !== "string" || typeof rendered !== "string") return false;
  const trim = (text: string): string => text.replace(/(\d:\d\d)(:00)?(\.000)?$/, "$1");
  return trim(posted) === trim(rendered);
}

/** True where one control has posted all of a value, even if that is a list or a record. */
function isPostedWhole({ values, isPairs, parts, value }: Post): boolean {
  return values.length > 0 || !!isPairs || (!parts && !!value);
}

function readEntry(entry: unknown, options: ParseOptions): PostedPage {
  function readNames(names: unknown): string[] {
    const texts = Array.isArray(names) ? names.filter((name) => typeof name === "string") : [];
    for (const name of texts) checkLimit(options, "depth", name.split(".").length);
    return [...new Set(texts)];
  }
  const { values, withheld, unset, fixed, stored, texts, asked } = isPlainObject(entry)
    ? entry
    : {};
  const sources = isPlainObject(asked) ? asked : {};
  return {
    values,
    withheld: readNames(withheld),
    unset: readNames(unset),
    fixed: readNames(fixed),
    stored: readNames(stored),
    texts: texts as PageEntry["texts"],
    asked: Object.fromEntries(
      readNames(Object.keys(sources)).map((name) => [name, [sources[name]].flat()]),
    ),
    absent: [],
  };
}

function differs(posted: unknown, rendered: unknown): boolean {
  // It is not on the page, or is not sent back to it, so the next page could do no better.
  if (posted === undefined) return false;
  if (Array.isArray(posted) && posted.length !== Object.keys(rendered ?? []).length) return true;
  if (isContainer(posted)) {
    const parts = Object.entries(isContainer(rendered) ? rendered : {});
    return parts.some(([key, part]) => differs(getAt(posted, [key]), part));
  }
  return toText(posted) !== toText(rendered);
}

function toText(value: unknown): string {
  if (value instanceof Date) return value.toJSON();
  if (isEmptyLeaf(value) || value === false) return "";
  return typeof value === "object" ? JSON.stringify(value) : `${value}`;
}
