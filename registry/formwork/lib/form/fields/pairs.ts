"use client";

import { useState } from "react";
import type { FieldValues } from "react-hook-form";

import { inspect, parseAtOnce } from "@/registry/formwork/lib/form/engine/schema";
import { getStore, getWords } from "@/registry/formwork/lib/form/engine/store";
import {
  useField,
  type FieldApi,
  type FieldOptions,
} from "@/registry/formwork/lib/form/engine/use-field";
import { isPlainObject, isSameValue, say } from "@/registry/formwork/lib/form/engine/values";
import { useOutsideChange } from "@/registry/formwork/lib/form/fields/pending-text";
import { useInvalidKeys } from "@/registry/formwork/lib/form/fields/schema-rules";
import {
  describeProblem,
  numberMessages,
  readNumber,
  writeNumber,
} from "@/registry/formwork/lib/form/formats/numbers";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// A record that is edited as rows of a key and a value. A record cannot hold two equal keys, or a value
// with none. While the rows have such a key, the record has it with a mark at its end, so that a draft, an
// undo and a closed tab lose nothing.

/** The words of a key-value field. `n` counts from 1. */
export const pairMessages = {
  pairKey: "Key",
  pairValue: "Value",
  addPair: "Add row",
  removePair: (n: number): string => `Remove row ${n}`,
  pairRemoved: (n: number): string => `Removed row ${n}`,
  keyMissing: "Enter a key for each value",
  keyRepeated: (key: string): string => `“${key}” is there twice. Change or remove one`,
  keyReserved: (key: string): string => `“${key}” cannot be a key. Choose another`,
};

/** One row, as its two inputs show it. */
export interface PairRow {
  /** Stays with the row: use it as the React key. */
  id: number;
  key: string;
  text: string;
  /** The value that it was loaded with, until its text is edited. */
  loaded?: unknown;
}

interface KeyValueApi {
  field: FieldApi;
  /** The rows. There is always one to type in. */
  rows: PairRow[];
  /** For each row, the input that has an error. */
  invalidParts: ("key" | "text" | undefined)[];
  /** The values are numbers. */
  holdsNumbers: boolean;
  /** Replaces the rows, and gives the record that they stand for. */
  setRows: (rows: PairRow[]) => Record<string, unknown>;
}

