"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { DatetimeField } from "@/registry/formwork/components/form/datetime-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  publishAt: z.iso.datetime(),
  doorsOpen: z.iso.datetime({ offset: true }).optional(),
});

export default function DatetimeFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <DatetimeField
        form={form}
        name="publishAt"
        label="Publish at"
        description="In your own time zone."
      />
      <DatetimeField
        form={form}
        name="doorsOpen"
        label="Doors open"
        timeZone="Asia/Tokyo"
        description="Tokyo time."
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
