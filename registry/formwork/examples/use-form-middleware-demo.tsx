"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFormMiddleware } from "@/registry/formwork/hooks/use-form-middleware";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  username: z.string().min(3),
  coupon: z.string().optional(),
});

export default function UseFormMiddlewareDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });
  useFormMiddleware(form, (change, next) => {
    if (change.name === "coupon") return next({ ...change, value: change.value?.toUpperCase() });
    if (change.name === "username" && change.value?.includes(" ")) return;
    next();
  });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="username" label="Username" description="Takes no spaces." />
      <TextField form={form} name="coupon" label="Coupon" description="Written in capitals." />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
