"use client";

import { useState, type ReactElement } from "react";

import { signInSchema, type SignIn } from "./sign-in-schema";
import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Form, SubmitButton, type Finish } from "@/registry/formwork/components/form/form";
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
  const [isReopened, setReopened] = useState(false);

  // A page that is kept in memory may show again after a sign-out.
  function showSignedIn(finish: Finish): ReactElement {
    function reopen(): void {
      form.reset();
      setReopened(true);
      finish.reopen();
    }
    return (
      <Done
        {...finish}
        title="You are signed in"
        reopen={reopen}
        reopenLabel="Use another account"
      />
    );
  }

  return (
    <Form form={form} onSubmit={onSubmit} done={showSignedIn} className={className}>
      <TextField
        form={form}
        name="email"
        label="Email"
        autoComplete="username"
        autoFocus={isReopened}
      />
      <PasswordField form={form} name="password" label="Password" autoComplete="current-password" />
      <CheckboxField form={form} name="remember" label="Keep me signed in" />
      <SubmitButton>Sign in</SubmitButton>
    </Form>
  );
}
