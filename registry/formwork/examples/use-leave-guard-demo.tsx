"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({ note: z.string().min(1) });

export default function UseLeaveGuardDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });
  useLeaveGuard(form);

  function save(data: unknown): boolean {
    onSubmit(data);
    // This says that the data is saved, so the guard lets go.
    return true;
  }

  return (
    <Form form={form} onSubmit={save}>
      <TextareaField
        form={form}
        name="note"
        label="Note"
        description="Type something, then follow the link or reload the page."
      />
      <div className="flex flex-wrap items-center gap-4">
        <SubmitButton>Save</SubmitButton>
        <a href="./use-form-draft" className="text-sm underline underline-offset-4">
          Read about drafts
        </a>
      </div>
    </Form>
  );
}
