"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { CheckboxGroupField } from "@/registry/formwork/components/form/checkbox-group-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  channels: z.array(z.enum(["Email", "Text message", "Phone call"])).min(1, "Choose at least one"),
  days: z.array(z.int()).default([1]),
});

export default function CheckboxGroupFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <CheckboxGroupField form={form} name="channels" label="How may we reach you?" />
      <CheckboxGroupField
        form={form}
        name="days"
        label="Good days"
        orientation="horizontal"
        options={[
          { value: 1, label: "Monday" },
          { value: 3, label: "Wednesday" },
          { value: 5, label: "Friday" },
        ]}
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
