"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Switch } from "@/registry/formwork/components/form/controls/switch";
import {
  TickField,
  type TickFieldProps,
} from "@/registry/formwork/components/form/parts/tick-field";

/** The props of `SwitchField`, beside those of an `<input>`. */
export type SwitchFieldProps<Values extends FieldValues> = TickFieldProps<Values>;

/** A setting to turn on or off. Off, it gives `false`. */
export function SwitchField<Values extends FieldValues>({
  className,
  ...props
}: SwitchFieldProps<Values>): ReactElement {
  return (
    <TickField
      {...props}
      control={Switch}
      className={cn(
        // On a card, the switch is at the end of the row.
        props.variant === "card" &&
          "grid-cols-[1fr_auto] *:col-start-1 *:first:col-start-2 *:first:row-start-1",
        className,
      )}
    />
  );
}
