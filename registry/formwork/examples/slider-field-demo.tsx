"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { SliderField } from "@/registry/formwork/components/form/slider-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const price = z.int().min(0).max(500).multipleOf(10);
const schema = z.object({
  volume: z.number().min(0).max(1).default(0.4),
  budget: z.tuple([price, price]).default([100, 300]),
  rating: z.int().min(1).max(5).optional(),
});

export default function SliderFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <SliderField form={form} name="volume" label="Volume" format={{ style: "percent" }} />
      <SliderField
        form={form}
        name="budget"
        label="Budget"
        format={{ style: "currency", currency: "USD", maximumFractionDigits: 0 }}
      />
      <SliderField form={form} name="rating" label="Rating" description="From 1 to 5." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
