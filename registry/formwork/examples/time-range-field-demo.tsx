"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TimeRangeField } from "@/registry/formwork/components/form/time-range-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  hours: z.object({ from: z.iso.time(), to: z.iso.time() }).default({ from: "09:00", to: "17:00" }),
});

export default function TimeRangeFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TimeRangeField form={form} name="hours" label="Opening hours" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
