"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { SortableFieldArray } from "@/registry/formwork/components/form/sortable-field-array";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  steps: z.array(z.object({ text: z.string().min(1) })).min(1),
});
const steps = [{ text: "Boil the water" }, { text: "Warm the pot" }, { text: "Pour" }];

export default function SortableFieldArrayDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, defaultValues: { steps } });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <SortableFieldArray form={form} name="steps" label="Steps" itemLabel="step">
        {(row) => <TextField form={form} name={`${row.name}.text`} label="What to do" hideLabel />}
      </SortableFieldArray>
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
