import { render, screen, within } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { StrictMode } from "react";
import { renderToString } from "react-dom/server";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

import { AutoFields, AutoForm } from "@/registry/formwork/components/form/auto-form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";

import { control, errorOf, renderForm, wait } from "../support/render-form";

function renderAuto(schema, props = {}) {
  const onSubmit = vi.fn();
  const page = (more) => <AutoForm schema={schema} onSubmit={onSubmit} {...props} {...more} />;
  const view = render(page(), { wrapper: StrictMode });
  const user = userEvent.setup();
  const press = (name, index = 0) =>
    user.click(screen.getAllByText(name, { selector: "button, button *" })[index]);
  async function submit() {
    onSubmit.mockClear();
    await press("Submit");
    await wait(5);
    return onSubmit.mock.calls[0]?.[0];
  }
  return { user, press, submit, rerender: (more) => view.rerender(page(more)) };
}
const labels = () => [...document.querySelectorAll("label, legend")].map((one) => one.textContent);
const all = (label) => screen.getAllByLabelText(label, { exact: true });

test("gives each type its field, and submits typed output", async () => {
  const { user, submit } = renderAuto(
    z.object({
      firstName: z.string().min(1),
      homeURL: z.url().optional(),
      new_password: z.string(),
      age: z.int().meta({ title: "Your age", description: "In years." }).optional().default(30),
      born: z.date().nullable(),
      wakes: z.iso.time().optional(),
      seen: z.iso.datetime().optional(),
      size: z.literal([1, 2]),
      colors: z.array(z.enum(["red", "blue"])),
      photos: z.array(z.file()),
      terms: z.literal(true),
      point: z.tuple([z.number().meta({ label: "X" }), z.number()]).default([1, 2]),
      bio: z.string().meta({ field: "textarea", placeholder: "A few words" }),
    }),
  );
  const types = {
    "First name": "text",
    "Home URL": "url",
    "New password": "password",
    Born: "date",
    Wakes: "time",
    Seen: "datetime-local",
    Size: "select-one",
    Photos: "file",
    Bio: "textarea",
    X: "text",
    "Item 2": "text",
  };
  for (const [label, type] of Object.entries(types)) expect(control(label).type).toBe(type);
  expect(control("Your age").parentElement.textContent).toContain("In years.");
  expect(control("Bio").placeholder).toBe("A few words");

  await user.type(control("First name"), "Ann");
  await user.type(control("Born"), "1990-03-15");
  await user.selectOptions(control("Size"), "2");
  await user.click(control("Blue"));
  await user.click(control("Terms"));
  expect(await submit()).toEqual({
    firstName: "Ann",
    new_password: "",
    age: 30,
    born: new Date("1990-03-15"),
    size: 2,
    colors: ["blue"],
    photos: [],
    terms: true,
    point: [1, 2],
    bio: "",
  });
});

test("renders nested objects and lists, and leaves out an untouched optional group", async () => {
  const guest = z.object({ name: z.string().min(1), notes: z.array(z.string()) });
  const { user, press, submit } = renderAuto(
    z.object({
      billing: z.object({ city: z.string().min(1) }).optional(),
      guests: z.array(guest.meta({ title: "Guest" })).min(1),
    }),
  );
  expect(control("City").getAttribute("aria-required")).toBeNull();
  expect(await submit()).toBeUndefined();
  expect(screen.getByText("Add at least 1 item")).toBeTruthy();
  await press("Add guest");
  await user.type(within(control("Guest 1")).getByLabelText("Name"), "Ann");
  await press("Add item");
  await user.keyboard("vegan");
  expect(await submit()).toEqual({ guests: [{ name: "Ann", notes: ["vegan"] }] });
});

test("a union is a picker, and only the picked variant is shown, judged and submitted", async () => {
  const { user, submit } = renderAuto(
    z.discriminatedUnion("kind", [
      z.strictObject({
        kind: z.literal("text").meta({ title: "Words" }),
        id: z.string(),
        value: z.string(),
        font: z.string().min(1),
      }),
      z.strictObject({ kind: z.literal("count"), id: z.string(), value: z.number().default(1) }),
    ]),
  );
  expect(labels()).toEqual(["Kind"]);
  await submit();
  expect(errorOf("Kind")).toBe("This field is required");
  await user.selectOptions(control("Kind"), "Words");
  await user.type(control("ID"), "a");
  await user.type(control("Value"), "hello");
  await submit();
  expect(errorOf("Font")).toBe("This field is required");
  await user.selectOptions(control("Kind"), "count");
  await wait();
  expect(labels()).toEqual(["Kind", "ID", "Value"]);
  expect(screen.queryByText(/required/)).toBeNull();
  expect(await submit()).toEqual({ kind: "count", id: "a", value: 1 });
});

