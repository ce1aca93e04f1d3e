"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  teams: z.array(z.object({ name: z.string().min(1), members: z.array(z.email()).min(1) })),
});

export default function FieldArrayNestedDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({
    schema,
    defaultValues: { teams: [{ name: "Design", members: ["ann@example.com", ""] }] },
  });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <FieldArray
        form={form}
        name="teams"
        label="Teams"
        itemLabel="team"
        newRow={{ members: [""] }}
      >
        {(team) => (
          <>
            <TextField form={form} name={`${team.name}.name`} label="Name" />
            <FieldArray
              form={form}
              name={`${team.name}.members`}
              label="Members"
              itemLabel="member"
              reorderable={false}
            >
              {(member) => <TextField form={form} name={member.name} label="Email" />}
            </FieldArray>
          </>
        )}
      </FieldArray>
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
