"use client";

import { useState, type ReactElement } from "react";
import * as z from "zod";

import { Modal } from "./modal";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({ note: z.string().min(1) });
const messages = { leaveUnsaved: "Discard this note?" };

export default function DialogGuardDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, messages });
  const { confirmLeave } = useLeaveGuard(form);
  const [open, setOpen] = useState(false);

  function close(): void {
    setOpen(false);
    form.reset();
  }

  function save(data: z.output<typeof schema>): void {
    onSubmit(data);
    close();
  }

  return (
    <>
      <Button onClick={() => setOpen(true)}>Add a note</Button>
      <Modal title="Add a note" open={open} onOpenChange={() => confirmLeave() && close()}>
        <Form form={form} onSubmit={save}>
          <TextareaField
            form={form}
            name="note"
            label="Note"
            description="Type, then press Escape."
          />
          <SubmitButton>Save</SubmitButton>
        </Form>
      </Modal>
    </>
  );
}
