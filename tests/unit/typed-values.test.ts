import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";

import { placeSheet, readClipboard, readSheet } from "@/registry/formwork/lib/form/fields/sheets";
import { parseFormData } from "@/registry/formwork/lib/form/form-action";
import { readColor } from "@/registry/formwork/lib/form/formats/colors";
import { getDecimals, readMoney, writeMoney } from "@/registry/formwork/lib/form/formats/numbers";
import { readTypedDate, writeTypedDate } from "@/registry/formwork/lib/form/formats/typed-dates";

const locales =
  "en-US en-GB en-CA en-IN ar ar-EG bg ca cs da de de-CH el es fa fi fr he hi hu id it ja ko lt nb nl pl pt-BR ru sv th tr uk vi zh-CN".split(
    " ",
  );
const seeded = { seed: 15, numRuns: 40 };

describe("a typed date", () => {
  const days = fc.date({
    min: new Date("1900-01-01"),
    max: new Date("2199-12-31"),
    noInvalidDate: true,
  });

  test.each(locales)("in %s is read as it is written, and as Intl writes it", (locale) => {
    const formats = [
      { year: "numeric", month: "numeric", day: "numeric" },
      { year: "numeric", month: "short", day: "numeric" },
      { year: "numeric", month: "long", day: "numeric" },
    ].map(
      (options) =>
        new Intl.DateTimeFormat(locale, { ...options, calendar: "gregory", timeZone: "UTC" }),
    );
    const property = fc.property(days, (date) => {
      const value = date.toISOString().slice(0, 10);
      for (const text of [
        value,
        writeTypedDate(value, locale),
        ...formats.map(({ format }) => format(date)),
      ])
        expect(readTypedDate(text, { locale }), text).toEqual({ value });
    });
    fc.assert(property, seeded);
  });

  test.each([
    ["en-US", "3/4/2026", "2026-03-04"],
    ["en-GB", "3/4/2026", "2026-04-03"],
    ["en-GB", " 3rd Sept 2026 ", "2026-09-03"],
    ["en-GB", "March 4, 2026", "2026-03-04"],
    ["en-US", "03042026", "2026-03-04"],
    ["de", "03042026", "2026-04-03"],
    ["de", "3. marz 2026", "2026-03-03"],
    ["fr", "1er février 2026", "2026-02-01"],
    ["ja", "２０２６年３月４日", "2026-03-04"],
    ["ja", "20260304", "2026-03-04"],
  ])("in %s, %j is %s", (locale, text, value) => {
    expect(readTypedDate(text, { locale })).toEqual({ value });
  });

  test.each([
    ["en-US", "2/30/2026", "Enter a real date, like 12/31/2025"],
    ["en-US", "13/1/2026", "Enter a real date, like 12/31/2025"],
    ["en-GB", "1/13/2026", "Enter a real date, like 31/12/2025"],
    ["de", "29.2.2025", "Enter a real date, like 31.12.2025"],
    ["de", "3.4.202", "Enter the year in four digits, like 31.12.2025"],
    ["de", "20110112", "Enter a date like 31.12.2025"],
    ["de", "3.4.", "Enter the year in four digits, like 31.12.2025"],
    ["de", "3. Ju 2026", "Enter a date like 31.12.2025"],
    ["ja", "3/4/2026", "Enter a date like 2025/12/31"],
    ["en-US", "3/4/2026 10:30", "Enter a date like 12/31/2025"],
    ["en-US", "tomorrow", "Enter a date like 12/31/2025"],
  ])("in %s, %j is refused with the form that is expected", (locale, text, problem) => {
    expect(readTypedDate(text, { locale })).toEqual({ problem });
  });

  test("has a year of two digits at most 20 years ahead, unless the limits want another century", () => {
    vi.setSystemTime("2027-06-01");
    onTestFinished(() => void vi.useRealTimers());
    const read = (text, limits) => readTypedDate(text, { locale: "en-GB", ...limits });
    expect(read("3/4/47")).toEqual({ value: "2047-04-03" });
    expect(read("3/4/48")).toEqual({ value: "1948-04-03" });
    expect(read("3/4/85", { max: "2026-12-31" })).toEqual({ value: "1985-04-03" });
    expect(read("3-Apr-27", { min: "2026-01-01" })).toEqual({ value: "2027-04-03" });
    expect(read("3/4/60", { min: "2026-01-01" })).toEqual({ value: "2060-04-03" });
    expect(read("3/4/20", { max: "2026-12-31" })).toEqual({ value: "2020-04-03" });
    expect(read("3/4/22", { max: "2020-12-31" })).toEqual({ value: "1922-04-03" });
    expect(read("29/2/00", { max: "1950-01-01" })).toHaveProperty("problem");
  });
});

