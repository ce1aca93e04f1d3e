import type { $ZodType } from "zod/v4/core";

import { childOf, inspect, membersOf, valuesOf } from "@/registry/formwork/lib/form/engine/schema";
import {
  dropUndefined,
  getAt,
  hasOwn,
  isEdited,
  isPlainObject,
  logError,
  nameIn,
  toList,
} from "@/registry/formwork/lib/form/engine/values";

// How drafts are stored, and which stored values still fit the form. One storage key holds an entry for
// each record and each form that has unsaved work on it. The newest is the stored object itself, and any
// others are in its `others`.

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
    const [newest, ...others] = entries;
    const draft = { version: DRAFT_VERSION, ...newest, ...(others.length > 0 && { others }) };
    if (newest) storage.setItem(key, JSON.stringify(draft));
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
  return [newest, ...toList(others)].filter(isEntry);
}

function isEntry<Given>(entry: Given): entry is Given & DraftEntry {
  if (!isPlainObject(entry) || !isPlainObject(entry.values)) return false;
  return typeof entry.writer === "string" && typeof entry.openedAt === "number";
}

// One value, as JSON and back.

/** A place in a form's values, and what is known about the value that belongs there. */
export interface Slot {
  name: string;
  /** The schemas that the value may follow: one for each variant of a union. */
  schemas: $ZodType[];
  /** Where there is no schema, a value of the right kind. `null` allows any. */
  example: unknown;
  isSecret?: (name: string, value: unknown) => boolean;
}

const REMOVED = Symbol();
const UNSAFE_KEYS = ["__proto__", "constructor", "prototype"];
// The kind of value that a schema takes, where that is not the name of its type.
const KINDS: Record<string, string> = {
  template_literal: "string",
  tuple: "array",
  record: "object",
};

/** True for a result of `pack` that is not worth storing. */
export function isNothing(packed: unknown): boolean {
  return packed === undefined || (isPlainObject(packed) && !Object.keys(packed).length);
}

/** A value as JSON, without secrets, files and what all of `others` hold too. */
export function pack(value: unknown, slot: Slot, others: unknown[] = []): unknown {
  if (slot.isSecret?.(slot.name, value)) return undefined;
  if (Array.isArray(value)) {
    const rows = Array.from(value, (row, index) => pack(row, slotAt(slot, index)));
    return rows.includes(undefined) ? undefined : rows;
  }
  if (isPlainObject(value)) {
    const hasOthers = others.length > 0 && others.every(isPlainObject);
    const isRecord = hasOthers && typesOf(slot).includes("record");
    const keys = Object.keys(Object.assign({}, ...(isRecord ? others : []), value));
    const entries = keys.map((key) => {
      const part = getAt(value, [key]);
      const otherParts = others.map((other) => getAt(other, [key]));
      const stored = key.replace(/^\$/, "$$$$");
      if (!hasOwn(value, key)) return [stored, { $removed: true }];
      const isSame = hasOthers && !otherParts.some((other) => isEdited(part, other));
      return [stored, isSame ? undefined : pack(part, slotAt(slot, key), otherParts)];
    });
    return Object.fromEntries(entries.filter(([, part]) => !isNothing(part)));
  }
  if (value instanceof Date) return isNaN(+value) ? null : { $date: value.toISOString() };
  if (typeof value === "bigint") return { $bigint: `${value}` };
  // Marked, so that "12abc" in a number field is not taken for a field that has changed its type.
  if (typeof value === "string") return fits(value, slot) ? value : { $text: value };
  // Files and other classes have no form that could be read back.
  return Object(value) === value ? undefined : (value ?? null);
}

/** The parts of a stored value that still fit. `undefined` means none. */
export function unpack(stored: unknown, slot: Slot): unknown {
  const { $date, $bigint, $text, $removed } = isPlainObject(stored) ? stored : ({} as never);
  if ($removed) return REMOVED;
  let value = stored;
  if ($date !== undefined) value = isNaN(Date.parse(`${$date}`)) ? undefined : new Date(`${$date}`);
  if ($bigint !== undefined)
    value = /^-?\d+$/.test(`${$bigint}`) ? BigInt(`${$bigint}`) : undefined;
  if ($text !== undefined) value = `${$text}`;

  const isTyped = $text !== undefined && fits(null, slot) && !fits({}, slot) && !fits([], slot);
  if (value === undefined || !(isTyped || fits(value, slot))) return undefined;
  if (slot.isSecret?.(slot.name, value)) return undefined;
  if (Array.isArray(value)) {
    const rows = value.map((row, index) => unpack(row, slotAt(slot, index)));
    return rows.includes(undefined) || rows.includes(REMOVED) ? undefined : rows;
  }
  if (!isPlainObject(value)) return value;
  const entries = Object.entries(value)
    .map(([key, part]) => [key.replace(/^\$/, ""), part] as const)
    .filter(([key]) => !UNSAFE_KEYS.includes(key))
    .map(([key, part]) => [key, unpack(part, slotAt(slot, key))]);
  return dropUndefined(Object.fromEntries(entries));
}

/** Lays unpacked values over the data that they were made from. A list replaces the one there. */
export function applyDraft(draft: unknown, data: unknown): unknown {
  if (draft === undefined) return data;
  if (Array.isArray(draft)) return draft.map((row) => applyDraft(row, undefined));
  if (!isPlainObject(draft)) return draft;
  const keys = Object.keys({ ...(isPlainObject(data) && data), ...draft });
  const entries = keys.map((key) => [key, applyDraft(getAt(draft, [key]), getAt(data, [key]))]);
  return Object.fromEntries(entries.filter(([, part]) => part !== REMOVED && part !== undefined));
}

function slotAt(slot: Slot, key: string | number): Slot {
  const { name, schemas, example } = slot;
  const isOpen = schemas.length ? typesOf(slot).some(takesAnything) : !isPlainObject(example);
  return {
    ...slot,
    name: nameIn(name, key),
    schemas: schemas
      .flatMap((schema) => membersOf(schema))
      .flatMap((member) => childOf(member, `${key}`) ?? []),
    example: isOpen ? null : getAt(example, [key]),
  };
}

/** True when a value is of the kind that belongs in a slot. It need not be valid: it is a draft. */
function fits(value: unknown, slot: Slot): boolean {
  const { schemas, example } = slot;
  const kind = kindOf(value);
  if (!schemas.length)
    return (
      example !== undefined && (value === null || example === null || kind === kindOf(example))
    );
  const choices = schemas.flatMap(valuesOf);
  return (
    value === null ||
    choices.some((choice) => choice === value || (kind === "boolean" && choice === !value)) ||
    typesOf(slot).some((type) => takesAnything(type) || (KINDS[type] ?? type) === kind)
  );
}

function typesOf({ schemas }: Slot): string[] {
  return schemas.flatMap((schema) => membersOf(schema)).map((member) => inspect(member).def.type);
}

function takesAnything(type: string): boolean {
  return ["any", "unknown", "custom", "transform"].includes(type);
}

function kindOf(value: unknown): string {
  return value instanceof Date ? "date" : Array.isArray(value) ? "array" : typeof value;
}
