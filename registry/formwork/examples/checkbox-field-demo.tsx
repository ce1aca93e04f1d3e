"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  terms: z.literal(true, "Accept the terms to continue"),
  news: z.boolean(),
});

export default function CheckboxFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <CheckboxField form={form} name="terms" label="I accept the terms" />
      <CheckboxField
        form={form}
        name="news"
        label="Send me news"
        description="One email a month."
      />
      <SubmitButton>Continue</SubmitButton>
    </Form>
  );
}
