import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

import {
  getChangedFields,
  getZodDefaultValues,
  isDeepEqual,
  toMergePatch,
  zodTypeDefaultValue,
} from "@/registry/formwork/lib/form-utils";

import { readRegistry, selfContained } from "../../scripts/registry";

test("installs without a form's store, react-hook-form or its resolvers", () => {
  const { items } = readRegistry();
  const item = selfContained(
    items.find(({ name }) => name === "form-utils"),
    items,
  );
  expect(item.files.map(({ path }) => path.split("/").pop())).toEqual([
    "form-utils.ts",
    "version.ts",
    "schema.ts",
    "values.ts",
  ]);
  expect(item.dependencies.map((name) => name.replace(/@\^.*/, ""))).toEqual(["zod"]);
});

describe("isDeepEqual", () => {
  const file = new File(["a"], "a.txt", { lastModified: 1 });
  const map = (object) => new Map(Object.entries(object));

  test.each([
    [NaN, NaN],
    [0, -0],
    [new Date(5), new Date(5)],
    [new Date(NaN), new Date(NaN)],
    [{ file }, { file }],
    [{ a: undefined }, {}],
    [map({ a: [1], b: 2 }), map({ b: 2, a: [1] })],
    [new Set([{ a: 1 }, 2]), new Set([2, { a: 1 }])],
  ])("%o equals %o", (a, b) => {
    expect([isDeepEqual(a, b), isDeepEqual(b, a)]).toEqual([true, true]);
  });

  test.each([
    [null, undefined],
    ["", null],
    [[], {}],
    [[undefined], []],
    [new Date(5), new Date(6)],
    [new Date(5), {}],
    [file, new File(["b"], "a.txt", { lastModified: 1 })],
    [map({ a: 1 }), map({ a: 2 })],
    [map({}), new Set()],
    [new Set([1]), new Set([1, 2])],
    [new Set([[1], [1]]), new Set([[1], [2]])],
    [new URL("https://example.com/a"), new URL("https://example.com/b")],
  ])("%o differs from %o", (a, b) => {
    expect([isDeepEqual(a, b), isDeepEqual(b, a)]).toEqual([false, false]);
  });

  test("ends on values that hold themselves", () => {
    const loop = (n) => {
      const value = { self: {}, n };
      return Object.assign(value, { self: value });
    };
    expect(isDeepEqual(loop(1), loop(1))).toBe(true);
    expect(isDeepEqual(loop(1), loop(2))).toBe(false);
  });
});

describe("getChangedFields", () => {
  test("gives each changed top-level field whole", () => {
    const before = { user: { name: "A", mail: "m" }, born: new Date(1), n: NaN };
    const after = { user: { name: "B", mail: "m" }, born: new Date(1), n: NaN };
    expect(getChangedFields(before, after)).toStrictEqual({ user: { name: "B", mail: "m" } });
  });

  test("takes a missing object as an empty one", () => {
    expect(getChangedFields(null, { a: 1 })).toStrictEqual({ a: 1 });
    expect(getChangedFields({ a: 1 }, null)).toStrictEqual({ a: undefined });
    expect(getChangedFields(undefined, undefined)).toStrictEqual({});
  });

  test("treats the names of a prototype as data", () => {
    const changes = getChangedFields({ toString: 1 }, JSON.parse('{"__proto__":{"x":1}}'));
    expect(Object.entries(changes)).toEqual([
      ["__proto__", { x: 1 }],
      ["toString", undefined],
    ]);
    expect(changes.x).toBeUndefined();
  });
});

describe("toMergePatch", () => {
  const isObject = (value) => !!value && typeof value === "object" && !Array.isArray(value);
  function apply(target, patch) {
    if (!isObject(patch)) return patch;
    const result = new Map(isObject(target) ? Object.entries(target) : []);
    for (const [key, value] of Object.entries(patch)) {
      if (value === null) result.delete(key);
      else result.set(key, apply(result.get(key), value));
    }
    return Object.fromEntries(result);
  }
  // The format cannot set a member to null, so only `before` holds any.
  const documents = (...extra) =>
    fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(0, 1, "", "x", false, ...extra),
        fc.array(fc.oneof(fc.constant(null), tie("value")), { maxLength: 2 }),
        tie("object"),
      ),
      object: fc.dictionary(fc.constantFrom("a", "b", "0", "__proto__", "valueOf"), tie("value"), {
        noNullPrototype: true,
      }),
    })).object;

  test("turns the first document into the second, after a trip through JSON", () => {
    const text = (value) =>
      JSON.stringify(value, (_, part) =>
        isObject(part)
          ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => a.localeCompare(b)))
          : part,
      );
    fc.assert(
      fc.property(documents(null), documents(), (a, b) => {
        expect(text(apply(a, JSON.parse(JSON.stringify(toMergePatch(a, b)))))).toBe(text(b));
        expect(toMergePatch(a, structuredClone(a))).toEqual({});
      }),
      { seed: 7396, numRuns: 1000 },
    );
  });

  test("sends only what changed, and null for what was cleared", () => {
    const before = { age: 3, home: { city: "A", zip: "1" }, tags: ["a"], at: new Date(1) };
    const after = { age: undefined, home: { city: "A" }, tags: ["a", "b"], at: new Date(2) };
    expect(toMergePatch(before, after)).toStrictEqual({
      age: null,
      home: { zip: null },
      tags: ["a", "b"],
      at: new Date(2),
    });
  });
});