test("a schema that holds itself goes as deep as its data, and further on demand", async () => {
  const person = z.object({
    name: z.string().min(1),
    get manager() {
      return person.optional();
    },
    get reports() {
      return z.array(person);
    },
  });
  const { user, press, submit, rerender } = renderAuto(person, {
    values: { name: "Ann", manager: { name: "Bo" } },
  });
  expect(all("Name")).toHaveLength(2);
  await press("Add manager");
  await user.keyboard("Cy");
  await press("Add item", 2);
  await user.keyboard("Di");
  expect(await submit()).toEqual({
    name: "Ann",
    manager: { name: "Bo", manager: { name: "Cy", reports: [] }, reports: [] },
    reports: [{ name: "Di", reports: [] }],
  });
  await press("Remove manager", 1);
  expect(document.activeElement.textContent).toBe("Add manager");
  expect(await submit()).toEqual({ name: "Ann", reports: [{ name: "Di", reports: [] }] });

  await press("Add manager");
  rerender({ values: { name: "Eve" } });
  await wait();
  expect(all("Name")).toHaveLength(1);
  expect(await submit()).toEqual({ name: "Eve", reports: [] });
});

test("a union that holds itself opens one picker at a time", async () => {
  const rule = z.lazy(() =>
    z.discriminatedUnion("op", [
      z.object({ op: z.literal("is"), value: z.number().default(7) }),
      z.object({ op: z.literal("not"), rule }),
    ]),
  );
  const { user, submit } = renderAuto(z.object({ rule }));
  await user.selectOptions(control("Op"), "not");
  await user.selectOptions(all("Op")[1], "not");
  await user.selectOptions(all("Op")[2], "is");
  expect(await submit()).toEqual({
    rule: { op: "not", rule: { op: "not", rule: { op: "is", value: 7 } } },
  });
});

const object = (properties, more) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  ...more,
});

test("renders a JSON Schema, with its titles, formats, nullables, oneOf and $ref", async () => {
  const { user, press, submit } = renderAuto(
    z.fromJSONSchema({
      ...object({
        email: { type: "string", format: "email", title: "Work email" },
        day: { type: ["string", "null"], format: "date" },
        level: {
          oneOf: [
            { const: 1, title: "Low" },
            { const: 2, title: "High" },
          ],
        },
        pay: {
          title: "Payment",
          oneOf: [
            object(
              { by: { const: "card" }, number: { type: "string", minLength: 4 } },
              { title: "Card" },
            ),
            object({ by: { const: "cash" } }, { title: "Cash", additionalProperties: false }),
            { type: "null" },
          ],
        },
        tree: { $ref: "#/$defs/node" },
      }),
      $defs: { node: object({ kids: { type: "array", items: { $ref: "#/$defs/node" } } }) },
    }),
  );
  expect([control("Work email").type, control("Day").type]).toEqual(["email", "date"]);
  expect(labels()).toContain("Payment");
  await user.type(control("Work email"), "a@example.com");
  await user.selectOptions(control("Level"), "High");
  await press("Add item");
  const rest = { email: "a@example.com", day: null, level: 2, tree: { kids: [{ kids: [] }] } };
  expect(await submit()).toEqual({ ...rest, pay: null });

  await user.selectOptions(control("By"), "Card");
  await user.type(control("Number"), "12");
  await submit();
  expect(errorOf("Number")).toBe("Enter at least 4 characters");
  await user.selectOptions(control("By"), "Cash");
  expect(await submit()).toEqual({ ...rest, pay: { by: "cash" } });
});

test("shares a JSON Schema's common properties among its oneOf and allOf variants", async () => {
  const schema = z.fromJSONSchema(
    object(
      { name: { type: "string", minLength: 1 }, pet: { enum: ["cat", "dog"] } },
      {
        oneOf: [
          { type: "object", properties: { pet: { const: "cat" }, lives: { type: "integer" } } },
          { allOf: [object({ pet: { const: "dog" } }), object({ walks: { type: "boolean" } })] },
        ],
      },
    ),
  );
  const { user, submit } = renderAuto(schema);
  await user.selectOptions(control("Pet"), "cat");
  await user.type(control("Lives"), "9");
  await user.selectOptions(control("Pet"), "dog");
  await user.type(control("Name"), "Rex");
  const data = await submit();
  expect(data).toEqual({ name: "Rex", pet: "dog", walks: false });
  expect(schema.parse(data)).toEqual(data);
});

