"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  country: z.enum(["CA", "JP", "NO"]),
  seats: z.literal([1, 5, 10]).optional(),
});

export default function NativeSelectFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <NativeSelectField
        form={form}
        name="country"
        label="Country"
        placeholder="Choose a country"
        autoComplete="country"
        options={[
          { value: "CA", label: "Canada" },
          { value: "JP", label: "Japan" },
          { value: "NO", label: "Norway" },
        ]}
      />
      <NativeSelectField form={form} name="seats" label="Seats" placeholder="Decide later" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