describe("default values", () => {
  test.each([
    [z.string(), ""],
    [z.email(), ""],
    [z.iso.date(), ""],
    [z.int(), 0],
    [z.coerce.number(), 0],
    [z.bigint(), 0n],
    [z.boolean(), false],
    [z.array(z.string()), []],
    [z.record(z.string(), z.number()), {}],
    [z.set(z.string()), new Set()],
    [z.string().optional(), undefined],
    [z.string().nullable(), null],
    [z.date(), undefined],
    [z.enum(["a", "b"]), undefined],
    [z.literal("a"), "a"],
    [z.number().default(4).optional(), 4],
    [z.string().nullable().default(null), null],
    [z.string().transform(Number).readonly(), ""],
    [z.preprocess(String, z.string()), ""],
    [z.tuple([z.string(), z.int()]), ["", 0]],
    [z.object({ a: z.int() }).and(z.object({ b: z.email() })), { a: 0, b: "" }],
    [z.object({ a: z.int() }).refine(async () => false), { a: 0 }],
    [z.object({ a: z.int().default(1), b: z.int() }).prefault({ b: 2 }), { a: 1, b: 2 }],
    [mini.object({ a: mini._default(mini.int(), 2), b: mini.email() }), { a: 2, b: "" }],
  ])("schema %# starts as its type's empty value", (schema, expected) => {
    expect(zodTypeDefaultValue(schema)).toStrictEqual(expected);
  });

  test("puts partial data over the defaults at any depth", () => {
    const place = z.object({ city: z.string(), zip: z.string() });
    const schema = z.object({
      name: z.string().default("A"),
      home: place,
      work: place.default({ city: "B", zip: "2" }),
      other: place.optional(),
    });
    const data = { name: undefined, home: { city: "C" }, work: { zip: "3" }, other: { zip: "4" } };
    expect(getZodDefaultValues(schema, data)).toStrictEqual({
      name: "A",
      home: { city: "C", zip: "" },
      work: { city: "B", zip: "3" },
      other: { city: "", zip: "4" },
    });
  });

  test("fills in the variant that the data names, else the first", () => {
    const schema = z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("a"), text: z.string() }),
      z.object({ kind: z.literal("b"), count: z.int() }),
    ]);
    expect(getZodDefaultValues(schema)).toStrictEqual({ kind: "a", text: "" });
    expect(getZodDefaultValues(schema, { kind: "b" })).toStrictEqual({ kind: "b", count: 0 });
  });

  test("follows a recursive schema only as deep as its data", () => {
    const node = z.object({ name: z.string(), next: z.lazy(() => node) });
    expect(getZodDefaultValues(node, { next: {} })).toEqual({ name: "", next: { name: "" } });
  });

  test("shares nothing between two results", () => {
    const schema = z.object({ a: z.object({ b: z.array(z.int()) }).default({ b: [] }) });
    getZodDefaultValues(schema).a.b.push(1);
    expect(getZodDefaultValues(schema)).toEqual({ a: { b: [] } });
  });
});

test("a merge patch of a list is the new list", () => {
  expect(toMergePatch(["a"], ["c"])).toStrictEqual(["c"]);
  expect(toMergePatch(["a"], { b: 1 })).toStrictEqual({ b: 1 });
});

test("isDeepEqual reads each member of a reordered Set only a few times", () => {
  let reads = 0;
  const member = (_, id) => ({
    get id() {
      reads++;
      return id;
    },
  });
  const members = () => Array.from({ length: 500 }, member);
  expect(isDeepEqual(new Set(members()), new Set(members().reverse()))).toBe(true);
  expect(reads).toBeLessThan(500 * 10);
  expect(isDeepEqual(new Set([1, "2"]), new Set(["1", 2]))).toBe(false);
});
