"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  quantity: z.int().min(1).max(99),
  price: z.number().positive().default(1200),
  discount: z.number().min(0).max(1).optional(),
});

export default function NumberFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <NumberField form={form} name="quantity" label="Quantity" />
      <NumberField
        form={form}
        name="price"
        label="Price"
        format={{ style: "currency", currency: "USD" }}
      />
      <NumberField form={form} name="discount" label="Discount" format={{ style: "percent" }} />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
