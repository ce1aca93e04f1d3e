import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

import { formAction, parseFormData, parseRequest } from "@/registry/formwork/lib/form/form-action";

const name = z.string().min(1);
const cents = z
  .number()
  .max(100)
  .transform((n) => n * 100);
const required = "This field is required";

async function patch(schema, current, changes) {
  const headers = { "content-type": "application/json" };
  const body = JSON.stringify(changes);
  const request = new Request("http://localhost/", { method: "PATCH", headers, body });
  const { data, errors } = await parseRequest(schema, request, { current });
  return data ?? { errors };
}

const inCents = z.codec(z.number(), z.number(), { decode: (n) => n * 100, encode: (n) => n / 100 });
const toDate = z.iso.date().transform((text) => new Date(text));
const tree = z.lazy(() => z.object({ price: cents, next: tree.optional() }));

describe.each([
  ["a transform", cents, 500],
  ["a transform, within its limit", cents, 50],
  ["an async transform", z.string().transform(async (text) => `#${text}`), "#a"],
  ["a transform that looks up", z.string().transform((code) => ({ no: "Norway" })[code]), "Norway"],
  ["a transform to null", name.transform((text) => (text === "-" ? null : text)), null],
  ["a preprocess", z.preprocess((n) => n * 100, z.number()), 500],
  ["a preprocess that would throw", z.preprocess((text) => text.trim().length, z.int()), 3],
  ["a codec", inCents, 500],
  ["a pipe", z.string().transform(Number).pipe(z.number()), 500],
  ["an overwrite", z.number().overwrite((n) => n * 100), 500],
  ["text that became a Date", toDate, new Date("2026-03-15")],
  ["a limit that has passed since", z.date().min(new Date("2030-01-01")), new Date("2026-03-15")],
  ["optional empty text", z.string().optional(), ""],
  ["null", z.string().nullish(), null],
  ["a group", z.object({ price: cents, note: z.string().nullish() }), { price: 50, note: null }],
  ["a group that became text", z.object({ a: name }).transform(({ a }) => a), "A"],
  ["a recursive group", tree, { price: 50, next: { price: 500 } }],
  ["a record", z.record(z.string(), cents), { a: 50, b: 500 }],
  ["a union", z.union([z.literal("free"), cents]), 50],
  [
    "zod/mini",
    mini.pipe(
      mini.number(),
      mini.transform((n) => n * 100),
    ),
    500,
  ],
])("a field that the patch leaves out stays as it is stored: %s", (_, it, stored) => {
  const schema = z.object({ name, it });
  const current = { name: "Pen", it: stored };
  const expected = { name: "Ink", it: stored };

  test("in JSON", async () => {
    expect(await patch(schema, current, { name: "Ink" })).toStrictEqual(expected);
  });

  test("in form data", async () => {
    const { data } = await parseFormData(schema, new URLSearchParams("name=Ink"), { current });
    expect(data).toStrictEqual(expected);
  });

  test("in an action", async () => {
    const save = vi.fn();
    await formAction(schema, save, { current })(null, { name: "Ink" });
    expect(save.mock.calls).toStrictEqual([[expected]]);
  });
});

test.each([
  ["rows", z.array(z.object({ price: cents })), [{ price: 50 }, { price: 500 }]],
  ["a tuple", z.tuple([cents, name]), [500, "a"]],
  ["an overwrite", z.array(name).overwrite((list) => [...list].reverse()), ["a", "b"]],
  ["an empty one", z.array(name).default(["a"]).optional(), []],
  ["a set", z.set(cents), new Set([50])],
])("a list that the patch leaves out stays as it is stored: %s", async (_, list, stored) => {
  const data = await patch(z.object({ name, list }), { name: "a", list: stored }, { name: "b" });
  expect(data).toStrictEqual({ name: "b", list: stored });
});

test("what the patch holds is converted and checked", async () => {
  const schema = z.object({
    box: z.object({ a: cents, b: cents }).optional(),
    all: z.array(cents),
  });
  const current = { box: { a: 500, b: 500 }, all: [500, 500] };
  expect(await patch(schema, current, { box: { a: 7 }, all: [1] })).toEqual({
    box: { a: 700, b: 500 },
    all: [100],
  });
  expect(await patch(schema, current, { box: null })).toEqual({ all: [500, 500] });
  expect((await patch(schema, current, { box: { a: 500 } })).errors).toHaveProperty(["box.a"]);
  expect((await patch(schema, current, { box: { a: {} } })).errors).toHaveProperty(["box.a"]);
});

test("a record's keys are added, changed, removed and checked one by one", async () => {
  const key = z
    .string()
    .max(2)
    .transform((text) => `x-${text}`);
  const schema = z.object({ prices: z.record(key, cents) });
  const current = { prices: { "x-a": 500, "x-b": 500, "x-c": 500 } };
  expect(await patch(schema, current, { prices: { "x-b": 2, "x-c": null, d: 4 } })).toStrictEqual({
    prices: { "x-a": 500, "x-b": 200, "x-d": 400 },
  });
  const { errors } = await patch(schema, current, { prices: { long: 1 } });
  expect(Object.keys(errors)).toEqual(["prices.long"]);
});

test("a record with fixed keys needs them all, and takes no other", async () => {
  const schema = z.record(z.enum(["s", "m"]), cents);
  expect(await patch(schema, { s: 500 }, { m: 7 })).toEqual({ s: 500, m: 700 });
  expect(await patch(schema, { s: 500 }, { s: 7 })).toEqual({ errors: { m: required } });
  expect(await patch(schema, { s: 500, m: 700 }, { xl: 9 })).toHaveProperty("errors");
});

