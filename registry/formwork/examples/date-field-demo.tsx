"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { DateField } from "@/registry/formwork/components/form/date-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  arrival: z.iso.date(),
  birthday: z.date().min(new Date("1900-01-01")).optional(),
});

export default function DateFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <DateField form={form} name="arrival" label="Arrival" />
      <DateField
        form={form}
        name="birthday"
        label="Birthday"
        autoComplete="bday"
        description="We send a card."
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
