"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { KeyValueField } from "@/registry/formwork/components/form/key-value-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  labels: z.record(z.string(), z.string().min(1)),
});

export default function KeyValueFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({
    schema,
    defaultValues: { labels: { "app.tier": "web", region: "eu-west" } },
  });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <KeyValueField form={form} name="labels" label="Labels" description="A key may hold dots." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