/** `useField` for a record that is edited as rows. Its keys are never part of a name, so may hold dots. */
export function useKeyValueField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: FieldOptions,
): KeyValueApi {
  const store = getStore(form);

  function holdsNumbers(): boolean {
    const def = field.schema?.def;
    return def?.type === "record" && inspect(def.valueType).def.type === "number";
  }

  /** A schema may trim a key or change its case, and so make two keys one. */
  function parseKey(key: string): unknown {
    const def = field.schema?.def;
    return (def?.type === "record" && parseAtOnce(def.keyType, key)?.value) || key;
  }

  function toPair({ key, text, loaded }: Omit<PairRow, "id">): Pair {
    if (loaded !== undefined) return { key, value: loaded };
    if (!holdsNumbers()) return { key, value: text };
    const reading = readNumber(text, field.locale);
    return { key, value: "value" in reading ? reading.value : text.trim() || null };
  }

  function toRow({ key, value }: Pair, id: number): PairRow {
    const text = typeof value === "number" ? writeNumber(value, field.locale) : `${value ?? ""}`;
    return { id, key, text, loaded: value };
  }

  /** Reads what was typed before hydration. */
  function parse(control: HTMLInputElement): unknown {
    const inputs = control.closest("fieldset")!.querySelectorAll<HTMLInputElement>("[data-part]");
    const texts = Array.from(inputs, ({ value }) => value);
    const typed = rows.map((row, index) => {
      const [key, text] = texts.slice(index * 2);
      const isAsLoaded = text === row.text.replace(/[\r\n]/g, "");
      return toPair({ key, text, loaded: isAsLoaded ? row.loaded : undefined });
    });
    return toRecord(typed);
  }

  function validate(record: unknown): string | undefined {
    const pairs = toPairs(record);
    for (const [index, problem] of findKeyProblems(pairs, parseKey).entries())
      if (problem) return say(getWords(store, pairMessages)[problem], pairs[index].key);
    // Text such as "1.234" would be taken for a number, though the form's locale could not read it.
    for (const { value } of holdsNumbers() ? pairs : []) {
      const reading = typeof value === "string" && value && readNumber(value, field.locale);
      if (reading && "problem" in reading)
        return describeProblem(reading.problem, field.locale, getWords(store, numberMessages));
    }
    return undefined;
  }

  const field: FieldApi = useField(form, name, { ...options, parse, validate });
  // A record has no empty rows, and puts keys that are numbers first. So edited rows are kept beside it.
  const [edited, setEdited] = useState<PairRow[]>();
  const isCurrent = edited && isSameValue(toRecord(edited.map(toPair)), field.value ?? {});
  const held = isCurrent ? edited : toPairs(field.value).map(toRow);
  const rows = held.length > 0 ? held : [{ id: 0, key: "", text: "" }];
  useOutsideChange(form, name, (_, cause) => {
    if (cause === "reset") setEdited(undefined);
  });

  const invalidKeys = useInvalidKeys(form, name);
  const pairs = rows.map(toPair);
  const invalidParts = findKeyProblems(pairs, parseKey).map((problem, index) => {
    if (field.errors.length === 0) return undefined;
    if (problem) return "key";
    const { key, value } = pairs[index];
    const def = field.schema?.def;
    // An error's name cannot spell every key, so the schema is asked about the row too.
    if (def?.type === "record" && key) {
      if (parseAtOnce(def.keyType, key)?.issues.length) return "key";
      if (parseAtOnce(def.valueType, value)?.issues.length) return "text";
    }
    return invalidKeys.includes(key) ? "text" : undefined;
  });

  function setRows(next: PairRow[]): Record<string, unknown> {
    const record = toRecord(next.map(toPair));
    setEdited(next);
    if (!isSameValue(record, field.getValue() ?? {})) field.onChange(record);
    return record;
  }

  return { field, rows, invalidParts, holdsNumbers: holdsNumbers(), setRows };
}

interface Pair {
  key: string;
  value: unknown;
}

/** Why a row's key cannot be used, as the key of a message. */
type KeyProblem = "keyMissing" | "keyRepeated" | "keyReserved";

const MARK = "\0";

function toPairs(record: unknown): Pair[] {
  if (!isPlainObject(record)) return [];
  return Object.entries(record).map(([key, value]) => ({ key: key.split(MARK)[0], value }));
}

/** The record that some rows stand for. An empty row is left out. */
function toRecord(pairs: Pair[]): Record<string, unknown> {
  const record = new Map<string, unknown>();
  const problems = findKeyProblems(pairs);
  for (const [index, pair] of pairs.entries()) {
    if (problems[index]) record.set(`${pair.key}${MARK}${index}`, pair.value);
    else if (!isEmptyPair(pair)) record.set(pair.key, pair.value);
  }
  return Object.fromEntries(record);
}

/** For each row, what is wrong with its key. Of keys that look alike or that `parseKey` makes equal, the later ones are. */
function findKeyProblems(
  pairs: Pair[],
  parseKey = (key: string): unknown => key,
): (KeyProblem | undefined)[] {
  const seen = new Set<string>();
  return pairs.map((pair) => {
    if (isEmptyPair(pair)) return undefined;
    if (!pair.key.trim()) return "keyMissing";
    // An object takes this key for its prototype, and the value would be lost.
    if (pair.key === "__proto__") return "keyReserved";
    const key = String(parseKey(pair.key)).trim().replace(/\s+/g, " ");
    if (seen.has(key)) return "keyRepeated";
    seen.add(key);
    return undefined;
  });
}

function isEmptyPair({ key, value }: Pair): boolean {
  return !key.trim() && (value == null || value === "");
}
