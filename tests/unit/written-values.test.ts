import { describe, expect, test } from "vitest";
import * as z from "zod";

import { languages } from "@/registry/formwork/examples/languages";
import { readPhone } from "@/registry/formwork/lib/form/fields/phone-numbers";
import { parseFormData } from "@/registry/formwork/lib/form/form-action";
import { writeDate } from "@/registry/formwork/lib/form/formats/dates";
import { getDecimals, readMoney, readNumber } from "@/registry/formwork/lib/form/formats/numbers";
import { phoneMessages } from "@/registry/formwork/lib/form/formats/phones";
import {
  readTypedDate,
  readTypedMonth,
  readTypedTime,
} from "@/registry/formwork/lib/form/formats/typed-dates";
import { de } from "@/registry/formwork/lib/form/locales/de";

// Values as people and their spreadsheets write them, which is often not as Intl does.

const locales = ["en-US", "en-GB", "ar-EG", "th", ...languages.map(({ locale }) => locale)];
const money = (text, currency, locale) =>
  readMoney(text, { locale, currency, decimals: getDecimals(currency) });

describe("a number", () => {
  test.each([
    ["en-US", " (75.25)", -75.25],
    ["en-US", " -   ", 0],
    ["en-US", "3.40E-07", 3.4e-7],
    ["de", "2,50E+03", 2500],
    ["de", "2.500E+03", 2500],
    ["en-US", "2 3/4", 2.75],
    ["ar", "١٢٫٥", 12.5],
    ["de", "١٢٫٥٠٠", 12.5],
    ["ar-SA", "9٬876٫25", 9876.25],
    ["ar-SA", "9,876.25", 9876.25],
    ["nl", "75,25-", -75.25],
    ["ar-SA", "7٫25%", 0.0725, { style: "percent" }],
    ["tr", "%7,25", 0.0725, { style: "percent" }],
  ])("in %s, %j is %d", (locale, text, value, format) => {
    expect(readNumber(text, locale, format)).toEqual({ value });
  });

  test.each([
    ["en-US", "(-5)", "number"],
    ["en-US", "3/4", "number"],
    ["en-US", "1 1/3", "number"],
    ["nl", "12-", "number"],
    ["en-US", "1E+999", "numberDigits"],
    ["en-US", "1234,567", "numberSeparator"],
  ])("in %s, %j is refused", (locale, text, problem) => {
    expect(readNumber(text, locale)).toEqual({ problem });
  });
});

describe("an amount", () => {
  test.each([
    ["JPY", "ja", "1,200円", 1200],
    ["JPY", "en-US", "￥1,200", 1200],
    ["KRW", "ko", "5,000원", 5000],
    ["CNY", "zh-CN", "88.5元", 8850],
    ["UAH", "uk", "1 234,50 грн.", 123450],
    ["RUB", "ru", "300 руб", 30000],
    ["EUR", "nl", "€ 1.234,50-", -123450],
    ["EUR", "nl", "€ 12,-", 1200],
    ["EUR", "de", " -   € ", 0],
    ["SAR", "ar-SA", "ر.س.\u200f 9٬876٫25-", -987625],
    ["DKK", "da", "kr. -9.876,25", -987625],
    ["INR", "hi", "Rs.50", 5000],
    ["IDR", "id", "(Rp9.876,25)", -987625],
    ["USD", "en-US", "US$12", 1200],
    ["USD", "en-US", "12 usd", 1200],
    ["USD", "en-US", "USD.50", 50],
    ["USD", "en-US", " $-   ", 0],
    ["USD", "en-US", " $(75.25)", -7525],
    ["AUD", "en-US", "AU$12", 1200],
  ])("of %s in %s, %j is %d", (currency, locale, text, value) => {
    expect(money(text, currency, locale)).toEqual({ value });
  });

  test.each([
    ["USD", "CA$12"],
    ["USD", "12 eur"],
    ["USD", "1,200円"],
    ["USD", "-$"],
    ["MMK", "12k"],
  ])("of %s, %j is refused", (currency, text) => {
    expect(money(text, currency, "en-US").problem).toMatch(/^Enter an amount, like/);
  });
});

