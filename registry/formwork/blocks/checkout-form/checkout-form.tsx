"use client";

import { useState, type ReactElement } from "react";
import type { DefaultValues } from "react-hook-form";

import { CheckoutReview } from "./checkout-review";
import { checkoutSchema, deliveryMethods, type Checkout } from "./checkout-schema";
import { AddressField } from "@/registry/formwork/components/form/address-field";
import { Button } from "@/registry/formwork/components/form/controls/button";
import type { Action } from "@/registry/formwork/components/form/form";
import { MultiStepForm, Step } from "@/registry/formwork/components/form/multi-step-form";
import { Done } from "@/registry/formwork/components/form/parts/done";
import { RadioGroupField } from "@/registry/formwork/components/form/radio-group-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** The props of `CheckoutForm`. */
export interface CheckoutFormProps {
  /** Places the order. To refuse, return `{ errors: { email: "…" } }`, and that step opens. */
  onSubmit?: (order: Checkout) => unknown;
  /** A server action made by `formAction(checkoutSchema, …)`. */
  action?: Action;
  /** What is already known, such as a signed-in customer's name. */
  defaultValues?: DefaultValues<Checkout>;
  /** Where the draft is stored. Put the customer's or the cart's id in it. With none, no draft is kept. */
  draftKey?: string;
  /** Classes for the `<form>`. */
  className?: string;
}

/** A checkout in steps that survives a reload, and asks before it is left. */
export function CheckoutForm({
  defaultValues,
  draftKey,
  ...props
}: CheckoutFormProps): ReactElement {
  const form = useZodForm({
    schema: checkoutSchema,
    defaultValues: {
      ...defaultValues,
      delivery: { method: "standard", ...defaultValues?.delivery },
    },
  });
  const [step, setStep] = useState("contact");
  const draft = useFormDraft(form, { key: draftKey, extra: step, onRestore: setStep });
  useLeaveGuard(form);

  function discard(): void {
    // The reset that this makes also opens the first step.
    draft.clear();
    form.setFocus("name");
  }

  return (
    <MultiStepForm
      form={form}
      step={step}
      onStepChange={setStep}
      submitLabel="Place order"
      done={(finish) => (
        <Done {...finish} title="Your order has been placed">
          Thank you for your order.
        </Done>
      )}
      {...props}
    >
      <div role="status" className="empty:sr-only">
        {draft.restored && (
          <div className="cn-panel-radius cn-text flex flex-wrap items-center justify-between gap-2 border py-2 ps-4 pe-2">
            Your saved draft was restored.
            <Button variant="outline" onClick={discard}>
              Discard draft
            </Button>
          </div>
        )}
      </div>
      <Step id="contact" title="Contact">
        <TextField form={form} name="name" label="Full name" autoComplete="name" />
        <TextField
          form={form}
          name="email"
          label="Email"
          description="For your receipt."
          autoComplete="email"
        />
      </Step>
      <Step id="delivery" title="Delivery">
        <RadioGroupField
          form={form}
          name="delivery.method"
          label="Delivery method"
          options={deliveryMethods}
        />
        <TextareaField form={form} name="note" label="Note" />
      </Step>
      <Step
        id="address"
        title="Address"
        form={form}
        when={(values) => values.delivery?.method !== "pickup"}
      >
        <AddressField form={form} name="delivery.address" section="shipping" />
      </Step>
      {/* Without JavaScript the fields are all on the page, and a review could not follow them. */}
      <Step id="review" title="Review" className="noscript:hidden">
        <CheckoutReview form={form} />
      </Step>
    </MultiStepForm>
  );
}
