import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

import { parseValues } from "@/registry/formwork/lib/form/engine/blanks";
import { formAction, parseFormData } from "@/registry/formwork/lib/form/form-action";
import { writeNumber } from "@/registry/formwork/lib/form/formats/numbers";
import { editedForms } from "@/tests/support/schemas";

function form(entries) {
  const data = new FormData();
  const pairs = typeof entries === "string" ? new URLSearchParams(entries) : entries;
  for (const [name, value] of pairs) data.append(name, value);
  return data;
}

async function parse(shape, entries, options) {
  const { data, errors } = await parseFormData(z.object(shape), form(entries), options);
  return data ?? { errors };
}

const one = async (schema, text, options) => {
  const result = await parse({ x: schema }, [["x", text]], options);
  return result.errors ? { error: result.errors.x } : result.x;
};
const noFile = new File([], "", { type: "application/octet-stream" });
const photo = new File(["png"], "photo.png", { type: "image/png" });

describe("names", () => {
  const items = z.array(z.object({ sku: z.string(), n: z.int() }));
  test.each([
    "items.0.sku=a&items.0.n=1&items.1.sku=b&items.1.n=2",
    "items[0].sku=a&items[0].n=1&items[1].sku=b&items[1].n=2",
    "items[0][sku]=a&items[0][n]=1&items[1][sku]=b&items[1][n]=2",
    "items[][sku]=a&items[][n]=1&items[][sku]=b&items[][n]=2",
    "items.10.sku=b&items.10.n=2&items.9.sku=a&items.9.n=1",
  ])("reads rows from %s", async (body) => {
    expect((await parse({ items }, body)).items).toEqual([
      { sku: "a", n: 1 },
      { sku: "b", n: 2 },
    ]);
  });

  test.each([
    ["t=a&t=b", ["a", "b"]],
    ["t[]=a&t[]=b", ["a", "b"]],
    ["t=a", ["a"]],
    ["t=a,b&t= c ,d^c,,&$split:t=^,]", ["a,b", "c", "d"]],
    ["t=", []],
    ["", []],
    ["t.0=a&t.1=", ["a", ""]],
  ])("reads the list %s, and never its default", async (body, t) => {
    expect(await parse({ t: z.array(z.string()).default(["x"]) }, body)).toEqual({ t });
  });

  test("keeps the places of a tuple", async () => {
    const shape = { range: z.tuple([z.number().nullable(), z.number()]) };
    expect(await parse(shape, "range=1&range=1")).toEqual({ range: [1, 1] });
    expect(await parse(shape, "range=&range=2")).toEqual({ range: [null, 2] });
    expect(await parse(shape, "range.1=2")).toEqual({ range: [null, 2] });
  });

  test("reads only the schema's paths, and the chosen variant's", async () => {
    const pay = z.discriminatedUnion("by", [
      z.strictObject({ by: z.literal(1), n: z.number() }),
      z.strictObject({ by: z.literal(2), ref: z.string() }),
    ]);
    expect(await parse({ pay }, "pay.n=x&pay.ref=r&pay.by=2&admin=on&pay.by.z=1")).toEqual({
      pay: { by: 2, ref: "r" },
    });
  });

  test("finds the chosen variant inside an intersection", async () => {
    const variants = z.discriminatedUnion("by", [
      z.object({ by: z.literal(1), n: z.number(), ref: z.number() }),
      z.object({ by: z.literal(2), ref: z.string() }),
    ]);
    const pay = z.object({ sum: z.number() }).and(variants);
    expect(await parse({ pay }, "pay.sum=3&pay.n=x&pay.ref=007&pay.by=2")).toEqual({
      pay: { sum: 3, by: 2, ref: "007" },
    });
  });

  test("reads records, loose objects and recursive schemas", async () => {
    const node = z.object({
      name: z.string(),
      get next() {
        return node.optional();
      },
    });
    const shape = {
      stock: z.record(z.string(), z.int()),
      days: z.record(z.enum(["mon", "tue"]), z.boolean()),
      extra: z.looseObject({}),
      node,
    };
    const body = "stock[a.b]=1&stock.50000=2&days.tue=on&extra.a.b=c&node.name=a&node.next.name=b";
    expect(await parse(shape, body)).toEqual({
      stock: { "a.b": 1, 50000: 2 },
      days: { mon: false, tue: true },
      extra: { a: { b: "c" } },
      node: { name: "a", next: { name: "b" } },
    });
  });

  test("gives errors by dotted path, and a rule with no path at root", async () => {
    expect(await parse({ items, a: z.string() }, "items[4][n]=x&a=1&a=2")).toEqual({
      errors: { "items.0.n": "Enter a number", a: "Enter a valid value" },
    });
    const ruled = mini.object({}).check(mini.refine(() => false, "No"));
    expect(await parseFormData(ruled, form(""))).toEqual({
      success: false,
      errors: { root: "No" },
    });
  });
});

