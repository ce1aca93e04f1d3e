"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Checkbox } from "@/registry/formwork/components/form/controls/checkbox";
import {
  TickField,
  type TickFieldProps,
} from "@/registry/formwork/components/form/parts/tick-field";

/** The props of `CheckboxField`, beside those of an `<input>`. */
export type CheckboxFieldProps<Values extends FieldValues> = TickFieldProps<Values>;

/** A box to tick. Unticked, it gives `false`. */
export function CheckboxField<Values extends FieldValues>(
  props: CheckboxFieldProps<Values>,
): ReactElement {
  return <TickField {...props} control={Checkbox} />;
}
