import fc from "fast-check";
import { expect, test } from "vitest";

import {
  describeProblem,
  readNumber,
  writeNumber,
} from "@/registry/formwork/lib/form/shared/numbers";

const usd = { style: "currency", currency: "USD" };

test.each([
  ["en-US", "1,234.5", 1234.5],
  ["en-US", " 12 ", 12],
  ["en-US", "１２", 12],
  ["en-US", "−3", -3],
  ["en-US", ".5", 0.5],
  ["en-US", "007", 7],
  ["en-US", "1.", 1],
  ["en-US", "1,5", 1.5],
  ["en-US", "0,125", 0.125],
  ["en-US", "1 234", 1234],
  ["en-US", "$1,200.00", 1200, usd],
  ["en-US", "($5)", -5, { ...usd, currencySign: "accounting" }],
  ["en-US", "7%", 0.07, { style: "percent" }],
  ["en-IN", "12,34,567", 1234567],
  ["de-DE", "1,5", 1.5],
  ["de-DE", "1.5", 1.5],
  ["de-DE", "1.234,5", 1234.5],
  ["de-CH", "1'234.5", 1234.5],
  ["ar-EG", "١٬٢٣٤٫٥", 1234.5],
  ...[" ", "\u00a0", "\u202f", "\u2009"].map((space) => ["fr-FR", `1${space}234,5`, 1234.5]),
])("in %s, reads %j", (locale, text, value, format) => {
  expect(readNumber(text, locale, format)).toEqual({ value });
});

test.each([
  ...["12abc", "-", ".", "1e3", "0x10", "1-2", "--1", "10²", "½", "€5", "5%"].map((text) => [
    "en-US",
    text,
    "number",
  ]),
  ["en-US", "1$2", "number", usd],
  ...["1.234,5", "1,23,456", "1,2,3", "1.2.3", "12 34"].map((text) => [
    "en-US",
    text,
    "numberSeparator",
  ]),
  ["fr-FR", "1.234", "numberSeparator"],
  ["de-DE", "1,234.5", "numberSeparator"],
  ["en-US", "9007199254740993", "numberDigits"],
  ["en-US", "9".repeat(400), "numberDigits"],
])("in %s, refuses %j", (locale, text, problem, format) => {
  expect(readNumber(text, locale, format)).toEqual({ problem });
});

test("names the separator to use", () => {
  expect(describeProblem("numberSeparator", "de-DE")).toBe("Use “,” before decimals, like 1234,5");
});

const locales = fc.constantFrom(
  "en-US",
  "en-IN",
  "de-DE",
  "de-CH",
  "de-AT",
  "fr-FR",
  "es-ES",
  "pt-BR",
  "sv-SE",
  "ru-RU",
  "pl-PL",
  "tr-TR",
  "ar-EG",
  "fa-IR",
  "he-IL",
  "bn-BD",
  "ja-JP",
);
const formats = fc.constantFrom(
  undefined,
  {},
  usd,
  { style: "currency", currency: "EUR", currencySign: "accounting" },
  { style: "currency", currency: "CHF", currencyDisplay: "code" },
  { style: "percent" },
  { style: "unit", unit: "kilogram", unitDisplay: "long" },
  { notation: "compact" },
);

test("reads back exactly what Intl writes, in any locale and format", () => {
  const numbers = fc.oneof(
    fc.maxSafeInteger(),
    fc.integer().map((cents) => cents / 100),
    fc.double({ min: -1e12, max: 1e12, noNaN: true }),
  );
  const property = fc.property(locales, formats, numbers, (locale, format, value) => {
    expect(readNumber(writeNumber(value, locale, format), locale, format)).toEqual({
      value: value || 0,
    });
    const text = value.toLocaleString(locale, { maximumSignificantDigits: 21 });
    expect(readNumber(text, locale)).toEqual({ value: value || 0 });
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test("drops a separator only where it stands between thousands", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."0012359.,, -a"), maxLength: 9 });
  const property = fc.property(
    fc.constantFrom("en-US", "de-DE", "fr-FR"),
    texts,
    (locale, text) => {
      const reading = readNumber(text, locale);
      if (!("value" in reading)) return;
      const group = { "en-US": ",", "de-DE": ".", "fr-FR": " " }[locale];
      let bare = text
        .trim()
        .replace(/^(.*)-$/, "-$1")
        .replace(/^- */, "-")
        .trim();
      if (/^-?[1-9]\d{0,2}\D/.test(bare))
        bare = bare.replace(new RegExp(`(?<=\\d)[ ${group}](?=\\d{3}(?!\\d))`, "g"), "");
      expect(reading.value).toBe(Number(bare.replace(",", ".")) + 0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});
