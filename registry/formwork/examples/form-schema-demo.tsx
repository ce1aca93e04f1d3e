"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import {
  FormSchemaProvider,
  useFieldChecks,
  useIsRequiredField,
} from "@/registry/formwork/hooks/use-form-schema";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  username: z.string().min(1).max(20),
  status: z.string().max(80).optional(),
});

function Hint({ name }: { name: string }): ReactElement {
  const isRequired = useIsRequiredField({ name });
  const limit = useFieldChecks({ name }).find((check) => check.check === "max_length");

  return (
    <>
      {isRequired ? "Required." : "Optional."} {limit && `Up to ${limit.maximum} characters.`}
    </>
  );
}

export default function FormSchemaDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <FormSchemaProvider schema={schema}>
      <Form form={form} onSubmit={onSubmit}>
        <TextField
          form={form}
          name="username"
          label="Username"
          description={<Hint name="username" />}
        />
        <TextField form={form} name="status" label="Status" description={<Hint name="status" />} />
        <SubmitButton>Save</SubmitButton>
      </Form>
    </FormSchemaProvider>
  );
}
