"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({ bio: z.string().min(10).max(160) });

export default function TextareaFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextareaField form={form} name="bio" label="Bio" description="Shown on your profile." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
