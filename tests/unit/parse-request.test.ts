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
  ["JSON in UTF-16", JSON_TYPE, Buffer.from(`\ufeff${json}`, "utf16le")],
  ["a JSON subtype", "application/merge-patch+json", json],
  ["pairs", FORM, pairs],
  ["pairs with a mark and a line end", `${FORM.toUpperCase()};charset=utf-8`, `\ufeff${pairs}\n`],
  ["pairs that are not escaped", FORM, "name=Zoë € 5%&&day=2026-03-15&n=2&flag"],
  [
    "pairs in a code page",
    `${FORM}; charset=windows-1252`,
    "name=Zo%EB+%80+5%25&day=2026-03-15&n=2",
  ],
  ["multipart", MULTIPART, multipart],
  [
    "multipart with a mark and capitals",
    'Multipart/Form-Data; charset=UTF-8; Boundary="aB"',
    `\ufeff${multipart}`,
  ],
])("reads %s", async (_, type, body) => {
  expect(await parseRequest(schema, request(type, body))).toEqual({ success: true, data });
});

test.each([
  [JSON_TYPE, '{"name": "secret', "not valid JSON"],
  [JSON_TYPE, "", "not valid JSON"],
  ["text/csv", "a,b", "content type is “text/csv”"],
  [JSON_TYPE, Buffer.from('{"name":"Zoë"}', "latin1"), "cannot be read as utf-8"],
  [FORM, "name=Zo%EB", "cannot be read as utf-8"],
  [MULTIPART, Buffer.from(parts([["name", "Zoë"]]), "latin1"), "cannot be read as utf-8"],
  [`${JSON_TYPE}; charset=klingon`, json, "cannot be read as klingon"],
  [MULTIPART, multipart.slice(0, -20), "not valid multipart"],
  ["multipart/form-data", multipart, "not valid multipart"],
  [JSON_TYPE, "[".repeat(100_000) + "]".repeat(100_000), "more than 32 segments"],
  [JSON_TYPE, JSON.stringify({ a: Array(20_001).fill(0) }), "more than 20,000 entries"],
  [FORM, "a=1&".repeat(20_001), "more than 20,000 entries"],
  [MULTIPART, parts(Array(20_001).fill(["a", 1])), "more than 20,000 entries"],
  [
    JSON_TYPE,
    new ReadableStream({ pull: (stream) => stream.error(new Error()) }),
    "did not arrive",
  ],
])("refuses a bad %s body, and names the cause (%#)", async (type, body, cause) => {
  expect(await parseRequest(schema, request(type, body))).toEqual({
    success: false,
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
