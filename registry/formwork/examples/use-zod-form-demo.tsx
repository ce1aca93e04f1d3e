"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  project: z.string().trim().min(1),
  seats: z.int().min(1).default(5),
  topics: z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean)),
});

export default function UseZodFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, defaultValues: { topics: "forms, zod" } });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="project" label="Project" />
      <NumberField form={form} name="seats" label="Seats" />
      <TextField
        form={form}
        name="topics"
        label="Topics"
        description="Edited as text, submitted as a list."
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
