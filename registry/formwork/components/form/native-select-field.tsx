"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import { NativeSelect } from "@/registry/formwork/components/form/controls/native-select";
import {
  Field,
  type FieldLayoutProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import {
  splitLayout,
  type FieldControlProps,
} from "@/registry/formwork/components/form/field-layout";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/markers";
import { useChoices, type OptionFieldProps } from "@/registry/formwork/lib/form/fields/choices";
import {
  groupChoices,
  optionMessages,
  type Choice,
} from "@/registry/formwork/lib/form/fields/options";

/** The props of `NativeSelectField`, beside those of a `<select>`. */
export interface NativeSelectFieldProps<Values extends FieldValues, Name extends string>
  extends
    OptionFieldProps<Values, Name>,
    FieldLayoutProps,
    FieldControlProps,
    AddonProps,
    Omit<NativeProps<"select">, "multiple" | "size"> {
  /** Shows while nothing is chosen. */
  placeholder?: string;
}

/** One choice from the browser's own list, which autofills and works without JavaScript. */
export function NativeSelectField<Values extends FieldValues, Name extends string>({
  form,
  name,
  options,
  placeholder,
  ...props
}: NativeSelectFieldProps<Values, Name>): ReactElement {
  const { field, choices, chosen, canClear, find, choose } = useChoices(form, name, options, {
    ...props,
    readKeys: (select) => [select.value],
  });
  const [layout, { readOnly, ...control }] = splitLayout(field.controlProps(props));
  const key = chosen[0]?.key ?? "";

  const renderOption = (choice: Choice): ReactElement => (
    // A browser leaves a disabled option out of a native submit, even the chosen one.
    <option
      key={choice.key}
      value={choice.key}
      disabled={(readOnly || choice.disabled) && choice.key !== key}
    >
      {choice.label}
    </option>
  );

  return (
    <Field field={field} {...layout}>
      <InputGroup
        control={NativeSelect}
        {...control}
        name={name}
        value={key}
        aria-readonly={readOnly || undefined}
        onChange={(event) => {
          if (readOnly) return;
          choose(find([event.target.value]));
          props.onChange?.(event);
        }}
      >
        {(canClear || chosen.length === 0) && (
          <option value="" data-blank>
            {canClear ? field.words(optionMessages).none : placeholder}
          </option>
        )}
        {groupChoices(choices).flatMap(([group, members]) =>
          group ? (
            <optgroup key={`group ${group}`} label={group}>
              {members.map(renderOption)}
            </optgroup>
          ) : (
            members.map(renderOption)
          ),
        )}
      </InputGroup>
      <PlainNumbers field={field} choices={choices} />
    </Field>
  );
}
