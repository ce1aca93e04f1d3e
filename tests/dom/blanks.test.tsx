import { act, screen } from "@testing-library/react";
import { expect, test } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { control, errorOf, renderForm } from "@/tests/support/render-form";

const one = (Field, schema, options = {}) =>
  renderForm({ schema: z.object({ it: schema }), ...options }, (form) => (
    <Field form={form} name="it" label="It" />
  ));

test.each([
  ["an optional email", TextField, z.email().optional(), {}],
  ["a nullable string", TextField, z.string().nullable(), { it: null }],
  ["a nullish string", TextField, z.string().nullish(), {}],
  ["a plain string", TextField, z.string(), { it: "" }],
  ["an email or nothing", TextField, z.email().or(z.literal("")), { it: "" }],
  ["a union with null", NumberField, z.union([z.number(), z.null()]), { it: null }],
  ["an optional coerced number", NumberField, z.coerce.number().optional(), {}],
  ["an exact optional", NumberField, z.number().exactOptional(), {}],
  ["a boolean", CheckboxField, z.boolean(), { it: false }],
  ["an optional checkbox", CheckboxField, z.boolean().optional(), { it: false }],
  ["an optional yes or no", SelectField, z.boolean().optional(), {}],
  ["a transformed string", TextField, z.string().transform((text) => text.length), { it: 0 }],
])("submits %s that was left blank as its schema asks", async (_, Field, schema, expected) => {
  const { submit } = one(Field, schema);
  expect(await submit()).toStrictEqual(expected);
});

test.each([
  ["number", NumberField, z.number()],
  ["coerced number", NumberField, z.coerce.number()],
  ["preprocessed number", NumberField, z.preprocess(Number, z.number())],
  ["enum", SelectField, z.enum(["a", "b"])],
  ["yes or no", SelectField, z.boolean()],
  ["box that must be ticked", CheckboxField, z.literal(true)],
  ["name", TextField, z.string().min(1)],
])("requires a blank %s", async (_, Field, schema) => {
  const { submit } = one(Field, schema);
  expect(control("It")).toBeRequired();
  expect(await submit()).toBeUndefined();
  expect(errorOf("It")).toBe("This field is required");
});

test.each([
  ["nullable", z.number().nullable(), { it: null }],
  ["optional", z.number().optional(), {}],
  ["optional with a default", z.number().default(7).optional(), {}],
  ["nullable with a default", z.number().nullable().default(7), { it: null }],
])("keeps a cleared %s number empty", async (_, schema, expected) => {
  const { user, submit } = one(NumberField, schema, { defaultValues: { it: 7 } });
  await user.clear(control("It"));
  expect(await submit()).toStrictEqual(expected);
  expect(control("It")).toHaveValue("");
});

test.each([z.number().default(7), z.coerce.number().default(7), z.number().prefault(7)])(
  "never gives a cleared number its default back, or 0",
  async (schema) => {
    const { user, submit } = one(NumberField, schema);
    expect(control("It")).toHaveValue("7");
    await user.clear(control("It"));
    expect(await submit()).toBeUndefined();
    expect(errorOf("It")).toBe("This field is required");
  },
);

test("treats setValue(undefined) as clearing", async () => {
  const { form, submit } = one(TextField, z.string().default("Ann"));
  act(() => form.setValue("it", undefined));
  expect(await submit()).toEqual({ it: "" });
});

test("leaves an optional group out until something is typed in it", async () => {
  const address = z.object({
    street: z.string().min(1),
    floor: z.int(),
    lift: z.boolean().optional(),
  });
  const { user, submit } = renderForm(
    { schema: z.object({ address: address.optional() }) },
    (form) => (
      <>
        <TextField form={form} name="address.street" label="Street" />
        <NumberField form={form} name="address.floor" label="Floor" />
        <CheckboxField form={form} name="address.lift" label="Lift" />
      </>
    ),
  );
  expect(await submit()).toStrictEqual({});
  await user.type(control("Floor"), "0");
  expect(await submit()).toBeUndefined();
  expect(errorOf("Street")).toBe("This field is required");
});

test("starts from the schema's defaults under partial data, reads null as blank, and is not dirty", async () => {
  const schema = z.object({
    name: z.string().default("Ann"),
    note: z.string().default("none"),
    news: z.boolean(),
    home: z.object({ city: z.string(), floor: z.int() }).default({ city: "Oslo", floor: 1 }),
  });
  const { form, user } = renderForm(
    { schema, defaultValues: { note: null, home: { floor: 3 } } },
    (form) => (
      <>
        <TextField form={form} name="note" label="Note" />
        <CheckboxField form={form} name="news" label="News" />
        <output>{form.formState.isDirty ? "dirty" : "clean"}</output>
      </>
    ),
  );
  expect(form.getValues()).toEqual({
    name: "Ann",
    note: "",
    news: null,
    home: { city: "Oslo", floor: 3 },
  });
  expect(screen.getByRole("status")).toHaveTextContent("clean");
  await user.type(control("Note"), "a");
  await user.click(control("News"));
  expect(screen.getByRole("status")).toHaveTextContent("dirty");
  await user.clear(control("Note"));
  await user.click(control("News"));
  expect(screen.getByRole("status")).toHaveTextContent("clean");
});

test("starts a recursive schema without looping", async () => {
  const node = z.object({
    name: z.string(),
    get next() {
      return node.optional();
    },
    get children() {
      return z.array(node);
    },
  });
  const { submit } = renderForm({ schema: node }, (form) => (
    <TextField form={form} name="name" label="Name" />
  ));
  expect(await submit()).toStrictEqual({ name: "", children: [] });
});

test("trims an email or URL, and nothing else", async () => {
  const schema = z.object({ email: z.email(), url: z.url(), password: z.string() });
  const defaultValues = {
    email: " ann@example.com ",
    url: " https://example.com ",
    password: " a ",
  };
  const { submit } = renderForm({ schema, defaultValues }, () => null);
  expect(await submit()).toEqual({
    email: "ann@example.com",
    url: "https://example.com",
    password: " a ",
  });
});