describe("a day", () => {
  test.each([
    ["en-US", "Wednesday, March 4, 2026", "2026-03-04"],
    ["en-US", "4th of January 2027", "2027-01-04"],
    ["en-GB", "Mon the 4th of Jan 2027", "2027-01-04"],
    ["es", "mar, 3 mar 2026", "2026-03-03"],
    ["de", "4 October 2026", "2026-10-04"],
    ["ja", "2026/3/4(水)", "2026-03-04"],
    ["th-TH", "10/10/2561", "2018-10-10"],
    ["th-TH", "29 กุมภาพันธ์ พ.ศ. 2567", "2024-02-29"],
    ["th-TH", "10/10/2018", "2018-10-10"],
    ["ar-SA", "١٤٤٧/٠٩/١٥", "2026-03-04"],
    ["ar", "1/1/1445 هـ", "2023-07-19"],
    ["fa", "۱۴۰۳/۰۱/۰۱", "2024-03-20"],
    ["fa", "1403/6/31", "2024-09-21"],
    ["ja", "令和8年3月4日", "2026-03-04"],
    ["ja", "平成元年1月8日", "1989-01-08"],
    ["ja", "S60.12.1", "1985-12-01"],
    ["zh-TW", "民國115年3月4日", "2026-03-04"],
  ])("in %s, %j is %s", (locale, text, value) => {
    expect(readTypedDate(text, { locale })).toEqual({ value });
  });

  test.each([
    ["en-US", "Monday, March 4, 2026", /day of the week/],
    ["en-US", "7-Jun", /year in four digits/],
    ["ja", "6月7日", /year in four digits/],
    ["th-TH", "10/10/61", /year in four digits/],
    ["ar-SA", "15 رمضان 1447", /Gregorian/],
    ["ar-SA", "1447/09/31", /Gregorian/],
    ["ar-SA", "15 مارس 1447", /Gregorian/],
    ["he", "15.6.5786", /Gregorian/],
  ])("in %s, %j is refused with its cause", (locale, text, cause) => {
    expect(readTypedDate(text, { locale }).problem).toMatch(cause);
  });

  test.each(locales)("in %s is read with its weekday", (locale) => {
    const format = new Intl.DateTimeFormat(locale, { dateStyle: "full", timeZone: "UTC" });
    for (let day = 0; day < 365; day += 16) {
      const date = new Date(Date.UTC(2026, 0, 1 + day));
      const text = format.format(date);
      expect(readTypedDate(text, { locale }), text).toEqual({ value: date.toJSON().slice(0, 10) });
    }
  });

  test.each([
    ["Europe/Berlin", new Date("2027-03-15T00:00+01:00")],
    ["Europe/Berlin", "2027-03-14T23:00:00.000Z"],
    ["Pacific/Fiji", new Date("2027-03-15T00:00+12:00")],
    ["America/New_York", new Date("2027-03-15T21:30-04:00")],
    ["America/New_York", new Date("2027-03-15T00:00Z")],
    ["Asia/Tokyo", new Date("2027-03-15T23:59:59.999Z")],
    ["Pacific/Auckland", new Date("2027-03-15T12:00Z")],
  ])("in %s, a loaded %j is the 15th", (zone, value) => {
    expect(writeDate("date", value, zone)).toBe("2027-03-15");
  });
});

