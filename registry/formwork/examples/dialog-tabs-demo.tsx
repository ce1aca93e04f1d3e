"use client";

import { Tabs } from "@base-ui/react/tabs";
import { useState, type ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  profile: z.object({ name: z.string().min(1).default("Northwind") }),
  billing: z.object({ email: z.email() }),
});
const tabs = { profile: "Profile", billing: "Billing" };

export default function DialogTabsDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });
  const [tab, setTab] = useState("profile");

  return (
    // Each tab holds one group, so the start of a field's name says which tab it is on.
    <Form form={form} onSubmit={onSubmit} onReveal={(name) => setTab(name.split(".")[0])}>
      <Tabs.Root value={tab} onValueChange={setTab} className="grid gap-5">
        <Tabs.List className="flex gap-4 border-b text-sm">
          {Object.entries(tabs).map(([value, title]) => (
            <Tabs.Tab
              key={value}
              value={value}
              className="-mb-px border-b-2 border-transparent py-2 aria-selected:border-primary"
            >
              {title}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value="profile" keepMounted>
          <TextField form={form} name="profile.name" label="Name" />
        </Tabs.Panel>
        <Tabs.Panel value="billing" keepMounted>
          <TextField form={form} name="billing.email" label="Email for invoices" />
        </Tabs.Panel>
      </Tabs.Root>
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
