"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import {
  Field,
  type FieldLayoutProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import {
  splitLayout,
  type FieldControlProps,
} from "@/registry/formwork/components/form/field-layout";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/markers";
import { isContainer } from "@/registry/formwork/lib/form/engine/values";
import {
  useComputedValue,
  type Computation,
} from "@/registry/formwork/lib/form/fields/computations";
import { formatNumber } from "@/registry/formwork/lib/form/formats/numbers";
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";

/** Reads one of the form's values. A blank one is "", null or undefined. */
export type GetValue<Values> = <const Name extends string>(
  name: Name & NoInfer<PathsOf<Values>>,
) => ValueAt<Values, Name> | null | undefined;

/** The props of `ComputedField`, beside those of an `<input>`. */
export interface ComputedFieldProps<Values extends FieldValues, Name extends string>
  extends
    FieldLayoutProps,
    Omit<FieldControlProps, "readOnly">,
    AddonProps,
    Omit<NativeProps<"input">, "type" | "readOnly"> {
  /** The result of `useZodForm` or `useForm`. */
  form: FormLike<Values>;
  /** The dotted path of the value. */
  name: Name & NoInfer<PathsOf<Values>>;
  /** The names that `compute` reads. A group's name covers everything in it. */
  deps: readonly NoInfer<PathsOf<Values>>[];
  /** Works the value out. It must be pure. */
  compute: NoInfer<
    (get: GetValue<Values>, values: Values) => ValueAt<Values, Name> | null | undefined
  >;
  /** Writes the value as text, or gives `Intl.NumberFormat` options for a number. */
  format?: Intl.NumberFormatOptions | NoInfer<(value: ValueAt<Values, Name>) => string>;
}

/** A read-only value that is worked out from others, and submitted with them. */
export function ComputedField<Values extends FieldValues, const Name extends string>({
  form,
  name,
  deps,
  compute,
  format,
  ...props
}: ComputedFieldProps<Values, Name>): ReactElement {
  const field = useComputedValue(form, name, {
    ...props,
    deps,
    compute: compute as Computation["compute"],
  });
  const { value } = field;
  const entries = entriesOf(name, value);

  function write(): string {
    if (value == null) return "";
    if (typeof format === "function") return format(value as ValueAt<Values, Name>);
    if (typeof value !== "number") return entries.map(([, text]) => text).join(", ");
    return formatNumber(
      value,
      field.locale,
      format ?? { useGrouping: false, maximumSignificantDigits: 15 },
    );
  }

  const [layout, control] = splitLayout(field.controlProps(props));
  return (
    <Field field={field} {...layout}>
      <InputGroup
        control={Input}
        // The server's and the browser's Intl may use different spaces.
        suppressHydrationWarning
        {...control}
        readOnly
        value={write()}
        className={cn("cn-computed tabular-nums", control.className)}
      />
      {entries.map(([key, text]) => (
        <input key={key} type="hidden" name={key} value={text} />
      ))}
      {typeof value === "number" && <PlainNumbers field={field} />}
    </Field>
  );
}

/** A value as a native submit posts it: one entry for each of its parts. */
function entriesOf(name: string, value: unknown): [name: string, text: string][] {
  if (isContainer(value))
    return Object.entries(value).flatMap(([key, part]) => entriesOf(`${name}.${key}`, part));
  return [[name, value instanceof Date ? (value.toJSON() ?? "") : `${value ?? ""}`]];
}
