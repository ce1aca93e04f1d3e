import { isPlainObject, logError } from "@/registry/formwork/lib/form/engine/values";

// One storage key holds an entry for each record and each form that has unsaved work on it. The newest
// is the stored object itself, and any others are in its `others`.

/** The version of the stored format. A release that raises it must still read the earlier ones. */
const DRAFT_VERSION = 2;

/** One form's unsaved work on one record. Its values are as `pack` gives them. */
export interface DraftEntry {
  /** The record's key: "" if it has none, and `null` if it was never loaded. Version 1 does not say. */
  record?: string | null;
  /** The form that wrote it. */
  writer: string;
  /** When it was last written or opened, in milliseconds since 1970. */
  openedAt: number;
  values: unknown;
  /** What the values were made from. */
  base?: unknown;
  /** Version 1 may have only the lists of that. */
  savedLists?: unknown;
  /** What was sent since, and may have been stored. */
  sent?: unknown;
  /** What is stored where there is a clash. */
  theirs?: unknown;
  /** The pasted texts among the values that were refused, each with its message by column. */
  refused?: unknown;
  extra?: unknown;
}

/** Where a draft is stored, and for how long. */
export interface StorageOptions {
  /** The storage key. Put the user's id in it. With none, no draft is kept. */
  key: string | undefined;
  /** How many milliseconds a draft is kept after it was last opened. Default: 30 days. */
  maxAge?: number;
  /** Gives the storage, such as `() => sessionStorage`. Default: `localStorage`. */
  storage?: () => Pick<Storage, "getItem" | "setItem" | "removeItem">;
  /** Hears that storage is full or blocked. The form carries on either way. Default: it is logged. */
  onError?: (error: unknown) => void;
}

const DEFAULT_MAX_AGE = 30 * 24 * 60 * 60 * 1000;

/** Stores what `update` makes of the entries that are not too old, and says whether that worked. */
export function updateEntries(
  user: { options: StorageOptions; hasFailed?: boolean },
  update: (entries: DraftEntry[]) => DraftEntry[],
): boolean {
  const { key, maxAge = DEFAULT_MAX_AGE, storage: getStorage, onError } = user.options;
  if (key === undefined) return false;
  try {
    const storage = getStorage?.() ?? localStorage;
    const stored = parseEntries(storage.getItem(key));
    const entries = update(stored.filter(({ openedAt }) => Date.now() - openedAt <= maxAge));
    if (entries.length === stored.length && entries.every((entry, at) => entry === stored[at]))
      return true;
    if (entries.length > 0) storage.setItem(key, printEntries(entries));
    else storage.removeItem(key);
    user.hasFailed = false;
    return true;
  } catch (error) {
    // Each keystroke would fail in the same way.
    if (onError || !user.hasFailed) (onError ?? logError)(error);
    user.hasFailed = true;
    return false;
  }
}

/** The entries in a stored text, from the newest on. A text that is corrupt, or too new, has none. */
function parseEntries(text: string | null): DraftEntry[] {
  let draft: unknown;
  try {
    draft = JSON.parse(text ?? "null");
  } catch {
    return [];
  }
  if (!isPlainObject(draft)) return [];
  const { version, others, ...newest } = draft;
  if (version === 1) return [{ ...newest, writer: "", openedAt: Date.now() }].filter(isEntry);
  if (version !== DRAFT_VERSION) return [];
  return [newest, ...(Array.isArray(others) ? others : [])].filter(isEntry);
}

/** The text to store for some entries. */
function printEntries([newest, ...others]: DraftEntry[]): string {
  return JSON.stringify({
    version: DRAFT_VERSION,
    ...newest,
    ...(others.length > 0 && { others }),
  });
}

function isEntry<Given>(entry: Given): entry is Given & DraftEntry {
  if (!isPlainObject(entry) || !isPlainObject(entry.values)) return false;
  return typeof entry.writer === "string" && typeof entry.openedAt === "number";
}
