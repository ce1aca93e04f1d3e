"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFieldEffect } from "@/registry/formwork/hooks/use-field-effect";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  country: z.enum(["France", "Japan", "Kenya"]),
  city: z.string().min(1),
});

export default function UseFieldEffectDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, defaultValues: { country: "France", city: "Lyon" } });
  useFieldEffect(form, ["country"], () => form.setValue("city", "", { shouldDirty: true }));

  return (
    <Form form={form} onSubmit={onSubmit}>
      <SelectField form={form} name="country" label="Country" />
      <TextField form={form} name="city" label="City" description="A new country clears it." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
