"use client";

import { useEffect, useInsertionEffect, useRef, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore, getWords, type FormRecord } from "@/registry/formwork/lib/form/engine/store";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { useLatest, useRecord } from "@/registry/formwork/lib/form/engine/use-form";
import { logError, remember, toColumn } from "@/registry/formwork/lib/form/engine/values";
import {
  useChoices,
  type ChoicesApi,
  type ChoicesOptions,
} from "@/registry/formwork/lib/form/fields/choices";
import {
  optionMessages,
  toChoices,
  type Choice,
  type OptionValue,
} from "@/registry/formwork/lib/form/fields/options";
import { useFinisher, usePendingItem } from "@/registry/formwork/lib/form/fields/pending-text";
import { takeWhatFits, useRefusals } from "@/registry/formwork/lib/form/fields/refusals";
import { toLatinDigits } from "@/registry/formwork/lib/form/formats/digits";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// A combobox is a field with options, and a search that is on its way to one of them. The options may come
// from a server, and so may the labels of the values that it starts with. Its markup is in the field's file.

/** The words of a combobox. */
export const comboboxMessages = {
  showOptions: "Show options",
  closeOptions: "Dismiss",
  loadingOptions: "Loading…",
  noOptions: "No matches",
  optionsFailed: "The options could not be loaded.",
  unfinishedSearch: "Choose an option from the list",
  retryOptions: "Press Enter to try again.",
  moreOptions: (shown: string, all: string): string =>
    `Showing ${shown} of ${all}. Type to narrow them down.`,
};

/** Fetches the options for what was typed. `signal` aborts once the answer is no longer wanted. */
export type LoadOptions<Options> = (query: string, signal: AbortSignal) => Promise<Options>;

/** Fetches the options that stored values stand for. `signal` aborts once they are no longer wanted. */
export type LoadLabels<Value, Options> = (values: Value[], signal: AbortSignal) => Promise<Options>;

/** The options of `useCombobox`, beside those of `useChoices`. */
export interface ComboboxOptions extends ChoicesOptions {
  options?: readonly unknown[];
  loadOptions?: LoadOptions<readonly unknown[]>;
  loadLabels?: LoadLabels<OptionValue, readonly unknown[]>;
  debounce: number;
  limit: number;
}

export interface ComboboxApi {
  field: FieldApi;
  /** The value is a list. */
  multiple: boolean;
  /** The value is the text itself, and the options are only suggestions. */
  isText: boolean;
  /** Says how the search is going, if the list alone does not. */
  status?: string;
  /** The options could not be loaded, and Enter would ask again. */
  canRetry: boolean;
  retry: () => void;
  /** What the input shows. */
  text: string;
  /** The text is a search that has not led to a choice yet. */
  isSearching: boolean;
  /** What the list offers. */
  matches: Choice[];
  chosen: Choice[];
  isOpen: boolean;
  setOpen: (isOpen: boolean) => void;
  /** Takes what was typed. */
  type: (text: string) => void;
  /** Makes these the chosen ones, and ends the search. */
  choose: (choices: Choice[]) => void;
  /** Closes the list, and takes the choice that `text` names. Text that names none stays, as an error. */
  commitSearch: (text?: string) => void;
  /** Takes one choice out, and goes on with the search. */
  remove: (index: number) => void;
  /** Adds the choice that each line names, as far as there is room. False if a line names none. */
  addLines: (lines: string[]) => boolean;
  /** Why lines that were last pasted were not added. */
  refusals: string[];
}

const asChoice = (text: string): Choice => ({ value: text, key: text, label: text });

