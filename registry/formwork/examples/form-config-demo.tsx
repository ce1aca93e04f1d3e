"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { FormConfigProvider } from "@/registry/formwork/components/form/form-config";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const messages = { required: "Fill this in", optional: "(if you like)" };
const schema = z.object({
  name: z.string().min(1),
  nickname: z.string().optional(),
  height: z.number().default(1.75),
});

interface Props {
  onSubmit: (data: unknown) => void;
}

export default function FormConfigDemo({ onSubmit }: Props): ReactElement {
  return (
    <FormConfigProvider locale="de-DE" messages={messages} requiredMark="optional">
      <Profile onSubmit={onSubmit} />
    </FormConfigProvider>
  );
}

function Profile({ onSubmit }: Props): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="name" label="Name" />
      <TextField form={form} name="nickname" label="Nickname" />
      <NumberField form={form} name="height" label="Height" endAddon="m" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
