"use client";

import { useId, type ReactElement } from "react";
import * as z from "zod";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Input } from "@/registry/formwork/components/form/controls/input";
import { Label } from "@/registry/formwork/components/form/controls/label";
import { useSimpleForm } from "@/registry/formwork/hooks/use-simple-form";

const schema = z.object({ email: z.email(), age: z.int().min(18) });

const fields = [
  { name: "email", label: "Email", type: "email" },
  { name: "age", label: "Age", type: "number" },
] as const;

export default function UseSimpleFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const id = useId();
  const { errors, getFieldProps, handleSubmit } = useSimpleForm({
    schema,
    initialValues: { email: "", age: "" },
    onSubmit,
  });

  return (
    <form noValidate method="dialog" onSubmit={handleSubmit()} className="grid gap-5">
      {fields.map(({ name, label, type }) => (
        <div key={name} className="grid gap-2">
          <Label htmlFor={id + name}>{label}</Label>
          <Input
            id={id + name}
            type={type}
            aria-invalid={!!errors[name]}
            aria-describedby={`${id + name}-error`}
            {...getFieldProps(name)}
          />
          <p
            id={`${id + name}-error`}
            role="alert"
            className="text-sm text-destructive empty:sr-only"
          >
            {errors[name]}
          </p>
        </div>
      ))}
      <Button type="submit">Join</Button>
    </form>
  );
}
