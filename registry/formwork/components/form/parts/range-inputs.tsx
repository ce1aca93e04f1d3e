"use client";

import type { ReactElement, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { DateInput } from "@/registry/formwork/components/form/controls/date-input";
import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { useDateField } from "@/registry/formwork/lib/form/fields/date-inputs";
import {
  rangeMessages,
  useRangeGroup,
  type DateOptions,
} from "@/registry/formwork/lib/form/fields/date-values";
import type { InputFieldApi } from "@/registry/formwork/lib/form/fields/editing";
import { writeDate } from "@/registry/formwork/lib/form/formats/dates";

/** The props of a field whose value is `{ from, to }`. `id`, `ref` and `autoFocus` go to the first input. */
export interface RangeProps<Values extends FieldValues, End>
  extends
    FieldProps<Values, { from?: End | null; to?: End | null }>,
    Omit<NativeProps<"input">, "type"> {
  /** Names the first input. Default: "From". */
  fromLabel?: ReactNode;
  /** Names the second input. Default: "To". */
  toLabel?: ReactNode;
}

const getDay = (value: unknown): string => writeDate("date", value);

/** The two inputs of a date or time range, under one legend. */
export function RangeInputs<Values extends FieldValues>({
  form,
  name,
  kind,
  fromLabel,
  toLabel,
  ...props
}: Omit<RangeProps<Values, unknown>, "name"> &
  DateOptions & { name: string; kind: "date" | "time" }): ReactElement {
  const { group, linked, toEndProps } = useRangeGroup(
    form,
    name,
    props,
    kind === "date" ? getDay : undefined,
  );
  const [layout, control] = splitLayout(linked);
  const from = useDateField(form, `${name}.from`, kind, toEndProps("from", control));
  const to = useDateField(form, `${name}.to`, kind, toEndProps("to", control));
  const words = group.words(rangeMessages);

  const end = ({ field, input }: InputFieldApi, caption: ReactNode): ReactElement => (
    <Field
      // The legend has the required mark.
      field={{ ...field, requiredMark: "none" }}
      orientation="vertical"
      label={caption}
      className="flex-1 basis-36 gap-1 *:data-[slot=label]:font-normal *:data-[slot=label]:text-muted-foreground"
    >
      <DateInput {...input} aria-invalid={input["aria-invalid"] ?? control["aria-invalid"]} />
    </Field>
  );

  return (
    <FieldGroup field={group} {...layout}>
      <div className="flex flex-wrap gap-x-3 gap-y-2">
        {end(from, fromLabel ?? words.rangeFrom)}
        {end(to, toLabel ?? words.rangeTo)}
      </div>
    </FieldGroup>
  );
}
