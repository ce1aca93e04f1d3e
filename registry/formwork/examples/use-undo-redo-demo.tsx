"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useUndoRedo } from "@/registry/formwork/hooks/use-undo-redo";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  title: z.string().min(1),
  seats: z.int().min(1).default(10),
  online: z.boolean(),
});

export default function UseUndoRedoDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });
  const { undo, redo, canUndo, canRedo } = useUndoRedo(form);

  return (
    <Form form={form} onSubmit={onSubmit}>
      <div className="flex gap-2">
        <Button variant="outline" aria-disabled={!canUndo} onClick={undo}>
          Undo
        </Button>
        <Button variant="outline" aria-disabled={!canRedo} onClick={redo}>
          Redo
        </Button>
      </div>
      <TextField form={form} name="title" label="Title" />
      <NumberField form={form} name="seats" label="Seats" />
      <CheckboxField form={form} name="online" label="Held online" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
