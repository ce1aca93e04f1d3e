"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  width: z.number().positive().default(4),
  length: z.number().positive().default(5),
  area: z.number().optional(),
  boxes: z.int().optional(),
});

export default function ComputedFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <NumberField form={form} name="width" label="Width (m)" />
      <NumberField form={form} name="length" label="Length (m)" />
      <ComputedField
        form={form}
        name="area"
        label="Area (m²)"
        deps={["width", "length"]}
        compute={(get) => (get("width") ?? 0) * (get("length") ?? 0)}
      />
      <ComputedField
        form={form}
        name="boxes"
        label="Boxes of tiles"
        description="A box covers 1.5 m²."
        deps={["area"]}
        compute={(get) => Math.ceil((get("area") ?? 0) / 1.5)}
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
