"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TimeField } from "@/registry/formwork/components/form/time-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  alarm: z.iso.time().default("07:30"),
  lap: z.iso.time({ precision: 0 }).optional(),
});

export default function TimeFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TimeField form={form} name="alarm" label="Alarm" />
      <TimeField form={form} name="lap" label="Finish time" step={1} description="To the second." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
