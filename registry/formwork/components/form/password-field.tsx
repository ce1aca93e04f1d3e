"use client";

import { useState, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";

/** The props of `PasswordField`, beside those of an `<input>`. */
export interface PasswordFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, Omit<NativeProps<"input">, "type"> {}

const messages = { showPassword: "Show password", hidePassword: "Hide password" };
const eye = "M2 12q4-7 10-7t10 7q-4 7-10 7T2 12m7 0a3 3 0 106 0 3 3 0 10-6 0";

/** A password, with a button that shows it. */
export function PasswordField<Values extends FieldValues>({
  form,
  name,
  label,
  description,
  className,
  ...props
}: PasswordFieldProps<Values>): ReactElement {
  const field = useField(form, name, { ...props, secret: true, watch: false });
  const [isShown, setShown] = useState(false);
  const words = field.words(messages);

  return (
    <Field field={field} label={label} description={description} className={className}>
      <div className="relative">
        <Input
          // While it is shown as text, a spell checker could send it away.
          spellCheck={false}
          autoCapitalize="none"
          {...field.inputProps(props)}
          type={isShown ? "text" : "password"}
          className="pe-10"
        />
        <Button
          variant="ghost"
          size="icon"
          disabled={field.disabled}
          className="absolute end-1 top-1/2 size-7 -translate-y-1/2 text-muted-foreground"
          onClick={() => setShown(!isShown)}
        >
          <Icon d={isShown ? `${eye}M4 4l16 16` : eye} />
          <span className="sr-only">{isShown ? words.hidePassword : words.showPassword}</span>
        </Button>
      </div>
    </Field>
  );
}
