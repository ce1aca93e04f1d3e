"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({ username: z.string().min(3) });

export default function FormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form
      form={form}
      onSubmit={(data) =>
        data.username === "admin" ? { errors: { username: "That name is taken" } } : onSubmit(data)
      }
    >
      <TextField
        form={form}
        name="username"
        label="Username"
        description="Try “admin” to have the submit refused."
      />
      <div className="flex gap-2">
        <SubmitButton>Save</SubmitButton>
        <Button type="reset" variant="outline">
          Reset
        </Button>
      </div>
    </Form>
  );
}
