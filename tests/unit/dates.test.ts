import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import { readDate, writeDate } from "@/registry/formwork/lib/form/formats/dates";
import { dateStorageOf } from "@/registry/formwork/lib/form/formats/limits";

const read = (text, schema, zone) => readDate(text, dateStorageOf(inspect(schema)), zone);
const [auckland, angeles] = ["Pacific/Auckland", "America/Los_Angeles"];

test.each([
  ["2025-03-15", z.iso.date(), "2025-03-15"],
  ["2025-03-15", z.date().optional(), new Date("2025-03-15T00:00Z")],
  ["0099-03-15", z.coerce.date(), new Date("0099-03-15T00:00Z")],
  ["2025-03", z.string(), "2025-03"],
  ["2025-03", z.date(), new Date("2025-03-01T00:00Z")],
  ["09:30", z.iso.time(), "09:30"],
  ["09:30:00", z.iso.time({ precision: -1 }), "09:30"],
  ["09:30", z.iso.time({ precision: 0 }), "09:30:00"],
  ["09:30:15.5", z.iso.time({ precision: 3 }), "09:30:15.500"],
  ["2025-03-15T09:30", z.date(), new Date("2025-03-14T20:30Z")],
  ["2025-03-15T09:30", z.iso.datetime(), "2025-03-14T20:30:00Z"],
  ["2025-03-15T09:30", z.iso.datetime({ precision: 6 }), "2025-03-14T20:30:00.000000Z"],
  ["2025-03-15T09:30", z.iso.datetime({ precision: -1 }), "2025-03-14T20:30Z"],
  ["2025-03-15T09:30", z.iso.datetime({ offset: true }), "2025-03-15T09:30:00+13:00"],
  ["2025-03-15T09:30", z.iso.datetime({ local: true }), "2025-03-15T09:30"],
  ["2025-03-15T09:30", z.iso.datetime({ local: true, precision: 0 }), "2025-03-15T09:30:00"],
  [
    "2025-07-15T09:30",
    z.fromJSONSchema({ type: "string", format: "date-time" }),
    "2025-07-15T09:30:00+12:00",
  ],
])("stores %s, typed in Auckland, as its schema asks (%#)", (text, schema, value) => {
  expect(read(text, schema, auckland)).toEqual(value);
  expect(schema.safeParse(value).success).toBe(true);
});

test("leaves seconds that the schema has no room for, for the schema to refuse", () => {
  expect(read("09:30:15", z.iso.time({ precision: -1 }))).toBe("09:30:15");
});

test.each(["", "soon", "2025-02-30", "2025-13", "24:00", "09:30:61", "12025-01-01", "3/15/2025"])(
  "reads no date in %j",
  (text) => expect(read(text, z.date())).toBeUndefined(),
);

test("refuses a time that the clocks skip, and takes the first of one that they repeat", () => {
  const schema = z.iso.datetime({ offset: true });
  expect(read("2025-03-09T02:30", schema, angeles)).toBeUndefined();
  expect(read("2025-09-28T02:30", schema, auckland)).toBeUndefined();
  expect(read("2011-12-30T12:00", schema, "Pacific/Apia")).toBeUndefined();
  expect(read("2025-03-09T03:00", schema, angeles)).toBe("2025-03-09T03:00:00-07:00");
  expect(read("2025-11-02T01:30", schema, angeles)).toBe("2025-11-02T01:30:00-07:00");
  expect(read("2025-04-06T02:30", schema, auckland)).toBe("2025-04-06T02:30:00+13:00");
  expect(read("2025-04-06T02:30", schema, "UTC")).toBe("2025-04-06T02:30:00+00:00");
});

test.each([
  ["date", new Date("2025-03-15T00:00Z"), "2025-03-15"],
  ["date", "2025-03-15T00:00:00.000Z", "2025-03-15"],
  ["month", new Date("2025-03-01T00:00Z"), "2025-03"],
  ["time", "09:30:00.000", "09:30"],
  ["time", "09:30:15.123456", "09:30:15.123"],
  ["datetime-local", "2025-03-15T09:30:00+13:00", "2025-03-14T13:30"],
  ["datetime-local", "2025-03-15T09:30:00", "2025-03-15T09:30"],
  ["datetime-local", new Date(NaN), ""],
  ["date", "2025-02-30", ""],
  ["date", null, ""],
])("a %s input in Los Angeles shows %j as %j", (kind, value, text) => {
  expect(writeDate(kind, value, angeles)).toBe(text);
});

test("any instant shows as the zone's own clock, and reads back to that clock", () => {
  const zones = [auckland, angeles, "Asia/Kathmandu", "America/St_Johns", "Australia/Lord_Howe"];
  const dates = fc.date({ min: new Date("1980"), max: new Date("2040"), noInvalidDate: true });
  fc.assert(
    fc.property(dates, fc.constantFrom(...zones), (date, timeZone) => {
      const text = writeDate("datetime-local", date, timeZone);
      const clock = date.toLocaleString("sv", { timeZone }).replace(" ", "T");
      expect(text.slice(0, 16)).toBe(clock.slice(0, 16));
      for (const storage of [{ asDate: true }, { offset: true }, {}]) {
        const value = readDate(text, storage, timeZone);
        expect(writeDate("datetime-local", value, timeZone)).toBe(text);
      }
    }),
    { seed: 5, numRuns: 100 },
  );
});
