"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { ComboboxField } from "@/registry/formwork/components/form/combobox-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  language: z.enum(["Arabic", "English", "French", "Hindi", "Japanese", "Spanish"]),
  skills: z.array(z.enum(["CSS", "Go", "Python", "React", "Rust", "SQL"])),
  role: z.string(),
  zone: z.string().optional(),
});

const zones = [
  "Africa/Lagos",
  "America/Lima",
  "America/New_York",
  "Asia/Kolkata",
  "Asia/Tokyo",
  "Australia/Sydney",
  "Europe/Lisbon",
  "Europe/Oslo",
];

// In an app this is a `fetch`, which takes the signal as well.
async function findZones(query: string, signal: AbortSignal): Promise<string[]> {
  await new Promise((resolve) => setTimeout(resolve, 400));
  signal.throwIfAborted();
  return zones.filter((zone) => zone.toLowerCase().includes(query.toLowerCase()));
}

export default function ComboboxFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <ComboboxField form={form} name="language" label="Language" placeholder="Search" />
      <ComboboxField form={form} name="skills" label="Skills" multiple />
      <ComboboxField
        form={form}
        name="role"
        label="Role"
        description="Pick one or write your own."
        options={["Designer", "Engineer", "Product manager"]}
        freeText
      />
      <ComboboxField form={form} name="zone" label="Time zone" loadOptions={findZones} />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