describe("a month", () => {
  test.each(locales)("in %s is read as Intl writes it", (locale) => {
    for (const month of ["long", "short", "numeric"]) {
      const format = new Intl.DateTimeFormat(locale, { year: "numeric", month, timeZone: "UTC" });
      for (const value of ["2026-03", "1999-11"]) {
        const text = format.format(new Date(value));
        expect(readTypedMonth(text, { locale }), text).toEqual({ value });
        expect(readTypedDate(text, { locale }).value, text).toBeUndefined();
      }
    }
  });

  test("is read from a spreadsheet's short form or a whole day, but not from a day with no year", () => {
    const read = (text) => readTypedMonth(text, { locale: "en-US" }).value;
    expect(["Jun-25", "6/7/2025", "25-Jun", "06-07", "13/2025"].map(read)).toEqual([
      "2025-06",
      "2025-06",
      undefined,
      undefined,
      undefined,
    ]);
    expect(readTypedMonth("1447/09", { locale: "ar-SA" }).problem).toMatch(/Gregorian/);
  });
});

describe("a time", () => {
  test.each(locales)("in %s is read as Intl writes it", (locale) => {
    const format = new Intl.DateTimeFormat(locale, { timeStyle: "medium", timeZone: "UTC" });
    for (const time of ["00:10", "09:07:30", "12:00", "21:45"]) {
      const text = format.format(new Date(`2026-01-01T${time}Z`));
      expect(readTypedTime(text, locale), text).toBe(time);
    }
  });

  test.each([
    ["en-US", "9 p.m.", "21:00"],
    ["ko", "21시 7분 0초", "21:07"],
    ["vi", "02:45:00 chiều", "14:45"],
    ["ja", "午後3時", "15:00"],
    ["fr", "9h30", "09:30"],
    ...["9", "24:00", "13:00 PM", "9:75", "9:30 EST", "9:30-10:30"].map((text) => [
      "en-US",
      text,
      undefined,
    ]),
  ])("in %s, %j is %s", (locale, text, time) => expect(readTypedTime(text, locale)).toBe(time));
});

describe("a phone number", () => {
  test.each([
    ["DE", "4915123456789", "+4915123456789"],
    ["DE", "15123456789", "+4915123456789"],
    ["DE", "0491 1234567", "+494911234567"],
    ["ID", "0062 812 345 678", "+62812345678"],
    ["ID", "6281234567890", "+6281234567890"],
    ["JP", "0081 3 1234 5678", "+81312345678"],
    ["IN", "9198765432", "+919198765432"],
    ["IT", "393 123 4567", "+393931234567"],
    ["BR", "55 99123 4567", "+5555991234567"],
  ])("under %s, %j is %s", (country, text, value) => {
    expect(readPhone(text, country, phoneMessages)).toEqual({ value });
  });

  test.each([
    ["DE", "0151 2345678", "phoneFormat"],
    ["CN", "131 2345 678", "phoneFormat"],
    ["US", "011 4356 7890", "phoneFormat"],
    ["DE", "4921 123456", "phoneInternational"],
    ["DE", "447400123456", "phoneInternational"],
  ])("under %s, %j is refused", (country, text, key) => {
    expect(readPhone(text, country, phoneMessages)).toEqual({ problem: phoneMessages[key] });
  });
});

describe("a server", () => {
  async function post(schema, entries, options) {
    const body = new FormData();
    for (const entry of Object.entries(entries)) body.append(...entry);
    const { data, errors } = await parseFormData(z.object({ a: schema }), body, options);
    return (errors ?? data).a;
  }

  test("reads and words numbers in its pack's locale, unless it is given one", async () => {
    expect(await post(z.number(), { a: "1.250" }, { messages: de })).toBe(1250);
    expect(await post(z.number(), { a: "1.250" }, { messages: de, locale: "de-CH" })).toBe(1.25);
    expect(await post(z.number().min(1.5), { a: "1" }, { messages: de })).toContain("1,5");
  });

  test("shows a year that was posted short, before it takes it", async () => {
    const marker = JSON.stringify(["date", { locale: "en-US", max: "2020-12-31" }]);
    expect(await post(z.iso.date(), { a: "3/4/22", "$typed:a": marker })).toBe(
      "Enter the year in four digits, like 03/04/1922",
    );
  });
});
