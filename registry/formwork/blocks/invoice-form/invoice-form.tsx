"use client";

import { useEffect, useState, type ReactElement } from "react";
import type { DefaultValues } from "react-hook-form";

import { invoiceSchema, type Invoice, type InvoiceInput } from "./invoice-schema";
import { lineTotal, totalsOf } from "./invoice-totals";
import { DateField } from "@/registry/formwork/components/form/date-field";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import {
  Form,
  SubmitButton,
  type Action,
  type Finish,
} from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { Done } from "@/registry/formwork/components/form/parts/done";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { useFormSelector } from "@/registry/formwork/hooks/use-form-selector";
import { useZodForm, type ZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** The props of `InvoiceForm`. */
export interface InvoiceFormProps {
  /** Gets the invoice with its totals. To refuse it, return `{ errors: { email: "…" } }`. */
  onSubmit?: (invoice: Invoice) => unknown;
  /** A server action made by `formAction(invoiceSchema, …)`. */
  action?: Action;
  /** An invoice to edit, or a part of one to start from. */
  defaultValues?: DefaultValues<InvoiceInput>;
  /** A currency that has cents. Default: "USD". */
  currency?: string;
  /** How amounts are read and shown. Default: "en-US". */
  locale?: string;
  /** Classes for the `<form>`. */
  className?: string;
}

/** An invoice whose lines can be added, copied, moved and removed, with live totals. */
export function InvoiceForm({
  defaultValues,
  currency = "USD",
  locale = "en-US",
  ...props
}: InvoiceFormProps): ReactElement {
  const form = useZodForm({
    schema: invoiceSchema,
    defaultValues: { items: [{}], ...defaultValues },
    locale,
  });
  const format = { style: "currency", currency } as const;
  const formatter = new Intl.NumberFormat(locale, format);
  const money = (cents: number): string => formatter.format(cents / 100);

  return (
    <Form form={form} done={showSaved} {...props}>
      <TextField form={form} name="client" label="Client" autoComplete="off" />
      <div className="cn-form-gap grid grid-cols-[repeat(auto-fit,minmax(12rem,1fr))]">
        <TextField form={form} name="email" label="Client’s email" autoComplete="off" />
        <DateField form={form} name="dueDate" label="Due date" />
      </div>
      <FieldArray form={form} name="items" label="Items" duplicable rowClassName="grid-cols-2">
        {(row) => (
          <>
            <TextField
              form={form}
              name={`${row.name}.description`}
              label="Description"
              className="col-span-full"
            />
            <NumberField form={form} name={`${row.name}.quantity`} label="Quantity" />
            <NumberField
              form={form}
              name={`${row.name}.unitPrice`}
              label="Unit price"
              format={format}
              step={1}
            />
            <LineTotal form={form} money={money} index={row.index} />
          </>
        )}
      </FieldArray>
      <NumberField form={form} name="taxPercent" label="Tax rate (%)" className="max-w-40" />
      <Totals form={form} money={money} />
      <TextareaField form={form} name="notes" label="Notes" />
      <SubmitButton>Save invoice</SubmitButton>
    </Form>
  );
}

function showSaved(finish: Finish): ReactElement {
  const reopenLabel = finish.hasLateEdits ? "Go back to your changes" : undefined;
  return <Done {...finish} title="The invoice has been saved" reopenLabel={reopenLabel} />;
}

interface TotalProps {
  form: ZodForm<typeof invoiceSchema>;
  money: (cents: number) => string;
}

function LineTotal({ form, money, index }: TotalProps & { index: number }): ReactElement {
  const cents = useFormSelector(form, (values) => lineTotal(values.items?.[index] ?? {}));
  return (
    <dl className="cn-text col-span-full">
      <Amount label="Line total" text={money(cents)} />
    </dl>
  );
}

function Totals({ form, money }: TotalProps): ReactElement {
  const { subtotal, tax, total } = useFormSelector(form, (values) =>
    totalsOf(values.items ?? [], values.taxPercent),
  );
  return (
    <div className="cn-panel-radius grid gap-2 border p-4">
      <dl className="cn-text grid gap-1">
        <Amount label="Subtotal" text={money(subtotal)} />
        <Amount label="Tax" text={money(tax)} />
      </dl>
      <dl className="border-t pt-2 font-semibold">
        <Amount label="Total" text={money(total)} />
      </dl>
      <Announcement text={`Total ${money(total)}`} />
    </div>
  );
}

/** Says a text once it has changed and typing has paused. A live list would be said part by part. */
function Announcement({ text }: { text: string }): ReactElement {
  const [said, setSaid] = useState({ text, isNew: false });
  useEffect(() => {
    if (text === said.text) return;
    const timer = setTimeout(() => setSaid({ text, isNew: true }), 500);
    return () => clearTimeout(timer);
  }, [text, said.text]);

  return (
    <div aria-live="polite" className="sr-only">
      {said.isNew && <p key={said.text}>{said.text}</p>}
    </div>
  );
}

function Amount({ label, text }: { label: string; text: string }): ReactElement {
  return (
    <div className="flex flex-wrap justify-between gap-x-4">
      <dt>{label}</dt>
      {/* The server's and the browser's Intl may use different spaces. */}
      <dd suppressHydrationWarning className="tabular-nums">
        {text}
      </dd>
    </div>
  );
}
