import { act, render, screen } from "@testing-library/react";
import { Controller } from "react-hook-form";
import { describe, expect, test } from "vitest";
import * as z from "zod";

import { AutoForm } from "@/registry/formwork/components/form/auto-form";
import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { parseRequest } from "@/registry/formwork/lib/form/form-action";
import { getSchemaDefaults } from "@/registry/formwork/lib/form/schema-utils";
import { text } from "@/tests/support/live-form";
import { control, errorOf, renderForm, wait } from "@/tests/support/render-form";

const number = (form, name) => <NumberField key={name} form={form} name={name} label={name} />;
const box = (form, name) => <CheckboxField key={name} form={form} name={name} label={name} />;
const select = (form, name) => (
  <NativeSelectField key={name} form={form} name={name} label={name} />
);
const DirtyNote = ({ form }) => <output>{form.formState.isDirty ? "dirty" : "clean"}</output>;
const cents = z.number().transform((amount) => amount * 100);

function sendJson(schema, body, options) {
  const headers = { "content-type": "application/json" };
  const init = { method: "POST", headers, body: JSON.stringify(body) };
  return parseRequest(schema, new Request("http://localhost/", init), options);
}

const Size = { Small: 0, Large: 1, 0: "Small", 1: "Large" };
const [email, phone] = [{ email: z.string() }, { phone: z.string() }];

test.each([
  ["a plain union", z.union([z.object(email), z.object(phone)]), { phone: "555" }],
  ["strict members", z.union([z.strictObject(email), z.strictObject(phone)]), { phone: "555" }],
  [
    "a key that one member makes optional",
    z.union([
      z.object({ ...email, ...phone }),
      z.object({ ...phone, email: z.string().optional() }),
    ]),
    { phone: "555" },
  ],
  ["JSON", z.json(), { flags: { beta: false }, tags: [], note: "" }],
  ["anything, in an optional group", z.object({ it: z.any() }).optional(), { it: { tags: [] } }],
  [
    "blanks in a record of anything",
    z.record(z.string(), z.unknown()).optional(),
    { a: "", b: null },
  ],
  ["null beside a default after a transform", cents.nullable().default(500), null],
  ["a no in an optional group", z.object({ mail: z.boolean() }).optional(), { mail: false }],
  ["an optional group with no keys", z.object(email).partial().optional(), {}],
  ["a blank member beside a coerced one", z.coerce.number().or(z.literal("")), ""],
  ["null beside a coerced date", z.array(z.union([z.coerce.date(), z.null()])), [null]],
  [
    "a variant tagged null",
    z.discriminatedUnion("by", [
      z.object({ by: z.literal("post").default("post"), ...email }),
      z.strictObject({ by: z.null(), ...phone }),
    ]),
    { by: null, phone: "555" },
  ],
  ["record keys from a numeric enum", z.record(z.enum(Size), z.int()), { 0: 1, 1: 2 }],
  [
    "preprocessed record keys",
    z.record(z.preprocess(String, z.enum(["a", "b"])), z.int()),
    { a: 1 },
  ],
  ["a tuple's optional tail", z.tuple([z.string(), z.int().optional()]), ["a"]],
])("%s arrives as given, from a form and as JSON", async (_, it, given) => {
  const schema = z.object({ it });
  const { submit } = renderForm({ schema, defaultValues: { it: given } }, () => null);
  expect(await submit()).toStrictEqual({ it: given });
  expect((await sendJson(schema, { it: given })).data).toStrictEqual({ it: given });
});

test("an inner union's default tag chooses its variant", async () => {
  const dog = z.literal("dog");
  const schema = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("cat") }),
    z.discriminatedUnion("breed", [
      z.object({ kind: dog, breed: z.literal("lab"), coat: z.string().min(1) }),
      z.strictObject({ kind: dog, breed: z.literal("pug").default("pug") }),
    ]),
  ]);
  const { submit } = renderForm({ schema, defaultValues: { kind: "dog" } }, () => null);
  expect(await submit()).toStrictEqual({ kind: "dog", breed: "pug" });
  expect((await sendJson(schema, { kind: "dog" })).data).toEqual({ kind: "dog", breed: "pug" });
});

