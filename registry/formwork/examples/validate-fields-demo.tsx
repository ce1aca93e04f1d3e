"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { validateFields, validateOnBlur } from "@/registry/formwork/lib/form/validate-fields";

const schema = z.object({
  name: z.string().min(1),
  city: z.string().min(1),
  email: z.email(),
});

export default function ValidateFieldsDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="name" label="Name" autoComplete="name" />
      <TextField form={form} name="city" label="City" />
      <TextField
        form={form}
        name="email"
        label="Email"
        description="Checked when you leave it."
        onBlur={validateOnBlur(form, "email")}
      />
      <div className="flex flex-wrap gap-2">
        <SubmitButton>Save</SubmitButton>
        <Button variant="outline" onClick={() => validateFields(form)}>
          Check all
        </Button>
        <Button
          variant="outline"
          onClick={() => validateFields(form, undefined, { mode: "serial" })}
        >
          Find the first error
        </Button>
      </div>
    </Form>
  );
}
