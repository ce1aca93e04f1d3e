"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z
  .object({
    isGift: z.boolean(),
    recipient: z.string().optional(),
    message: z.string().max(80).optional(),
  })
  .refine((order) => !order.isGift || order.recipient, {
    path: ["recipient"],
    error: "Enter who the gift is for",
  });

export default function ConditionalDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <CheckboxField form={form} name="isGift" label="This is a gift" />
      <Conditional form={form} when={(values) => values.isGift}>
        <TextField form={form} name="recipient" label="Recipient" required />
        <TextField form={form} name="message" label="Message" />
      </Conditional>
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
