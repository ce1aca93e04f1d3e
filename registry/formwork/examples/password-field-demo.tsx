"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({ password: z.string().min(8) });

export default function PasswordFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <PasswordField
        form={form}
        name="password"
        label="New password"
        description="At least 8 characters."
        autoComplete="new-password"
      />
      <SubmitButton>Set password</SubmitButton>
    </Form>
  );
}