/** The value, search and options of a combobox, without its markup. */
export function useCombobox<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  { options, loadOptions, loadLabels, debounce, limit, ...fieldOptions }: ComboboxOptions,
): ComboboxApi {
  const { multiple = false, freeText } = fieldOptions;
  const isText = !!freeText && !multiple;
  const [isOpen, setOpen] = useState(false);
  const [query, showQuery] = useState<string>();
  // The field was left with a search that names no option, or none until a server answers.
  const [isLeft, setLeft] = useState(false);
  const [refusals, setRefusals] = useRefusals(getStore(form));
  // A submit may end a search and validate before the next render.
  const isUnfinished = useRef(false);
  useInsertionEffect(() => () => void (isUnfinished.current = false), []);

  function setQuery(text: string | undefined): void {
    isUnfinished.current = !freeText && !!text?.trim();
    showQuery(text);
  }

  const api: ChoicesApi = useChoices(form, name, options, {
    ...fieldOptions,
    parse: readEarlyText,
    // The value from before a search must not be sent while the input shows something else.
    validate: () => (isUnfinished.current ? words.unfinishedSearch : undefined),
  });
  const { field } = api;
  const words = field.words(comboboxMessages);
  const pending = usePendingItem(form, field, () => setQuery(undefined));
  const held = multiple ? api.find(pending.items.map(String)) : api.chosen;
  // A loaded option keeps its label after the list has moved on.
  const onOffer = new Set(api.offered);
  const strays = new Set(isText ? [] : held.filter((choice) => !onOffer.has(choice)));
  const { chosen, remember } = useKnownChoices(form, name, held, strays, loadLabels);
  const chosenLabel = multiple ? "" : (chosen[0]?.label ?? "");
  const shown = isText ? `${field.value ?? ""}` : chosenLabel;
  const search = (isText ? shown : (query ?? "")).trim();

  const isAsked = isOpen || (isLeft && !!search);
  const loaded = useLoadedOptions(loadOptions, isAsked ? search : undefined, debounce);
  const own = [...api.offered, ...chosen.filter((_, index) => strays.has(held[index]))];
  const offered = loadOptions ? toChoices(loaded.options, field.words(optionMessages)) : own;
  // A server has its own idea of a match, but its earlier answer must not offer a wrong one.
  const isAnswer = loadOptions && loaded.status !== "loading";
  let matches: Choice[] = [];
  if (isOpen) matches = isAnswer ? offered : searchChoices(offered, search);
  if (freeText && multiple && search && !namedChoice(matches, search, true))
    matches = [asChoice(search), ...matches.filter(({ key }) => key !== search)];

  function toChoice(text: string, findNamed = indexChoices(offered, freeText)): Choice | undefined {
    if (!text.trim()) return undefined;
    return findNamed(text) ?? (freeText ? asChoice(text.trim()) : undefined);
  }

  /** Those of these choices that are not chosen yet, each once. */
  function listNew(choices: Choice[]): Choice[] {
    const keys = new Set(chosen.map(({ key }) => key));
    return choices.filter(({ key }) => !keys.has(key) && keys.add(key));
  }

  function withChoice(added: Choice): Choice[] {
    return multiple ? [...chosen, ...listNew([added])] : [added];
  }

  function readEarlyText({ value: text }: HTMLInputElement): unknown {
    if (isText) return text;
    const named = toChoice(text);
    if (text === shown || (text && !named)) return field.value;
    return api.toValue(named ? withChoice(named) : []);
  }

  function endSearch(): void {
    setQuery(undefined);
    setLeft(false);
    pending.release();
  }

  function choose(choices: Choice[]): void {
    const before = new Set(chosen);
    if (loadOptions && !isText) remember(choices.filter((one) => !before.has(one)));
    if (refusals.length > 0) setRefusals([]);
    endSearch();
    api.choose(choices);
  }

  function remove(index: number): void {
    choose(chosen.filter((_, at) => at !== index));
    if (query) type(query);
  }

  function type(text: string): void {
    setLeft(false);
    if (isText) return choose(text ? [asChoice(text)] : []);
    if (multiple && freeText) pending.hold(toChoice(text)?.value);
    if (!text && !multiple) choose([]);
    // An option for the blank would put its own label in place of the text that was deleted.
    if (text || multiple || api.find([""]).length > 0) setQuery(text);
  }

  function commitSearch(text = query ?? ""): void {
    setOpen(false);
    const named = isText ? undefined : toChoice(text);
    const isUnmatched = !named && !isText && !!text.trim() && text.trim() !== chosenLabel;
    if (named && !chosen.some(({ key }) => key === named.key)) choose(withChoice(named));
    else if (isUnmatched) {
      setQuery(text);
      setLeft(true);
    } else {
      if (multiple && freeText) pending.hold(undefined);
      endSearch();
    }
  }

  function addLines(lines: string[]): boolean {
    const findNamed = indexChoices(offered, freeText);
    const named = lines.flatMap((line) => toChoice(line, findNamed) ?? []);
    if (named.length < lines.length) return false;
    const { added, refusals } = takeWhatFits(
      field,
      chosen.length,
      listNew(named),
      ({ label }) => label,
    );
    choose([...chosen, ...added]);
    setRefusals(refusals);
    return true;
  }

  useFinisher(form, name, isLeft && loaded.status === "idle", () => {
    const named = toChoice(query ?? "");
    if (named && multiple && freeText) pending.holdForSubmit(named.value);
    else if (named) commitSearch();
  });

  function describeSearch(): string | undefined {
    const figure = (count: number): string => count.toLocaleString(field.locale);
    if (loaded.status === "loading") return words.loadingOptions;
    if (loaded.status === "failed")
      return `${words.optionsFailed} ${freeText ? "" : words.retryOptions}`;
    if (matches.length > limit) return words.moreOptions(figure(limit), figure(matches.length));
    if (!matches.length && !freeText) return words.noOptions;
  }
  const status = describeSearch();

  return {
    field,
    multiple,
    isText,
    matches: matches.slice(0, limit),
    chosen,
    // With nothing to suggest for free text, there is no list.
    isOpen: isOpen && (matches.length > 0 || !!status),
    setOpen,
    choose,
    status,
    canRetry: loaded.status === "failed" && !freeText,
    retry: loaded.retry,
    text: query ?? shown,
    isSearching: !!query,
    type,
    commitSearch,
    addLines,
    refusals,
    remove,
  };
}

