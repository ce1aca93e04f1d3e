import type { ReactNode } from "react";

import { remember } from "@/registry/formwork/lib/form/engine/values";

// An app gives options as bare values or as objects, and fields draw them as choices. This file has both
// shapes and no hooks, so that a table can read a pasted label without the fields.

/** What an option may have beside its value. */
export interface OptionDetails {
  /** What it shows as. */
  label: string;
  /** It cannot be chosen. */
  disabled?: boolean;
  /** A line under the label. */
  description?: ReactNode;
  /** Shows before the label, and is hidden from screen readers. */
  icon?: ReactNode;
  /** The heading that it is listed under, with the others of that group. */
  group?: string;
  /** More words that a combobox finds it by. */
  keywords?: readonly string[];
}

/** The kinds of value that an option can stand for. */
export type OptionValue = string | number | boolean;

/** One choice: its value alone, or with a label. The value "" stands for a blank, as in "All teams". */
export type Option<Value = OptionValue> = Value | ({ value: Value | "" } & OptionDetails);

/** The `options` of a field whose value is `Value`. */
export type OptionsFor<Value> = readonly Option<unknown extends Value ? OptionValue : Value>[];

/** An option with everything filled in. `key` is its value as HTML holds it. */
export interface Choice extends OptionDetails {
  value: OptionValue;
  key: string;
}

const countOptions = (n: number): string => `${n} ${n === 1 ? "option" : "options"}`;

/** The words that fields with options add. */
export const optionMessages = {
  yes: "Yes",
  no: "No",
  none: "None",
  minChoices: (min: number): string => `Choose at least ${countOptions(min)}`,
  maxChoices: (max: number): string => `Choose at most ${countOptions(max)}`,
  exactChoices: (count: number): string => `Choose exactly ${countOptions(count)}`,
};

/** Fills in each option's key and label. */
export function toChoices(options: readonly unknown[], words: typeof optionMessages): Choice[] {
  return (options as Option[]).map((option) => {
    if (typeof option === "object") return { ...option, key: `${option.value}` };
    const label = typeof option === "boolean" ? (option ? words.yes : words.no) : `${option}`;
    return { value: option, key: `${option}`, label };
  });
}

/** The choices of each group, in the order that the groups first appear. "" has those with none. */
export function groupChoices(choices: Choice[]): [group: string, choices: Choice[]][] {
  const groups = new Map<string, Choice[]>();
  for (const choice of choices) {
    const { group = "" } = choice;
    remember(groups, group, () => []).push(choice);
  }
  return [...groups];
}
