"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { toMergePatch } from "@/registry/formwork/lib/form-utils";

const schema = z.object({
  name: z.string().min(1),
  age: z.int().min(0).optional(),
  address: z.object({ street: z.string().min(1), city: z.string().min(1) }),
});

const saved = { name: "Ann Lee", age: 34, address: { street: "1 Mill Lane", city: "Leeds" } };

export default function FormUtilsDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, defaultValues: saved });

  return (
    <Form form={form} onSubmit={(data) => onSubmit(toMergePatch(saved, data))}>
      <TextField form={form} name="name" label="Name" />
      <NumberField form={form} name="age" label="Age" description="Clear it to send null." />
      <TextField form={form} name="address.street" label="Street" />
      <TextField form={form} name="address.city" label="City" />
      <SubmitButton>Send the changes</SubmitButton>
    </Form>
  );
}
