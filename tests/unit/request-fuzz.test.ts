import { gzipSync } from "node:zlib";

import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import * as z from "zod";

import { parseFormData, parseRequest } from "@/registry/formwork/lib/form/form-action";

// For a long run, set RUNS and SEED.
const options = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1000) };

const text = z.string().optional();
const row = z.object({ a: text, b: text, list: z.array(z.string()).optional() });
const textSchema = z.object({
  a: text,
  "hub.mode": text,
  rows: z.array(row).optional(),
  list: z.array(z.string()).optional(),
  set: z.set(z.string()).optional(),
  pair: z.tuple([text, text]).optional(),
  map: z.record(z.string(), z.string()).optional(),
  any: z.unknown().optional(),
  json: z.json().optional(),
  either: z.union([z.string(), row]).optional(),
});
const node = z.lazy(() =>
  z.union([z.object({ a: z.int(), rows: z.array(node) }), z.object({ b: z.date() })]),
);
const typedSchema = textSchema
  .extend({
    a: z.number().optional(),
    b: z.union([z.date(), z.bigint(), z.boolean()]).optional(),
    node: node.optional(),
    file: z.file().optional(),
    kind: z
      .discriminatedUnion("a", [z.object({ a: z.null() }), z.looseObject({ a: z.literal(1) })])
      .optional(),
  })
  .loose();

const prototypes = () =>
  [Object, Array, Function].map((kind) =>
    Object.entries(Object.getOwnPropertyDescriptors(kind.prototype)),
  );
const before = prototypes();
afterAll(() => expect(prototypes()).toEqual(before));

function expectOrdinary(value) {
  if (typeof value !== "object" || !value || value instanceof File) return;
  const prototype = Object.getPrototypeOf(value);
  expect([Object, Array, Date, Set].some((kind) => kind.prototype === prototype)).toBe(true);
  expect(Object.hasOwn(value, "__proto__")).toBe(false);
  Object.values(value).forEach(expectOrdinary);
}

const pieces = (words) => fc.constantFrom(...words.split(" "));
const key = pieces(
  "a b rows list set pair map any json either node file kind hub mode 0 1 7 new __proto__ constructor prototype toString length",
);
const spelled = (keys) =>
  fc.tuple(keys, pieces(".% [%]")).map(([one, form]) => form.replace("%", one));
const step = fc.oneof(spelled(key), spelled(key), spelled(key), pieces("[] [ ] ."));
const marker = fc.oneof(
  { weight: 4, arbitrary: fc.constant("") },
  pieces("$number: $zone: $secret: $split: $value: $computed:"),
);
const name = fc
  .tuple(marker, key, fc.array(step, { maxLength: 4 }))
  .map((parts) => parts.flat().join(""));
const json = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.jsonValue({ maxDepth: 0 }),
    fc.array(tie("value"), { maxLength: 3 }),
    tie("group"),
  ),
  group: fc.dictionary(key, tie("value"), { maxKeys: 4 }),
})).value;
const value = fc.oneof(
  fc.string(),
  json.map(JSON.stringify),
  pieces(" 1 on 1e3 2026-03-15T09:30 null false []"),
);
const entries = fc.array(fc.tuple(name, value), { maxLength: 8 });

const toMultipart = (pairs) =>
  pairs
    .map(
      ([name, text]) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${text}\r\n`,
    )
    .join("") + "--b--\r\n";
const wellFormed = fc.oneof(
  json.map((sent) => ["application/json", JSON.stringify(sent)]),
  entries.map((pairs) => ["application/x-www-form-urlencoded", `${new URLSearchParams(pairs)}`]),
  entries.map((pairs) => ["multipart/form-data; boundary=b", toMultipart(pairs)]),
);

test("any body gives a result, and no name reaches a prototype", async () => {
  const damage = fc.option(fc.tuple(fc.nat(), fc.nat(5), fc.uint8Array({ maxLength: 4 })), {
    freq: 2,
  });
  const charset = fc.constantFrom(
    "",
    "",
    "",
    "; charset=utf-16le",
    "; charset=shift_jis",
    "; charset=x",
  );
  const encoding = fc.constantFrom("", "", "", "", "gzip", "deflate");
  const current = fc.constantFrom(undefined, { a: 1, map: { a: "x" }, kind: { a: 1 } });
  const statuses = new Set();

  const property = fc.asyncProperty(
    wellFormed,
    damage,
    charset,
    encoding,
    current,
    async ([type, sent], damage, charset, encoding, current) => {
      let body = encoding === "gzip" ? gzipSync(sent) : Buffer.from(sent);
      if (damage) {
        const [at, length, bytes] = [damage[0] % (body.length + 1), damage[1], damage[2]];
        body = Buffer.concat([body.subarray(0, at), bytes, body.subarray(at + length)]);
      }
      const headers = { "content-type": type + charset, "content-encoding": encoding };
      const request = new Request("http://localhost/", { method: "POST", headers, body });
      const result = await parseRequest(typedSchema, request, { current });
      statuses.add(result.status);
      if (result.success) expectOrdinary(result.data);
      else expect(Object.values(result.errors)[0]).toBeTypeOf("string");
    },
  );
  await fc.assert(property, options);
  expect([...statuses]).toEqual(expect.arrayContaining([undefined, 400, 415, 422]));
}, 600_000);

test("no value that the schema could hold is dropped without an error", async () => {
  const free = pieces("a b 0 1 new constructor length");
  const index = fc.oneof(spelled(pieces("0 1 7 new -1")), fc.constant("[]"));
  const join = (...parts) =>
    fc
      .tuple(...parts.map((part) => (part.map ? part : fc.constant(part))))
      .map((all) => all.join(""));
  const inList = fc.oneof(fc.constant(""), index);
  const inRow = fc.oneof(spelled(pieces("a b")), join("[list]", inList));
  const freePath = fc
    .array(fc.oneof(spelled(free), index), { maxLength: 3 })
    .map((steps) => steps.join(""));
  const holdable = fc.oneof(
    pieces("a hub.mode hub[mode] either"),
    join("rows", index, inRow),
    join(pieces("list set pair"), inList),
    join("map", spelled(free), fc.oneof(fc.constant(""), spelled(free))),
    join(pieces("any json"), freePath),
    join("either", inRow),
  );
  let accepted = 0;

  const property = fc.asyncProperty(fc.array(holdable, { maxLength: 6 }), async (names) => {
    const sent = names.map((name, index) => [name, `<${index}>`]);
    const { success, data } = await parseFormData(textSchema, sent);
    if (!success) return;
    accepted++;
    const kept = JSON.stringify(data, (_, part) => (part instanceof Set ? [...part] : part));
    for (const [, text] of sent) expect(kept).toContain(text);
  });
  await fc.assert(property, options);
  expect(accepted).toBeGreaterThan(options.numRuns / 2);
}, 600_000);
