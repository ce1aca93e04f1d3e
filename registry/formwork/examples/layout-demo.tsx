"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  search: z.string(),
  account: z.string().default("AC-2041"),
  password: z.string().min(1),
  weight: z.number().positive(),
  insured: z.boolean(),
});

export default function LayoutDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField
        form={form}
        name="search"
        label="Search"
        hideLabel
        placeholder="Search parcels"
        startAddon={<Icon d="M4 11a7 7 0 1014 0 7 7 0 10-14 0M16 16l5 5" />}
      />
      <TextField form={form} name="account" label="Account" orientation="horizontal" readOnly />
      <PasswordField
        form={form}
        name="password"
        label="Password"
        labelAction={
          <a href="#props" className="underline underline-offset-4">
            Forgot it?
          </a>
        }
      />
      <NumberField
        form={form}
        name="weight"
        label="Weight"
        description="With the packaging."
        descriptionPosition="above"
        endAddon="kg"
        controlClassName="w-32"
      />
      <CheckboxField
        form={form}
        name="insured"
        label="Insure it"
        description="Covers loss and damage."
        variant="card"
      />
      <SubmitButton>Send</SubmitButton>
    </Form>
  );
}
