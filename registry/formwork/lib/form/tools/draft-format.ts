import type { $ZodType } from "zod/v4/core";

import { childOf, inspect, membersOf, valuesOf } from "@/registry/formwork/lib/form/engine/schema";
import {
  getAt,
  hasOwn,
  isEdited,
  isPlainObject,
  nameIn,
} from "@/registry/formwork/lib/form/engine/values";

// How one value is stored in a draft, and which stored values still fit the form.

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
const unsafeKeys = ["__proto__", "constructor", "prototype"];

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

const typesOf = ({ schemas }: Slot): string[] =>
  schemas.flatMap((schema) => membersOf(schema)).map((member) => inspect(member).def.type);

const openTypes = new Set(["any", "unknown", "custom", "transform"]);
const takesAnything = (type: string): boolean => openTypes.has(type);

const kindOf = (value: unknown): string =>
  value instanceof Date ? "date" : Array.isArray(value) ? "array" : typeof value;

const kinds: Record<string, string> = {
  template_literal: "string",
  tuple: "array",
  record: "object",
};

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
    typesOf(slot).some((type) => takesAnything(type) || (kinds[type] ?? type) === kind)
  );
}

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
    const entries = Object.keys(Object.assign({}, ...(isRecord ? others : []), value)).map(
      (key) => {
        const part = getAt(value, [key]);
        const otherParts = others.map((other) => getAt(other, [key]));
        const stored = key.replace(/^\$/, "$$$$");
        if (!hasOwn(value, key)) return [stored, { $removed: true }];
        const isSame = hasOthers && !otherParts.some((other) => isEdited(part, other));
        return [stored, isSame ? undefined : pack(part, slotAt(slot, key), otherParts)];
      },
    );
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
    .filter(([key]) => !unsafeKeys.includes(key))
    .map(([key, part]) => [key, unpack(part, slotAt(slot, key))]);
  return Object.fromEntries(entries.filter(([, part]) => part !== undefined));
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
