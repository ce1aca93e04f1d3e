import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

import { getStartingValue, parseValues } from "@/registry/formwork/lib/form/engine/blanks";
import {
  inspect,
  isRequired,
  keysOf,
  schemaAt,
  variantOf,
} from "@/registry/formwork/lib/form/engine/schema";
import { choicesOf, limitsOf, tagsOf } from "@/registry/formwork/lib/form/formats/limits";

const text = z.string().min(1);
const cases = (table) => test.each(Object.entries(table).map(([name, row]) => [name, ...row]));

const pets = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("cat"), size: z.string(), lives: z.int().default(9) }),
  z.discriminatedUnion("breed", [
    z.object({ kind: z.literal("dog"), breed: z.literal("pug"), size: z.int() }),
    z.object({ kind: z.literal("dog"), breed: z.literal("lab"), size: z.boolean() }),
  ]),
]);
const tree = z.object({
  name: text,
  get children() {
    return z.array(tree);
  },
  get parent() {
    return tree.optional();
  },
});
// Each call makes new schemas, so no object is ever met twice.
const chain = () => z.object({ name: text, next: z.lazy(chain).optional() });
const extended = z.object({
  name: text,
  get next() {
    return extended.extend({ note: z.string() }).nullable();
  },
});

describe("the walker", () => {
  test("sees through a stack of wrappers", () => {
    const field = z.lazy(() =>
      z
        .preprocess(String, text.brand("Text").readonly().catch("x").nullable().prefault("a"))
        .transform(Number),
    );
    expect(inspect(field)).toMatchObject({ blanks: [null], preset: { defaultValue: "a" } });
    expect(inspect(field).core).toBe(text);
  });

  test("ends on schemas that hold themselves", () => {
    const union = z.lazy(() => z.union([z.object({ a: text }), z.int(), union]));
    const itself = z.lazy(() => itself.optional());
    expect(keysOf(union)).toEqual(["a"]);
    expect(inspect(itself).blanks).toEqual([undefined]);
    expect(schemaAt(z.json(), "a.0.b")).toBeDefined();
    expect(schemaAt(tree, "parent.children.0.name")).toBe(text);
  });

  test("finds no field in a prototype, a leaf or past a tuple's end", () => {
    const schema = z.object({ text, pair: z.tuple([text]), list: z.array(text) });
    for (const name of [
      "constructor",
      "__proto__",
      "text.length",
      "pair.1",
      "list.length",
      "list.-1",
    ])
      expect(schemaAt(schema, name), name).toBeUndefined();
  });

  test("chooses among variants", () => {
    expect(tagsOf(pets)).toEqual(["cat", "dog"]);
    expect(variantOf(pets, { kind: "cat" })).toBe(pets.options[0]);
    expect(variantOf(pets, { kind: "fish" })).toBeUndefined();
  });

  cases({
    "a union": [pets, { kind: "dog", breed: "pug" }, "number"],
    "a union in a union": [pets, { kind: "dog", breed: "lab" }, "boolean"],
    "a union in an intersection": [
      z.object({ text }).and(pets),
      { kind: "dog", breed: "pug" },
      "number",
    ],
  })("takes a field from the chosen variant of %s", (_, schema, value, type) => {
    expect(inspect(schemaAt(schema, "size", () => value)).def.type).toBe(type);
  });

  test("reads limits and choices", () => {
    expect(limitsOf(inspect(z.int().positive().lt(10).optional()))).toEqual({ min: 1, max: 9 });
    expect(limitsOf(inspect(mini.string().check(mini.length(4))))).toEqual({ min: 4, max: 4 });
    expect(choicesOf(z.enum({ 0: "Low", Low: 0 }).or(z.literal([5, null])))).toEqual([0, 5]);
  });

  test("says that zod 4 is needed", () => {
    expect(() => inspect({ _def: {} })).toThrow("zod 4");
  });
});