describe("an amount", () => {
  const amounts = fc.oneof(
    fc.maxSafeInteger(),
    fc.integer(),
    fc.nat(999).map((less) => Number.MAX_SAFE_INTEGER - less),
  );
  const notation = (currency, locale = "en-US") => ({
    locale,
    currency,
    decimals: getDecimals(currency),
  });

  test.each(locales)("in %s is shown with its own digits, and read back exactly", (locale) => {
    const property = fc.property(
      amounts,
      fc.constantFrom("JPY", "USD", "EUR", "HUF", "KWD"),
      (value, currency) => {
        const text = writeMoney(value, notation(currency, locale));
        expect(readMoney(text, notation(currency, locale)), text).toEqual({ value });
        const digits = writeMoney(value, notation(currency)).replace(/\D/g, "");
        expect(BigInt(digits)).toBe(BigInt(Math.abs(value)));
      },
    );
    fc.assert(property, seeded);
  });

  test.each([
    ["USD", "en-US", "19.99", 1999],
    ["USD", "en-US", "1.1", 110],
    ["USD", "en-US", "12.340", 1234],
    ["USD", "en-US", "($5.00)", -500],
    ["USD", "en-CA", "$12", 1200],
    ["USD", "en-US", "90,071,992,547,409.91", Number.MAX_SAFE_INTEGER],
    ["EUR", "de", "1.234,5 €", 123450],
    ["EUR", "de", "12,-", 1200],
    ["JPY", "en-US", "1,200", 1200],
    ["KWD", "en-US", "1.005", 1005],
    ["HUF", "hu", "100", 10000],
  ])("of %s in %s, %j is %d", (currency, locale, text, value) => {
    expect(readMoney(text, notation(currency, locale))).toEqual({ value });
  });

  test.each([
    ["USD", "1.005", "Enter an amount in steps of $0.01"],
    ["JPY", "1.5", "Enter an amount in steps of ¥1"],
    ["USD", "90071992547409.92", "Enter a number with fewer digits"],
    ["USD", "90071992547409.901", "Enter a number with fewer digits"],
    ["USD", "€5", "Enter an amount, like $1,250.00"],
  ])("of %s, %j is refused and not rounded", (currency, text, problem) => {
    expect(readMoney(text, notation(currency))).toEqual({ problem });
  });
});

test.each([
  [" #1A73E8 ", "#1a73e8"],
  ["fc0", "#ffcc00"],
  ["rgb(26, 115, 232)", "#1a73e8"],
  ["rgb(0 0 256)", undefined],
  ["#1a73e880", undefined],
  ["red", undefined],
])("the colour %j is %s", (text, color) => expect(readColor(text)).toBe(color));

