"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFormSelector } from "@/registry/formwork/hooks/use-form-selector";
import { useZodForm, type ZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  name: z.string().min(1),
  tickets: z.int().min(1).max(20).default(2),
});

// Typing a name renders nothing here.
function Total({ form }: { form: ZodForm<typeof schema> }): ReactElement {
  const total = useFormSelector(form, ({ tickets }) => {
    const count = Number(tickets) || 0;
    return count * (count < 5 ? 25 : 20);
  });
  return <output className="text-sm font-medium">Total: ${total}</output>;
}

export default function UseFormSelectorDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="name" label="Name" autoComplete="name" />
      <NumberField
        form={form}
        name="tickets"
        label="Tickets"
        description="Five or more cost $20 each."
      />
      <Total form={form} />
      <SubmitButton>Book</SubmitButton>
    </Form>
  );
}
