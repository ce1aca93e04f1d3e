"use client";

import { useState } from "react";
import type { FieldValues } from "react-hook-form";

import type { FieldApi } from "@/registry/formwork/lib/form/core/use-field";
import { namedChoice, searchChoices } from "@/registry/formwork/lib/form/fields/option-search";
import {
  optionMessages,
  toChoices,
  type Choice,
  type OptionValue,
} from "@/registry/formwork/lib/form/fields/options";
import {
  useChoices,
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
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The words of a combobox. */
export const comboboxMessages = {
  showOptions: "Show options",
  loadingOptions: "Loading…",
  noOptions: "No matches",
  optionsFailed: "The options could not be loaded.",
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
  /** Closes the list and ends the search, with the choice that `text` names if there is one. */
  commitSearch: (text?: string) => void;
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
  const [query, setQuery] = useState<string>();

  const api = useChoices(form, name, options, { ...fieldOptions, parse: readEarlyText });
  const { field } = api;
  // A loaded option keeps its label after the list has moved on.
  const strays = isText ? [] : api.chosen.filter((held) => !api.offered.includes(held));
  const known = useKnownChoices(form, name, strays, loadLabels);
  const chosen = api.chosen.map((held) => {
    if (!loadOptions && !strays.includes(held)) return held;
    if (known.loadingKeys.includes(held.key)) return { ...held, label: "…" };
    return known.find(held.key) ?? held;
  });
  const shown = isText ? `${field.value ?? ""}` : multiple ? "" : (chosen[0]?.label ?? "");
  const search = (isText ? shown : (query ?? "")).trim();

  const loaded = useLoadedOptions(loadOptions, isOpen ? search : undefined, debounce);
  const own = [
    ...api.offered,
    ...chosen.filter(({ key }) => strays.some((one) => one.key === key)),
  ];
  const offered = loadOptions ? toChoices(loaded.options, field.words(optionMessages)) : own;
  // A server has its own idea of a match, but its earlier answer must not offer a wrong one.
  const isAnswer = loadOptions && loaded.status !== "loading";
  let matches = !isOpen ? [] : isAnswer ? offered : searchChoices(offered, search);
  if (freeText && multiple && search && !namedChoice(matches, search))
    matches = [asChoice(search), ...matches.filter(({ key }) => key !== search)];

  /** What is chosen once `text` is taken as a choice, if it is a new one. */
  function withNamed(text: string): Choice[] | undefined {
    if (!text.trim()) return;
    const named = namedChoice(offered, text) ?? (freeText ? asChoice(text.trim()) : undefined);
    if (!named || chosen.some(({ key }) => key === named.key)) return;
    return multiple ? [...chosen, named] : [named];
  }

  function readEarlyText({ value: text }: HTMLInputElement): unknown {
    if (isText) return text;
    const next = text === shown ? undefined : text ? withNamed(text) : [];
    return next ? api.toValue(next) : field.value;
  }

  function choose(choices: Choice[]): void {
    if (loadOptions && !isText) known.remember(choices.filter((one) => !chosen.includes(one)));
    setQuery(undefined);
    const value = api.choose(choices);
    onChange?.(value);
  }

  function describeSearch(): string | undefined {
    const words = field.words(comboboxMessages);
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
    type(text) {
      if (isText) choose(text ? [asChoice(text)] : []);
      else if (text || multiple) setQuery(text);
      else {
        choose([]);
        // An option for the blank would put its own label in place of the text that was deleted.
        if (api.find([""]).length > 0) setQuery("");
      }
    },
    commitSearch(text = query ?? "") {
      setOpen(false);
      const next = isText ? undefined : withNamed(text);
      if (next) choose(next);
      else setQuery(undefined);
    },
  };
}
