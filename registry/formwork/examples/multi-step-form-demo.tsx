"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { MultiStepForm, Step } from "@/registry/formwork/components/form/multi-step-form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z
  .object({
    email: z.email(),
    isBusiness: z.boolean(),
    company: z.string().optional(),
    name: z.string().min(1),
  })
  .refine((account) => !account.isBusiness || account.company, {
    path: ["company"],
    error: "Enter the company’s name",
  });

export default function MultiStepFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <MultiStepForm form={form} onSubmit={onSubmit}>
      <Step title="Account">
        <TextField form={form} name="email" label="Email" autoComplete="email" />
        <CheckboxField form={form} name="isBusiness" label="This is for a business" />
      </Step>
      <Step title="Business" form={form} when={(values) => values.isBusiness}>
        <TextField
          form={form}
          name="company"
          label="Company"
          autoComplete="organization"
          required
        />
      </Step>
      <Step title="Profile" description="This is how others will see you.">
        <TextField form={form} name="name" label="Name" autoComplete="name" />
      </Step>
    </MultiStepForm>
  );
}