// What a server is asked

interface Answer {
  query?: string;
  options: readonly unknown[];
  failed?: boolean;
}

interface LoadedOptions {
  /** The latest answer. While loading, it is for an earlier query. */
  options: readonly unknown[];
  status: "idle" | "loading" | "failed";
  retry: () => void;
}

/** Loads the options for `query` once typing pauses. With no query, it asks for nothing. */
function useLoadedOptions(
  load: LoadOptions<readonly unknown[]> | undefined,
  query: string | undefined,
  delay: number,
): LoadedOptions {
  const [answer, setAnswer] = useState<Answer>({ options: [] });
  // An inline function is new on each render, which is no reason to ask again.
  const latest = useLatest(load);

  // By the next time, `load` may ask for something else, or the server may have recovered.
  if (query === undefined && answer.query !== undefined) setAnswer({ options: [] });
  const isLoading = !!load && query !== undefined && query !== answer.query;

  useEffect(() => {
    if (!isLoading) return;
    const request = new AbortController();
    const { signal } = request;
    async function ask(text: string): Promise<void> {
      try {
        const options = [...(await latest.current!(text, signal))];
        if (!signal.aborted) setAnswer({ query, options });
      } catch (error) {
        if (signal.aborted) return;
        logError(error);
        setAnswer({ query, options: [], failed: true });
      }
    }
    const timer = setTimeout(() => void ask(query), query ? delay : 0);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [isLoading, query, delay, latest]);

  return {
    options: answer.options,
    status: isLoading ? "loading" : answer.failed ? "failed" : "idle",
    retry: () => setAnswer({ options: [] }),
  };
}

type Known = ReadonlyMap<string, Choice>;

// Like its value, a label outlasts the field, as in a tab that is closed and opened again.
const knownByRecord = new WeakMap<FormRecord, Known>();

/** Labels the held choices that are strays, and so not among the options: as they were chosen, or by `load`. */
function useKnownChoices<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  held: Choice[],
  strays: Set<Choice>,
  load: LoadLabels<OptionValue, readonly unknown[]> | undefined,
): { chosen: Choice[]; remember: (choices: Choice[]) => void } {
  const store = getStore(form);
  const record = useRecord(store);
  // The rows of a list share their labels, so that a row can be copied or moved.
  const idOf = ({ key }: Choice): string => `${toColumn(name)}=${key}`;
  // Another field may have had other options under this name, so where we can ask, we do.
  const [known, setKnown] = useState<Known>(
    () => (!load && knownByRecord.get(record)) || new Map(),
  );
  // The values that `load` has been asked about in vain. They show as they are.
  const [unknownIds, setUnknownIds] = useState(new Set<string>());
  // The same id may stand for something else in another record.
  const [lastRecord, setLastRecord] = useState(record);
  if (record !== lastRecord) {
    setLastRecord(record);
    setKnown(knownByRecord.get(record) ?? new Map());
    setUnknownIds(new Set());
  }
  const missing = [...strays].filter(
    (one) => load && !known.has(idOf(one)) && !unknownIds.has(idOf(one)),
  );

  function remember(choices: Choice[]): void {
    const entries = choices.map((choice) => [idOf(choice), choice] as const);
    knownByRecord.set(record, new Map([...(knownByRecord.get(record) ?? []), ...entries]));
    setKnown((last) => new Map([...last, ...entries]));
  }

  async function loadMissing(signal: AbortSignal): Promise<void> {
    const values = missing.map(({ value }) => value);
    try {
      const options = await load!(values, signal);
      if (!signal.aborted) remember(toChoices(options, getWords(store, optionMessages)));
    } catch (error) {
      if (!signal.aborted) logError(error);
    }
    if (!signal.aborted) setUnknownIds(new Set([...strays].map(idOf)));
  }

  // An inline function is new on each render, which is no reason to ask again.
  const latest = useLatest(loadMissing);
  const wanted = missing.map(idOf).join();
  useEffect(() => {
    if (!wanted) return;
    const request = new AbortController();
    void latest.current(request.signal);
    return () => request.abort();
  }, [wanted, latest]);

  const unlabelled = new Set(missing);
  const chosen = held.map((choice) => {
    if (unlabelled.has(choice)) return { ...choice, label: "…" };
    return (strays.has(choice) && known.get(idOf(choice))) || choice;
  });
  return { chosen, remember };
}

