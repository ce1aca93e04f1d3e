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
    <Form form={form} onSubmit={onSubmit} className="gap-x-10 gap-y-8 @2xl:grid-cols-2">
      <InlineEditField
        form={form}
        name="title"
        label="Title"
        labelAction={<Docs name="InlineEditField" />}
      />
      <TextField
        form={form}
        name="email"
        label="Email"
        labelAction={<Docs name="TextField" />}
        description="Only for receipts."
      />
      <PhoneField form={form} name="phone" label="Phone" labelAction={<Docs name="PhoneField" />} />
      <PasswordField
        form={form}
        name="password"
        label="Password"
        labelAction={<Docs name="PasswordField" />}
        autoComplete="new-password"
      />
      <OtpField
        form={form}
        name="code"
        label="Booking code"
        labelAction={<Docs name="OtpField" />}
      />
      <TextareaField
        form={form}
        name="about"
        label="About"
        labelAction={<Docs name="TextareaField" />}
      />
      <NumberField
        form={form}
        name="seats"
        label="Seats"
        labelAction={<Docs name="NumberField" />}
      />
      <ComputedField
        form={form}
        name="total"
        label="Total"
        labelAction={<Docs name="ComputedField" />}
        deps={["seats"]}
        compute={(get) => (Number(get("seats")) || 0) * 25}
        format={{ style: "currency", currency: "USD" }}
      />
      <MoneyField
        form={form}
        name="deposit"
        label="Deposit"
        labelAction={<Docs name="MoneyField" />}
        currency="USD"
      />
      <SelectField
        form={form}
        name="room"
        label="Room"
        labelAction={<Docs name="SelectField" />}
        placeholder="Choose a room"
      />
      <NativeSelectField
        form={form}
        name="layout"
        label="Layout"
        labelAction={<Docs name="NativeSelectField" />}
        placeholder="Choose a layout"
      />
      <ComboboxField
        form={form}
        name="language"
        label="Language"
        labelAction={<Docs name="ComboboxField" />}
        placeholder="Search"
      />
      <ComboboxField
        form={form}
        name="equipment"
        label="Equipment"
        labelAction={<Docs name="ComboboxField" />}
        multiple
      />
      <TagsField
        form={form}
        name="topics"
        label="Topics"
        labelAction={<Docs name="TagsField" />}
        placeholder="Add a topic"
      />
      <RadioGroupField
        form={form}
        name="access"
        label="Who can come"
        labelAction={<Docs name="RadioGroupField" />}
      />
      <CheckboxGroupField
        form={form}
        name="meals"
        label="Meals"
        labelAction={<Docs name="CheckboxGroupField" />}
        orientation="horizontal"
      />
      <ToggleGroupField
        form={form}
        name="pace"
        label="Pace"
        labelAction={<Docs name="ToggleGroupField" />}
      />
      <RatingField
        form={form}
        name="lastTime"
        label="How it went last time"
        labelAction={<Docs name="RatingField" />}
      />
      <ColorField
        form={form}
        name="theme"
        label="Theme color"
        labelAction={<Docs name="ColorField" />}
      />
      <SliderField
        form={form}
        name="level"
        label="Level"
        labelAction={<Docs name="SliderField" />}
      />
      <SliderField
        form={form}
        name="budget"
        label="Budget"
        labelAction={<Docs name="SliderField" />}
      />
      <DateField
        form={form}
        name="deadline"
        label="Last day to book"
        labelAction={<Docs name="DateField" />}
      />
      <TimeField
        form={form}
        name="doors"
        label="Doors open"
        labelAction={<Docs name="TimeField" />}
      />
      <MonthField
        form={form}
        name="billing"
        label="Billing month"
        labelAction={<Docs name="MonthField" />}
      />
      <DatetimeField
        form={form}
        name="announce"
        label="Announce at"
        labelAction={<Docs name="DatetimeField" />}
      />
      <DateRangeField
        form={form}
        name="days"
        label="Days"
        labelAction={<Docs name="DateRangeField" />}
      />
      <TimeRangeField
        form={form}
        name="hours"
        label="Hours"
        labelAction={<Docs name="TimeRangeField" />}
      />
      <CalendarField
        form={form}
        name="rehearsal"
        label="Rehearsal"
        labelAction={<Docs name="CalendarField" />}
      />
      <CalendarRangeField
        form={form}
        name="stay"
        label="Hotel stay"
        labelAction={<Docs name="CalendarRangeField" />}
      />
      <FileField form={form} name="poster" label="Poster" labelAction={<Docs name="FileField" />} />
      <UploadField
        form={form}
        name="photos"
        label="Photos"
        labelAction={<Docs name="UploadField" />}
        accept="image/*"
        maxSize={4_000_000}
        upload={upload}
      />
      <KeyValueField
        form={form}
        name="links"
        label="Links"
        labelAction={<Docs name="KeyValueField" />}
        keyLabel="Name"
        valueLabel="Address"
      />
      <TableField
        form={form}
        name="talks"
        label="Talks"
        labelAction={<Docs name="TableField" />}
        className="col-span-full"
        columns={[
          { header: "Talk", cell: (row) => <TextField form={form} name={`${row.name}.talk`} /> },
          {
            header: "Minutes",
            cell: (row) => <NumberField form={form} name={`${row.name}.minutes`} />,
          },
        ]}
      />
      <AddressField
        form={form}
        name="venue"
        label="Venue"
        labelAction={<Docs name="AddressField" />}
      />
      <SwitchField
        form={form}
        name="reminders"
        label="Send reminders"
        labelAction={<Docs name="SwitchField" />}
        description="A day before."
      />
      <CheckboxField
        form={form}
        name="terms"
        label="I accept the terms"
        labelAction={<Docs name="CheckboxField" />}
      />
      <SubmitButton className="col-span-full">Book</SubmitButton>
    </Form>
  );
}

/** A field's name, as a link to its page. */
function Docs({ name }: { name: string }): ReactElement {
  const page = name.replace(/\B[A-Z]/g, "-$&").toLowerCase();
  return (
    <a
      href={`/docs/${page}`}
      className="py-1 font-mono text-xs font-normal text-muted-foreground underline underline-offset-4"
    >
      {name}
    </a>
  );
}
