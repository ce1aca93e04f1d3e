"use client";

import type { ReactElement } from "react";

import { accountTypeSchema, type Account } from "./account-type-schema";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { Form, SubmitButton, type Action } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { Done } from "@/registry/formwork/components/form/parts/done";
import { RadioGroupField } from "@/registry/formwork/components/form/radio-group-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** The props of `AccountTypeForm`. */
export interface AccountTypeFormProps {
  /** Gets the chosen type's fields and no others. To refuse, return `{ errors: { email: "…" } }`. */
  onSubmit?: (account: Account) => unknown;
  /** A server action made by `formAction(accountTypeSchema, …)`. */
  action?: Action;
  /** An account to edit, or a part of one to start from. */
  defaultValues?: Partial<Account>;
  /** Classes for the `<form>`. */
  className?: string;
}

const types = [
  { value: "personal", label: "Personal" },
  { value: "business", label: "Business" },
  { value: "nonprofit", label: "Nonprofit" },
] as const;

/** Asks for an account's type, and then for what that type needs. */
export function AccountTypeForm({ defaultValues, ...props }: AccountTypeFormProps): ReactElement {
  const form = useZodForm({
    schema: accountTypeSchema,
    defaultValues: { type: "personal", ...defaultValues },
  });

  return (
    <Form
      form={form}
      done={(finish) => <Done {...finish} title="Your account has been created" />}
      {...props}
    >
      <RadioGroupField
        form={form}
        name="type"
        label="Account type"
        options={types}
        orientation="horizontal"
      />
      <TextField form={form} name="name" label="Your name" autoComplete="name" />
      <TextField form={form} name="email" label="Email" autoComplete="email" />
      <Conditional form={form} when={(values) => values.type === "business"}>
        <TextField form={form} name="company" label="Company" autoComplete="organization" />
        <NumberField form={form} name="seats" label="Seats" description="One for each person." />
        <TextField form={form} name="taxId" label="Tax ID" description="Shown on invoices." />
      </Conditional>
      <Conditional form={form} when={(values) => values.type === "nonprofit"}>
        <TextField
          form={form}
          name="organization"
          label="Organization"
          autoComplete="organization"
        />
        <TextField form={form} name="registration" label="Registration number" />
      </Conditional>
      <SubmitButton>Create account</SubmitButton>
    </Form>
  );
}
