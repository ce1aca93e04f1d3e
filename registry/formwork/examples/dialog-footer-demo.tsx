"use client";

import { useState, type ReactElement } from "react";
import * as z from "zod";

import { Modal } from "./modal";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({ email: z.email(), role: z.enum(["Viewer", "Editor", "Owner"]) });

export default function DialogFooterDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });
  const [open, setOpen] = useState(false);

  function invite(data: z.output<typeof schema>): void {
    onSubmit(data);
    setOpen(false);
  }

  return (
    <>
      <Button
        onClick={() => {
          form.reset();
          setOpen(true);
        }}
      >
        Invite someone
      </Button>
      <Modal title="Invite someone" open={open} onOpenChange={setOpen}>
        <Form form={form} onSubmit={invite}>
          <TextField form={form} name="email" label="Email" />
          <SelectField form={form} name="role" label="Role" />
        </Form>
        <div className="flex justify-end gap-2">
          <Button variant="outline" onClick={() => setOpen(false)}>
            Cancel
          </Button>
          <SubmitButton form={form}>Send invitation</SubmitButton>
        </div>
      </Modal>
    </>
  );
}
