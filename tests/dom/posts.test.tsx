import { Controller } from "react-hook-form";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckoutForm } from "@/registry/formwork/blocks/checkout-form/checkout-form";
import { checkoutSchema } from "@/registry/formwork/blocks/checkout-form/checkout-schema";
import { SignUpForm } from "@/registry/formwork/blocks/sign-up-form/sign-up-form";
import { signUpSchema } from "@/registry/formwork/blocks/sign-up-form/sign-up-schema";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { formAction, parseFormData } from "@/registry/formwork/lib/form/form-action";
import {
  CheckboxField,
  DatetimeField,
  RadioGroupField,
  SliderField,
  TagsField,
  TextField,
} from "@/tests/support/all-fields";
import { openWithoutScript, renderOnServer } from "@/tests/support/posts";

async function open(shape, values, fields, options) {
  const schema = shape instanceof z.ZodType ? shape : z.object(shape);
  function Page({ action }) {
    const form = useZodForm({ schema, values });
    return (
      <Form form={form} action={action}>
        {fields(form)}
      </Form>
    );
  }
  const handler = vi.fn();
  const view = await openWithoutScript(
    (action) => <Page action={action} />,
    formAction(schema, handler, options),
  );
  return { ...view, received: () => handler.mock.calls.flat() };
}
const name = z.string().min(1);
const nameField = (form) => <TextField form={form} name="name" label="Name" />;
const alertOf = (root) => root.querySelector("[role=alert]").textContent;

test("what has no field is unchanged, also after a refusal", async () => {
  const shape = {
    name,
    role: z.enum(["user", "admin"]).default("user"),
    isActive: z.boolean(),
    teams: z.array(z.string()),
    rows: z.array(z.object({ id: z.int().optional(), at: z.date(), text: name })),
  };
  const row = { id: 4, at: new Date(1234), text: "a" };
  const loaded = { name: "Ann", role: "admin", isActive: true, teams: ["red"], rows: [row] };
  const { input, send, received } = await open(shape, loaded, (form) => (
    <FieldArray form={form} name="rows" label="Rows">
      {(one) => <TextField form={form} name={`${one.name}.text`} label="Text" />}
    </FieldArray>
  ));
  input("rows.0.text").value = "";
  expect((await send()).errors).toHaveProperty(["rows.0.text"]);
  input("rows.0.text").value = "b";
  await send();
  expect(received()).toEqual([{ ...loaded, rows: [{ ...row, text: "b" }] }]);
});

test("a secret with no field stays out of the page, and the post says that it cannot be sent", async () => {
  const shape = { name, apiKey: z.string().optional() };
  const loaded = { name: "Ann", apiKey: "sk-123", salary: 98765 };
  const { root, send, received } = await open(shape, loaded, nameField);
  expect(root.innerHTML).not.toMatch(/sk-123|salary|98765/);
  await send();
  expect(alertOf(root)).toMatch(/cannot be sent without JavaScript/);
  expect(received()).toEqual([]);

  const patch = await open(shape, loaded, nameField, { current: loaded });
  await patch.send();
  expect(patch.received()).toEqual([{ name: "Ann", apiKey: "sk-123" }]);
});

test("a secret that its field posts, a choice and a long id are all sent", async () => {
  const shape = { tokens: z.array(z.string()), card: z.enum(["visa", "amex"]), id: z.string() };
  const loaded = { tokens: ["t-1"], card: "visa", id: "4111111111111111" };
  const { send, received } = await open(shape, loaded, (form) => (
    <TagsField form={form} name="tokens" label="Tokens" />
  ));
  await send();
  expect(received()).toEqual([loaded]);
});

test("a row's secret is not taken for cleared when a refused post is sent again", async () => {
  const shape = { rows: z.array(z.object({ name, token: z.string().optional() })) };
  const { root, send, received } = await open(
    shape,
    { rows: [{ name: "a", token: "t-1" }] },
    (form) => <TextField form={form} name="rows.0.name" label="Name" />,
  );
  await send();
  await send();
  expect(root.innerHTML).not.toContain("t-1");
  expect(received()).toEqual([]);
});

test("a loose object's other keys stay out of the page, and are not dropped unseen", async () => {
  const { root, send } = await open(z.looseObject({ name }), { name: "Ann", salary: 5 }, nameField);
  expect(root.innerHTML).not.toContain("salary");
  expect((await send()).errors.root).toMatch(/without JavaScript/);
});

test("boxes that are no fields can be unticked, and a hidden input of the app's own counts", async () => {
  const shape = { a: z.boolean(), b: z.boolean(), token: z.string() };
  const { input, send, received } = await open(shape, { a: true, b: true, token: "x" }, (form) => (
    <>
      <input type="checkbox" defaultChecked {...form.register("a")} />
      <Controller
        control={form.control}
        name="b"
        render={() => <input type="checkbox" name="b" defaultChecked />}
      />
      <input type="hidden" name="token" value="y" />
    </>
  ));
  input("a").click();
  input("b").click();
  await send();
  expect(received()).toEqual([{ a: false, b: false, token: "y" }]);
});

