"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { DateInput } from "@/registry/formwork/components/form/controls/date-input";
import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { useHydrated } from "@/registry/formwork/lib/form/engine/use-form";
import { useDateField } from "@/registry/formwork/lib/form/fields/date-inputs";
import type { DateOptions } from "@/registry/formwork/lib/form/fields/date-values";

/** The props of `DatetimeField`, beside those of an `<input>`. */
export interface DatetimeFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, string | Date>,
    DateOptions,
    AddonProps,
    Omit<NativeProps<"input">, "type"> {
  /** The IANA time zone in which it is shown and typed. Default: the browser's. */
  timeZone?: string;
}

/** A date and a time, typed in local time and stored as the schema asks. */
export function DatetimeField<Values extends FieldValues>({
  form,
  name,
  ...props
}: DatetimeFieldProps<Values>): ReactElement {
  const { field, input: linked, zone } = useDateField(form, name, "datetime-local", props);
  const [layout, input] = splitLayout(linked);

  // A server cannot know the browser's zone. In the label, saying so moves nothing when it hydrates.
  const isUtc = !useHydrated() && !props.timeZone;
  const hasLabel = !!layout.label && !layout.hideLabel;
  const label = isUtc && layout.label ? <>{layout.label} (UTC)</> : layout.label;

  return (
    <Field field={field} {...layout} label={label}>
      <InputGroup control={DateInput} {...input} />
      {isUtc && !hasLabel && <span className="cn-text text-muted-foreground">UTC</span>}
      {/* The input posts no zone, and a server needs one to know which instant is meant. */}
      <input type="hidden" name={`$zone:${name}`} value={zone} disabled={field.disabled} />
    </Field>
  );
}
