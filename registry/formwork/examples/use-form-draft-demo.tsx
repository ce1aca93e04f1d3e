"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  title: z.string().min(1),
  story: z.string().min(1),
  password: z.string().optional(),
});

export default function UseFormDraftDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });
  const { restored, clear } = useFormDraft(form, { key: "draft:story" });

  function discard(): void {
    clear();
    // The button is about to leave the page.
    form.setFocus("title");
  }

  function save(data: unknown): boolean {
    onSubmit(data);
    // This says that the data is saved, so its draft can go.
    return true;
  }

  return (
    <Form form={form} onSubmit={save}>
      <div role="status" className="empty:sr-only">
        {restored && (
          <div className="flex flex-wrap items-center justify-between gap-2 rounded-md border px-4 py-2 text-sm">
            Your draft was restored.
            <Button variant="outline" onClick={discard}>
              Discard draft
            </Button>
          </div>
        )}
      </div>
      <TextField form={form} name="title" label="Title" />
      <TextareaField form={form} name="story" label="Story" />
      <PasswordField
        form={form}
        name="password"
        label="Password for readers"
        description="Never kept in a draft."
        autoComplete="new-password"
      />
      <SubmitButton>Publish</SubmitButton>
    </Form>
  );
}