describe("values", () => {
  test("blanks follow the form's rules", async () => {
    expect(await one(z.email().optional(), "")).toBeUndefined();
    expect(await one(z.number().nullable(), " ")).toBeNull();
    expect(await one(z.number().default(7).optional(), "")).toBeUndefined();
    expect(await one(z.string().default("a"), "")).toBe("");
    for (const schema of [z.coerce.number(), z.number().default(7), z.coerce.date()])
      expect(await one(schema, "")).toEqual({ error: "This field is required" });
    const address = z.object({ street: z.string().min(1), home: z.boolean() }).optional();
    expect(await parse({ address }, "address.street=")).toEqual({});
  });

  test("what is not on the page keeps its default, but an unticked box is false", async () => {
    const shape = {
      plan: z.string().default("free"),
      news: z.boolean().default(true),
      alerts: z.object({ sms: z.boolean() }).default({ sms: true }),
      look: z.object({ font: z.string(), dark: z.boolean() }).default({ font: "a", dark: true }),
    };
    expect(await parse(shape, "")).toEqual({
      plan: "free",
      news: false,
      alerts: { sms: false },
      look: { font: "a", dark: true },
    });
  });

  test("boxes and options", async () => {
    for (const text of ["on", "true", "TRUE", "1"]) expect(await one(z.boolean(), text)).toBe(true);
    for (const text of ["false", "off", "0"])
      expect(await one(z.coerce.boolean(), text)).toBe(false);
    expect(await one(z.coerce.boolean(), "maybe")).toEqual({ error: "Enter a valid value" });
    expect(await one(z.boolean().optional(), "")).toBeUndefined();
    expect(await one(z.literal(true), "on")).toBe(true);
    expect(await parse({ x: z.boolean() }, "x=false&x=on")).toEqual({ x: true });
    expect(await one(z.literal([1.125, 2]), "1.125", { locale: "de-DE" })).toBe(1.125);
    expect(await one(z.union([z.number(), z.literal("auto")]), "auto")).toBe("auto");
    expect(await one(z.union([z.number(), z.email()]), "5")).toBe(5);
  });

  test("numbers are read as the field reads them, or refused", async () => {
    expect(await one(z.number(), "1,234.5")).toBe(1234.5);
    expect(await one(z.number(), "1.234,5", { locale: "de-DE" })).toBe(1234.5);
    expect(await one(z.number(), "1e-7")).toBe(1e-7);
    expect(await one(z.bigint(), "9007199254740993")).toBe(9007199254740993n);
    for (const text of ["12abc", "0x10", "15%", "$5", "9007199254740993"])
      expect((await one(z.coerce.number().optional(), text)).error).toMatch(/^Enter a number/);
    expect(await one(z.number(), "x", { messages: { number: "Zahl!" } })).toEqual({
      error: "Zahl!",
    });
    expect(
      await one(
        z.preprocess((text) => text.length, z.number()),
        "abc",
      ),
    ).toBe(3);
  });

  test.each([
    ["15", '["en-US",{"style":"percent"}]', { x: 0.15 }],
    ["1.200,00 €", '["de-DE",{"style":"currency","currency":"EUR"}]', { x: 1200 }],
    ["1.234", '["de-DE",null]', { x: 1234 }],
    ["1", '["no such locale"]', { errors: { x: "Enter a number" } }],
    ["1", "{", { errors: { x: "Enter a number" } }],
  ])("reads %s in the notation %s", async (text, notation, result) => {
    const entries = Object.entries({ x: text, "$number:x": notation });
    expect(await parse({ x: z.number() }, entries)).toEqual(result);
  });

  test("dates and times", async () => {
    const at = "2026-03-15T09:30";
    expect(await one(z.date(), "2026-03-15")).toEqual(new Date("2026-03-15T00:00Z"));
    expect(await one(z.date(), "2026-03")).toEqual(new Date("2026-03-01T00:00Z"));
    expect(await one(z.date(), `${at}:00+01:00`)).toEqual(new Date("2026-03-15T08:30Z"));
    expect(await one(z.iso.datetime(), at)).toBe(`${at}:00Z`);
    expect(await one(z.iso.datetime(), at, { timeZone: "Europe/Paris" })).toBe(
      "2026-03-15T08:30:00Z",
    );
    expect(await one(z.iso.time({ precision: 0 }), "09:30")).toBe("09:30:00");
    expect(await parse({ x: z.date() }, `x=${at}&$zone:x=Asia/Tokyo`)).toEqual({
      x: new Date("2026-03-15T00:30Z"),
    });
    for (const body of [
      "x=2026-02-30",
      "x=01/02/2026",
      `x=${at}&$zone:x=Nowhere`,
      "x=2026-02-30T00:00Z",
    ])
      expect(await parse({ x: z.coerce.date() }, body)).toEqual({
        errors: { x: "Enter a valid date" },
      });
  });

  test("text areas and files", async () => {
    expect(await one(z.string().max(3), "a\r\nb")).toBe("a\nb");
    expect(await one(z.string(), " pass ")).toBe(" pass ");
    expect(await one(z.file(), photo)).toBe(photo);
    expect(await one(z.file().optional(), noFile)).toBeUndefined();
    expect(await one(z.array(z.file()), noFile)).toEqual([]);
    expect(await one(z.file(), noFile)).toEqual({ error: "This field is required" });
    expect((await one(z.file(), new File([], "empty.txt"))).name).toBe("empty.txt");
  });
});

