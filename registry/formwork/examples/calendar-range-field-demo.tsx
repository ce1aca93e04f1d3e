"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { CalendarRangeField } from "@/registry/formwork/components/form/calendar-range-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  period: z.object({ from: z.iso.date(), to: z.iso.date() }),
});

/** The day that was some days ago here, as a Date at UTC midnight. */
function daysAgo(count: number): Date {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() - count));
}

const presets = [
  { label: "Last 7 days", value: () => ({ from: daysAgo(6), to: daysAgo(0) }) },
  { label: "Last 30 days", value: () => ({ from: daysAgo(29), to: daysAgo(0) }) },
  { label: "2025", value: { from: "2025-01-01", to: "2025-12-31" } },
];

export default function CalendarRangeFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <CalendarRangeField form={form} name="period" label="Period" presets={presets} />
      <SubmitButton>Show report</SubmitButton>
    </Form>
  );
}
