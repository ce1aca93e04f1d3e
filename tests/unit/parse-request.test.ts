import { deflateRawSync, deflateSync, gzipSync } from "node:zlib";

import { build } from "esbuild";
import { expect, test } from "vitest";
import * as z from "zod";

import { parseRequest } from "@/registry/formwork/lib/form/form-action";

const schema = z.object({ name: z.string().min(1), day: z.date(), n: z.int().optional() });
const data = { name: "Zoë € 5%", day: new Date("2026-03-15"), n: 2 };
const json = JSON.stringify(data);
const pairs = "name=Zo%C3%AB+%E2%82%AC+5%25&day=2026-03-15&n=2";
const parts = (entries) =>
  entries
    .map(
      ([name, value]) =>
        `--aB\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`,
    )
    .join("") + "--aB--\r\n";
const multipart = parts([...new URLSearchParams(pairs)]);
const JSON_TYPE = "application/json";
const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data; boundary=aB";

const request = (type, body, headers) =>
  new Request("http://localhost/", {
    method: "POST",
    headers: { "content-type": type, ...headers },
    body,
    duplex: "half",
  });

test.each([
  ["JSON", JSON_TYPE, json],
  [
    "JSON with a mark, a charset and capitals",
    'Application/JSON; Charset="UTF-8"',
    `\ufeff${json}\r\n`,
  ],
  ["JSON in UTF-16", `${JSON_TYPE}; charset=utf-16le`, Buffer.from(`\ufeff${json}`, "utf16le")],
  [
    "JSON in a code page",
    `${JSON_TYPE}; charset=windows-1252`,
    Buffer.from(json.replace("€", "\x80"), "latin1"),
  ],
  ["a JSON subtype", "application/merge-patch+json", json],
  ["pairs", FORM, pairs],
  ["pairs with a mark and capitals", `${FORM.toUpperCase()};charset=utf-8`, `\ufeff${pairs}`],
  ["pairs that are not escaped", FORM, "name=Zoë € 5%&&day=2026-03-15&n=2&flag"],
  ["pairs that are partly escaped", FORM, "name=Zoë%20€ 5%&day=2026-03-15&n=2"],
  ["multipart", MULTIPART, multipart],
  ["multipart with capitals", 'Multipart/Form-Data; charset=UTF-8; Boundary="aB"', multipart],
])("reads %s", async (_, type, body) => {
  expect(await parseRequest(schema, request(type, body))).toEqual({ success: true, data });
});

test.each([
  [JSON_TYPE, '{"name": "secret', "not valid JSON", 400],
  [JSON_TYPE, "", "not valid JSON", 400],
  ["text/csv", "a,b", "content type is “text/csv”", 415],
  [JSON_TYPE, Buffer.from('{"name":"Zoë"}', "latin1"), "cannot be read as utf-8", 400],
  [FORM, "name=Zo%EB", "cannot be read as utf-8", 400],
  [MULTIPART, Buffer.from(parts([["name", "Zoë"]]), "latin1"), "cannot be read as utf-8", 400],
  [MULTIPART, Buffer.from(parts([["Zoë", "a"]]), "latin1"), "cannot be read as utf-8", 400],
  [
    MULTIPART,
    Buffer.from(parts([['a"; filename="ë.txt', "a"]]), "latin1"),
    "cannot be read as utf-8",
    400,
  ],
  [JSON_TYPE, Buffer.from(`\ufeff${json}`, "utf16le"), "cannot be read as utf-8", 400],
  [FORM, Buffer.from(`\ufeff${pairs}`, "utf16le"), "cannot be read as utf-8", 400],
  [`${FORM}; charset=windows-1252`, "name=Zo%EB+%80", "cannot be read as windows-1252", 415],
  [FORM, `${pairs}\n`, "ends in a line break", 400],
  [FORM, `${pairs}\r\n  `, "ends in a line break", 400],
  [MULTIPART, multipart.replaceAll("\r", ""), "lines end in CRLF", 400],
  [`${JSON_TYPE}; charset=klingon`, json, "cannot be read as klingon", 415],
  [MULTIPART, multipart.slice(0, -20), "not valid multipart", 400],
  ["multipart/form-data", multipart, "not valid multipart", 400],
  [JSON_TYPE, "[".repeat(100_000) + "]".repeat(100_000), "more than 32 segments", 413],
  [JSON_TYPE, JSON.stringify({ a: Array(20_001).fill(0) }), "more than 20,000 entries", 413],
  [FORM, "a=1&".repeat(20_001), "more than 20,000 entries", 413],
  [MULTIPART, parts(Array(20_001).fill(["a", 1])), "more than 20,000 entries", 413],
  [
    JSON_TYPE,
    new ReadableStream({ pull: (stream) => stream.error(new Error()) }),
    "did not arrive",
    400,
  ],
])("refuses a bad %s body, and names the cause (%#)", async (type, body, cause, status) => {
  expect(await parseRequest(schema, request(type, body))).toEqual({
    success: false,
    status,
    errors: { root: expect.stringContaining(cause) },
  });
});