test("ending a condition brings the page back, and then sends nothing of its chain", async () => {
  const shape = { hasCar: z.boolean(), insured: z.boolean(), policy: z.string().optional() };
  const { root, input, send, received } = await open(
    shape,
    { hasCar: true, insured: true },
    (form) => (
      <>
        <CheckboxField form={form} name="hasCar" label="Car" />
        <Conditional form={form} when={(values) => values.hasCar}>
          <CheckboxField form={form} name="insured" label="Insured" />
        </Conditional>
        <Conditional form={form} when={(values) => values.insured}>
          <TextField form={form} name="policy" label="Policy" />
        </Conditional>
      </>
    ),
  );
  input("policy").value = "P-1";
  input("hasCar").click();
  await send();
  expect(alertOf(root)).toMatch(/updated to fit your answers/);
  await send();
  expect(received()).toEqual([{ hasCar: false, insured: false }]);
});

test("a read-only box, radio and slider keep their values", async () => {
  const shape = {
    yes: z.boolean(),
    no: z.boolean(),
    plan: z.enum(["free", "pro"]),
    seats: z.int().min(1).max(9),
  };
  const loaded = { yes: true, no: false, plan: "pro", seats: 3 };
  const { input, send, received } = await open(shape, loaded, (form) => (
    <>
      <CheckboxField form={form} name="yes" label="Yes" readOnly />
      <CheckboxField form={form} name="no" label="No" readOnly />
      <RadioGroupField form={form} name="plan" label="Plan" readOnly />
      <SliderField form={form} name="seats" label="Seats" readOnly />
    </>
  ));
  for (const key of ["yes", "no", "plan"]) input(key).click();
  input("seats").value = "8";
  await send();
  expect(received()).toEqual([loaded]);
});

test("a time says that it is in UTC, and keeps its milliseconds until it is changed", async () => {
  const at = new Date("2027-03-14T09:30:00.250Z");
  const { root, input, send, received } = await open({ at: z.date() }, { at }, (form) => (
    <DatetimeField form={form} name="at" label="Start" />
  ));
  expect(root.querySelector("label")).toHaveTextContent("Start (UTC)");
  await send();
  input("at").value = "2027-03-14T10:00";
  await send();
  expect(received()).toEqual([{ at }, { at: new Date("2027-03-14T10:00Z") }]);
});

test("a stored value that is cleared is sent as a blank that JSON carries", async () => {
  const shape = {
    site: z.url().nullish(),
    bio: z.string().optional(),
    note: z.string().optional(),
  };
  const { input, send, received } = await open(
    shape,
    { site: "https://a.test", bio: "Hi" },
    (form) =>
      Object.keys(shape).map((key) => <TextField key={key} form={form} name={key} label={key} />),
  );
  input("site").value = input("bio").value = "";
  await send();
  expect(JSON.stringify(received())).toBe('[{"site":null,"bio":""}]');
});

test("an error names its value only if the page has no control for it", async () => {
  const shape = { name: z.string().min(1, "Enter a name"), age: z.int().min(18, "Too young") };
  const { root, send } = await open(shape, { age: 3 }, nameField);
  await send();
  expect(alertOf(root)).toMatch(/^Enter a name.*age/);
  expect(alertOf(root)).toContain("Too young");
});

test("a form with no action has no hidden input", async () => {
  function Page() {
    const form = useZodForm({ schema: z.object({ id: z.int(), on: z.boolean() }) });
    return (
      <Form form={form}>
        <CheckboxField form={form} name="on" label="On" />
      </Form>
    );
  }
  expect(await renderOnServer(<Page />)).not.toContain('type="hidden"');
});

test("the page's entry is checked as any input is, within the limits", async () => {
  const schema = z.object({ role: z.enum(["user"]), rows: z.array(z.int()).optional() });
  const parse = (page, options) =>
    parseFormData(schema, [["$page", JSON.stringify(page)]], options);
  expect((await parse({ values: { role: "root" } })).errors).toHaveProperty("role");
  expect((await parse({ values: { role: "user", other: 1 } })).data).toEqual({ role: "user" });
  const big = await parse({ values: { rows: [1, 2, 3, 4] } }, { limits: { entries: 3 } });
  expect(big.errors.root).toMatch(/more than 3 entries/);
  for (const junk of [null, 5, "text", [null], { a: {} }]) {
    const keys = ["values", "withheld", "unset", "fixed", "stored", "texts", "asked"];
    const page = Object.fromEntries(keys.map((key) => [key, junk]));
    expect((await parse(page)).success).toBe(false);
  }
});

test("a refused sign-up shows no check and no raw name, and an accepted one is finished", async () => {
  const isFree = vi.fn(async () => true);
  const { root, input, send } = await openWithoutScript(
    (action) => <SignUpForm action={action} isUsernameFree={isFree} />,
    formAction(signUpSchema, () => {}),
  );
  const fill = (texts) => Object.entries(texts).forEach(([key, text]) => (input(key).value = text));
  fill({ username: "anna", email: "a@example.com", password: "long enough", confirmPassword: "x" });
  await send();
  expect(alertOf(root)).toBe("Enter the same password twice");
  expect(root).not.toHaveTextContent("Checking");

  fill({ password: "long enough", confirmPassword: "long enough" });
  await send();
  expect(root).toHaveTextContent("Your account has been created");
  expect(root.querySelector("button")).toBeNull();
});

test("a choice that shows the same fields does not bring the page back", async () => {
  const address = { line1: "1 High St", city: "Leeds", postalCode: "L1", country: "GB" };
  const defaultValues = { name: "Ann", email: "a@example.com", delivery: { address } };
  const { root, send } = await openWithoutScript(
    (action) => <CheckoutForm action={action} defaultValues={defaultValues} />,
    formAction(checkoutSchema, () => {}),
  );
  root.querySelector("[value=express]").click();
  expect(await send()).toEqual({});
  expect(root).toHaveTextContent("Your order has been placed");
});
