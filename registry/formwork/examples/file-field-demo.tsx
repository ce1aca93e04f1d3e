"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { FileField } from "@/registry/formwork/components/form/file-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  resume: z.file().mime("application/pdf").max(2_000_000),
  photos: z.array(z.file().mime(["image/png", "image/jpeg"]).max(1_000_000)).max(3),
});

export default function FileFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <FileField form={form} name="resume" label="Résumé" description="A PDF of up to 2 MB." />
      <FileField
        form={form}
        name="photos"
        label="Photos"
        description="Up to three PNG or JPEG files, of 1 MB each."
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