test("stops reading at the size limit, or before it starts if the length is declared", async () => {
  async function send(headers, options) {
    let megabytes = 0;
    const pull = (stream) => (megabytes++, stream.enqueue(new Uint8Array(1e6)));
    const endless = new ReadableStream({ pull }, { highWaterMark: 0 });
    const { errors } = await parseRequest(schema, request(FORM, endless, headers), options);
    return [errors.root, megabytes];
  }
  expect(await send()).toEqual(["The request body is larger than 10 MB", 11]);
  expect(await send({ "content-length": "10000001" })).toEqual([expect.any(String), 0]);
  expect(await send({}, { limits: { bytes: 12.5e6 } })).toEqual([
    expect.stringContaining("12.5 MB"),
    13,
  ]);
});

test("counts the values of JSON, and not the punctuation in its strings", async () => {
  const name = '\\",[{'.repeat(50);
  const body = JSON.stringify({ ...data, name });
  const limits = { entries: 3, depth: 1 };
  expect((await parseRequest(schema, request(JSON_TYPE, body), { limits })).data.name).toBe(name);
});

test("reads files, and an empty file input as none", async () => {
  const body = new FormData();
  body.append("scan", new File([new Uint8Array([0, 255, 13, 10])], "résumé.pdf"));
  body.append("photo", new File([], ""));
  const files = z.object({ scan: z.file(), photo: z.file().nullable() });
  const { data } = await parseRequest(
    files,
    new Request("http://localhost/", { method: "POST", body }),
  );
  expect([data.scan.name, data.photo]).toEqual(["résumé.pdf", null]);
  expect([...new Uint8Array(await data.scan.arrayBuffer())]).toEqual([0, 255, 13, 10]);
});

test("JSON keeps its types and its nulls, and only Dates and bigints are read from strings", async () => {
  const typed = z.object({
    n: z.number().nullish(),
    id: z.bigint().optional(),
    day: z.coerce.date().optional(),
  });
  const send = (body) => parseRequest(typed, request(JSON_TYPE, JSON.stringify(body)));
  expect((await send({ n: null, id: "12", day: "" })).data).toStrictEqual({ n: null, id: 12n });
  expect((await send({ n: "12", day: "2026-02-30" })).errors).toEqual({
    n: "Enter a number",
    day: "Enter a valid date",
  });
});

test("lays a merge patch over the stored record, and validates the whole", async () => {
  const record = schema.extend({ links: z.record(z.string(), z.url()) });
  const current = { ...data, links: { a: "https://a.example", b: "https://b.example" } };
  const before = structuredClone(current);
  const patch = (body) => parseRequest(record, request(JSON_TYPE, body), { current });
  expect((await patch('{"n":null,"links":{"a":null},"__proto__":{"x":1}}')).data).toStrictEqual({
    name: data.name,
    day: data.day,
    links: { b: "https://b.example" },
  });
  expect((await patch('{"name":null}')).errors).toEqual({ name: "This field is required" });
  expect(current).toEqual(before);
});

test("data that the schema refuses is a 422", async () => {
  expect(await parseRequest(schema, request(JSON_TYPE, '{"name":"a"}'))).toEqual({
    success: false,
    status: 422,
    errors: { day: "This field is required" },
  });
});

test("a GET is read by its query", async () => {
  const result = await parseRequest(schema, new Request(`http://localhost/?${pairs}#top`));
  expect(result).toEqual({ success: true, data });
});

test.each([
  ["gzip", gzipSync(json)],
  ["X-GZIP", gzipSync(json)],
  ["deflate", deflateSync(json)],
])("reads a body whose encoding is %s (%#)", async (encoding, body) => {
  const sent = request(JSON_TYPE, body, { "content-encoding": encoding });
  expect(await parseRequest(schema, sent)).toEqual({ success: true, data });
});

test.each([
  ["br", json, 415],
  ["gzip", gzipSync(json).subarray(0, 20), 400],
  ["gzip", json, 400],
  ["deflate", deflateRawSync(json), 400],
])("names an encoding that cannot be read: %s (%#)", async (encoding, body, status) => {
  const sent = request(JSON_TYPE, body, { "content-encoding": encoding });
  const errors = { root: expect.stringContaining(`inflated as “${encoding}”`) };
  expect(await parseRequest(schema, sent)).toMatchObject({ status, errors });
});