// Which choices a text finds

/** The choices whose label or keywords hold every word of `query`: whole matches first, then beginnings. */
export function searchChoices(choices: Choice[], query: string): Choice[] {
  const wanted = fold(query);
  if (!wanted) return choices;
  const words = wanted.split(" ");
  const simple = simplify(query);
  const ranks: Choice[][] = [[], [], [], []];
  for (const choice of choices) {
    const label = fold(choice.label);
    const text = choice.keywords ? `${label} ${fold(choice.keywords.join(" "))}` : label;
    if (isCodeOf(choice, query) || simplify(choice.label) === simple) ranks[0].push(choice);
    else if (words.every((word) => text.includes(word)))
      ranks[label === wanted ? 1 : label.startsWith(wanted) ? 2 : 3].push(choice);
  }
  return ranks.flat();
}

/**
 * The choice that `text` names in full, unless it could mean more than one. Where any text is a value
 * too, only case may differ: "bán" is not "bàn".
 */
export function namedChoice(choices: Choice[], text: string, isFree?: boolean): Choice | undefined {
  return indexChoices(choices, isFree)(text);
}

/** `namedChoice` for many texts, which goes through the choices once for them all. */
function indexChoices(choices: Choice[], isFree?: boolean): (text: string) => Choice | undefined {
  function indexBy(spell: (choice: Choice) => string): (spelling: string) => Choice[] | undefined {
    let index: Map<string, Choice[]> | undefined;
    return (spelling) => (index ??= groupEnabled(choices, spell)).get(spelling);
  }
  const byLabel = indexBy(({ label }) => simplify(label));
  const byFoldedLabel = indexBy(({ label }) => fold(label));
  const byKey = indexBy(({ key }) => key);

  return (text) => {
    let named = byLabel(simplify(text));
    if (!isFree)
      named ??=
        byFoldedLabel(fold(text)) ?? byKey(text.trim())?.filter((one) => isCodeOf(one, text));
    return named?.length === 1 ? named[0] : undefined;
  };
}

/** The choices that can be chosen, by how each is spelled. */
function groupEnabled(choices: Choice[], spell: (choice: Choice) => string): Map<string, Choice[]> {
  const groups = new Map<string, Choice[]>();
  for (const choice of choices.filter(({ disabled }) => !disabled)) {
    const spelling = spell(choice);
    remember(groups, spelling, () => []).push(choice);
  }
  return groups;
}

// Letters that Unicode does not take apart, with what people type for them.
const lookalikes: Record<string, string> = {
  ı: "i",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  ħ: "h",
  þ: "th",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ς: "σ",
};

/** Text as people type it, so that "cote" finds "Côte", "lodz" "Łódź", and "o’b" "O'Brien". */
function fold(text: string): string {
  return (
    toLatinDigits(text)
      .replace(/[‘’ʼʻ`´]/g, "'")
      .normalize("NFKD")
      .toLowerCase()
      // Accents, and the vowel marks of Hebrew and Arabic.
      .replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g, "")
      .replace(/[^ -~]/g, (letter) => lookalikes[letter] ?? letter)
      .replace(/\p{Pd}/gu, " ")
      .replace(/\s+/g, " ")
      .trim()
  );
}

/** Text without its case and outer spaces. */
function simplify(text: string): string {
  return text.normalize().toLowerCase().trim();
}

/** True when text is an option's value as a code, such as the "US" that autofill gives. */
function isCodeOf({ key }: Choice, text: string): boolean {
  return key === text.trim() && /^[A-Z]{2,3}$/.test(key);
}
