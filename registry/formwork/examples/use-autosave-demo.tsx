"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { AutosaveStatus } from "@/registry/formwork/components/form/autosave-status";
import { Form } from "@/registry/formwork/components/form/form";
import { SwitchField } from "@/registry/formwork/components/form/switch-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useAutosave } from "@/registry/formwork/hooks/use-autosave";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({ email: z.email(), digest: z.boolean() });

export default function UseAutosaveDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, defaultValues: { email: "name@example.com", digest: true } });
  const autosave = useAutosave(form, { save: (_, { patch }) => onSubmit(patch) });

  return (
    <Form form={form}>
      <TextField form={form} name="email" label="Email" />
      <SwitchField form={form} name="digest" label="Weekly digest" />
      <AutosaveStatus autosave={autosave} />
    </Form>
  );
}