describe("a plain union", () => {
  test("is the member that was filled in, without the other's defaults", async () => {
    const byEmail = z.object({
      ...email,
      copies: z.int().default(1),
      html: z.boolean().optional(),
    });
    const schema = z.union([byEmail, z.strictObject(phone)]);
    const page = renderForm({ schema }, (form) => [
      text(form, "email"),
      box(form, "html"),
      text(form, "phone"),
    ]);
    await page.user.type(control("phone"), "555");
    expect(await page.submit()).toStrictEqual({ phone: "555" });
    await page.user.clear(control("phone"));
    await page.user.type(control("email"), "a");
    expect(await page.submit()).toStrictEqual({ email: "a", copies: 1, html: false });
  });

  test("has its dates read from JSON by the member that they are in", async () => {
    const member = (kind, value) => z.object({ kind: z.literal(kind), value });
    const schema = z.union([member("note", z.string()), member("due", z.date())]);
    const due = { kind: "due", value: new Date(0) };
    expect((await sendJson(schema, due)).data).toEqual(due);
  });

  test("that holds itself is read at any depth", async () => {
    const step = (op) =>
      z.object({ op: z.literal(op), note: z.string(), next: z.lazy(() => chain).optional() });
    const chain = z.union([step("a"), step("b"), step("c")]);
    let data = { op: "a", note: "" };
    for (let depth = 0; depth < 25; depth++) data = { op: "a", note: "", next: data };
    expect((await sendJson(chain, data)).data).toStrictEqual(data);
  });

  test("shows its blank member to the rules and transforms around it", async () => {
    const age = z.coerce.number().or(z.literal(""));
    const schema = z
      .object({ age, years: age.transform((value) => (value === "" ? "unknown" : value)) })
      .refine((data) => data.age !== 0);
    const { submit } = renderForm({ schema }, (form) => number(form, "age"));
    expect(await submit()).toStrictEqual({ age: "", years: "unknown" });
  });
});

describe("a default after a transform", () => {
  test.each([
    [cents.default(500), 500],
    [z.string().transform(Number).default(5), 5],
    [z.stringbool().default(true), true],
    [z.string().pipe(z.coerce.number()).default(5), 5],
    [z.array(cents).default([500]), [500]],
    [z.object({ price: cents }).default({ price: 500 }), { price: 500 }],
  ])("is what a blank gives (%#)", async (it, expected) => {
    const schema = z.object({ it });
    const options = { schema, defaultValues: getSchemaDefaults(schema) };
    expect(await renderForm(options, () => null).submit()).toEqual({ it: expected });
  });

  test("is not what a patch's null or an empty list gives", async () => {
    const schema = z.object({
      price: cents.default(500).optional(),
      all: z.array(cents).default([500]),
    });
    const { data } = await sendJson(schema, { price: null, all: [] }, { current: { price: 1 } });
    expect(data).toStrictEqual({ all: [] });
  });

  test("gives way to what is typed", async () => {
    const page = renderForm({ schema: z.object({ it: cents.default(500) }) }, (form) =>
      number(form, "it"),
    );
    expect(control("it")).toHaveValue("");
    expect(control("it")).not.toBeRequired();
    await page.user.type(control("it"), "7");
    expect(await page.submit()).toEqual({ it: 700 });
  });

  test("does not make a required text optional by being blank", async () => {
    const it = z
      .string()
      .min(1)
      .transform((value) => value.trim())
      .default("");
    const page = renderForm({ schema: z.object({ it }) }, (form) => text(form, "it"));
    await page.submit();
    expect(errorOf("it")).toBe("This field is required");
  });

  test("is shown if the transform leaves it as it is", () => {
    const it = z
      .string()
      .transform((value) => value.trim())
      .default("Hi");
    renderForm({ schema: z.object({ it }) }, (form) => text(form, "it"));
    expect(control("it")).toHaveValue("Hi");
  });
});

