"use client";

import { useState } from "react";
import type { FieldValues } from "react-hook-form";

import type { FieldApi } from "@/registry/formwork/lib/form/core/use-field";
import { namedChoice, searchChoices } from "@/registry/formwork/lib/form/fields/option-search";
import {
  optionMessages,
  toChoices,
  type Choice,
} from "@/registry/formwork/lib/form/fields/options";
import {
  useChoices,
  type ChoicesOptions,
  type ChosenValue,
} from "@/registry/formwork/lib/form/fields/use-choices";
import {
  useLoadedOptions,
  type LoadedOptions,
  type LoadOptions,
} from "@/registry/formwork/lib/form/fields/use-loaded-options";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The options of `useCombobox`, beside those of `useChoices`. */
export interface ComboboxOptions extends ChoicesOptions {
  options?: readonly unknown[];
  loadOptions?: LoadOptions<readonly unknown[]>;
  freeText?: boolean;
  debounce: number;
  onChange?: (value: ChosenValue) => void;
}

/** What `useCombobox` returns. */
export interface ComboboxApi extends Omit<LoadedOptions, "options"> {
  field: FieldApi;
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
  { options, loadOptions, freeText, debounce, onChange, ...fieldOptions }: ComboboxOptions,
): ComboboxApi {
  const { multiple } = fieldOptions;
  const isText = !!freeText && !multiple;
  const [isOpen, setOpen] = useState(false);
  const [query, setQuery] = useState<string>();
  // A loaded option keeps its label after the list has moved on.
  const [known, setKnown] = useState<Choice[]>([]);

  const api = useChoices(form, name, options, { ...fieldOptions, parse: readEarlyText });
  const { field } = api;
  const chosen = api.chosen.map(
    (held) => (loadOptions && known.find(({ key }) => key === held.key)) || held,
  );
  const shown = isText ? `${field.value ?? ""}` : multiple ? "" : (chosen.at(0)?.label ?? "");
  const search = (isText ? shown : (query ?? "")).trim();

  const loaded = useLoadedOptions(loadOptions, isOpen ? search : undefined, debounce);
  const own = isText ? api.offered : api.choices;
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
    setKnown(choices);
    setQuery(undefined);
    const value = api.choose(choices);
    onChange?.(value);
  }

  return {
    field,
    matches,
    chosen,
    isOpen,
    setOpen,
    choose,
    status: loaded.status,
    retry: loaded.retry,
    text: query ?? shown,
    isSearching: !!query,
    type(text) {
      if (isText) choose(text ? [asChoice(text)] : []);
      else if (text || multiple) setQuery(text);
      else choose([]);
    },
    commitSearch(text = query ?? "") {
      setOpen(false);
      const next = isText ? undefined : withNamed(text);
      if (next) choose(next);
      else setQuery(undefined);
    },
  };
}
