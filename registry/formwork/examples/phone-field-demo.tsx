"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { PhoneField } from "@/registry/formwork/components/form/phone-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  mobile: z.e164(),
  office: z.e164().optional(),
});

export default function PhoneFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <PhoneField
        form={form}
        name="mobile"
        label="Mobile"
        description="Try pasting +44 (0)20 7946 0018."
      />
      <PhoneField form={form} name="office" label="Office" defaultCountry="DE" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
