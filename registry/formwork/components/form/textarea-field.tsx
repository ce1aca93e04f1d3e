"use client";

import { useState, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import { Textarea } from "@/registry/formwork/components/form/controls/textarea";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";

/** The props of `TextareaField`, beside those of a `<textarea>`. */
export interface TextareaFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, AddonProps, NativeProps<"textarea"> {}

const messages = {
  characterCount: (count: number, max: number): string => `${count} of ${max} characters`,
};

/** Several lines of text. It counts against the schema's maximum, and never cuts a paste short. */
export function TextareaField<Values extends FieldValues>({
  form,
  name,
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
  // Screen readers say each change to the description of the control in focus, so there it stands still.
  const [countAtFocus, setCountAtFocus] = useState<number>();
  const hasMoved = countAtFocus !== undefined && countAtFocus !== count;
  const { characterCount } = field.words(messages);
  const [layout, input] = splitLayout(field.inputProps(props));
  const note = max ? (
    <div className="flex justify-between gap-4">
      <span>{layout.descriptionPosition !== "above" && layout.description}</span>{" "}
      <span
        aria-hidden={hasMoved || undefined}
        data-over={count > max || undefined}
        className="shrink-0 tabular-nums data-over:text-destructive"
      >
        {characterCount(count, max)}
      </span>
      {hasMoved && <span className="sr-only">{characterCount(countAtFocus, max)}</span>}
    </div>
  ) : undefined;

  return (
    <Field field={field} {...layout} note={note}>
      <InputGroup
        control={Textarea}
        {...input}
        {...early}
        onFocus={(event) => {
          if (max) setCountAtFocus(count);
          input.onFocus?.(event);
        }}
        onBlur={(event) => {
          setCountAtFocus(undefined);
          input.onBlur(event);
        }}
      />
    </Field>
  );
}
