"use client";

import type { FieldValues } from "react-hook-form";

import { useField, type FieldApi, type FieldOptions } from "@/registry/formwork/hooks/use-field";
import {
  generalWords,
  getStore,
  schemaOf,
  type FormStore,
} from "@/registry/formwork/lib/form/form-store";
import {
  optionMessages,
  toChoices,
  type Choice,
  type OptionsFor,
  type OptionValue,
} from "@/registry/formwork/lib/form/options";
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";
import { tagsOf, choicesOf } from "@/registry/formwork/lib/form/schema-limits";
import { inspect } from "@/registry/formwork/lib/form/schema-walker";
import { isBlank, parentOf, keyOf } from "@/registry/formwork/lib/form/values";

/** The props of every field whose value is one of its options. */
export interface OptionFieldProps<Values extends FieldValues, Name extends string> {
  /** The result of `useZodForm` or `useForm`. */
  form: FormLike<Values>;
  /** The dotted path of the value. Only paths of a fitting type compile. */
  name: Name & NoInfer<PathsOf<Values, OptionValue>>;
  /** Values, or `{ value, label, disabled }`. Default: the schema's enum or literals. */
  options?: NoInfer<OptionsFor<ValueAt<Values, Name>>>;
  /** Disables the control. Its value is still validated and submitted. */
  disabled?: boolean;
}

/** What `useChoices` returns. */
export interface ChoicesApi {
  field: FieldApi;
  /** The options, with the current value added if it is not among them. */
  choices: Choice[];
  /** The one that is chosen. */
  chosen?: Choice;
  /** Chooses by `key`, and returns the new value. Any other text clears the field. */
  choose: (key: string) => OptionValue | null;
}

/** `useField` for a field whose value is one of its options. */
export function useChoices<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: readonly unknown[] | undefined,
  fieldOptions: FieldOptions,
): ChoicesApi {
  "use no memo";
  const store = getStore(form);
  const schema = schemaOf(store, name);
  const info = schema && inspect(schema);
  // A blank boolean is `false`, as an unticked box is; but an unanswered question is not "No".
  const needsAnswer = info?.def.type === "boolean" && !info.blanks.length;
  const field = useField(form, name, {
    ...fieldOptions,
    required: fieldOptions.required ?? (needsAnswer || undefined),
    validate: (value) => (needsAnswer && isBlank(value) ? generalWords(store).required : undefined),
  });

  const { value } = field;
  const words = field.words(optionMessages);
  const choices = toChoices(options ?? optionsOf(store, name), words).filter(
    (choice) => choice.key !== "",
  );
  let chosen = isBlank(value) ? undefined : choices.find((choice) => choice.key === `${value}`);
  // A loaded value that is not on offer is still what would be submitted, so it shows.
  if (!chosen && !isBlank(value)) choices.push((chosen = toChoices([value], words)[0]));

  const blank = field.schema?.def.type === "string" ? "" : null;
  const choose = (key: string): OptionValue | null => {
    const next = choices.find((choice) => choice.key === key)?.value ?? blank;
    field.onChange(next);
    return next;
  };
  return { field, choices, chosen, choose };
}

/** The options that the schema gives a name. */
function optionsOf(store: FormStore, name: string): unknown[] {
  const [schema, parent] = [schemaOf(store, name), schemaOf(store, parentOf(name))];
  if (!schema || !parent) return [];
  if (inspect(parent).def.discriminator === keyOf(name)) return tagsOf(parent);
  return inspect(schema).def.type === "boolean" ? [true, false] : choicesOf(schema);
}
