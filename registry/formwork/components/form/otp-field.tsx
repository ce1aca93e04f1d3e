"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { CodeInput } from "@/registry/formwork/components/form/controls/code-input";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { toLatinDigits } from "@/registry/formwork/lib/form/formats/digits";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";

/** The props of `OtpField`, beside those of an `<input>`. */
export interface OtpFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, NativeProps<"input"> {
  /** How many characters the code has. Default: what the schema asks for, or 6. */
  length?: number;
  /** Hears of each edit that leaves the code at its full length. */
  onComplete?: (code: string) => void;
}

/** Drops the spaces, dashes and invisible marks that come with a copied code, and makes any digits 0 to 9. */
function clean(text: string): string {
  return toLatinDigits(text.normalize("NFKC")).replace(/[\s\p{Pd}\p{Cf}]/gu, "");
}

/** A one-time code. It is one input over a row of boxes, so pasting, autofill and screen readers all just work. */
export function OtpField<Values extends FieldValues>({
  form,
  name,
  length,
  onComplete,
  ...props
}: OtpFieldProps<Values>): ReactElement {
  const field = useField(form, name, {
    ...props,
    secret: true,
    parse: ({ value }) => clean(value),
  });
  const pattern = field.schema?.checks.find((check) => check.pattern)?.pattern;
  const size =
    length ??
    limitsOf(field.schema).max ??
    Number(/\{(\d+)\}\$$/.exec(pattern?.source ?? "")?.[1] ?? 6);
  const hasLetters =
    pattern && ["a", "A"].some((letter) => letter.repeat(size).search(pattern) >= 0);
  const linked = field.inputProps({
    autoComplete: "one-time-code",
    inputMode: hasLetters ? "text" : "numeric",
    autoCapitalize: "none",
    spellCheck: false,
    placeholder: "·".repeat(size),
    dir: "ltr",
    ...props,
  } as const);
  const [layout, input] = splitLayout(linked);

  return (
    <Field field={field} {...layout}>
      <CodeInput
        {...input}
        // A code that is too long is not cut short, and has to be seen whole.
        boxCount={Math.max(size, `${field.value ?? ""}`.length)}
        onChange={(event) => {
          const control = event.currentTarget;
          const code = clean(control.value);
          if (code !== control.value && !(event.nativeEvent as InputEvent).isComposing) {
            const caret = clean(control.value.slice(0, control.selectionStart ?? undefined)).length;
            control.value = code;
            control.setSelectionRange(caret, caret);
          }
          input.onChange?.(event);
          if (code.length === size) onComplete?.(code);
        }}
      />
    </Field>
  );
}
