"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  email: z.email(),
  age: z.int().min(18).optional(),
  plan: z.enum(["Free", "Pro"]).default("Free"),
});

export default function HomeDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="email" label="Email" />
      <NumberField form={form} name="age" label="Age" />
      <SelectField form={form} name="plan" label="Plan" />
      <SubmitButton>Sign up</SubmitButton>
    </Form>
  );
}
