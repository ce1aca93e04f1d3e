"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { ErrorSummary } from "@/registry/formwork/components/form/error-summary";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  name: z.string().min(1, "Enter your name"),
  email: z.email(),
  guests: z.int().min(1).max(8),
});

export default function ErrorSummaryDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <ErrorSummary />
      <TextField form={form} name="name" label="Name" autoComplete="name" />
      <TextField form={form} name="email" label="Email" autoComplete="email" />
      <NumberField form={form} name="guests" label="Guests" />
      <SubmitButton>Book a table</SubmitButton>
    </Form>
  );
}