describe("limits", () => {
  const shape = { a: z.array(z.string()) };
  const many = (count) => Array.from({ length: count }, () => ["a", "x"]);
  test.each([
    ["entries", many(20_000), many(20_001), "more than 20,000 entries"],
    ["index", "a.19999=x", "a.20000=x", "index in the request is not below 20,000"],
    ["depth", `b${".b".repeat(31)}=x`, `b${"[b]".repeat(32)}=x`, "more than 32 segments"],
  ])("%s", async (limit, within, past, message) => {
    expect((await parse(shape, within)).errors).toBeUndefined();
    expect(await parse(shape, past)).toEqual({
      errors: { root: expect.stringContaining(message) },
    });
    expect((await parse(shape, past, { limits: { [limit]: 30_000 } })).errors).toBeUndefined();
  });
});

describe("formAction", () => {
  const schema = z.object({
    email: z.email(),
    tags: z.string().transform((text) => text.split(",")),
  });

  test("transforms once, however it is called, and answers with what the handler does", async () => {
    const action = formAction(schema, (data) => ({ data, errors: { email: undefined } }));
    const answer = { data: { email: "a@b.co", tags: ["a", "b"] } };
    expect(await action(null, { email: "a@b.co", tags: "a,b" })).toStrictEqual(answer);
    expect(await action({ errors: {} }, form("email=a@b.co&tags=a,b"))).toStrictEqual(answer);
    expect(await action(form("email=a@b.co&tags=a,b"))).toStrictEqual(answer);
  });

  test("refuses whatever skips the client", async () => {
    const handler = vi.fn();
    const action = formAction(schema, handler);
    const cycle = {};
    cycle.self = cycle;
    let shared = [];
    for (let level = 0; level < 30; level++) shared = [shared, shared];
    for (const input of [undefined, null, 1, "a", [], new Map(), { email: ["a@b.co"] }])
      expect((await action(null, input)).errors).toBeDefined();
    expect((await action(null, cycle)).errors.root).toContain("32 segments");
    for (const input of [shared, new Array(1e9), new Set([shared])])
      expect((await action(null, { input })).errors.root).toContain("20,000 entries");
    expect(handler).not.toHaveBeenCalled();
  });

  test("logs a thrown error and tells nothing of it, but lets a redirect through", async () => {
    const fault = new Error("password=hunter2");
    const onError = vi.fn();
    const failing = (error) => formAction(schema, () => Promise.reject(error), { onError });
    expect(await failing(fault)(form("email=a@b.co"))).toEqual({
      errors: { root: "Something went wrong. Your answers are still here, so try again." },
      values: { email: "a@b.co" },
    });
    const redirect = Object.assign(new Error(), { digest: "NEXT_REDIRECT;push;/;307;" });
    await expect(failing(redirect)(form("email=a@b.co"))).rejects.toBe(redirect);
    expect(onError.mock.calls).toEqual([[fault]]);
  });

  test("sends a refused post's values back as JSON, without secrets or files", async () => {
    const text = z.string();
    const big = z.object({
      ...{
        name: text,
        newPassword: text,
        again: text,
        current: text,
        diagnosis: text,
        showPassword: z.boolean(),
      },
      ...{
        card: z.object({ number: text }),
        rows: z.array(z.object({ key: text, n: z.number() })),
      },
      ...{ day: z.date(), id: z.bigint(), photo: z.file(), scans: z.array(z.file()) },
    });
    const body = new URLSearchParams(
      "name=Ann&newPassword=s1&again=s1&current=s2&$secret:current=&diagnosis=s3&showPassword=on" +
        "&card.number=s4&rows.3.key=s5&rows.3.n=12abc&day=2026-03-15&id=1&unknown=u",
    );
    const action = formAction(big, () => {}, { secrets: ["diagnosis", "rows.*.key"] });
    expect(await action(null, form([...body, ["photo", photo], ["scans", photo]]))).toEqual({
      errors: { "rows.0.n": "Enter a number" },
      values: {
        name: "Ann",
        showPassword: true,
        card: {},
        rows: [{ n: "12abc" }],
        day: "2026-03-15",
        id: "1",
      },
    });
  });
});

