const CENTS = 100;
// Quantities and tax rates have three decimals.
const THOUSANDTHS = 1000;

/** What a line's total is worked out from. While it is being typed, either may be anything. */
export interface Priced {
  quantity?: unknown;
  unitPrice?: unknown;
}

/** An invoice's totals, in cents. */
export interface Totals {
  /** Each line's quantity times its unit price. */
  lines: number[];
  /** The sum of the lines. */
  subtotal: number;
  /** The tax on the subtotal. */
  tax: number;
  /** The subtotal and the tax. */
  total: number;
}

/** A number as a whole count of its parts, such as hundredths. What is not an amount counts as 0. */
function toParts(value: unknown, parts: number): bigint {
  const count = typeof value === "number" ? Math.round(value * parts) : 0;
  return BigInt(count > 0 && Number.isSafeInteger(count) ? count : 0);
}

/** Divides, and rounds a half up. */
function divide(amount: bigint, by: number): number {
  return Number((amount + BigInt(by / 2)) / BigInt(by));
}

/** A line's total in cents. In floating point, 1.5 × 0.29 would round down from 43.4999… cents. */
export function lineTotal({ quantity, unitPrice }: Priced): number {
  return divide(toParts(quantity, THOUSANDTHS) * toParts(unitPrice, CENTS), THOUSANDTHS);
}

/** Each line is rounded to the cent and then the tax is, once, so what is printed adds up. */
export function totalsOf(items: readonly Priced[], taxPercent: unknown): Totals {
  const lines = items.map(lineTotal);
  const subtotal = lines.reduce((sum, line) => sum + line, 0);
  const tax = divide(BigInt(subtotal) * toParts(taxPercent, THOUSANDTHS), 100 * THOUSANDTHS);
  return { lines, subtotal, tax, total: subtotal + tax };
}
