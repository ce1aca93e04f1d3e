import fc from "fast-check";
import * as z from "zod";

// A model is a schema with an arbitrary for what its controls could hold.
const text = fc.constantFrom("", "a", "abc", "abcdef", "a@b.co", " a@b.co ", null);
const number = fc.constantFrom(null, 0, 1.5, 3, 12, -4, "12abc");
const later = (answer) => new Promise((resolve) => queueMicrotask(() => resolve(answer)));

const leaves = [
  [() => z.string(), text],
  [() => z.string().min(2).max(4), text],
  [() => z.string().min(2, { abort: true }).regex(/c/), text],
  [() => z.email(), text],
  [
    () =>
      z
        .string()
        .trim()
        .toUpperCase()
        .refine((value) => value !== "A", "leaf")
        .min(2),
    text,
  ],
  [
    () =>
      z
        .string()
        .min(2)
        .transform((value) => value.length),
    text,
  ],
  [() => z.string().transform(async (value) => value.split("")), text],
  [() => z.string().pipe(z.email()), text],
  [() => z.string().refine(async (value) => value !== "abc", "leaf"), text],
  [
    () => z.string().refine((value) => later(value !== "a"), { message: "leaf", abort: true }),
    text,
  ],
  [() => z.string().default("abc"), text],
  [() => z.preprocess((value) => String(value).trim(), z.string().min(2)), text],
  [() => z.number().min(1), number],
  [() => z.int().max(5), number],
  [() => z.coerce.number(), number],
  [() => z.number().prefault(3), number],
  [() => z.number().catch(1), number],
  [() => z.union([z.number().min(2), z.email()]), fc.oneof(text, number)],
  [() => z.boolean(), fc.constantFrom(null, true, false)],
  [() => z.enum(["x", "y"]), fc.constantFrom(null, "x", "y", "z")],
  [() => z.date(), fc.constantFrom(null, new Date(0))],
  [() => z.tuple([z.string().min(1), z.number()]), fc.tuple(text, number)],
  [
    () => z.record(z.string(), z.number()),
    fc.dictionary(fc.constantFrom("k", "l"), number, { noNullPrototype: true }),
  ],
];

const differs = (a, b) => JSON.stringify(a) !== JSON.stringify(b);
const isEven = (value) => (JSON.stringify(value) ?? "").length % 2 === 0;
const groupRules = [
  (schema) => schema,
  (schema) => schema.refine((data) => differs(data.a, data.b), { message: "rule", path: ["b"] }),
  (schema) => schema.refine((data) => isEven(data.c), "rule"),
  (schema) => schema.refine(async (data) => isEven(data.a), { message: "rule", path: ["a"] }),
  (schema) =>
    schema.superRefine((data, context) => void (isEven(data) || context.addIssue("rule"))),
  (schema) =>
    schema.superRefine(
      async (data, context) => void ((await later(isEven(data.b))) || context.addIssue("rule")),
    ),
  (schema) =>
    schema
      .refine((data) => isEven(data.a), { message: "rule", abort: true })
      .refine((data) => isEven(data.b), "rule"),
];
const wrappers = [
  (schema) => schema,
  (schema) => schema,
  (schema) => schema.optional(),
  (schema) => schema.nullable(),
  (schema) => schema.readonly(),
  (schema) => z.lazy(() => schema),
  (schema) => schema.optional().refine((value) => value !== undefined, "rule"),
  (schema) => schema.transform((value) => ({ value })),
];

const record = (parts) => fc.record(parts, { noNullPrototype: true });

function modelAt(depth) {
  const leaf = fc.constantFrom(...leaves).map(([make, values]) => ({ schema: make(), values }));
  const bare = depth
    ? fc.oneof(leaf, leaf, groupAt(depth - 1), listAt(depth - 1), unionAt(depth - 1))
    : leaf;
  return fc
    .tuple(bare, fc.constantFrom(...wrappers))
    .map(([model, wrap]) => ({ ...model, schema: wrap(model.schema) }));
}

function groupAt(depth) {
  const part = modelAt(depth);
  const kind = fc.constantFrom(z.object, z.strictObject, z.looseObject);
  return fc
    .tuple(part, part, part, kind, fc.constantFrom(...groupRules))
    .map(([a, b, c, object, addRule]) => ({
      schema: addRule(object({ a: a.schema, b: b.schema, c: c.schema })),
      values: record({ a: a.values, b: b.values, c: c.values }),
    }));
}

function listAt(depth) {
  const limits = fc.constantFrom(
    (list) => list,
    (list) => list.min(1),
    (list) => list.max(2),
    (list) => list.refine((rows) => rows.length < 2 || differs(rows[0], rows[1]), "rule"),
  );
  return fc.tuple(modelAt(depth), limits).map(([row, limit]) => ({
    schema: limit(z.array(row.schema)),
    values: fc.array(row.values, { maxLength: 3 }),
  }));
}

function unionAt(depth) {
  const part = modelAt(depth);
  return fc.tuple(part, part, fc.constantFrom(...groupRules)).map(([a, b, addRule]) => ({
    schema: z.discriminatedUnion("kind", [
      addRule(z.object({ kind: z.literal("one"), a: a.schema })),
      z.strictObject({ kind: z.literal("two"), b: b.schema }),
    ]),
    values: record({ kind: fc.constantFrom("one", "two", null), a: a.values, b: b.values }),
  }));
}

/** A form's schema, and the values it holds after each of a series of edits to one of its fields. */
export const editedForms = groupAt(2).chain(({ schema, values }) =>
  fc
    .tuple(values, fc.array(fc.tuple(fc.constantFrom("a", "b", "c"), values), { maxLength: 6 }))
    .map(([first, edits]) => {
      const states = [first];
      for (const [key, other] of edits) states.push({ ...states.at(-1), [key]: other[key] });
      return { schema, states };
    }),
);
