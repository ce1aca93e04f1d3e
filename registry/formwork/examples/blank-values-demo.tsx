"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  nickname: z.string(),
  website: z.url().optional(),
  floor: z.int().nullable(),
  seats: z.int().default(2),
});

export default function BlankValuesDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="nickname" label="Nickname" description="A plain string." />
      <TextField form={form} name="website" label="Website" description="Optional." />
      <NumberField form={form} name="floor" label="Floor" description="Nullable." />
      <NumberField
        form={form}
        name="seats"
        label="Seats"
        description="Clear it: the default does not come back."
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
