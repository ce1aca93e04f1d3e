"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  sortCode: z
    .string()
    .regex(/^\d\d-\d\d-\d\d$/, "Enter six digits")
    .transform((text) => text.replace(/-/g, "")),
});

function inPairs(text: string): string {
  return text.replace(/\D/g, "").replace(/(\d\d)(?=\d)/g, "$1-");
}

export default function TextFieldMaskDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField
        form={form}
        name="sortCode"
        label="Sort code"
        description="Six digits, like 12-34-56."
        inputMode="numeric"
        normalize={inPairs}
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
