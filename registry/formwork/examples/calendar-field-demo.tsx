"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { CalendarField } from "@/registry/formwork/components/form/calendar-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  born: z.iso.date(),
  visit: z.iso.date().optional(),
});

export default function CalendarFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <CalendarField
        form={form}
        name="born"
        label="Date of birth"
        max="2020-12-31"
        autoComplete="bday"
      />
      <CalendarField
        form={form}
        name="visit"
        label="First visit"
        description="We are closed on Sundays."
        isDisabled={(day) => day.getDay() === 0}
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