describe("false in an optional group", () => {
  const schema = z.object({ news: z.object({ mail: z.boolean() }).optional() });

  test("is left out for a box that nobody touched", async () => {
    expect(await renderForm({ schema }, (form) => box(form, "news.mail")).submit()).toEqual({});
  });

  test("is kept for a box that was loaded", async () => {
    const defaultValues = { news: { mail: true } };
    const page = renderForm({ schema, defaultValues }, (form) => box(form, "news.mail"));
    await page.user.click(control("news.mail"));
    expect(await page.submit()).toEqual({ news: { mail: false } });
  });

  test("is kept for a select, and for a patch", async () => {
    const page = renderForm({ schema }, (form) => select(form, "news.mail"));
    await page.user.selectOptions(control("news.mail"), "No");
    expect(await page.submit()).toEqual({ news: { mail: false } });
    const current = { news: { mail: true } };
    const patched = await sendJson(schema, { news: { mail: false } }, { current });
    expect(patched.data).toEqual({ news: { mail: false } });
  });

  test.each([
    ["our box", (form) => box(form, "home.lift")],
    ["a Controller", () => <Controller key="lift" name="home.lift" render={() => null} />],
  ])("does not keep a group whose required field was cleared, under %s", async (_, lift) => {
    const home = z.object({ street: z.string().min(1), lift: z.boolean() }).optional();
    const page = renderForm(
      { schema: z.object({ home }), defaultValues: { home: { street: "a", lift: false } } },
      (form) => [text(form, "home.street"), lift(form)],
    );
    await page.user.clear(control("home.street"));
    expect(await page.submit()).toStrictEqual({});
  });
});

describe("an untouched value follows the schema in force", () => {
  const variants = (first, second, object = z.object) =>
    z.discriminatedUnion("plan", [
      object({ plan: z.literal("a").default("a"), ...first }),
      object({ plan: z.literal("b"), ...second }),
    ]);
  const terms = variants({ term: z.int().default(24) }, { term: z.int().default(7) });
  const fields = (form) => [
    select(form, "plan"),
    number(form, "term"),
    <DirtyNote key="note" form={form} />,
  ];

  test("to another variant, and back", async () => {
    const page = renderForm({ schema: terms }, fields);
    await page.user.selectOptions(control("plan"), "b");
    expect(await page.submit()).toEqual({ plan: "b", term: 7 });
    await page.user.selectOptions(control("plan"), "a");
    expect(control("term")).toHaveValue("24");
    expect(screen.getByText("clean")).toBeVisible();
  });

  test("but not one that was typed, even if it is some variant's default", async () => {
    const page = renderForm({ schema: terms }, fields);
    await page.user.clear(control("term"));
    await page.user.type(control("term"), "24");
    await page.user.selectOptions(control("plan"), "b");
    expect(await page.submit()).toEqual({ plan: "b", term: 24 });
  });

  test("and a row never takes the value that a removed row was loaded with", async () => {
    const row = variants({ note: z.string() }, { note: z.int().nullable() });
    const rows = [
      { plan: "b", note: 999 },
      { plan: "a", note: "text" },
    ];
    const page = renderForm(
      { schema: z.object({ rows: z.array(row) }), defaultValues: { rows } },
      () => null,
    );
    act(() => page.form.setValue("rows", rows.slice(1)));
    act(() => page.form.setValue("rows.0.plan", "b"));
    expect(await page.submit()).toEqual({ rows: [{ plan: "b", note: null }] });
  });

  test("but one that was typed stays", async () => {
    const page = renderForm({ schema: terms }, fields);
    await page.user.type(control("term"), "0");
    await page.user.selectOptions(control("plan"), "b");
    expect(await page.submit()).toEqual({ plan: "b", term: 240 });
  });

  test.each([
    ["a box", z.boolean(), false],
    ["a choice", z.enum(["x"]).nullable(), null],
    ["a date", z.iso.date().nullable(), null],
  ])("and text is blank once it is under %s", async (_, note, expected) => {
    const page = renderForm({ schema: variants({ note: z.string() }, { note }) }, (form) =>
      select(form, "plan"),
    );
    act(() => page.form.setValue("note", "typed"));
    await page.user.selectOptions(control("plan"), "b");
    expect(await page.submit()).toEqual({ plan: "b", note: expected });
  });

  test("and a loose variant gains nothing from the others", async () => {
    const schema = variants({ term: z.int().default(24) }, {}, z.looseObject);
    const page = renderForm({ schema }, (form) => select(form, "plan"));
    await page.user.selectOptions(control("plan"), "b");
    expect(await page.submit()).toStrictEqual({ plan: "b" });
  });

  test("to another schema", async () => {
    const schemaFor = (days) =>
      z.object({ term: z.int().default(days), grace: z.int().default(days) });
    const page = renderForm({ schema: schemaFor(24) }, (form) => [
      number(form, "term"),
      number(form, "grace"),
    ]);
    await page.user.type(control("grace"), "0");
    page.setOptions({ schema: schemaFor(7) });
    expect(await page.submit()).toEqual({ term: 7, grace: 240 });
  });
});

