"use client";

import type { ReactElement } from "react";

import { deliveryMethods, type checkoutSchema } from "./checkout-schema";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { useSteps } from "@/registry/formwork/components/form/multi-step-form";
import { useFormSelector } from "@/registry/formwork/hooks/use-form-selector";
import type { ZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** Lists the answers, each with a way back to its field. */
export function CheckoutReview({ form }: { form: ZodForm<typeof checkoutSchema> }): ReactElement {
  const { goToField } = useSteps();
  const answers = useFormSelector(form, ({ name, email, delivery, note }) => {
    const method = deliveryMethods.find(({ value }) => value === delivery?.method);
    const isShipped = delivery?.method === "standard" || delivery?.method === "express";
    const { line1, line2, city, region, postalCode, country } =
      (isShipped && delivery.address) || {};
    const address = [line1, line2, city, region, postalCode, country].filter(Boolean).join("\n");
    return [
      { field: "name", label: "Name", text: name },
      { field: "email", label: "Email", text: email },
      { field: "delivery.method", label: "Delivery", text: method?.label },
      { field: "note", label: "Note", text: note },
      ...(isShipped ? [{ field: "delivery.address", label: "Address", text: address }] : []),
    ];
  });

  return (
    <dl className="cn-panel-radius cn-text divide-y border">
      {answers.map(({ field, label, text }) => (
        <div key={field} className="grid grid-cols-[1fr_auto] gap-x-4 gap-y-0.5 py-3 ps-4 pe-2">
          <dt className="text-muted-foreground">{label}</dt>
          <dd className="col-start-1 wrap-anywhere whitespace-pre-line">{text || "None"}</dd>
          <dd className="col-start-2 row-span-2 row-start-1">
            <Button
              variant="ghost"
              className="px-2 underline underline-offset-4"
              onClick={() => void goToField(field)}
            >
              Change <span className="sr-only">{label.toLowerCase()}</span>
            </Button>
          </dd>
        </div>
      ))}
    </dl>
  );
}