test("keeps a schema's rules, transforms and fresh defaults, also in zod/mini", async () => {
  let count = 0;
  const row = mini.object({ n: mini._default(mini.number(), () => ++count) });
  const schema = mini.pipe(
    mini
      .object({ rows: mini.array(row) })
      .check(mini.refine(({ rows }) => rows.length > 1, "Add two")),
    mini.transform(({ rows }) => ({ different: new Set(rows.map(({ n }) => n)).size })),
  );
  const { press, submit } = renderAuto(schema);
  await press("Add item");
  await submit();
  expect(screen.getByRole("alert").textContent).toBe("Add two");
  await press("Add item");
  expect(await submit()).toEqual({ different: 2 });
});

test("overrides a path, a row's path, one row and any depth, and keeps focus as it renders", async () => {
  const overrides = () => ({
    id: null,
    bio: (props) => <TextareaField {...props} />,
    items: { itemLabel: "line" },
    "items.*.sku": { label: "SKU" },
    "items.1.sku": { label: "Second SKU" },
    "**.extra": TextField,
  });
  const extra = z.unknown();
  const { user, submit, rerender } = renderAuto(
    z.object({
      id: z.bigint(),
      bio: z.string(),
      extra,
      items: z.array(z.object({ sku: z.string(), extra })),
    }),
    { overrides: overrides(), defaultValues: { id: 1n, items: [{ sku: "a" }, { sku: "b" }] } },
  );
  expect(labels()).toEqual(["Bio", "Extra", "Items", "SKU", "Extra", "Second SKU", "Extra"]);
  expect(screen.getByText("Add line")).toBeTruthy();
  await user.type(control("Bio"), "Hel");
  rerender({ overrides: overrides() });
  await user.keyboard("lo");
  expect(await submit()).toMatchObject({ id: 1n, bio: "Hello" });
});

const tree = z.object({
  data: z.any(),
  get next() {
    return tree.optional();
  },
});

test.each([
  [z.object({ a: z.object({ b: z.map(z.string(), z.string()) }) }), '"a.b": its type is map'],
  [z.object({ rows: z.array(z.object({ n: z.bigint() })) }), 'overrides={{ "rows.*.n": (props) =>'],
  [
    z.discriminatedUnion("k", [
      z.object({ k: z.literal(1) }),
      z.object({ k: z.literal(2), v: z.any() }),
    ]),
    '"v": its type is any',
  ],
  [z.object({ a: z.union([z.string(), z.number()]) }), '"a": its type is union'],
  [z.object({ a: z.string().meta({ field: "wheel" }) }), 'asks for a "wheel" field'],
  [z.object({ "a.b": z.string() }), 'reads the key "a.b" as a path'],
  [tree, '"next.data"'],
  [z.string(), "needs the schema of an object"],
])("says at once what it cannot render (%#)", (schema, message) => {
  expect(() => renderToString(<AutoForm schema={schema} overrides={{ data: null }} />)).toThrow(
    message,
  );
});

test("passes Form's props and useZodForm's options through", async () => {
  const onInvalidSubmit = vi.fn();
  const { press } = renderAuto(z.object({ name: z.string().min(1) }), {
    "aria-label": "Profile",
    onInvalidSubmit,
    options: { messages: { required: "Obligatoire", submitForm: "Envoyer" } },
  });
  await press("Envoyer");
  await wait(5);
  expect(within(control("Profile")).getByText("Obligatoire")).toBeTruthy();
  expect(onInvalidSubmit).toHaveBeenCalledOnce();
});

test("AutoFields renders one path of a form of your own", async () => {
  const schema = z.object({ title: z.string(), owner: z.object({ email: z.email() }) });
  const { user, submit } = renderForm({ schema }, (form) => (
    <AutoFields form={form} name="owner" />
  ));
  expect(labels()).toEqual(["Owner", "Email"]);
  await user.type(control("Email"), "a@example.com");
  expect(await submit()).toEqual({ title: "", owner: { email: "a@example.com" } });
});

test("gives a template literal a text field, and does not take it for a union's tag", async () => {
  const width = z.templateLiteral([z.number(), "px"]);
  const by = z.union([
    z.object({ width, side: z.literal("left") }),
    z.object({ width, side: z.literal("right") }),
  ]);
  const { user, submit } = renderAuto(z.object({ by }));
  await user.selectOptions(control("Side"), "right");
  await user.type(control("Width"), "12px");
  expect(await submit()).toEqual({ by: { width: "12px", side: "right" } });
});

test("prefers the more exact of two patterns for any depth, in either order", () => {
  const place = z.object({ city: z.string() });
  const entries = [
    ["**.city", { label: "Town" }],
    ["**.home.city", { label: "Home town" }],
  ];
  const { rerender } = renderAuto(z.object({ home: place, work: place }));
  for (const order of [entries, entries.toReversed()]) {
    rerender({ overrides: Object.fromEntries(order) });
    expect(labels()).toEqual(["Home", "Home town", "Work", "Town"]);
  }
});
