"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  role: z.enum(["Viewer", "Editor", "Owner"]),
  expiresInDays: z.int().optional(),
});

const periods = [
  { value: 1, label: "A day" },
  { value: 7, label: "A week" },
  { value: 30, label: "A month" },
];

export default function SelectFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <SelectField form={form} name="role" label="Role" placeholder="Choose a role" />
      <SelectField form={form} name="expiresInDays" label="Expires after" options={periods} />
      <SubmitButton>Invite</SubmitButton>
    </Form>
  );
}
