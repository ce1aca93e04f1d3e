"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { InlineEditField } from "@/registry/formwork/components/form/inline-edit-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  title: z.string().min(1).default("Quarterly report"),
  subtitle: z.string().optional(),
});

export default function InlineEditFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <InlineEditField form={form} name="title" label="Title" />
      <InlineEditField form={form} name="subtitle" label="Subtitle" placeholder="Add a subtitle" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
