import {
  describeProblem,
  numberMessages,
  readNumber,
} from "@/registry/formwork/lib/form/shared/numbers";

// An amount is a whole number of its currency's smallest unit. It is read and written as digits, and
// never divided, so that it stays exact up to the largest safe integer.

/** How an amount is written. */
export interface MoneyNotation {
  locale: string;
  /** An ISO 4217 code, such as "EUR". */
  currency: string;
  /** How many decimals the smallest unit has. */
  decimals: number;
}

/** The words for text that cannot be read as an amount. */
export const moneyMessages = {
  moneyFormat: (example: string): string => `Enter an amount, like ${example}`,
  moneyFraction: (smallest: string): string => `Enter an amount in steps of ${smallest}`,
};

// ISO 4217. Intl knows only the decimals that are usually shown, and runtimes disagree about those.
const NO_DECIMALS = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF";
const THREE_DECIMALS = "BHD IQD JOD KWD LYD OMR TND";
const FOUR_DECIMALS = "CLF UYW";

/** How many decimals a currency's smallest unit has. */
export function getDecimals(currency: string): number {
  if (!/^[a-z]{3}$/i.test(currency))
    throw new Error(`A money field needs a \`currency\` such as "EUR", and got ${currency}.`);
  const code = currency.toUpperCase();
  if (NO_DECIMALS.includes(code)) return 0;
  if (FOUR_DECIMALS.includes(code)) return 4;
  return THREE_DECIMALS.includes(code) ? 3 : 2;
}

/** Reads an amount as people write it, or says why it is not one. */
export function readMoney(
  text: string,
  notation: MoneyNotation,
  words = { ...numberMessages, ...moneyMessages },
): { value: number } | { problem: string } {
  const { locale, currency, decimals } = notation;
  const reading = readNumber(text, locale, { style: "currency", currency }, decimals);
  if ("problem" in reading) {
    if (reading.problem !== "number")
      return { problem: describeProblem(reading.problem, locale, words) };
    return { problem: words.moneyFormat(writeMoney(1250 * 10 ** decimals, notation)) };
  }
  if (!Number.isInteger(reading.value))
    return { problem: words.moneyFraction(writeMoney(1, notation)) };
  return Number.isSafeInteger(reading.value) ? reading : { problem: words.numberDigits };
}

// Making a formatter costs far more than using it, and a table may hold thousands of amounts.
let last: { key: string; format: Intl.NumberFormat } | undefined;

/** Writes an amount with its currency's sign. A fraction of the smallest unit is not rounded away. */
export function writeMoney(amount: number, { locale, currency, decimals }: MoneyNotation): string {
  const key = `${locale} ${currency} ${decimals}`;
  if (last?.key !== key) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: 20 };
    last = {
      key,
      format: new Intl.NumberFormat(locale, { style: "currency", currency, ...digits }),
    };
  }
  const [digits, power] = amount.toExponential().split("e");
  // Intl takes a numeral as exact, though the types of ES2020 do not know that it takes one.
  return last.format.format(`${digits}e${Number(power) - decimals}` as unknown as number);
}
