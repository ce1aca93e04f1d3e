"use client";

import { useState } from "react";
import type { FieldValues } from "react-hook-form";

import { convertItems, inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  getSchema,
  getStore,
  getWords,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  useField,
  type FieldApi,
  type FieldOptions,
} from "@/registry/formwork/lib/form/engine/use-field";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { getAt, isBlank, keyOf, parentOf } from "@/registry/formwork/lib/form/engine/values";
import {
  optionMessages,
  toChoices,
  type Choice,
  type OptionsFor,
  type OptionValue,
} from "@/registry/formwork/lib/form/fields/options";
import { describeCountLimit } from "@/registry/formwork/lib/form/fields/schema-rules";
import { choicesOf, tagsOf } from "@/registry/formwork/lib/form/formats/limits";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";

// The value of a select, a combobox or a group of radios, boxes or toggles. HTML holds only text, so each
// option is known by a key, and the form gets the value that the key stands for. Options come from a
// prop, or else from the schema.

/** The props of every field whose value is one of its options. */
export interface OptionFieldProps<Values extends FieldValues, Name extends string> {
  /** The result of `useZodForm` or `useForm`. */
  form: FormLike<Values>;
  /** The dotted path of the value. Only paths of a fitting type compile. */
  name: Name & NoInfer<PathsOf<Values, OptionValue>>;
  /** Values, or objects such as `{ value, label }`. Default: the schema's enum or literals. */
  options?: NoInfer<OptionsFor<ValueAt<Values, Name>>>;
}

/** The props of every field whose value is a list of its options. */
export interface OptionListFieldProps<Values extends FieldValues, Name extends string> {
  /** The result of `useZodForm` or `useForm`. */
  form: FormLike<Values>;
  /** The dotted path of the list. Only paths of a fitting type compile. */
  name: Name & NoInfer<PathsOf<Values, readonly (OptionValue | null)[]>>;
  /** Values, or objects such as `{ value, label }`. Default: the enum or literals of the list's items. */
  options?: NoInfer<OptionsFor<ValueAt<ValueAt<Values, Name>, "0">>>;
}

/** The value of a field with options: one of them, a list of them, or a blank. */
export type ChosenValue = OptionValue | OptionValue[] | null;

/** The options of `useChoices`, beside those of `useField`. */
export interface ChoicesOptions extends FieldOptions {
  /** The value is a list. */
  multiple?: boolean;
  /** Reads the keys that a native control shows, to keep what was chosen before hydration. */
  readKeys?: (control: HTMLInputElement) => string[];
  /** Hears of the value that `choose` has set. */
  onChoose?(value: ChosenValue): void;
}

export interface ChoicesApi {
  field: FieldApi;
  /** The options. */
  offered: Choice[];
  /** The options, with the current values added if they are not among them. */
  choices: Choice[];
  /** Those that are chosen, in the value's order. */
  chosen: Choice[];
  /** It is not required, holds a value, and has no option of its own for a blank. */
  canClear: boolean;
  /** The options that have these keys. */
  find: (keys: string[]) => Choice[];
  /** The value that stands for these choices. */
  toValue: (choices: Choice[]) => ChosenValue;
  /** Makes these the chosen ones. None clears the field. */
  choose: (choices: Choice[]) => void;
}

const countKeys = { min: "minChoices", max: "maxChoices", exact: "exactChoices" } as const;