describe("blanks", () => {
  const REFUSED = "refused";
  cases({
    "a nullish number": [z.number().nullish(), undefined],
    "an email or nothing": [z.email().or(z.literal("")), ""],
    "a number or null": [z.union([z.number(), z.null()]), null],
    "a coerced date": [z.coerce.date(), REFUSED],
    "a coerced bigint": [z.coerce.bigint(), REFUSED],
    "a coerced string": [z.coerce.string(), ""],
    "a coerced number with a default": [z.coerce.number().default(3), REFUSED],
    "a preprocessed number": [z.preprocess(Number, z.number()), REFUSED],
    "a nullable number with a default": [z.number().nullable().default(3), null],
    "an optional number with a default": [z.number().default(3).optional(), undefined],
    "a default on an optional number": [z.number().optional().default(3), REFUSED],
    "a nullish number with a default": [z.number().default(3).nullish(), undefined],
    "an exact optional": [z.number().exactOptional(), undefined],
    "a number made required again": [z.number().optional().nonoptional(), REFUSED],
    "text piped to an email": [z.string().pipe(z.email()), REFUSED],
    "a lazy optional": [z.lazy(() => z.email().optional()), undefined],
    "a number with a catch": [z.number().catch(1), 1],
    "text or a number": [z.union([z.string(), z.number()]), ""],
    "a template literal": [z.templateLiteral([z.int(), "px"]), REFUSED],
    "a mini optional": [mini.optional(mini.email()), undefined],
  })("a cleared control for %s", async (_, field, expected) => {
    const { success, data } = await parseValues(z.object({ field }), { field: "" });
    expect(success ? data.field : REFUSED).toBe(expected);
    expect(isRequired(inspect(field)), "the required mark").toBe(!success);
  });

  cases({
    "an optional tuple": [z.tuple([text, z.int()]).optional(), undefined],
    "an optional record": [z.record(z.string(), text).optional(), undefined],
    "an optional union": [pets.optional(), undefined],
    "a nullable intersection": [
      z
        .object({ text })
        .and(z.object({ a: z.int() }))
        .nullable(),
      null,
    ],
    "an optional group with defaults": [
      z.object({ on: z.boolean().default(true), text }).optional(),
      undefined,
    ],
    "an optional group with a tuple": [
      z.object({ pair: z.tuple([text, text]) }).optional(),
      undefined,
    ],
    "an optional tree": [tree.optional(), undefined],
    "a group of optionals": [z.object({ a: z.int().optional() }), {}],
    "an intersection of strict objects": [
      z.strictObject({ a: z.string() }).and(z.strictObject({ b: z.boolean() })),
      { a: "", b: false },
    ],
    "a record with listed keys": [
      z.record(z.enum(["a", "b"]), z.boolean()),
      { a: false, b: false },
    ],
  })("an untouched form submits %s", async (_, field, expected) => {
    const schema = z.object({ field });
    const { data, error } = await parseValues(schema, getStartingValue(schema));
    expect(error?.issues).toBeUndefined();
    expect(data.field).toEqual(expected);
  });

  test("a catchall's values follow the blank rules", async () => {
    const schema = z.object({}).catchall(z.int().optional());
    expect((await parseValues(schema, { a: null })).success).toBe(true);
  });
});

describe("starting values", () => {
  cases({
    "a tree": [tree, undefined, { name: "", children: [], parent: null }],
    "a tree with data": [
      tree,
      { children: [{ name: "a" }] },
      { name: "", children: [{ name: "a", children: [], parent: null }], parent: null },
    ],
    "every variant of a union": [
      pets,
      { kind: "cat" },
      { kind: "cat", size: "", lives: 9, breed: null },
    ],
    "a default under partial data": [
      z.object({ a: z.int(), b: z.int() }).default({ a: 1, b: 2 }),
      { b: null },
      { a: 1, b: null },
    ],
    "a default after a transform": [z.string().transform(Number).default(4), undefined, ""],
    "a short tuple": [z.tuple([text, z.int().default(2)]), ["a"], ["a", 2]],
    "a list that was loaded as null": [z.array(text).default(["a"]), null, []],
    "keys that the schema lacks": [z.object({ text }), { id: 7 }, { text: "", id: 7 }],
    "zod/mini": [
      mini.object({ a: mini._default(mini.int(), 1), b: mini.email() }),
      undefined,
      { a: 1, b: "" },
    ],
  })("%s", (_, schema, given, expected) => {
    expect(getStartingValue(schema, given)).toStrictEqual(expected);
  });

  cases({ "a function": [chain()], "a getter that extends": [extended] })(
    "ends on a schema that recurses through %s",
    async (_, schema) => {
      const values = getStartingValue(schema, { name: "a" });
      expect((await parseValues(schema, values)).data?.name).toBe("a");
    },
  );

  test("loaded data cannot set a prototype", () => {
    const values = getStartingValue(
      z.object({ text }).default({ text: "a" }),
      JSON.parse('{"__proto__":{"x":1}}'),
    );
    expect([values.x, {}.x]).toEqual([undefined, undefined]);
  });
});
