"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import {
  createZodStore,
  useFormValue,
  useStoreForm,
} from "@/registry/formwork/hooks/use-zod-store";

const booking = createZodStore({
  schema: z.object({ name: z.string().min(1), guests: z.int().min(1).max(8) }),
  initialState: { guests: 2 },
});

function addGuest(): void {
  booking.dispatch((state) => {
    state.guests = (Number(state.guests) || 0) + 1;
  });
}

// It is given no props, and could be anywhere on the page.
function Summary(): ReactElement {
  const { valid, value } = useFormValue(booking);
  return (
    <div className="flex flex-wrap items-center justify-between gap-2 text-sm">
      <output className="min-w-0 wrap-anywhere">
        {valid ? `A table for ${value.guests}, for ${value.name}` : "Not ready to book"}
      </output>
      <Button variant="outline" onClick={addGuest}>
        Add a guest
      </Button>
    </div>
  );
}

export default function UseZodStoreDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useStoreForm(booking);

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TextField form={form} name="name" label="Name" autoComplete="name" />
      <NumberField form={form} name="guests" label="Guests" />
      <Summary />
      <SubmitButton>Book</SubmitButton>
    </Form>
  );
}