/** `useField` for a field whose value is one of its options, or a list of them. */
export function useChoices<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: readonly unknown[] | undefined,
  { multiple, readKeys, onChoose, ...fieldOptions }: ChoicesOptions,
): ChoicesApi {
  const store = getStore(form);
  const { needsAnswer, schemaOptions } = useStoreSelector(store, () => ({
    needsAnswer: isQuestion(store, name),
    schemaOptions: options ? [] : optionsOf(store, multiple ? `${name}.0` : name),
  }));
  const given = options ?? schemaOptions;
  const optionValues = given.map((option) => getAt(option, ["value"]) ?? option);
  const offeredValues = new Set(optionValues);
  const hasBlankOption = !multiple && given.some((option) => getAt(option, ["value"]) === "");
  // Among options that are text, the blank one is "". Among others, it is no value.
  const isBlankText = hasBlankOption && optionValues.every((value) => typeof value === "string");

  /** "5" from a URL shows as the option 5, so that is what it means. */
  function convertOne(value: unknown): unknown {
    if (isBlank(value) || offeredValues.has(value)) return value;
    return optionValues.find((other) => `${other}` === `${value}`) ?? value;
  }

  const field: FieldApi = useField(form, name, {
    convert: (value) => (multiple ? convertItems(value, convertOne) : convertOne(value)),
    describeLimit: (limit) => describeCountLimit(field, limit, optionMessages, countKeys),
    offered: given,
    blank: isBlankText ? "" : undefined,
    parse: readKeys && ((control) => readChoice(readKeys(control))),
    ...fieldOptions,
    required: fieldOptions.required ?? (needsAnswer || undefined),
    validate: (value) =>
      fieldOptions.validate?.(value) ??
      (needsAnswer && isBlank(value) ? getWords(store, defaultMessages).required : undefined),
  });

  const words = field.words(optionMessages);
  const offered = toChoices(given, words).filter((choice) => choice.key || choice.label);
  const byKey = new Map(offered.map((choice) => [choice.key, choice]));
  const values = [field.value]
    .flat()
    .filter((value) => !isBlank(value) || (value === "" && byKey.has("")));
  // A loaded value that is not on offer is still what would be submitted, so it shows.
  for (const held of toChoices(values, words)) if (!byKey.has(held.key)) byKey.set(held.key, held);

  const find = (keys: string[]): Choice[] =>
    [...new Set(keys)].flatMap((key) => byKey.get(key) ?? []);
  const chosen = find(hasBlankOption && values.length === 0 ? [""] : values.map(String));

  function toValue(choices: Choice[]): ChosenValue {
    if (multiple) return choices.map((choice) => choice.value);
    if (choices[0]?.value === "" && hasBlankOption) return isBlankText ? "" : null;
    return choices[0]?.value ?? (field.schema?.def.type === "string" ? "" : null);
  }

  function readChoice(keys: string[]): unknown {
    const shown = find(keys);
    // A page shows a list in the options' order, which is no edit.
    const isSame = shown.length === chosen.length && shown.every((one) => chosen.includes(one));
    return isSame ? field.value : toValue(shown);
  }

  function choose(choices: Choice[]): void {
    const value = toValue(choices);
    field.onChange(value);
    onChoose?.(value);
  }

  const canClear = chosen.length > 0 && !field.required && !field.readOnly && !hasBlankOption;
  return { field, offered, choices: [...byKey.values()], chosen, canClear, find, toValue, choose };
}

/** Adds a way to tick or untick one choice of a list, which keeps the options' order. */
export function useTicks(api: ChoicesApi): ChoicesApi & { toggle: (choice: Choice) => void } {
  // A loaded value that is not on offer stays in view when it is unticked, so it can come back.
  const [strays, setStrays] = useState<Choice[]>([]);
  const { offered, chosen, find, choose } = api;
  const choices = [...api.choices, ...strays.filter(({ key }) => !find([key]).length)];

  function toggle(toggled: Choice): void {
    if (!offered.includes(toggled)) setStrays(choices.slice(offered.length));
    choose(choices.filter((one) => chosen.includes(one) !== (one === toggled)));
  }

  return { ...api, choices, toggle };
}

/** The keys of the ticked inputs in the group that `input` is in. */
export function tickedKeys(input: HTMLInputElement): string[] {
  const ticked = input.closest("fieldset")!.querySelectorAll<HTMLInputElement>("input:checked");
  return [...ticked].map(({ value }) => value);
}

/** A blank boolean is `false`, as an unticked box is. But an unanswered question is not "No". */
function isQuestion(store: FormStore, name: string): boolean {
  const schema = getSchema(store, name);
  return !!schema && inspect(schema).def.type === "boolean" && inspect(schema).blanks.length === 0;
}

/** The options that the schema gives a name. */
function optionsOf(store: FormStore, name: string): unknown[] {
  const schema = getSchema(store, name);
  const parent = getSchema(store, parentOf(name));
  if (!schema || !parent) return [];
  if (inspect(parent).tags.includes(keyOf(name))) return tagsOf(parent, keyOf(name));
  return inspect(schema).def.type === "boolean" ? [true, false] : choicesOf(schema);
}
