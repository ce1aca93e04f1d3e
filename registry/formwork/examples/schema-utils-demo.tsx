"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import {
  getSchemaDefaults,
  isRequiredField,
  type ValidPaths,
} from "@/registry/formwork/lib/form/schema-utils";

const schema = z.object({
  host: z.string().min(1).default("localhost"),
  database: z.string().min(1),
  user: z.string().optional(),
});

const defaults = getSchemaDefaults(schema);

function hintFor(name: ValidPaths<typeof schema>): string {
  if (defaults[name]) return `Usually ${defaults[name]}.`;
  return isRequiredField({ schema, name }) ? "Needed to connect." : "You can leave this empty.";
}

export default function SchemaUtilsDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="host" label="Host" description={hintFor("host")} />
      <TextField form={form} name="database" label="Database" description={hintFor("database")} />
      <TextField form={form} name="user" label="User" description={hintFor("user")} />
      <SubmitButton>Connect</SubmitButton>
    </Form>
  );
}
