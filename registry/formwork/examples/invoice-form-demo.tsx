"use client";

import type { ReactElement } from "react";

import { InvoiceForm } from "@/registry/formwork/blocks/invoice-form/invoice-form";

const defaultValues = {
  items: [
    { description: "Design, in hours", quantity: 7.5, unitPrice: 89.99 },
    { description: "Hosting, for a year", quantity: 1, unitPrice: 120 },
  ],
  taxPercent: 8.875,
};

export default function InvoiceFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  return <InvoiceForm onSubmit={onSubmit} defaultValues={defaultValues} />;
}
