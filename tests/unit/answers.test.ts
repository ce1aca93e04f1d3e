import { describe, expect, test } from "vitest";
import * as z from "zod";

import { placeComplaint, readAnswer } from "@/registry/formwork/lib/form/engine/protocol";

const names = ["email", "items", "items.1.title", "address.city"];
const shape = { hasKey: (key) => ["email", "items", "address", "ok"].includes(key) };

/** What a refusal says, as "name: message", where "" is the whole form or has no words. */
async function read(result) {
  const { refusal } = await readAnswer(result, shape);
  return refusal?.complaints.map(
    (one) => `${placeComplaint(one, (name) => names.includes(name))}: ${one.message}`,
  );
}

const answer = (status, body, type = "application/json") =>
  new Response(JSON.stringify(body), { status, headers: { "content-type": type } });

const { error: zodError } = z
  .object({
    email: z.email("Taken"),
    items: z.array(z.object({ title: z.string().min(1, "Empty") })),
  })
  .safeParse({ email: "", items: [{ title: "A" }, { title: "" }] });
const { error: wholeError } = z.string("Nope").safeParse(1);
const both = ["email: Taken", "items.1.title: Empty"];
const flat = ["email: Taken", "items: Empty"];
const taken = ["email: Taken"];
const nope = [": Nope"];
const noWords = [": "];