test("a required key that neither has is refused", async () => {
  const schema = z.object({ name, price: cents, rows: z.array(z.object({ name })), city: name });
  expect(await patch(schema, { rows: [{}], city: null }, { name: "Ink" })).toEqual({
    errors: { price: required, "rows.0.name": required, city: required },
  });
});

test("a rule across fields sees the stored value beside the patched one", async () => {
  const schema = z
    .object({ price: cents, discount: cents })
    .refine(({ price, discount }) => discount <= price, { path: ["discount"], error: "Too much" });
  const current = { price: 500, discount: 0 };
  expect(await patch(schema, current, { discount: 5 })).toEqual({ price: 500, discount: 500 });
  expect(await patch(schema, current, { discount: 6 })).toEqual({
    errors: { discount: "Too much" },
  });
});

describe("a whole object", () => {
  const plain = z.object({ name, price: z.number() });
  const convert = (item) => ({ ...item, price: item.price * 100 });

  test.each([
    ["transform", plain.transform(convert)],
    ["overwrite", plain.overwrite(convert)],
    ["preprocess", z.preprocess(convert, plain)],
    ["pipe", plain.pipe(z.object({ name, price: cents }))],
    ["intersection", z.object({ name }).and(z.object({ price: cents }))],
    ["zod/mini transform", mini.pipe(mini.object(plain.shape), mini.transform(convert))],
  ])("converts only what was patched: %s", async (_, whole) => {
    const schema = whole.check(z.refine(({ price }) => price < 1000));
    const current = { name: "Pen", price: 500 };
    expect(await patch(schema, current, { name: "Ink" })).toEqual({ name: "Ink", price: 500 });
    expect(await patch(schema, current, { price: 7 })).toEqual({ name: "Pen", price: 700 });
    expect(await patch(schema, current, { price: 70 })).toHaveProperty("errors");
  });

  test("keeps a field that its transform gave another type", async () => {
    const schema = z
      .object({ name, day: z.iso.date() })
      .transform((event) => ({ ...event, day: new Date(event.day) }));
    const current = { name: "Fair", day: new Date("2026-03-15") };
    expect(await patch(schema, current, { name: "Fête" })).toEqual({ ...current, name: "Fête" });
    expect((await patch(schema, current, { day: 5 })).errors).toHaveProperty("day");
  });

  test("works out again what its transform adds", async () => {
    const schema = z
      .object({ price: cents, count: z.int() })
      .transform((line) => ({ ...line, total: line.price * line.count }));
    const current = { price: 500, count: 1, total: 500 };
    expect(await patch(schema, current, { count: 3 })).toEqual({
      price: 500,
      count: 3,
      total: 1500,
    });
  });

  test("takes a key that its preprocess renames", async () => {
    const rename = ({ title, ...item }) => ({ ...item, name: title ?? item.name });
    const schema = z.preprocess(rename, z.object({ name, price: cents }));
    const data = await patch(schema, { name: "Pen", price: 500 }, { title: "Ink" });
    expect(data).toEqual({ name: "Ink", price: 500 });
  });

  test("is encoded, if it is a codec", async () => {
    const schema = z.codec(plain, z.object({ name, cents: z.int() }), {
      decode: ({ name, price }) => ({ name, cents: price * 100 }),
      encode: ({ name, cents }) => ({ name, price: cents / 100 }),
    });
    const current = { name: "Pen", cents: 500 };
    expect(await patch(schema, current, { name: "Ink" })).toEqual({ name: "Ink", cents: 500 });
    expect(await patch(schema, current, { price: 7 })).toEqual({ name: "Pen", cents: 700 });
  });
});

describe.each([
  ["a discriminated union", (members) => z.discriminatedUnion("kind", members)],
  ["a plain union", (members) => z.union(members)],
])("%s", (_, unionOf) => {
  const schema = unionOf([
    z.object({ kind: z.literal("mail"), price: cents, to: z.string().trim().pipe(z.email()) }),
    z.object({ kind: z.literal("post"), price: cents, to: name }),
  ]);
  const current = { kind: "post", price: 500, to: "1 High St" };

  test("keeps the stored variant's fields", async () => {
    expect(await patch(schema, current, { to: "a@b.co" })).toEqual({ ...current, to: "a@b.co" });
    const order = z.object({ name, delivery: schema });
    const data = await patch(order, { name: "a", delivery: current }, { name: "b" });
    expect(data).toEqual({ name: "b", delivery: current });
  });

  test("holds a stored field to the variant that the patch changes to", async () => {
    expect(await patch(schema, current, { kind: "mail" })).toHaveProperty("errors");
    const changes = { kind: "mail", to: "a@b.co" };
    expect(await patch(schema, current, changes)).toEqual({ ...changes, price: 500 });
  });
});

test("a stored value that is plainly the schema's input is converted", async () => {
  const row = z.object({ count: z.string().transform(Number), day: toDate });
  const schema = z.object({ name, age: z.coerce.number(), at: z.date(), rows: z.array(row) });
  const day = "2026-03-15";
  const current = { name: "a", age: "40", at: day, rows: [{ count: "5", day }] };
  expect(await patch(schema, current, { name: "b" })).toEqual({
    name: "b",
    age: 40,
    at: new Date(day),
    rows: [{ count: 5, day: new Date(day) }],
  });
});
