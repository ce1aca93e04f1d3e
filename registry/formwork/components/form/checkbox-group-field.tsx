"use client";

import { useState, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Checkbox } from "@/registry/formwork/components/form/controls/checkbox";
import {
  ChoiceGroup,
  type ChoiceLayoutProps,
} from "@/registry/formwork/components/form/parts/choice-group";
import type { Choice, OptionValue } from "@/registry/formwork/lib/form/fields/options";
import {
  tickedKeys,
  useChoices,
  type OptionListFieldProps,
} from "@/registry/formwork/lib/form/fields/use-choices";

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
  const api = useChoices(form, name, options, { ...props, multiple: true, readKeys: tickedKeys });
  // A loaded value that is not on offer stays in view when it is unticked, so it can come back.
  const [strays, setStrays] = useState<Choice[]>([]);
  const { offered, chosen, find } = api;
  const kept = strays.filter(({ key }) => !find([key]).length);
  const choices = [...api.choices, ...kept];

  function toggle(toggled: Choice): void {
    if (!offered.includes(toggled)) setStrays(choices.slice(offered.length));
    const values = api.choose(choices.filter((one) => chosen.includes(one) !== (one === toggled)));
    onChange?.(values as OptionValue[]);
  }

  return <ChoiceGroup {...props} api={{ ...api, choices }} control={Checkbox} onPick={toggle} />;
}
