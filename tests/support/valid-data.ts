import fc from "fast-check";
import * as z from "zod";

// Schemas, each with data that has no empty leaf. Nothing here knows about Formwork.

const MISSING = Symbol();
const word = fc.constantFrom("a", "abc", "12", "true");
const number = fc.constantFrom(0, 1, 5, 500);
const json = fc.constantFrom("a", 0, false, { flags: { beta: false } }, [false], {}, [{}]);

// Each is its source text, for reading a failure, and values that it may take.
const leaves = [
  ["z.string()", word],
  ["z.string().min(2)", word],
  ["z.email()", fc.constant("a@b.co")],
  ["z.number()", number],
  ["z.coerce.number()", fc.oneof(number, fc.constant("12"))],
  ["z.boolean()", fc.boolean()],
  ["z.enum(['a', 'abc'])", fc.constantFrom("a", "abc")],
  ["z.literal(false)", fc.constant(false)],
  ["z.json()", json],
  ["z.unknown()", json],
  ["z.stringbool()", fc.constantFrom("true", "no")],
  ["z.number().or(z.literal(''))", number],
  ["z.union([z.string(), z.number()])", fc.oneof(word, number)],
];
const filledLeaves = [
  ["z.string().default('abc')", word],
  ["z.number().default(7).optional()", number],
  ["z.boolean().default(false)", fc.boolean()],
  ["z.boolean().default(true)", fc.boolean()],
  ["z.array(z.number()).default([]).optional()", fc.constant([1])],
  ["z.number().transform((n) => n * 100).default(500)", number],
  ["z.number().transform((n) => n * 100).default(500).optional()", number],
  ["z.number().default(5).transform((n) => n * 100)", number],
  ["z.number().transform((n) => n * 100).prefault(5)", number],
  ["z.string().transform((text) => text.length).default(5)", word],
  ["z.string().transform((text) => text + '!').default('a')", word],
  ["z.stringbool().default(true)", fc.constant("no")],
  ["z.string().catch('caught')", word],
  ["z.union([z.number().default(1), z.string()])", fc.oneof(word, number)],
  ["z.string().exactOptional().refine((text) => text !== 'x')", word],
  ["z.record(z.string(), z.number()).default({ k: 1 })", fc.constant({ l: 2 })],
  [
    "z.object({ n: z.number().transform((n) => n * 2), t: z.string().optional() }).default({ n: 4, t: 'a' })",
    fc.constant({ n: 1 }),
  ],
];

const orMissing = (values) => fc.oneof(values, fc.constant(MISSING));
const model = (source, values) => ({ source, values });

function valueAt(depth) {
  const leaf = fc.constantFrom(...leaves).map((pair) => model(...pair));
  if (depth === 0) return leaf;
  const [part, row, group] = [keyAt(depth - 1), valueAt(depth - 1), groupAt(depth - 1)];
  const list = row.map(({ source, values }) =>
    model(`z.array(${source})`, fc.array(values, { minLength: 1, maxLength: 2 })),
  );
  const record = row.map(({ source, values }) =>
    model(
      `z.record(z.string(), ${source})`,
      fc.dictionary(fc.constantFrom("k", "1"), values, { noNullPrototype: true }),
    ),
  );
  const tuple = fc.tuple(row, part).map(([first, last]) =>
    model(
      `z.tuple([${first.source}, ${last.source}])`,
      fc.tuple(first.values, last.values).map((items) => items.filter((item) => item !== MISSING)),
    ),
  );
  const member = fc.oneof(group, group, group, row);
  const union = fc
    .tuple(fc.constantFrom("union", "xor"), member, member)
    .map(([kind, a, b]) =>
      model(`z.${kind}([${a.source}, ${b.source}])`, fc.oneof(a.values, b.values)),
    );
  const variant = (tag) =>
    groupAt(depth - 1, { kind: model(`z.literal('${tag}')`, fc.constant(tag)) });
  const tagged = fc
    .tuple(variant("one"), variant("two"))
    .map(([a, b]) =>
      model(
        `z.discriminatedUnion('kind', [${a.source}, ${b.source}])`,
        fc.oneof(a.values, b.values),
      ),
    );
  return fc.oneof(leaf, group, list, record, tuple, union, union, tagged);
}

/** The schema of a key, which may be missing. */
function keyAt(depth) {
  const wrap = (wrapper) =>
    valueAt(depth).map(({ source, values }) => model(source + wrapper, orMissing(values)));
  return fc.oneof(
    valueAt(depth),
    valueAt(depth).map(({ source, values }) => model(`${source}.nullable()`, values)),
    fc.constantFrom(".optional()", ".nullish()", ".optional().readonly()").chain(wrap),
    fc.constantFrom(...filledLeaves).map(([source, values]) => model(source, orMissing(values))),
  );
}

function groupAt(depth, fixed = {}) {
  const kind = fc.constantFrom("object", "object", "strictObject", "looseObject");
  const shape = fc.dictionary(fc.constantFrom("a", "b", "c"), keyAt(depth), { minKeys: 1 });
  return fc.tuple(kind, shape).map(([kind, shape]) => {
    const entries = Object.entries({ ...fixed, ...shape });
    const source = entries.map(([key, part]) => `${key}: ${part.source}`).join(", ");
    const values = fc.tuple(
      ...entries.map(([key, part]) => part.values.map((value) => [key, value])),
    );
    return model(
      `z.${kind}({ ${source} })`,
      values.map((pairs) => Object.fromEntries(pairs.filter(([, value]) => value !== MISSING))),
    );
  });
}

/** The schema that a source text describes. */
export const toSchema = (source) => new Function("z", `return ${source}`)(z);

/** The source text of a form's schema, and data that zod accepts for it. */
export const validData = groupAt(2)
  .chain(({ source, values }) => values.map((data) => ({ source, data })))
  .filter(({ source, data }) => toSchema(source).safeParse(data).success);
