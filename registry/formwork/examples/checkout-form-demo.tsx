"use client";

import type { ReactElement } from "react";

import { CheckoutForm } from "@/registry/formwork/blocks/checkout-form/checkout-form";

export default function CheckoutFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  function placeOrder(order: unknown): boolean {
    onSubmit(order);
    // This says that the order is saved, so its draft can go.
    return true;
  }

  return <CheckoutForm onSubmit={placeOrder} draftKey="checkout-demo" />;
}
