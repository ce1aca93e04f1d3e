"use client";

import type { ReactElement } from "react";

import { eventSchema } from "./server-demo-schema";
import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { CheckboxGroupField } from "@/registry/formwork/components/form/checkbox-group-field";
import { DateField } from "@/registry/formwork/components/form/date-field";
import { DateRangeField } from "@/registry/formwork/components/form/date-range-field";
import { DatetimeField } from "@/registry/formwork/components/form/datetime-field";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { FileField } from "@/registry/formwork/components/form/file-field";
import {
  Form,
  SubmitButton,
  useActionAnswer,
  type Action,
} from "@/registry/formwork/components/form/form";
import { MonthField } from "@/registry/formwork/components/form/month-field";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { OtpField } from "@/registry/formwork/components/form/otp-field";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { RadioGroupField } from "@/registry/formwork/components/form/radio-group-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { SliderField } from "@/registry/formwork/components/form/slider-field";
import { SwitchField } from "@/registry/formwork/components/form/switch-field";
import { TagsField } from "@/registry/formwork/components/form/tags-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { TimeField } from "@/registry/formwork/components/form/time-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const dollars = { style: "currency", currency: "USD" } as const;
const percent = { style: "percent" } as const;

export default function ServerDemo({
  action,
  onSubmit,
}: {
  action: Action;
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema: eventSchema });

  return (
    <Form form={form} action={action} onSubmit={onSubmit}>
      <TextField form={form} name="title" label="Title" />
      <TextareaField form={form} name="about" label="About" />
      <SelectField form={form} name="kind" label="Kind" />
      <NativeSelectField form={form} name="floor" label="Floor" />
      <RadioGroupField
        form={form}
        name="catering"
        label="Catering"
        options={[true, false]}
        orientation="horizontal"
      />
      <CheckboxGroupField form={form} name="needs" label="Needs" orientation="horizontal" />
      <CheckboxGroupField form={form} name="extras" label="Extras" orientation="horizontal" />
      <TagsField form={form} name="tags" label="Tags" />
      <SliderField form={form} name="ages" label="Ages" />
      <DateField form={form} name="day" label="Day" />
      <TimeField form={form} name="doors" label="Doors open" />
      <MonthField form={form} name="billingMonth" label="Billing month" />
      <DatetimeField
        form={form}
        name="salesEnd"
        label="Sales end (Paris)"
        timeZone="Europe/Paris"
      />
      <DateRangeField
        form={form}
        name="stay"
        label="Hotel"
        fromLabel="Check in"
        toLabel="Check out"
      />
      <FieldArray form={form} name="tickets" label="Tickets" itemLabel="ticket">
        {(row) => (
          <>
            <NumberField form={form} name={`${row.name}.price`} label="Price" format={dollars} />
            <NumberField form={form} name={`${row.name}.tax`} label="Tax" format={percent} />
          </>
        )}
      </FieldArray>
      <FileField form={form} name="poster" label="Poster" />
      <OtpField form={form} name="doorCode" label="Door code" />
      <PasswordField form={form} name="hostKey" label="Host key" autoComplete="off" />
      <CheckboxField form={form} name="isPublic" label="List it publicly" />
      <SwitchField form={form} name="remind" label="Send reminders" />
      <SubmitButton>Send</SubmitButton>
      <Received />
    </Form>
  );
}

function Received(): ReactElement {
  const received = useActionAnswer<{ received: string }>()?.received;

  return (
    <figure hidden={!received} className="grid gap-2 text-sm">
      <figcaption className="font-medium">The server’s handler got</figcaption>
      <pre className="rounded-md bg-muted p-3 text-xs wrap-anywhere whitespace-pre-wrap">
        {received}
      </pre>
    </figure>
  );
}
