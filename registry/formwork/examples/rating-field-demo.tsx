"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { RatingField } from "@/registry/formwork/components/form/rating-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  overall: z.int().min(1).max(5),
  delivery: z.int().min(1).max(3).optional(),
});

export default function RatingFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <RatingField form={form} name="overall" label="Overall" />
      <RatingField form={form} name="delivery" label="Delivery" />
      <SubmitButton>Send</SubmitButton>
    </Form>
  );
}
