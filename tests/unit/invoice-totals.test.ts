import fc from "fast-check";
import { expect, it } from "vitest";

import { invoiceSchema } from "@/registry/formwork/blocks/invoice-form/invoice-schema";
import { lineTotal, totalsOf } from "@/registry/formwork/blocks/invoice-form/invoice-totals";

const invoice = (item, rest) => ({
  client: "Acme",
  email: "pay@example.com",
  items: [{ description: "Work", ...item }],
  ...rest,
});

it("rounds each line half a cent up, whatever floating point makes of it", () => {
  expect(lineTotal({ quantity: 1.5, unitPrice: 0.29 })).toBe(44);
  const parts = [fc.bigInt(1n, 10_000_000n), fc.bigInt(0n, 100_000_000n)];
  const property = fc.property(...parts, (thousandths, cents) => {
    const item = { quantity: Number(`${thousandths}e-3`), unitPrice: Number(`${cents}e-2`) };
    const { total } = invoiceSchema.parse(invoice(item)).cents;
    const excess = BigInt(total) * 1000n - thousandths * cents;
    return excess > -500n && excess <= 500n;
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it("taxes the subtotal once, exactly, up to the largest invoice", () => {
  expect(totalsOf(Array(3).fill({ quantity: 1, unitPrice: 0.1 }), 5).tax).toBe(2);
  const largest = Array(200).fill({ quantity: 9999.999, unitPrice: 999_999.99 });
  expect(totalsOf(largest, 99.999)).toMatchObject({
    subtotal: 199_999_978_000_000,
    tax: 199_997_978_000_220,
  });
});

it("counts what is not yet an amount as nothing", () => {
  for (const quantity of [null, "2x", NaN, -1, 1e300])
    expect(lineTotal({ quantity, unitPrice: 5 })).toBe(0);
});

it("refuses a fraction of a cent, and ignores totals that were sent", () => {
  const { error } = invoiceSchema.safeParse(invoice({ unitPrice: 1.005 }));
  expect(error.issues[0].message).toBe("Use at most 2 decimal places");
  expect(invoiceSchema.parse(invoice({ unitPrice: 2 }, { cents: { total: 1 } })).cents.total).toBe(
    200,
  );
});
