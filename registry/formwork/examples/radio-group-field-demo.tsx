"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { RadioGroupField } from "@/registry/formwork/components/form/radio-group-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  delivery: z.enum(["standard", "express", "pickup"]),
  gift: z.boolean().optional(),
});

export default function RadioGroupFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <RadioGroupField
        form={form}
        name="delivery"
        label="Delivery"
        options={[
          { value: "standard", label: "Standard, in 3 to 5 days" },
          { value: "express", label: "Express, tomorrow" },
          { value: "pickup", label: "Pick up in store", disabled: true },
        ]}
      />
      <RadioGroupField form={form} name="gift" label="Is it a gift?" orientation="horizontal" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
