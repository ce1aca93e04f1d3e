import fc from "fast-check";
import { expect, test } from "vitest";

import {
  describeProblem,
  readNumber,
  writeNumber,
} from "@/registry/formwork/lib/form/formats/numbers";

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
  ["de-DE", "12,-", 12],
  ["de-DE", "1.200,-- €", 1200, { style: "currency", currency: "EUR" }],
  ["de-CH", "12.–", 12],
  ["en-US", "12\t\n", 12],
  ["ar-EG", "١٬٢٣٤٫٥", 1234.5],
  ...[" ", "\u00a0", "\u202f", "\u2009"].map((space) => ["fr-FR", `1${space}234,5`, 1234.5]),
])("in %s, reads %j", (locale, text, value, format) => {
  expect(readNumber(text, locale, format)).toEqual({ value });
});

test.each([
  ...[
    "12abc",
    "-",
    ".",
    "1e3",
    "0x10",
    "1-2",
    "--1",
    "10²",
    "½",
    "€5",
    "5%",
    "12-",
    "12\t345",
    "12\n345",
    "10 – 20",
  ].map((text) => ["en-US", text, "number"]),
  ["en-US", "1$2", "number", usd],
  ...["1.234,5", "1,23,456", "1,2,3", "1.2.3", "12 34"].map((text) => [
    "en-US",
    text,
    "numberSeparator",
  ]),
  ["fr-FR", "1.234", "numberSeparator"],
  ["en-US", "1.234,-", "numberSeparator"],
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
  "nl-NL",
  "nb-NO",
  "da-DK",
  "fi-FI",
  "cs-CZ",
  "it-IT",
  "pt-PT",
  "fr-CH",
  "id-ID",
  "hi-IN",
  "ko-KR",
  "zh-CN",
  "th-TH",
  "uk-UA",
);
const formats = fc.option(
  fc
    .tuple(
      fc.constantFrom(
        {},
        { style: "percent" },
        ...["USD", "EUR", "CHF", "JPY", "KWD", "SEK", "INR"].flatMap((currency) =>
          ["symbol", "narrowSymbol", "code", "name"].map((currencyDisplay) => ({
            style: "currency",
            currency,
            currencyDisplay,
          })),
        ),
        ...["kilogram", "percent", "mile-per-hour", "celsius"].flatMap((unit) =>
          ["short", "narrow", "long"].map((unitDisplay) => ({ style: "unit", unit, unitDisplay })),
        ),
      ),
      fc.constantFrom(
        {},
        { maximumFractionDigits: 0 },
        { minimumFractionDigits: 2, maximumFractionDigits: 2, roundingIncrement: 5 },
        { maximumSignificantDigits: 2, roundingMode: "floor" },
        { minimumFractionDigits: 2, trailingZeroDisplay: "stripIfInteger" },
        {
          maximumFractionDigits: 1,
          maximumSignificantDigits: 3,
          roundingPriority: "lessPrecision",
        },
      ),
      fc.record(
        {
          notation: fc.constantFrom("compact", "scientific", "engineering"),
          signDisplay: fc.constantFrom("never", "always", "exceptZero"),
          currencySign: fc.constant("accounting"),
          useGrouping: fc.constantFrom(false, "always"),
          minimumIntegerDigits: fc.constantFrom(2, 5),
          numberingSystem: fc.constantFrom("arab", "deva", "hanidec", "fullwide"),
        },
        { requiredKeys: [] },
      ),
    )
    .map((parts) => Object.assign({}, ...parts)),
  { nil: undefined },
);
const RUNS = Number(process.env.RUNS ?? 600);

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
  fc.assert(property, { seed: 1, numRuns: Math.max(RUNS, 1500) });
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
        .replace(/([.,])--?$/, (_, mark) => `${mark}0`)
        .replace(/^- */, "-")
        .trim();
      if (/^-?[1-9]\d{0,2}\D/.test(bare))
        bare = bare.replace(new RegExp(`(?<=\\d)[ ${group}](?=\\d{3}(?!\\d))`, "g"), "");
      expect(reading.value).toBe(Number(bare.replace(",", ".")) + 0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});

test("a price, a cell or a range as people type or paste it gives the right number, or an error", () => {
  const amounts = fc.oneof(
    fc.nat(999),
    fc.nat(),
    fc.nat().map((cents) => cents / 100),
  );
  const property = fc.property(
    locales,
    formats,
    amounts,
    amounts,
    fc.boolean(),
    (locale, format, a, b, useGrouping) => {
      const write = (n) => n.toLocaleString(locale, { useGrouping });
      const mark = /\p{P}/u.exec((1.5).toLocaleString(locale))[0];
      const whole = Math.trunc(a);
      const price = a.toLocaleString(locale, {
        style: "currency",
        currency: format?.currency ?? "EUR",
        minimumFractionDigits: 2,
      });
      // Each text, with the only number that it may be read as.
      const meanings = [
        [price, a],
        [`${write(whole)}${mark}-`, whole],
        [`${write(whole)}${mark}–`, whole],
        [`${write(whole)}:-`, whole],
        [`${write(a)}\r\n`, a],
        [`\t${write(a)}\t`, a],
        [`(${write(a)})`, -a || 0],
        ...["\t", "\n", "\r\n", "; ", "-", " - ", "–", " to ", "..", "/"].map((between) => [
          write(a) + between + write(b),
        ]),
        [`${price} ${price}`],
        [`${write(a)}k`],
      ];
      for (const [text, meant] of meanings) {
        const { value } = readNumber(text, locale, format);
        const scaled = format?.style === "percent" ? Number(`${meant}e-2`) : meant;
        if (value !== undefined) expect(value, JSON.stringify(text)).toBe(scaled);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

test("no text throws", () => {
  const texts = fc.string({
    unit: fc.oneof(
      fc.constantFrom(..."019.,-+()%$ \t"),
      fc.string({ unit: "binary", maxLength: 1 }),
    ),
  });
  const property = fc.property(locales, formats, texts, (locale, format, text) => {
    const { value = 0 } = readNumber(text, locale, format);
    expect(Number.isFinite(value)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
});
