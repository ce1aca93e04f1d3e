"use client";

import { useState, type ComponentProps, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import {
  Field,
  useField,
  type FieldApi,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";

/** The props of `PasswordField`, beside those of an `<input>`. */
export interface PasswordFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, AddonProps, Omit<NativeProps<"input">, "type"> {}

const messages = {
  showPassword: "Show password",
  hidePassword: "Hide password",
  passwordShown: "Your password is shown",
  passwordHidden: "Your password is hidden",
};
const eye = "M2 12q4-7 10-7t10 7q-4 7-10 7T2 12m7 0a3 3 0 106 0 3 3 0 10-6 0";

/** A password, with a button that shows it. */
export function PasswordField<Values extends FieldValues>({
  form,
  name,
  ...props
}: PasswordFieldProps<Values>): ReactElement {
  const field = useField(form, name, { ...props, secret: true, watch: false });
  const [layout, input] = splitLayout(field.inputProps(props));

  return (
    <Field field={field} {...layout}>
      <InputGroup control={PasswordInput} field={field} {...input} />
    </Field>
  );
}

function PasswordInput({
  field,
  className,
  ...props
}: ComponentProps<"input"> & { field: FieldApi }): ReactElement {
  const [isShown, setShown] = useState(false);
  const words = field.words(messages);

  function toggle(): void {
    setShown(!isShown);
    field.announce(isShown ? words.passwordHidden : words.passwordShown);
  }

  return (
    <div className="flex w-full min-w-0">
      <Input
        // While it is shown as text, a spell checker could send it away.
        spellCheck={false}
        autoCapitalize="none"
        {...props}
        type={isShown ? "text" : "password"}
        className={cn("pe-10", className)}
      />
      <span className="relative">
        <Button
          variant="ghost"
          size="icon"
          disabled={props.disabled}
          className="cn-small-button absolute inset-y-0 end-1 my-auto text-muted-foreground"
          repeatable
          onClick={toggle}
        >
          <Icon d={isShown ? `${eye}M4 4l16 16` : eye} />
          <span className="sr-only">{isShown ? words.hidePassword : words.showPassword}</span>
        </Button>
      </span>
    </div>
  );
}
