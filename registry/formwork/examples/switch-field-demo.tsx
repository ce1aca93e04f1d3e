"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { SwitchField } from "@/registry/formwork/components/form/switch-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  mentions: z.boolean().default(true),
  digest: z.boolean(),
});

export default function SwitchFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <SwitchField form={form} name="mentions" label="Email me about mentions" />
      <SwitchField form={form} name="digest" label="Weekly digest" description="Sent on Mondays." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
