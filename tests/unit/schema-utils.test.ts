import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

import {
  extendWithMeta,
  extractDefaultValue,
  extractFieldFromSchema,
  getFieldChecks,
  getPrimitiveType,
  getSchemaDefaults,
  isRequiredField,
  removeDefault,
  requiresValidInput,
} from "@/registry/formwork/lib/form/schema-utils";

const wrappers = {
  optional: (schema) => schema.optional(),
  nullable: (schema) => schema.nullable(),
  catch: (schema) => schema.catch(undefined),
  readonly: (schema) => schema.readonly(),
  brand: (schema) => schema.brand("Brand"),
  lazy: (schema) => z.lazy(() => schema),
  transform: (schema) => schema.transform(async (value) => value),
  preprocess: (schema) => z.preprocess((value) => value, schema),
  "async refine": (schema) => schema.readonly().refine(async () => true),
  "or null": (schema) => schema.or(z.null()),
};

const modes = z.discriminatedUnion("mode", [
  z.object({ mode: z.literal("create"), name: z.string().min(1).default("New") }),
  z.object({ mode: z.literal("edit"), name: z.string().optional(), id: z.int().default(1) }),
]);
const mode = (value) => ({ key: "mode", value });

describe.each(Object.entries(wrappers))("through %s", (_, wrap) => {
  const text = z.string().max(9);

  test("finds the type, the checks and the default", () => {
    const field = wrap(text.default("a"));
    expect(getPrimitiveType(field)).toBe(text);
    expect(getFieldChecks(field)).toContainEqual(expect.objectContaining({ maximum: 9 }));
    expect(extractDefaultValue(field)).toBe("a");
    expect(getSchemaDefaults(wrap(z.object({ field })))).toEqual({ field: "a" });
  });

  test("finds a nested field", () => {
    const schema = wrap(z.object({ rows: wrap(z.array(wrap(z.object({ text })))) }));
    expect(extractFieldFromSchema({ schema, name: "rows.0.text" })).toBe(text);
  });

  test("removes the default and nothing else", async () => {
    const [field, bare] = [wrap(text.prefault("a")), wrap(text)];
    for (const value of [undefined, null, "b", "far too long"]) {
      const { success, data } = await bare.safeParseAsync(value);
      const result = await removeDefault(field).safeParseAsync(value);
      expect([result.success, result.data]).toEqual([success, data]);
    }
    expect(extractDefaultValue(field)).toBe("a");
    expect(removeDefault(bare)).toBe(bare);
  });
});

describe("getSchemaDefaults", () => {
  test("gives only what the schema names, at any depth", () => {
    const look = z.object({ theme: z.string().default("light"), size: z.int() });
    const schema = z.object({
      name: z.string(),
      off: z.boolean().default(false),
      none: z.string().nullable().default(null),
      look,
      extra: look.optional(),
      preset: look.prefault({ size: 2 }),
      empty: z.object({ a: z.string() }),
      rows: z.array(look),
      pair: z.tuple([z.string(), z.int().default(2)]),
      both: z.object({ a: z.int().default(1) }).and(z.object({ b: z.int().default(2) })),
      either: z.union([z.int(), z.string().default("x")]),
    });
    expect(getSchemaDefaults(schema)).toStrictEqual({
      off: false,
      none: null,
      look: { theme: "light" },
      preset: { theme: "light", size: 2 },
      pair: [undefined, 2],
      both: { a: 1, b: 2 },
      either: "x",
    });
  });

  test("gives the defaults of the variant that is named, or that is the default", () => {
    const defaultsFor = (schema, value) =>
      getSchemaDefaults(schema, { discriminator: mode(value) });
    expect(getSchemaDefaults(modes)).toEqual({});
    expect(defaultsFor(modes, "create")).toEqual({ name: "New" });
    expect(defaultsFor(modes, "view")).toEqual({});
    expect(defaultsFor(z.object({ a: z.int().default(0) }).and(modes), "edit")).toEqual({
      a: 0,
      id: 1,
    });

    const preset = modes.prefault({ mode: "edit" });
    expect(getSchemaDefaults(preset)).toEqual({ mode: "edit", id: 1 });
    expect(defaultsFor(preset, "create")).toEqual({ name: "New" });
    const tagged = z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("a"), a: z.int().default(1) }),
      z.object({ kind: z.literal("b").default("b"), b: z.int().default(2) }),
    ]);
    expect(getSchemaDefaults(tagged)).toEqual({ kind: "b", b: 2 });
  });
});

test("removeDefault keeps the rule and the description that were on the default", () => {
  const field = z
    .string()
    .default("a")
    .refine((text) => text !== "b")
    .describe("Name");
  const bare = removeDefault(field);
  expect([undefined, "b", "c"].map((value) => bare.safeParse(value).success)).toEqual([
    false,
    false,
    true,
  ]);
  expect(bare.description).toBe("Name");
  expect(removeDefault(z.union([z.int(), field])).safeParse(undefined).success).toBe(false);
});

