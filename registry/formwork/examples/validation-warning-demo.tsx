"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({ hours: z.number().positive().max(24) });
const warnings = z.object({ hours: z.number().max(10, "That is a long day. Is it right?") });

export default function ValidationWarningDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, warnings });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <NumberField form={form} name="hours" label="Hours worked" description="Try 14, then 25." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
