"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { ToggleGroupField } from "@/registry/formwork/components/form/toggle-group-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  billing: z.enum(["Monthly", "Yearly"]).default("Monthly"),
  days: z.array(z.enum(["Mon", "Tue", "Wed", "Thu", "Fri"])).min(1),
});

export default function ToggleGroupFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <ToggleGroupField form={form} name="billing" label="Billing" />
      <ToggleGroupField form={form} name="days" label="Delivery days" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
