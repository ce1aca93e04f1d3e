"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { CheckboxGroupField } from "@/registry/formwork/components/form/checkbox-group-field";
import { ComboboxField } from "@/registry/formwork/components/form/combobox-field";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  team: z.string().optional(),
  city: z.string().min(1),
  channels: z.array(z.string()),
});

const teams = [
  { value: "", label: "All teams" },
  { value: "web", label: "Web", group: "Product", description: "The site and the dashboard" },
  { value: "mobile", label: "Mobile", group: "Product", description: "The iOS and Android apps" },
  { value: "support", label: "Support", group: "Customers" },
];
const cities = [
  { value: "BOM", label: "Mumbai", group: "Asia", keywords: ["Bombay", "BOM"] },
  { value: "TYO", label: "Tokyo", group: "Asia", keywords: ["TYO"] },
  { value: "MUC", label: "Munich", group: "Europe", keywords: ["München", "MUC"] },
];
const channels = [
  {
    value: "email",
    label: "Email",
    description: "Once a day",
    icon: <Icon d="M3 5h18v14H3zM3 7l9 6 9-6" />,
  },
  {
    value: "sms",
    label: "Text",
    description: "Only if urgent",
    icon: <Icon d="M4 4h16v12H9l-5 4z" />,
  },
];

export default function OptionsDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <SelectField form={form} name="team" label="Team" options={teams} />
      <ComboboxField
        form={form}
        name="city"
        label="Office"
        options={cities}
        placeholder="Try Bombay"
      />
      <CheckboxGroupField
        form={form}
        name="channels"
        label="Tell me by"
        options={channels}
        variant="card"
        orientation="horizontal"
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
