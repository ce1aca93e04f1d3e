export const PAGE_ENTRY = "$page";

/** The value of that hidden entry: what a browser's own post does not say, and the form would know. Names are dotted. */
export interface PageEntry {
  /** The values that the page was rendered with, less secrets and keys that the schema does not name. */
  values: unknown;
  /** Where a value was left out of those, because HTML cannot or must not hold it. */
  withheld: string[];
  /** Where there is no value, not even a blank, so that the schema fills one in. */
  unset: string[];
  /** The fields whose value stands whatever they post: read-only ones, and those that a condition hides. */
  fixed: string[];
  /** The stored values that are optional, and so have been cleared if they come back blank. */
  stored: string[];
  /** The text of each stored value that its control may show only in part, such as a time. */
  texts: Record<string, string>;
  /** The values that conditions have read, each with the others that would show the same fields. */
  asked: Record<string, unknown[]>;
}
