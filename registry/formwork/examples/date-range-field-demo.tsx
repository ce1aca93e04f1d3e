"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { DateRangeField } from "@/registry/formwork/components/form/date-range-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  stay: z
    .object({ from: z.iso.date(), to: z.iso.date() })
    .refine(({ from, to }) => from < to, { path: ["to"], error: "Check out after you check in" }),
});

export default function DateRangeFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <DateRangeField
        form={form}
        name="stay"
        label="Your stay"
        fromLabel="Check in"
        toLabel="Check out"
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
