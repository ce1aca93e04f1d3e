"use client";

import { useMemo, type ReactElement } from "react";

import { signUpWarnings, usernameSchema, withUsernameCheck, type SignUp } from "./sign-up-schema";
import { useUsernameCheck, type UsernameLookUp } from "./use-username-check";
import { Form, SubmitButton, type Action } from "@/registry/formwork/components/form/form";
import { Done } from "@/registry/formwork/components/form/parts/done";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** The props of `SignUpForm`. Give it `action` or `onSubmit`. */
export interface SignUpFormProps {
  /** Makes the account: a server action from `formAction(signUpSchema, …)`. */
  action?: Action;
  /** Makes the account, or runs once `action` has. To refuse, return `{ errors: { email: "…" } }`. */
  onSubmit?: (data: SignUp) => unknown;
  /** Says whether a username is free. It is asked when typing pauses, and again on submit. */
  isUsernameFree?: UsernameLookUp;
  /** Classes for the `<form>`. */
  className?: string;
}

/** Asks for a free username, an email address and a password twice. */
export function SignUpForm({ isUsernameFree, ...props }: SignUpFormProps): ReactElement {
  const isFree = useUsernameCheck(isUsernameFree);
  const schema = useMemo(() => withUsernameCheck(isFree), [isFree]);
  const form = useZodForm({ schema, warnings: signUpWarnings, mode: "onTouched" });

  return (
    <Form
      form={form}
      done={(finish) => <Done {...finish} title="Your account has been created" />}
      {...props}
    >
      <TextField
        form={form}
        name="username"
        label="Username"
        description="3 to 20 letters, digits or underscores."
        autoComplete="username"
        autoCapitalize="none"
        spellCheck={false}
        // Other errors wait until the field is left, but a taken name is worth knowing at once.
        onChange={({ target }) => {
          if (usernameSchema.safeParse(target.value).success) void form.trigger("username");
        }}
      />
      <TextField form={form} name="email" label="Email" autoComplete="email" />
      <PasswordField
        form={form}
        name="password"
        label="Password"
        description="At least 8 characters."
        autoComplete="new-password"
      />
      <PasswordField
        form={form}
        name="confirmPassword"
        label="Confirm password"
        autoComplete="new-password"
      />
      <SubmitButton>Create account</SubmitButton>
    </Form>
  );
}
