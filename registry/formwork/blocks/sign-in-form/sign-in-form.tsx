"use client";

import type { ReactElement } from "react";

import { signInSchema, type SignIn } from "./sign-in-schema";
import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { Done } from "@/registry/formwork/components/form/parts/done";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** The props of `SignInForm`. */
export interface SignInFormProps {
  /** Signs in. To refuse, return `{ errors: { root: "Wrong email or password" } }`. */
  onSubmit: (data: SignIn) => unknown;
  /** Classes for the `<form>`. */
  className?: string;
}

/** Asks for an email address and a password. */
export function SignInForm({ onSubmit, className }: SignInFormProps): ReactElement {
  const form = useZodForm({ schema: signInSchema });

  return (
    <Form
      form={form}
      onSubmit={onSubmit}
      done={(finish) => <Done {...finish} title="You are signed in" />}
      className={className}
    >
      <TextField form={form} name="email" label="Email" autoComplete="username" />
      <PasswordField form={form} name="password" label="Password" autoComplete="current-password" />
      <CheckboxField form={form} name="remember" label="Keep me signed in" />
      <SubmitButton>Sign in</SubmitButton>
    </Form>
  );
}
