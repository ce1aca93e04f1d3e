"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { OtpField } from "@/registry/formwork/components/form/otp-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  code: z.string().regex(/^\d{6}$/, "Enter the six digits"),
});

export default function OtpFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <OtpField
        form={form}
        name="code"
        label="Code"
        description="Six digits, from your authenticator app."
      />
      <SubmitButton>Verify</SubmitButton>
    </Form>
  );
}
