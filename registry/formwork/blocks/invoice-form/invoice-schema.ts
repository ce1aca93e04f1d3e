import * as z from "zod";

import { totalsOf } from "./invoice-totals";

/** Refuses more decimals than the totals are worked out with. */
function decimals(count: number): z.core.$ZodCheck<number> {
  const isExact = (value: number): boolean => Number(value.toFixed(count)) === value;
  return z.refine(isExact, `Use at most ${count} decimal places`);
}

// These limits keep every total below 2^53 cents, where whole numbers are exact.
const itemSchema = z.object({
  description: z.string().trim().min(1, "Describe the item"),
  quantity: z.number().positive().max(10_000).check(decimals(3)).default(1),
  unitPrice: z.number().min(0).max(1_000_000).check(decimals(2)),
});

/** An invoice. Parsing adds its totals, so a server that imports this never trusts the browser's. */
export const invoiceSchema = z
  .object({
    client: z.string().trim().min(1, "Enter who the invoice is for"),
    email: z.email(),
    dueDate: z.iso.date().optional(),
    items: z.array(itemSchema).min(1).max(200),
    taxPercent: z.number().min(0).max(100).check(decimals(3)).optional(),
    notes: z.string().max(500).optional(),
  })
  .transform((invoice) => ({ ...invoice, cents: totalsOf(invoice.items, invoice.taxPercent) }));

/** What the form edits. */
export type InvoiceInput = z.input<typeof invoiceSchema>;

/** What the form submits. */
export type Invoice = z.output<typeof invoiceSchema>;
