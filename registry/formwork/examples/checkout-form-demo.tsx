"use client";

import type { ReactElement } from "react";

import { CheckoutForm } from "@/registry/formwork/blocks/checkout-form/checkout-form";

export default function CheckoutFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  return <CheckoutForm onSubmit={onSubmit} draftKey="checkout-demo" />;
}