describe("a refusal", () => {
  test.each([
    ["a message by name", { errors: { email: "Taken" } }, taken],
    ["messages by name", { errors: { email: ["Taken", "Rude"] } }, [...taken, "email: Rude"]],
    ["nested names", { errors: { address: { city: "Where?" } } }, ["address.city: Where?"]],
    ["names in brackets", { errors: { "items[1].title": "Empty" } }, ["items.1.title: Empty"]],
    ["a root message", { errors: { root: "Nope" } }, nope],
    ["a text", { errors: "Nope" }, nope],
    ["a list of texts", { errors: ["Nope", "Never"] }, [": Nope", ": Never"]],
    ["an error's text", { error: "Nope" }, nope],
    ["success: false", { success: false, message: "Nope" }, nope],
    ["ok: false", { ok: false }, noWords],
    ["false", false, []],

    ["zod's issues", { errors: zodError.issues }, both],
    ["zod's safeParse", { success: false, error: zodError }, both],
    ["zod's error itself", zodError, both],
    ["zod's error as JSON", answer(400, { success: false, error: zodError }), both],
    ["z.flattenError", z.flattenError(zodError), flat],
    ["z.flattenError in errors", { errors: z.flattenError(zodError) }, flat],
    ["z.flattenError in error", { error: z.flattenError(zodError) }, flat],
    ["z.flattenError's fieldErrors", { errors: z.flattenError(zodError).fieldErrors }, flat],
    ["z.flattenError of the whole", z.flattenError(wholeError), nope],
    ["z.treeifyError", z.treeifyError(zodError), both],
    ["z.treeifyError in errors", { errors: z.treeifyError(zodError) }, both],
    ["z.treeifyError in error", { error: z.treeifyError(zodError) }, both],
    ["z.treeifyError of the whole", { errors: z.treeifyError(wholeError) }, nope],
    ["z.formatError in errors", { errors: z.formatError(zodError) }, both],
    ["z.formatError in error", { error: z.formatError(zodError) }, both],
    ["z.formatError of the whole", { error: z.formatError(wholeError) }, nope],
    ["Standard Schema", { errors: [{ message: "Taken", path: [{ key: "email" }] }] }, taken],
    ["Ajv", { errors: [{ message: "Empty", instancePath: "/items/1/title" }] }, [both[1]]],

    ["GraphQL", { data: null, errors: [{ message: "Nope", path: ["updateUser"] }] }, nope],
    [
      "a GraphQL payload",
      { data: { save: { userErrors: [{ field: ["input", "email"], message: "Taken" }] } } },
      taken,
    ],
    ["GraphQL over HTTP", answer(200, { data: null, errors: [{ message: "Nope" }] }), nope],
    [
      "RFC 9457",
      answer(403, { title: "Forbidden", detail: "Nope", status: 403 }, "application/problem+json"),
      nope,
    ],
    ["RFC 9457 with only a title", answer(403, { type: "about:blank", title: "Nope" }), nope],
    [
      "RFC 9457 with pointers",
      answer(422, { title: "Invalid", errors: [{ detail: "Taken", pointer: "#/email" }] }),
      taken,
    ],
    ["RFC 7807", answer(400, { "invalid-params": [{ name: "email", reason: "Taken" }] }), taken],
    [
      "JSON:API",
      answer(422, { errors: [{ detail: "Taken", source: { pointer: "/data/attributes/email" } }] }),
      taken,
    ],
    [
      "JSON:API with only a title",
      answer(422, { errors: [{ title: "Taken", source: { pointer: "/data/attributes/email" } }] }),
      taken,
    ],
    [
      "Laravel",
      answer(422, { message: "Invalid", errors: { email: ["Taken"], "items.1.title": ["Empty"] } }),
      both,
    ],
    [
      "NestJS",
      answer(400, { statusCode: 400, message: ["Nope", "Never"], error: "Bad Request" }),
      [": Nope", ": Never"],
    ],
    ["NestJS's body", { statusCode: 409, message: "Nope", error: "Conflict" }, nope],
    [
      "Django REST framework",
      answer(400, {
        email: ["Taken"],
        items: [{}, { title: ["Empty"] }],
        non_field_errors: ["Nope"],
      }),
      [...both, ...nope],
    ],
    ["Django REST framework's detail", answer(403, { detail: "Nope" }), nope],
    [
      "Django's forms",
      { errors: { email: [{ message: "Taken", code: "unique" }], __all__: [{ message: "Nope" }] } },
      [...taken, ...nope],
    ],
    ["Rails", answer(422, { errors: { email: ["Taken"], base: ["Nope"] } }), [...taken, ...nope]],
    ["Rails's scaffold", answer(422, { email: ["Taken"] }), taken],
    [
      "FastAPI",
      answer(422, { detail: [{ loc: ["body", "items", 1, "title"], msg: "Empty", type: "x" }] }),
      [both[1]],
    ],
    ["express-validator", { errors: [{ type: "field", msg: "Taken", path: "email" }] }, taken],
    [
      "Supabase",
      { data: null, error: { code: "23505", details: null, message: "Nope" }, status: 409 },
      nope,
    ],
    ["Supabase's auth", { data: { user: null }, error: new Error("internal") }, noWords],
    ["next-safe-action's server error", { serverError: "Nope" }, nope],
    ["next-safe-action's validation", { validationErrors: z.formatError(zodError) }, both],
    ["next-safe-action, flattened", { validationErrors: z.flattenError(zodError) }, flat],
    ["axios", { status: 422, data: { errors: { email: ["Taken"] } }, headers: {} }, taken],
    ["axios with a page as its body", { status: 502, data: "<html>Bad gateway</html>" }, noWords],
    ["axios with a refusal in a 200", { status: 200, data: { error: "Nope" } }, nope],
    ["ts-rest", { status: 400, body: { message: "Nope" } }, nope],
    ["RTK Query", { error: { status: 422, data: { errors: { email: ["Taken"] } } } }, taken],
    [
      "react-hook-form's errors",
      {
        errors: {
          email: { type: "server", message: "Taken", ref: { name: "email" } },
          items: [undefined, { title: { type: "min", message: "Empty" } }],
          root: { server: { type: "500", message: "Nope" } },
        },
      },
      [...both, ...nope],
    ],
    [
      "react-hook-form's root error",
      { errors: { root: { type: "server", message: "Nope" } } },
      nope,
    ],

    ["a page as the body of a 500", new Response("<h1>Oops</h1>", { status: 500 }), noWords],
    ["a network error's response", Response.error(), noWords],
    ["an Error", new Error("SELECT failed"), noWords],
    ["a list of Errors", { errors: [new Error("SELECT failed")] }, noWords],
    ["only a code", { error: { code: "E42" } }, noWords],
    ["a text made of an object", { error: `${{}}` }, noWords],
  ])("is read from %s", async (_, result, expected) => {
    expect(await read(result)).toEqual(expected);
  });

  test.each([
    [{ errors: { email: "Taken" } }, true],
    [answer(403, {}), true],
    [{ error: "Try later" }, false],
    [answer(408, {}), false],
    [answer(429, {}), false],
    [answer(503, { errors: "Down" }), false],
  ])("is final only if sending the same again cannot help (%#)", async (result, isFinal) => {
    expect((await readAnswer(result)).refusal.isFinal).toBe(isFinal);
  });
});

test.each([
  ["true", true, true],
  ["{ data }", { data: { email: "a@b.test" } }, true],
  ["Supabase's success", { data: null, error: null, status: 204 }, true],
  ["axios's success", { status: 200, data: "" }, true],
  ["a payload with no errors", { data: { save: { user: { id: 1 }, userErrors: [] } } }, true],
  ["errors that are all empty", { data: 1, errors: { email: [], items: undefined } }, true],
  ["a record with errors of its own", { data: { id: 1, errors: { count: 3 } } }, true],
  ["data with a field of the form's", { data: { ok: false } }, true],
  ["an ok response", answer(201, { id: 1, error: "The job's own" }), true],
  ["nothing", undefined, false],
  ["a record", { id: 1, success: false, errors: { count: 3 } }, false],
  ["empty errors", { errors: {} }, false],
  ["empty flattened errors", { formErrors: [], fieldErrors: {} }, false],
  ["a list", [{ error: "A row's own" }], false],
])("%s is no refusal", async (_, result, isSaved) => {
  expect(await readAnswer(result, shape)).toEqual({ isSaved });
});
