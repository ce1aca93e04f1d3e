"use client";

import type { ReactElement, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { DateInput } from "@/registry/formwork/components/form/controls/date-input";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { isPartRequired } from "@/registry/formwork/lib/form/fields/required-parts";
import {
  useDateField,
  type DateFieldApi,
  type DateOptions,
} from "@/registry/formwork/lib/form/fields/use-date-field";
import { writeDate } from "@/registry/formwork/lib/form/shared/dates";
import { getAt } from "@/registry/formwork/lib/form/shared/values";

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

const messages = {
  rangeFrom: "From",
  rangeTo: "To",
  rangeOrder: "Enter an end date that is on or after the start date",
};

/** The two inputs of a date or time range, under one legend. */
export function RangeInputs<Values extends FieldValues>({
  form,
  name,
  kind,
  fromLabel,
  toLabel,
  id,
  autoFocus,
  ...props
}: Omit<RangeProps<Values, unknown>, "name"> &
  DateOptions & { name: string; kind: "date" | "time" }): ReactElement {
  function validate(value: unknown): string | undefined {
    // A rule in the schema takes the place of this one.
    if (kind === "time" || group.schema?.checks.length) return;
    const [from, to] = ["from", "to"].map((key) => writeDate(kind, getAt(value, [key])));
    if (to && to < from) return group.words(messages).rangeOrder;
  }

  const group = useField(form, name, { ...props, group: true, validate, watch: false });
  const words = group.words(messages);
  const [layout, control] = splitLayout(group.controlProps(props));
  const shared = { ...control, onBlur: props.onBlur };
  const from = useDateField(form, `${name}.from`, kind, {
    ...shared,
    id,
    autoFocus,
    required: isPartRequired(group, "from", props.required),
  });
  const to = useDateField(form, `${name}.to`, kind, {
    ...shared,
    id: undefined,
    ref: undefined,
    required: isPartRequired(group, "to", props.required),
  });

  const end = ({ field, input }: DateFieldApi, caption: ReactNode): ReactElement => (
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
