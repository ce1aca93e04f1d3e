"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { NativeSelect } from "@/registry/formwork/components/form/controls/native-select";
import {
  Field,
  type FieldLayoutProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/plain-numbers";
import { optionMessages } from "@/registry/formwork/lib/form/fields/options";
import { useChoices, type OptionFieldProps } from "@/registry/formwork/lib/form/fields/use-choices";

/** The props of `NativeSelectField`, beside those of a `<select>`. */
export interface NativeSelectFieldProps<Values extends FieldValues, Name extends string>
  extends
    OptionFieldProps<Values, Name>,
    FieldLayoutProps,
    Omit<NativeProps<"select">, "multiple" | "size"> {
  /** Shows while nothing is chosen. */
  placeholder?: string;
  /** Overrides the required mark. A select that is not required can be cleared. */
  required?: boolean;
}

/** One choice from the browser's own list, which autofills and works without JavaScript. */
export function NativeSelectField<Values extends FieldValues, Name extends string>({
  form,
  name,
  label,
  description,
  className,
  options,
  placeholder,
  ...props
}: NativeSelectFieldProps<Values, Name>): ReactElement {
  const { field, choices, chosen, find, choose } = useChoices(form, name, options, {
    ...props,
    readKeys: (select) => [select.value],
  });
  const key = chosen.at(0)?.key ?? "";

  return (
    <Field field={field} label={label} description={description} className={className}>
      <NativeSelect
        {...field.controlProps(props)}
        name={name}
        value={key}
        onChange={(event) => {
          choose(find([event.target.value]));
          props.onChange?.(event);
        }}
      >
        {!(key && field.required) && (
          <option value="" data-blank>
            {key ? field.words(optionMessages).none : placeholder}
          </option>
        )}
        {choices.map((choice) => (
          // A browser leaves a disabled option out of a native submit, even the chosen one.
          <option
            key={choice.key}
            value={choice.key}
            disabled={choice.disabled && choice.key !== key}
          >
            {choice.label}
          </option>
        ))}
      </NativeSelect>
      <PlainNumbers field={field} choices={choices} />
    </Field>
  );
}
