"use client";

import { FileField } from "@/components/form/file-field";
import { Form, SubmitButton } from "@/components/form/form";
import { TextField } from "@/components/form/text-field";
import { useFormDraft } from "@/hooks/use-form-draft";
import { useZodForm } from "@/hooks/use-zod-form";

import { ours } from "./actions";
import { signIn } from "./schemas";
import { Status } from "./status";

export default function Ours() {
  const form = useZodForm({ schema: signIn });
  useFormDraft(form, { key: "draft" });
  return (
    <Form form={form} action={ours} onError={() => {}}>
      <TextField form={form} name="outcome" label="Outcome" />
      <TextField form={form} name="senha" label="Password" type="password" />
      <TextField form={form} name="pass1" label="Spare" />
      <TextField form={form} name="cc" label="Copy to" />
      <FileField form={form} name="scan" label="Scan" />
      <SubmitButton>Send</SubmitButton>
      <Status />
    </Form>
  );
}
