"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  RangeInputs,
  type RangeProps,
} from "@/registry/formwork/components/form/parts/range-inputs";
import type { DateOptions } from "@/registry/formwork/lib/form/fields/date-values";

/** The props of `DateRangeField`, beside those of its two inputs. */
export interface DateRangeFieldProps<Values extends FieldValues>
  extends RangeProps<Values, string | Date>, DateOptions {}

/** A first and a last day, as `{ from, to }`. */
export function DateRangeField<Values extends FieldValues>(
  props: DateRangeFieldProps<Values>,
): ReactElement {
  return <RangeInputs {...props} kind="date" />;
}
