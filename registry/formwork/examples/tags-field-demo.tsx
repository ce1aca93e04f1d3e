"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TagsField } from "@/registry/formwork/components/form/tags-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  topics: z.array(z.string()).max(5).default(["design"]),
  invitees: z.array(z.email()).min(1),
});

export default function TagsFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TagsField form={form} name="topics" label="Topics" description="Press Enter after each." />
      <TagsField
        form={form}
        name="invitees"
        label="Invite"
        description="Paste a list of email addresses."
        inputMode="email"
        separator={/[\s,;]/}
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
