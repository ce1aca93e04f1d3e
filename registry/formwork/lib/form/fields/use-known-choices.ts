"use client";

import { useEffect, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore, getWords, type FormRecord } from "@/registry/formwork/lib/form/engine/store";
import { useLatest, useRecord } from "@/registry/formwork/lib/form/engine/use-form";
import { logError } from "@/registry/formwork/lib/form/engine/values";
import {
  optionMessages,
  toChoices,
  type Choice,
  type OptionValue,
} from "@/registry/formwork/lib/form/fields/options";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** Fetches the options that stored values stand for. `signal` aborts once they are no longer wanted. */
export type LoadLabels<Value, Options> = (values: Value[], signal: AbortSignal) => Promise<Options>;

/** What `useKnownChoices` returns. */
interface KnownChoices {
  /** The option that a key was chosen as, or was loaded as. */
  find: (key: string) => Choice | undefined;
  /** Keeps the labels of these choices. */
  remember: (choices: Choice[]) => void;
  /** The keys whose labels are on their way. */
  loadingKeys: string[];
}

type Known = ReadonlyMap<string, Choice>;

// Like its value, a label outlasts the field, as in a tab that is closed and opened again.
const knownByRecord = new WeakMap<FormRecord, Known>();

/** Labels for the values that are not among a field's options: as they were chosen, or from `load`. */
export function useKnownChoices<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  strays: Choice[],
  load: LoadLabels<OptionValue, readonly unknown[]> | undefined,
): KnownChoices {
  const store = getStore(form);
  const record = useRecord(store);
  // Another field may have had other options under this name, so where we can ask, we do.
  const [known, setKnown] = useState<Known>(
    () => (!load && knownByRecord.get(record)) || new Map(),
  );
  // The values that `load` has been asked about in vain. They show as they are.
  const [unknownIds, setUnknownIds] = useState<string[]>([]);
  // The same id may stand for something else in another record.
  const [lastRecord, setLastRecord] = useState(record);
  if (record !== lastRecord) {
    setLastRecord(record);
    setKnown(knownByRecord.get(record) ?? new Map());
    setUnknownIds([]);
  }
  const missing = strays.filter(({ key }) => {
    const id = idOf(name, key);
    return load && !known.has(id) && !unknownIds.includes(id);
  });
  const loadingKeys = missing.map(({ key }) => key);

  function remember(choices: Choice[]): void {
    const entries = choices.map((choice) => [idOf(name, choice.key), choice] as const);
    knownByRecord.set(record, new Map([...(knownByRecord.get(record) ?? []), ...entries]));
    setKnown((last) => new Map([...last, ...entries]));
  }

  async function loadMissing(signal: AbortSignal): Promise<void> {
    try {
      const options = await load!(
        missing.map(({ value }) => value),
        signal,
      );
      if (!signal.aborted) remember(toChoices(options, getWords(store, optionMessages)));
    } catch (error) {
      if (!signal.aborted) logError(error);
    }
    if (!signal.aborted) setUnknownIds(strays.map(({ key }) => idOf(name, key)));
  }

  // An inline function is new on each render, which is no reason to ask again.
  const latest = useLatest(loadMissing);
  const wanted = loadingKeys.map((key) => idOf(name, key)).join();
  useEffect(() => {
    if (!wanted) return;
    const request = new AbortController();
    void latest.current(request.signal);
    return () => request.abort();
  }, [wanted, latest]);

  return { find: (key) => known.get(idOf(name, key)), remember, loadingKeys };
}

/** The rows of a list share their labels, so that a row can be copied or moved. */
function idOf(name: string, key: string): string {
  return `${name.replace(/\.\d+\b/g, "")}=${key}`;
}
