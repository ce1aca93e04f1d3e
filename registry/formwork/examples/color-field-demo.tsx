"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { ColorField } from "@/registry/formwork/components/form/color-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  brand: z.string().min(1),
  accent: z.string().optional(),
});

const swatches = [
  { value: "#dc2626", label: "Red" },
  { value: "#f59e0b", label: "Amber" },
  { value: "#16a34a", label: "Green" },
  { value: "#2563eb", label: "Blue" },
  { value: "#7c3aed", label: "Violet" },
];

export default function ColorFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <ColorField form={form} name="brand" label="Brand color" swatches={swatches} />
      <ColorField form={form} name="accent" label="Accent" description="Leave it blank for none." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
