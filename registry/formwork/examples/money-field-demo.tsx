"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { MoneyField } from "@/registry/formwork/components/form/money-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  price: z.int().min(50),
  yen: z.int().min(0).optional(),
});

export default function MoneyFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <MoneyField form={form} name="price" label="Price" currency="USD" />
      <MoneyField form={form} name="yen" label="Price in Japan" currency="JPY" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
