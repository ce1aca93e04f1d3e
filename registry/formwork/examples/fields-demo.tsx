"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { AddressField } from "@/registry/formwork/components/form/address-field";
import { CalendarField } from "@/registry/formwork/components/form/calendar-field";
import { CalendarRangeField } from "@/registry/formwork/components/form/calendar-range-field";
import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { CheckboxGroupField } from "@/registry/formwork/components/form/checkbox-group-field";
import { ColorField } from "@/registry/formwork/components/form/color-field";
import { ComboboxField } from "@/registry/formwork/components/form/combobox-field";
import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { DateField } from "@/registry/formwork/components/form/date-field";
import { DateRangeField } from "@/registry/formwork/components/form/date-range-field";
import { DatetimeField } from "@/registry/formwork/components/form/datetime-field";
import { FileField } from "@/registry/formwork/components/form/file-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { InlineEditField } from "@/registry/formwork/components/form/inline-edit-field";
import { KeyValueField } from "@/registry/formwork/components/form/key-value-field";
import { MoneyField } from "@/registry/formwork/components/form/money-field";
import { MonthField } from "@/registry/formwork/components/form/month-field";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { OtpField } from "@/registry/formwork/components/form/otp-field";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { PhoneField } from "@/registry/formwork/components/form/phone-field";
import { RadioGroupField } from "@/registry/formwork/components/form/radio-group-field";
import { RatingField } from "@/registry/formwork/components/form/rating-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { SliderField } from "@/registry/formwork/components/form/slider-field";
import { SwitchField } from "@/registry/formwork/components/form/switch-field";
import { TableField } from "@/registry/formwork/components/form/table-field";
import { TagsField } from "@/registry/formwork/components/form/tags-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { TimeField } from "@/registry/formwork/components/form/time-field";
import { TimeRangeField } from "@/registry/formwork/components/form/time-range-field";
import { ToggleGroupField } from "@/registry/formwork/components/form/toggle-group-field";
import { UploadField } from "@/registry/formwork/components/form/upload-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { sendFile, type UploadContext } from "@/registry/formwork/lib/form/send-file";

const budget = z.int().min(0).max(500).multipleOf(10);
const schema = z.object({
  title: z.string().min(1).default("Spring workshop"),
  email: z.email(),
  phone: z.e164(),
  password: z.string().min(8),
  code: z.string().length(6),
  about: z.string().min(1).max(200),
  seats: z.int().min(1).default(12),
  total: z.number(),
  deposit: z.int().min(0),
  room: z.enum(["Studio", "Library", "Main hall"]),
  layout: z.enum(["Rows", "Circle", "Tables"]),
  language: z.enum(["Arabic", "English", "French", "Japanese", "Spanish"]),
  equipment: z.array(z.enum(["Microphone", "Projector", "Whiteboard"])).default(["Projector"]),
  topics: z.array(z.string()).min(1),
  access: z.enum(["Public", "By invitation"]),
  meals: z.array(z.enum(["Breakfast", "Lunch", "Dinner"])).min(1),
  pace: z.enum(["Slow", "Steady", "Fast"]),
  lastTime: z.int().min(1).max(5),
  theme: z.string().min(1),
  level: z.int().min(1).max(5),
  budget: z.tuple([budget, budget]).default([100, 300]),
  deadline: z.iso.date(),
  doors: z.iso.time(),
  billing: z.string().min(1),
  announce: z.date(),
  days: z.object({ from: z.iso.date(), to: z.iso.date() }),
  hours: z.object({ from: z.iso.time(), to: z.iso.time() }),
  rehearsal: z.iso.date(),
  stay: z.object({ from: z.iso.date(), to: z.iso.date() }),
  photos: z.array(z.string()).min(1).max(3),
  links: z.record(z.string(), z.url()),
  talks: z
    .array(z.object({ talk: z.string().min(1), minutes: z.int().min(5) }))
    .default([{ talk: "Welcome", minutes: 10 }]),
  poster: z.file().mime(["image/png", "image/jpeg"]),
  venue: z.object({ line1: z.string().min(1), city: z.string().min(1), postalCode: z.string() }),
  reminders: z.boolean().default(true),
  terms: z.literal(true, "Accept the terms to go on"),
});

async function upload(file: File, context: UploadContext): Promise<string> {
  return JSON.parse(await sendFile("/api/demo/upload", file, context)).id;
}

export default function FieldsDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <InlineEditField form={form} name="title" label="Title" />
      <TextField form={form} name="email" label="Email" description="Only for receipts." />
      <PhoneField form={form} name="phone" label="Phone" />
      <PasswordField form={form} name="password" label="Password" autoComplete="new-password" />
      <OtpField form={form} name="code" label="Booking code" />
      <TextareaField form={form} name="about" label="About" />
      <NumberField form={form} name="seats" label="Seats" />
      <ComputedField
        form={form}
        name="total"
        label="Total"
        deps={["seats"]}
        compute={(get) => (Number(get("seats")) || 0) * 25}
        format={{ style: "currency", currency: "USD" }}
      />
      <MoneyField form={form} name="deposit" label="Deposit" currency="USD" />
      <SelectField form={form} name="room" label="Room" placeholder="Choose a room" />
      <NativeSelectField form={form} name="layout" label="Layout" placeholder="Choose a layout" />
      <ComboboxField form={form} name="language" label="Language" placeholder="Search" />
      <ComboboxField form={form} name="equipment" label="Equipment" multiple />
      <TagsField form={form} name="topics" label="Topics" placeholder="Add a topic" />
      <RadioGroupField form={form} name="access" label="Who can come" />
      <CheckboxGroupField form={form} name="meals" label="Meals" orientation="horizontal" />
      <ToggleGroupField form={form} name="pace" label="Pace" />
      <RatingField form={form} name="lastTime" label="How it went last time" />
      <ColorField form={form} name="theme" label="Theme color" />
      <SliderField form={form} name="level" label="Level" />
      <SliderField form={form} name="budget" label="Budget" />
      <DateField form={form} name="deadline" label="Last day to book" />
      <TimeField form={form} name="doors" label="Doors open" />
      <MonthField form={form} name="billing" label="Billing month" />
      <DatetimeField form={form} name="announce" label="Announce at" />
      <DateRangeField form={form} name="days" label="Days" />
      <TimeRangeField form={form} name="hours" label="Hours" />
      <CalendarField form={form} name="rehearsal" label="Rehearsal" />
      <CalendarRangeField form={form} name="stay" label="Hotel stay" />
      <FileField form={form} name="poster" label="Poster" />
      <UploadField
        form={form}
        name="photos"
        label="Photos"
        accept="image/*"
        maxSize={4_000_000}
        upload={upload}
      />
      <KeyValueField form={form} name="links" label="Links" keyLabel="Name" valueLabel="Address" />
      <TableField
        form={form}
        name="talks"
        label="Talks"
        columns={[
          { header: "Talk", cell: (row) => <TextField form={form} name={`${row.name}.talk`} /> },
          {
            header: "Minutes",
            cell: (row) => <NumberField form={form} name={`${row.name}.minutes`} />,
          },
        ]}
      />
      <AddressField form={form} name="venue" label="Venue" />
      <SwitchField
        form={form}
        name="reminders"
        label="Send reminders"
        description="A day before."
      />
      <CheckboxField form={form} name="terms" label="I accept the terms" />
      <SubmitButton>Book</SubmitButton>
    </Form>
  );
}