describe("properties", () => {
  const seeded = { seed: 6, numRuns: 150 };
  const line = fc.string({ unit: "grapheme" }).filter((text) => !text.includes("\r"));
  const day = fc.integer({ min: 0, max: 40_000 }).map((days) => new Date(days * 864e5));
  const amount = fc.double({ min: -1e12, max: 1e12, noNaN: true }).map((n) => +n.toFixed(3) || 0);
  const row = z.object({
    text: z.string(),
    amount: z.number().nullable(),
    done: z.boolean(),
    day: z.date(),
    sizes: z.array(z.literal([1, 2])),
  });
  const rows = fc.array(
    fc.record({
      text: line,
      amount: fc.option(amount),
      done: fc.boolean(),
      day,
      sizes: fc.subarray([1, 2]),
    }),
    { maxLength: 4 },
  );
  const spellings = [
    (i, key) => `rows.${i}.${key}`,
    (i, key) => `rows[${i}].${key}`,
    (i, key) => `rows[${i * 3}][${key}]`,
  ];

  test("values written as form data parse back equal", () =>
    fc.assert(
      fc.asyncProperty(
        rows,
        fc.constantFrom(...spellings),
        fc.constantFrom("en-US", "de-DE", "fr-FR", "ar-EG"),
        async (rows, spell, locale) => {
          const entries = rows.flatMap(({ text, amount, done, day, sizes }, index) =>
            [
              ["text", text.replaceAll("\n", "\r\n")],
              ["amount", amount === null ? "" : writeNumber(amount, locale, {})],
              ["day", day.toISOString().slice(0, 10)],
              ...(done ? [["done", "on"]] : []),
              ...sizes.map((size) => ["sizes", `${size}`]),
            ].map(([key, value]) => [spell(index, key), value]),
          );
          expect(await parse({ rows: z.array(row) }, entries, { locale })).toEqual({ rows });
        },
      ),
      seeded,
    ));

  test("an action gives its handler what the form itself would submit", () =>
    fc.assert(
      fc.asyncProperty(editedForms, async ({ schema, states: [values] }) => {
        const client = await parseValues(schema, values);
        const answer = await formAction(schema, (data) => ({ data }))(null, values);
        expect(answer.data).toEqual(client.data);
        expect(!answer.errors).toBe(client.success);
      }),
      seeded,
    ));

  test("arbitrary names and values never throw, and never touch a prototype", async () => {
    const schema = z
      .object({
        rows: z.array(row),
        map: z.record(z.string(), z.any()),
        any: z.unknown(),
        pair: z.tuple([z.bigint(), z.iso.datetime()]),
      })
      .loose();
    const pieces =
      "rows map any pair amount day 0 1 -1 1e9 __proto__ constructor prototype toString length . . . [ ] [] $number: $zone: $secret: $split:";
    const name = fc
      .array(fc.constantFrom(...pieces.split(" ")), { maxLength: 7 })
      .map((parts) => parts.join(""));
    const value = fc.oneof(
      fc.string(),
      fc.json(),
      fc.constantFrom(photo, noFile, "2026-03-15T09:30"),
    );
    const prototypes = () =>
      [Object, Array, Function].map((kind) =>
        Object.entries(Object.getOwnPropertyDescriptors(kind.prototype)),
      );
    const isOrdinary = (part) =>
      typeof part !== "object" ||
      !part ||
      part instanceof File ||
      ([Object.prototype, Array.prototype, Date.prototype].includes(Object.getPrototypeOf(part)) &&
        !Object.hasOwn(part, "__proto__") &&
        Object.values(part).every(isOrdinary));
    const before = prototypes();
    const onError = vi.fn();
    const action = formAction(schema, (data) => ({ data }), { onError });

    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.oneof(name, name, fc.string()), value)),
        fc.dictionary(name, fc.jsonValue()),
        async (entries, values) => {
          const valid = [
            ["pair", "1"],
            ["pair", "2026-03-15T09:30"],
            ["any", "a"],
          ];
          expect(isOrdinary(await parseFormData(schema, form([...valid, ...entries])))).toBe(true);
          expect(isOrdinary(await action(null, form(entries)))).toBe(true);
          expect(
            isOrdinary(
              await action(null, {
                pair: [1n, "2026-03-15T09:30:00Z"],
                any: 1,
                map: values,
                ...values,
              }),
            ),
          ).toBe(true);
        },
      ),
      { ...seeded, numRuns: 200 },
    );
    expect(onError.mock.calls).toEqual([]);
    expect(prototypes()).toEqual(before);
  });
});
