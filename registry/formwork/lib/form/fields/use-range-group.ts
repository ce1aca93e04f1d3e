"use client";

import type { ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";

import {
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/engine/use-field";
import { getAt } from "@/registry/formwork/lib/form/engine/values";
import { isPartRequired } from "@/registry/formwork/lib/form/fields/required-parts";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The words of a field whose value is `{ from, to }`. */
export const rangeMessages = {
  rangeFrom: "From",
  rangeTo: "To",
  rangeOrder: "Enter an end date that is on or after the start date",
};

type OwnProps = Pick<
  ComponentProps<"input">,
  "id" | "ref" | "autoFocus" | "required" | "readOnly" | "disabled" | "onBlur"
>;

/** What `useRangeGroup` returns. */
interface RangeGroupApi<Props> {
  /** The range as a field, with the errors that are about both ends. */
  group: FieldApi;
  /** The given props, linked to that field. */
  linked: Omit<Props, keyof ControlProps> & ControlProps;
  /** The props for one end, from those for both. */
  toEndProps: <Shared>(
    end: "from" | "to",
    shared: Shared,
  ) => Omit<Shared, keyof OwnProps> & OwnProps;
}

/** `useField` for the group around a range's two fields. With `getDay`, the ends have to be in order. */
export function useRangeGroup<Values extends FieldValues, Props extends OwnProps>(
  form: FormLike<Values>,
  name: string,
  props: Props,
  getDay?: (value: unknown) => string,
): RangeGroupApi<Props> {
  function validate(value: unknown): string | undefined {
    // A rule in the schema takes the place of this one.
    if (!getDay || group.schema?.checks.length) return undefined;
    const [from, to] = ["from", "to"].map((key) => getDay(getAt(value, [key])));
    return to && to < from ? group.words(rangeMessages).rangeOrder : undefined;
  }

  const group = useField(form, name, {
    ...props,
    id: undefined,
    group: true,
    validate,
    watch: false,
  });
  return {
    group,
    linked: group.controlProps(props),
    toEndProps: (end, shared) => ({
      ...shared,
      ...(end === "from" ? { id: props.id } : { id: undefined, ref: undefined, autoFocus: false }),
      onBlur: props.onBlur,
      required: isPartRequired(group, end, props.required),
    }),
  };
}
