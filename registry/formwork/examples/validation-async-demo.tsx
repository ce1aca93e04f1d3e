"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

// Stands in for a request to your server.
async function isFree(username: string): Promise<boolean> {
  await new Promise((resolve) => setTimeout(resolve, 600));
  return username !== "admin";
}

const schema = z.object({
  username: z.string().min(3, { abort: true }).refine(isFree, "That name is taken"),
});

export default function ValidationAsyncDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, mode: "onChange" });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="username" label="Username" description="Try “admin”." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
