"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { MonthField } from "@/registry/formwork/components/form/month-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  started: z.string().min(1),
  ended: z.string().optional(),
});

export default function MonthFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <MonthField form={form} name="started" label="Started" />
      <MonthField
        form={form}
        name="ended"
        label="Ended"
        description="Leave it empty if you still work there."
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
