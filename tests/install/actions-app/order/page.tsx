"use client";

import { CheckboxField } from "@/components/form/checkbox-field";
import { CheckboxGroupField } from "@/components/form/checkbox-group-field";
import { ComputedField } from "@/components/form/computed-field";
import { DateField } from "@/components/form/date-field";
import { FieldArray } from "@/components/form/field-array";
import { Form, SubmitButton, useActionAnswer } from "@/components/form/form";
import { NumberField } from "@/components/form/number-field";
import { TextField } from "@/components/form/text-field";
import { useZodForm } from "@/hooks/use-zod-form";

import { placeOrder } from "../actions";
import { order } from "../schemas";
import { Status } from "../status";

const defaultValues = {
  count: 1,
  placed: new Date("2026-03-15"),
  isPaid: true,
  sizes: ["m"],
  steps: [{ isDone: true }, {}],
  notes: [{ text: "Fragile" }],
  news: { mail: false },
};

function Received() {
  return <pre>{useActionAnswer()?.received}</pre>;
}

export default function Order() {
  const form = useZodForm({ schema: order, defaultValues });
  return (
    <Form form={form} action={placeOrder}>
      <NumberField form={form} name="count" label="Count" />
      <ComputedField
        form={form}
        name="total"
        label="Total"
        deps={["count"]}
        compute={(get) => get("count") * 10}
        disabled
      />
      <DateField form={form} name="placed" label="Placed" disabled />
      <CheckboxField form={form} name="isPaid" label="Paid" disabled />
      <CheckboxGroupField form={form} name="sizes" label="Sizes" disabled />
      <FieldArray form={form} name="steps" label="Steps">
        {(row) => <CheckboxField form={form} name={`${row.name}.isDone`} label="Done" />}
      </FieldArray>
      <FieldArray form={form} name="notes" label="Notes" disabled>
        {(row) => <TextField form={form} name={`${row.name}.text`} label="Note" />}
      </FieldArray>
      <CheckboxField form={form} name="news.mail" label="News" />
      <CheckboxField form={form} name="ads.mail" label="Ads" />
      <SubmitButton>Send</SubmitButton>
      <Status />
      <Received />
    </Form>
  );
}
