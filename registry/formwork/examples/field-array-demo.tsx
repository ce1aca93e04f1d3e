"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  items: z
    .array(z.object({ title: z.string().min(1), quantity: z.int().min(1).default(1) }))
    .min(1)
    .max(5),
});

export default function FieldArrayDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({
    schema,
    defaultValues: { items: [{ title: "Apples", quantity: 6 }, { title: "Bread" }] },
  });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <FieldArray
        form={form}
        name="items"
        label="Shopping list"
        description="Up to five items."
        rowClassName="grid-cols-[2fr_1fr]"
      >
        {(row) => (
          <>
            <TextField form={form} name={`${row.name}.title`} label="Title" />
            <NumberField form={form} name={`${row.name}.quantity`} label="Quantity" />
          </>
        )}
      </FieldArray>
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
