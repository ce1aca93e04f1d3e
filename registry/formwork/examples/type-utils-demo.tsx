"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import type { DeepPartial, LeafPaths } from "@/registry/formwork/lib/form/type-utils";

const schema = z.object({
  name: z.string().min(1),
  address: z.object({ street: z.string().min(1), city: z.string().min(1) }),
});
type Customer = z.infer<typeof schema>;

const known: DeepPartial<Customer> = { address: { city: "Leeds" } };

// A path that is misspelt, or that names a group, does not compile.
const fields: { name: LeafPaths<Customer>; label: string }[] = [
  { name: "name", label: "Name" },
  { name: "address.street", label: "Street" },
  { name: "address.city", label: "City" },
];

export default function TypeUtilsDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, defaultValues: known });

  return (
    <Form form={form} onSubmit={onSubmit}>
      {fields.map(({ name, label }) => (
        <TextField key={name} form={form} name={name} label={label} />
      ))}
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
