"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Radio } from "@/registry/formwork/components/form/controls/radio";
import {
  ChoiceGroup,
  ChoiceRow,
  type ChoiceInputProps,
  type ChoiceLayoutProps,
} from "@/registry/formwork/components/form/parts/choice-group";
import { ClearButton } from "@/registry/formwork/components/form/parts/clear-button";
import {
  tickedKeys,
  useChoices,
  type OptionFieldProps,
} from "@/registry/formwork/lib/form/fields/choices";
import type { OptionValue } from "@/registry/formwork/lib/form/fields/options";

/** The props of `RadioGroupField`, beside those of a `<fieldset>`. */
export interface RadioGroupFieldProps<Values extends FieldValues, Name extends string>
  extends OptionFieldProps<Values, Name>, ChoiceLayoutProps {
  /** Hears of each choice, or of a blank when it is cleared. */
  onChange?: (value: OptionValue | null) => void;
}

/** One choice from a few that are all in view. If it is not required, it can be cleared. */
export function RadioGroupField<Values extends FieldValues, Name extends string>({
  form,
  name,
  options,
  onChange,
  ...props
}: RadioGroupFieldProps<Values, Name>): ReactElement {
  const api = useChoices(form, name, options, {
    ...props,
    readKeys: tickedKeys,
    onChoose: onChange,
  });
  const { field, chosen, canClear, choose } = api;

  return (
    <ChoiceGroup {...props} role="radiogroup" api={api} row={RadioRow}>
      {canClear && <ClearButton field={field} onClear={() => choose([])} />}
      {/* If it posted nothing, a server would take an unanswered Yes or No for an unticked box. */}
      {!chosen.length && <input type="hidden" name={name} value="" disabled={field.disabled} />}
    </ChoiceGroup>
  );
}

function RadioRow(props: ChoiceInputProps): ReactElement {
  return <ChoiceRow {...props} control={Radio} />;
}
