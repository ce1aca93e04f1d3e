"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { UploadField } from "@/registry/formwork/components/form/upload-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { sendFile, type UploadContext } from "@/registry/formwork/lib/form/send-file";

const schema = z.object({
  contract: z.string().min(1),
  photos: z.array(z.string()).max(4),
});

async function upload(file: File, context: UploadContext): Promise<string> {
  const answer = await sendFile("/api/demo/upload", file, context);
  return JSON.parse(answer).id;
}

export default function UploadFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, defaultValues: { photos: ["/icon.svg"] } });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <UploadField
        form={form}
        name="contract"
        label="Contract"
        description="A PDF of up to 4 MB. This site counts its bytes, and keeps nothing."
        accept=".pdf"
        maxSize={4_000_000}
        upload={upload}
      />
      <UploadField
        form={form}
        name="photos"
        label="Photos"
        description="Up to four images, of 4 MB each."
        accept="image/*"
        maxSize={4_000_000}
        upload={upload}
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