describe("copied cells", () => {
  const copy = (text, html = "") =>
    readClipboard({ getData: (type) => (type === "text/plain" ? text : html) });

  test.each([
    [
      "Excel",
      'a\t"b\nc"\r\n5" nail\t\r\n',
      [
        ["a", "b\nc"],
        ['5" nail', ""],
      ],
    ],
    [
      "Google Sheets",
      '"say ""hi""\nagain"\t2\n\t\nx\ty',
      [
        ['say "hi"\nagain', "2"],
        ["", ""],
        ["x", "y"],
      ],
    ],
    [
      "LibreOffice",
      '"Tiny"\t"a\tb"\n"open\tend\n',
      [
        ['"Tiny"', "a\tb"],
        ['"open', "end"],
      ],
    ],
  ])("are read as %s writes them", (_, text, rows) => expect(readSheet(copy(text))).toEqual(rows));

  test("come back whole from any sheet", () => {
    const cell = fc.string({ unit: fc.constantFrom("a", " ", '"', "\t", "\n", ",") });
    const quote = (text) => (/["\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const property = fc.property(
      fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 }),
      (rows) => {
        const text = rows.map((row) => `${row.map(quote).join("\t")}\r\n`).join("");
        const html = "<td></td>".repeat(rows.flat().length);
        expect(readSheet(copy(text, html))).toEqual(rows);
      },
    );
    fc.assert(property, { seed: 15 });
  });

  test("go by a header row in any order, but not by one cell that reads like a header", () => {
    const columns = ["Item", "Count", "Unit"].map((header) => ({
      header,
      read: (value) => ({ value }),
    }));
    const place = (text, start) => placeSheet(copy(text), { columns, start, totalWords: [] });
    const { rows, titles } = place("unit \tNote\tITEM*\na\tb\tc", 1);
    expect(rows).toEqual([["a", "b", "c"]]);
    expect(titles.map(({ column }) => column)).toEqual([2, undefined, 0]);
    expect(place("5\tUnit\n6\tBox", 1).rows).toHaveLength(2);
    expect(place("Unit", 2).rows).toHaveLength(1);
  });
});

describe("a post without JavaScript", () => {
  async function post(schema, entries) {
    const data = new FormData();
    for (const [name, value] of Object.entries(entries))
      data.append(name, typeof value === "string" ? value : JSON.stringify(value));
    const { data: parsed, errors } = await parseFormData(z.object({ a: schema }), data);
    return errors ?? parsed.a;
  }
  const euros = ["money", { locale: "de", currency: "EUR", decimals: 2 }];

  test.each([
    [z.iso.date(), "3.4.2026", ["date", { locale: "de" }], "2026-04-03"],
    [z.date(), "3/4/2026", ["date", { locale: "en-US", order: "dmy" }], new Date("2026-04-03")],
    [
      z.string(),
      "30.2.2026",
      ["date", { locale: "de" }],
      { a: "Enter a real date, like 31.12.2025" },
    ],
    [z.iso.date().optional(), " ", ["date", { locale: "de" }], undefined],
    [z.int(), "1.234,5", euros, 123450],
    [z.int(), "0,005", euros, { a: "Enter an amount in steps of 0,01\u00a0€" }],
    [z.e164(), "+44 (0)20 7946-0018", ["phone"], "+442079460018"],
    [
      z.string(),
      "020 7946 0018",
      ["phone"],
      { a: "Start the phone number with + and its country code" },
    ],
    [z.string(), "FC0", ["color"], "#ffcc00"],
  ])("has its text read as the field reads it (%#)", async (schema, text, marker, result) => {
    expect(await post(schema, { a: text, "$typed:a": marker })).toEqual(result);
  });

  test.each([
    ["{"],
    [["date"]],
    [["date", { locale: "?" }]],
    [["money", { decimals: -1 }]],
    [["other"]],
  ])("with the marker %j is refused", async (marker) => {
    expect(await post(z.string(), { a: "1", "$typed:a": marker })).toEqual({
      a: "Enter a valid value",
    });
  });

  test("has a record's rows keyed, and a missing or repeated key refused", async () => {
    const record = z.record(z.string(), z.number());
    const rows = (...pairs) =>
      Object.fromEntries([
        ...pairs.flatMap(([key, value], index) => [
          [`a.${index}.key`, key],
          [`a.${index}.value`, value],
        ]),
        ["$pairs:a", ""],
      ]);
    expect(await post(record, rows(["x.y[0]", "1"], ["", ""], ["7", "2"]))).toEqual({
      "x.y[0]": 1,
      7: 2,
    });
    for (const key of ["x", " ", "__proto__"])
      expect(await post(record, rows(["x", "1"], [key, "2"]))).toEqual({
        a: "Enter a valid value",
      });
  });
});
