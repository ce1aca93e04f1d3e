"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z
  .object({ age: z.int(), password: z.string().min(8), confirm: z.string() })
  .refine((data) => data.password === data.confirm, {
    path: ["confirm"],
    message: "Enter the same password twice",
  });

export default function ValidationRuleDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, mode: "onTouched" });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <NumberField form={form} name="age" label="Age" description="Leave this empty for now." />
      <PasswordField form={form} name="password" label="Password" autoComplete="new-password" />
      <PasswordField
        form={form}
        name="confirm"
        label="Password again"
        autoComplete="new-password"
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
