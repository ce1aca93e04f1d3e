"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { AddressField } from "@/registry/formwork/components/form/address-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  shipping: z.object({
    line1: z.string().min(1),
    line2: z.string().optional(),
    city: z.string().min(1),
    region: z.string().optional(),
    postalCode: z.string().min(1),
    country: z.enum(["CA", "NZ", "US"]),
  }),
});

export default function AddressFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <AddressField
        form={form}
        name="shipping"
        label="Shipping address"
        section="shipping"
        countries={[
          { value: "CA", label: "Canada" },
          { value: "NZ", label: "New Zealand" },
          { value: "US", label: "United States" },
        ]}
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
