"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Checkbox } from "@/registry/formwork/components/form/controls/checkbox";
import {
  ChoiceGroup,
  ChoiceRow,
  type ChoiceInputProps,
  type ChoiceLayoutProps,
} from "@/registry/formwork/components/form/parts/choice-group";
import {
  tickedKeys,
  useChoices,
  useTicks,
  type OptionListFieldProps,
} from "@/registry/formwork/lib/form/fields/choices";
import type { OptionValue } from "@/registry/formwork/lib/form/fields/options";

/** The props of `CheckboxGroupField`, beside those of a `<fieldset>`. */
export interface CheckboxGroupFieldProps<Values extends FieldValues, Name extends string>
  extends OptionListFieldProps<Values, Name>, ChoiceLayoutProps {
  /** Hears of the new list after each tick. */
  onChange?: (values: OptionValue[]) => void;
}

/** Any number of choices from a few that are all in view. The list keeps the options' order. */
export function CheckboxGroupField<Values extends FieldValues, Name extends string>({
  form,
  name,
  options,
  onChange,
  ...props
}: CheckboxGroupFieldProps<Values, Name>): ReactElement {
  const api = useTicks(
    useChoices(form, name, options, {
      ...props,
      multiple: true,
      readKeys: tickedKeys,
      onChoose: onChange,
    }),
  );

  return <ChoiceGroup {...props} api={api} row={CheckboxRow} onPick={api.toggle} />;
}

function CheckboxRow(props: ChoiceInputProps): ReactElement {
  return <ChoiceRow {...props} control={Checkbox} />;
}
