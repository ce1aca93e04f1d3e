"use client";

import { useState, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Textarea } from "@/registry/formwork/components/form/controls/textarea";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { limitsOf } from "@/registry/formwork/lib/form/schema/schema-limits";

/** The props of `TextareaField`, beside those of a `<textarea>`. */
export interface TextareaFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, NativeProps<"textarea"> {}

const messages = {
  characterCount: (count: number, max: number): string => `${count} of ${max} characters`,
};

/** Several lines of text. It counts against the schema's maximum, and never cuts a paste short. */
export function TextareaField<Values extends FieldValues>({
  form,
  name,
  label,
  description,
  className,
  ...props
}: TextareaFieldProps<Values>): ReactElement {
  const field = useField(form, name, props);
  // While hydrating, React writes a textarea's starting text over what has been typed in it.
  const [early] = useState(() => {
    const element = globalThis.document?.getElementById(field.id) as HTMLTextAreaElement | null;
    return element && { defaultValue: element.value, suppressHydrationWarning: true };
  });
  const { max } = limitsOf(field.schema);
  // By code point, as zod counts.
  const count = max ? [...`${field.value ?? ""}`].length : 0;
  const notes = max ? (
    <div className="flex justify-between gap-4">
      <span>{description}</span>{" "}
      <span
        data-over={count > max || undefined}
        className="shrink-0 tabular-nums data-over:text-destructive"
      >
        {field.words(messages).characterCount(count, max)}
      </span>
    </div>
  ) : (
    description
  );

  return (
    <Field field={field} label={label} description={notes} className={className}>
      <Textarea {...field.inputProps(props)} {...early} />
    </Field>
  );
}
