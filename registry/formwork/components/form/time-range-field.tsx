"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  RangeInputs,
  type RangeProps,
} from "@/registry/formwork/components/form/parts/range-inputs";

/** The props of `TimeRangeField`, beside those of its two inputs. */
export type TimeRangeFieldProps<Values extends FieldValues> = RangeProps<Values, string>;

/** A start and an end time, as `{ from, to }`. It may run past midnight. */
export function TimeRangeField<Values extends FieldValues>(
  props: TimeRangeFieldProps<Values>,
): ReactElement {
  return <RangeInputs {...props} kind="time" />;
}
