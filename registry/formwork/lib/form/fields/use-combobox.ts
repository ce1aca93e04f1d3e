"use client";

import { useInsertionEffect, useRef, useState } from "react";
import type { FieldValues } from "react-hook-form";

import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { namedChoice, searchChoices } from "@/registry/formwork/lib/form/fields/option-search";
import {
  optionMessages,
  toChoices,
  type Choice,
  type OptionValue,
} from "@/registry/formwork/lib/form/fields/options";
import {
  useChoices,
  type ChoicesApi,
  type ChoicesOptions,
  type ChosenValue,
} from "@/registry/formwork/lib/form/fields/use-choices";
import {
  useKnownChoices,
  type LoadLabels,
} from "@/registry/formwork/lib/form/fields/use-known-choices";
import {
  useLoadedOptions,
  type LoadOptions,
} from "@/registry/formwork/lib/form/fields/use-loaded-options";
import { useFinisher, usePendingItem } from "@/registry/formwork/lib/form/fields/use-typed-text";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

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

/** The options of `useCombobox`, beside those of `useChoices`. */
export interface ComboboxOptions extends ChoicesOptions {
  options?: readonly unknown[];
  loadOptions?: LoadOptions<readonly unknown[]>;
  loadLabels?: LoadLabels<OptionValue, readonly unknown[]>;
  freeText?: boolean;
  debounce: number;
  limit: number;
  onChange?: (value: ChosenValue) => void;
}

/** What `useCombobox` returns. */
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
  /** Adds the choice that each line names, if each does, and says whether it has. */
  addLines: (lines: string[]) => boolean;
}

const asChoice = (text: string): Choice => ({ value: text, key: text, label: text });

/** The value, search and options of a combobox, without its markup. */
export function useCombobox<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  {
    options,
    loadOptions,
    loadLabels,
    freeText,
    debounce,
    limit,
    onChange,
    ...fieldOptions
  }: ComboboxOptions,
): ComboboxApi {
  const { multiple = false } = fieldOptions;
  const isText = !!freeText && !multiple;
  const [isOpen, setOpen] = useState(false);
  const [query, showQuery] = useState<string>();
  // The field was left with a search that names no option, or none until a server answers.
  const [isLeft, setLeft] = useState(false);
  // A submit may end a search and validate before the next render.
  const isUnfinished = useRef(false);
  useInsertionEffect(() => () => void (isUnfinished.current = false), []);

  function setQuery(text: string | undefined): void {
    isUnfinished.current = !freeText && !!text?.trim();
    showQuery(text);
  }

  const api: ChoicesApi = useChoices(form, name, options, {
    ...fieldOptions,
    freeText,
    parse: readEarlyText,
    // The value from before a search must not be sent while the input shows something else.
    validate: () => (isUnfinished.current ? words.unfinishedSearch : undefined),
  });
  const { field } = api;
  const words = field.words(comboboxMessages);
  const pending = usePendingItem(form, field, () => setQuery(undefined));
  const held = multiple ? api.find(pending.items.map(String)) : api.chosen;
  // A loaded option keeps its label after the list has moved on.
  const strays = isText ? [] : held.filter((choice) => !api.offered.includes(choice));
  const known = useKnownChoices(form, name, strays, loadLabels);
  const chosen = held.map((choice) => {
    if (!strays.includes(choice)) return choice;
    if (known.loadingKeys.includes(choice.key)) return { ...choice, label: "…" };
    return known.find(choice.key) ?? choice;
  });
  const chosenLabel = multiple ? "" : (chosen[0]?.label ?? "");
  const shown = isText ? `${field.value ?? ""}` : chosenLabel;
  const search = (isText ? shown : (query ?? "")).trim();

  const isAsked = isOpen || (isLeft && !!search);
  const loaded = useLoadedOptions(loadOptions, isAsked ? search : undefined, debounce);
  const own = [...api.offered, ...chosen.filter((_, index) => strays.includes(held[index]))];
  const offered = loadOptions ? toChoices(loaded.options, field.words(optionMessages)) : own;
  // A server has its own idea of a match, but its earlier answer must not offer a wrong one.
  const isAnswer = loadOptions && loaded.status !== "loading";
  let matches: Choice[] = [];
  if (isOpen) matches = isAnswer ? offered : searchChoices(offered, search);
  if (freeText && multiple && search && !namedChoice(matches, search, true))
    matches = [asChoice(search), ...matches.filter(({ key }) => key !== search)];

  function toChoice(text: string): Choice | undefined {
    if (!text.trim()) return undefined;
    return namedChoice(offered, text, freeText) ?? (freeText ? asChoice(text.trim()) : undefined);
  }

  function withChoices(added: Choice[]): Choice[] {
    const all = multiple ? [...chosen, ...added] : added;
    return all.filter((choice) => all.find(({ key }) => key === choice.key) === choice);
  }

  function readEarlyText({ value: text }: HTMLInputElement): unknown {
    if (isText) return text;
    const named = toChoice(text);
    if (text === shown || (text && !named)) return field.value;
    return api.toValue(named ? withChoices([named]) : []);
  }

  function endSearch(): void {
    setQuery(undefined);
    setLeft(false);
    pending.release();
  }

  function choose(choices: Choice[]): void {
    if (loadOptions && !isText) known.remember(choices.filter((one) => !chosen.includes(one)));
    endSearch();
    const value = api.choose(choices);
    onChange?.(value);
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
    if (named && !chosen.some(({ key }) => key === named.key)) choose(withChoices([named]));
    else if (isUnmatched) {
      setQuery(text);
      setLeft(true);
    } else {
      if (multiple && freeText) pending.hold(undefined);
      endSearch();
    }
  }

  function addLines(lines: string[]): boolean {
    const named = lines.flatMap((line) => toChoice(line) ?? []);
    if (named.length === lines.length) choose(withChoices(named));
    return named.length === lines.length;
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
    remove,
  };
}