test("refuses a compressed body at the limit, before it has inflated to its end", async () => {
  // Its end is cut off, which would be a 400 if it were reached.
  const bomb = gzipSync(Buffer.alloc(50e6)).subarray(0, -100);
  const sent = request(JSON_TYPE, bomb, { "content-encoding": "gzip" });
  expect(await parseRequest(schema, sent, { limits: { bytes: 1e6 } })).toMatchObject({
    status: 413,
    errors: { root: "The request body is larger than 1 MB" },
  });
});

// Which of these the platform reads depends on the version of Node.
test.each([
  ["a mark before it", `\ufeff${multipart}`],
  ["a preamble", `A message\r\n${multipart}`],
  ["names with no quotes, as .NET writes them", multipart.replaceAll('"', "")],
])("multipart with %s is refused, unless the platform reads it", async (_, body) => {
  const isRead = await request(MULTIPART, body)
    .formData()
    .then(
      () => true,
      () => false,
    );
  const errors = { root: expect.stringMatching(/not valid multipart.*boundary.*in quotes/) };
  expect(await parseRequest(schema, request(MULTIPART, body))).toEqual(
    isRead ? { success: true, data } : { success: false, status: 400, errors },
  );
});

test("reads a U+FFFD that was sent, which does not excuse text that is not UTF-8", async () => {
  const upload = z.object({ note: z.string(), scan: z.file() });
  const sent = "\xef\xbf\xbd";
  const send = (note) => {
    const body = parts([
      ["note", note],
      ['scan"; filename="a.bin', `${sent}\xff`],
    ]);
    return parseRequest(upload, request(MULTIPART, Buffer.from(body, "latin1")));
  };
  expect((await send(`Zo${sent}`)).data.note).toBe("Zo\ufffd");
  const refusal = { status: 400, errors: { root: expect.stringContaining("as utf-8") } };
  expect(await send("Zoë")).toMatchObject(refusal);
  expect(await send(`Zoë${sent}`)).toMatchObject(refusal);
});

test.each([
  [FORM, pairs],
  [MULTIPART, multipart],
])("takes as many entries as the limit, and no more: %s", async (type, body) => {
  const send = (entries) => parseRequest(schema, request(type, body), { limits: { entries } });
  expect(await send(3)).toEqual({ success: true, data });
  expect(await send(2)).toMatchObject({ status: 413 });
});

test("counts the parts of multipart before it parses them", async () => {
  // Its end is cut off, which would be a 400 if it were parsed.
  const body = parts(Array(10).fill(["a", 1])).slice(0, -20);
  const result = await parseRequest(schema, request(MULTIPART, body), { limits: { entries: 5 } });
  expect(result.status).toBe(413);
});

test("caps the errors, however many there are", async () => {
  const fields = Array.from({ length: 30 }, (_, index) => [`f${index}`, z.int()]);
  const table = z.object({ rows: z.array(z.object(Object.fromEntries(fields))) });
  const send = (length, options) => {
    const body = JSON.stringify({ rows: Array.from({ length }, () => ({})) });
    return parseRequest(table, request(JSON_TYPE, body), options);
  };
  const { errors, ...rest } = await send(5000);
  expect(rest).toEqual({ success: false, status: 422, truncated: true });
  expect(Object.keys(errors)).toHaveLength(100);
  expect(errors["rows.0.f0"]).toBe("This field is required");
  expect(await send(1, { limits: { errors: 30 } })).not.toHaveProperty("truncated");
  expect(await send(1, { limits: { errors: 29 } })).toHaveProperty("truncated", true);
});

test("lets a RangeError from the app's own transform through", async () => {
  const faulty = z.object({ n: z.number().transform((n) => n.toFixed(200)) });
  await expect(parseRequest(faulty, request(JSON_TYPE, '{"n":1}'))).rejects.toThrow(RangeError);
});

test("in a form-data patch, a missing box is unticked and a missing text is unchanged", async () => {
  const news = z.object({ mail: z.boolean() }).optional();
  const record = z.object({
    name: z.string(),
    city: z.string(),
    isOn: z.boolean(),
    news,
    ads: news,
  });
  const current = { name: "Ann", city: "Oslo", isOn: true, news: { mail: true } };
  expect((await parseRequest(record, request(FORM, "name=Bo"), { current })).data).toStrictEqual({
    name: "Bo",
    city: "Oslo",
    isOn: false,
    news: { mail: false },
  });
});

test("imports nothing but zod", async () => {
  const { metafile } = await build({
    entryPoints: ["registry/formwork/lib/form/form-action.ts"],
    ...{ bundle: true, write: false, metafile: true, packages: "external" },
  });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  const packages = imports
    .map(({ path }) => path)
    .filter((path) => !/^(@\/)?registry\//.test(path));
  expect([...new Set(packages)]).toEqual(["zod/v4/core"]);
});