test("a box in nested records with numbers for keys is kept", async () => {
  const days = z.record(z.string(), z.record(z.string(), z.boolean()));
  const page = renderForm({ schema: z.record(z.string(), days) }, (form) => box(form, "may.1.8"));
  await page.user.click(control("may.1.8"));
  expect(await page.submit()).toStrictEqual({ may: { 1: { 8: true } } });
});

test("a blank exactOptional is left out, and its rule is not asked", async () => {
  const code = z
    .string()
    .exactOptional()
    .refine((value) => value.length > 2);
  const page = renderForm({ schema: z.object({ code }) }, (form) => text(form, "code"));
  expect(await page.submit()).toStrictEqual({});
});

test("a stringbool is required", async () => {
  const page = renderForm({ schema: z.object({ it: z.stringbool() }) }, (form) => text(form, "it"));
  expect(control("it")).toBeRequired();
  await page.submit();
  expect(errorOf("it")).toBe("This field is required");
});

test("a key named like a built-in is a key like any other", async () => {
  const strict = renderForm(
    { schema: z.strictObject({}), defaultValues: { constructor: "a" } },
    () => null,
  );
  expect(await act(() => strict.form.trigger())).toBe(false);
  strict.unmount();
  const named = renderForm({ schema: z.object({ valueOf: z.string() }) }, () => null);
  expect(Object.entries(named.form.getValues())).toEqual([["valueOf", ""]]);
});

describe("models that refer to each other", () => {
  const models = Array.from({ length: 10 }, (_, index) => {
    const relation = (step) => [`to${step}`, z.lazy(() => models[(index + step) % 10]).optional()];
    return z.object({ name: z.string(), ...Object.fromEntries([1, 2, 3, 4].map(relation)) });
  });

  test("give a blank form only the groups that are on the page", async () => {
    const page = renderForm({ schema: models[0] }, (form) => [
      text(form, "to1.to2.name"),
      <DirtyNote key="note" form={form} />,
    ]);
    await wait();
    expect(JSON.stringify(page.form.getValues()).match(/{/g)).toHaveLength(3);
    await page.user.type(control("to1.to2.name"), "a");
    expect(await page.submit()).toStrictEqual({ name: "", to1: { name: "", to2: { name: "a" } } });
    await page.user.clear(control("to1.to2.name"));
    expect(screen.getByText("clean")).toBeVisible();
  });

  test("give AutoForm a button for each relation", () => {
    render(<AutoForm schema={models[0]} onSubmit={() => {}} />);
    expect(screen.getAllByRole("textbox")).toHaveLength(1);
    expect(screen.getAllByRole("button", { name: /^Add/ })).toHaveLength(4);
  });
});
