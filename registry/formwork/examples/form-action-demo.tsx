"use client";

import type { ReactElement } from "react";

import { inviteSchema } from "./form-action-demo-schema";
import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import {
  Form,
  SubmitButton,
  useActionAnswer,
  type Action,
} from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

export default function FormActionDemo({
  action,
  onSubmit,
}: {
  action: Action;
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema: inviteSchema });

  return (
    <Form form={form} action={action} onSubmit={onSubmit}>
      <TextField form={form} name="email" label="Email" />
      <TextField form={form} name="teams" label="Teams" description="Separated by commas." />
      <CheckboxField form={form} name="redirect" label="Redirect to the server guide afterwards" />
      <SubmitButton>Invite</SubmitButton>
      <Note />
    </Form>
  );
}

function Note(): ReactElement {
  const answer = useActionAnswer<{ note: string }>();
  return (
    <p role="status" className="text-sm text-muted-foreground empty:sr-only">
      {answer?.note}
    </p>
  );
}