test("extendWithMeta carries metadata over, under the result's own, and changes neither schema", () => {
  const field = z.string().meta({ id: "name", title: "Name", description: "Old" }).optional();
  const other = z.int().describe("New");
  expect(extendWithMeta(field, (text) => text.nullable()).meta()).toEqual({
    title: "Name",
    description: "Old",
  });
  expect(extendWithMeta(field, () => other).meta()).toEqual({ title: "Name", description: "New" });
  expect([field.meta(), other.meta()]).toEqual([undefined, { description: "New" }]);
  expect(extendWithMeta(z.string(), (text) => text.min(2)).safeParse("a").success).toBe(false);
});

test("a list is a type of its own, with its own checks", () => {
  const list = z.array(z.string().max(3)).min(1);
  expect(getPrimitiveType(list.optional())).toBe(list);
  expect(getFieldChecks(list)).toMatchObject([{ check: "min_length", minimum: 1 }]);
  expect(getFieldChecks(z.email())).toMatchObject([{ check: "string_format", format: "email" }]);
  expect(getFieldChecks(z.string().min(1).and(z.string().max(2)))).toHaveLength(2);
  getFieldChecks(list).pop();
  expect(getFieldChecks(list)).toHaveLength(1);
});

describe("requiresValidInput", () => {
  test.each([
    z.string().min(1),
    z.email(),
    z.number(),
    z.coerce.number(),
    z.number().default(1),
    z.date(),
    z.enum(["a"]),
    z.literal(true),
    z.array(z.string()).min(1),
    z.boolean().refine((isTicked) => isTicked),
    z.string().refine((text) => text.trim()),
    z.string().pipe(z.email()),
    z.string().min(1).optional().nonoptional(),
  ])("schema %# must be filled in", (field) => expect(requiresValidInput(field)).toBe(true));

  test.each([
    z.string(),
    z.string().max(3).default("a"),
    z.array(z.string()),
    z.boolean(),
    z.number().optional(),
    z.number().nullable(),
    z.email().or(z.literal("")),
    z
      .string()
      .refine((text) => text.length > 0)
      .optional(),
    z
      .string()
      .transform((text) => text.length)
      .refine((length) => length === 0),
    z.string().refine(() => Promise.reject(new Error("Offline"))),
    z.any(),
  ])("schema %# may be left blank", (field) => expect(requiresValidInput(field)).toBe(false));

  test("does not start an async check", () => {
    const lookUp = vi.fn();
    expect(requiresValidInput(z.string().refine(async () => lookUp()))).toBe(false);
    expect(lookUp).not.toHaveBeenCalled();
  });
});

describe("extractFieldFromSchema", () => {
  const leaf = z.int().optional();
  const schema = z.object({
    pair: z.tuple([z.string(), leaf], z.object({ leaf })),
    map: z.record(z.string(), z.object({ leaf })),
    both: z.object({ a: z.string() }).and(z.object({ leaf })),
    either: z.union([z.object({ a: z.object({}) }), z.object({ a: z.object({ leaf }) })]),
  });

  test.each(["pair.1", "pair.5.leaf", "map.any.leaf", "both.leaf", "either.a.leaf"])(
    "finds %s",
    (name) => expect(extractFieldFromSchema({ schema, name })).toBe(leaf),
  );

  test.each(["", "nope", "pair.", "pair.x", "pair.0.length", "constructor", "__proto__"])(
    "finds nothing at %j",
    (name) => {
      expect(extractFieldFromSchema({ schema, name })).toBeUndefined();
      expect(isRequiredField({ schema, name })).toBe(false);
    },
  );

  test("looks only in the variant that is named", () => {
    const ask = (name, value) => ({
      schema: modes.refine(() => true),
      name,
      discriminator: mode(value),
    });
    expect(isRequiredField(ask("name", "create"))).toBe(true);
    expect(isRequiredField(ask("name", "edit"))).toBe(false);
    expect(extractFieldFromSchema(ask("id", "create"))).toBeUndefined();
    expect(extractFieldFromSchema(ask("name", "view"))).toBeUndefined();
    expect(extractFieldFromSchema({ schema: modes, name: "id" })).toBe(modes.options[1].shape.id);
  });
});

test("ends on recursive schemas", () => {
  const name = z.string().default("a");
  const node = z.object({ name, next: z.lazy(() => node) });
  expect(getSchemaDefaults(node)).toEqual({ name: "a" });
  expect(extractFieldFromSchema({ schema: node, name: "next.next.name" })).toBe(name);

  const loop = z.lazy(() => z.union([name, z.int(), loop]));
  expect(extractDefaultValue(loop)).toBe("a");
  expect(extractDefaultValue(removeDefault(z.json().default(1)))).toBeUndefined();
  expect(removeDefault(loop).parse(1)).toBe(1);
  expect(getFieldChecks(loop)).toEqual([]);
});

test("reads zod/mini", () => {
  const text = mini.string().check(mini.minLength(2), mini.describe("Name"));
  const name = mini.nullable(mini._default(text, "ab"));
  const schema = mini.object({ name, age: mini.int() });
  expect(getSchemaDefaults(schema)).toEqual({ name: "ab" });
  expect(getFieldChecks(name)).toMatchObject([{ check: "min_length" }]);
  expect(["name", "age"].map((name) => isRequiredField({ schema, name }))).toEqual([false, true]);
  expect(removeDefault(name).safeParse(undefined).success).toBe(false);
  expect(mini.globalRegistry.get(extendWithMeta(text, mini.optional))).toEqual({
    description: "Name",
  });
});
