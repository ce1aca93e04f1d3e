import { act, screen } from "@testing-library/react";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { NumberField } from "@/registry/formwork/components/form/number-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { control, errorOf, renderForm, wait } from "@/tests/support/render-form";

const passwords = z.object({ age: z.number(), password: z.string(), confirm: z.string() });
const same = (data) => data.password === data.confirm;
const mismatch = { path: ["confirm"], error: "Passwords differ" };
const passwordFields = (form, at = "") => (
  <>
    <NumberField form={form} name={`${at}age`} label="Age" />
    <TextField form={form} name={`${at}password`} label="Password" />
    <TextField form={form} name={`${at}confirm`} label="Confirm" />
  </>
);

describe.each([
  ["refine", passwords.refine(same, mismatch), ""],
  [
    "superRefine",
    passwords.superRefine(
      (data, context) =>
        void (
          same(data) ||
          context.addIssue({ code: "custom", path: ["confirm"], message: "Passwords differ" })
        ),
    ),
    "",
  ],
  ["a rule before a transform", passwords.refine(same, mismatch).transform(Object.values), ""],
  ["a nested rule", z.object({ user: passwords.refine(same, mismatch) }), "user."],
  ["an async rule", passwords.refine(async (data) => same(data), mismatch), ""],
])("with %s", (_, schema, at) => {
  test.each(["onSubmit", "onChange"])(
    "a mismatch shows beside an empty number, and clears from the other field (%s)",
    async (mode) => {
      const { user, submit } = renderForm({ schema, mode, debounce: 0 }, (form) =>
        passwordFields(form, at),
      );
      await user.type(control("Password"), "ab");
      expect(errorOf("Confirm")).toBe("");
      await user.type(control("Confirm"), "abc");
      if (mode === "onSubmit") await submit();
      expect(errorOf("Confirm")).toBe("Passwords differ");
      await user.type(control("Password"), "c");
      expect(errorOf("Confirm")).toBe("");
      await user.type(control("Password"), "d");
      expect(errorOf("Confirm")).toBe("Passwords differ");
    },
  );
});

test("a rule gets parsed values, and waits for a field that it reads", async () => {
  const rule = vi.fn((data) => data.tags.length <= data.limit);
  const schema = z
    .object({
      tags: z.string().transform((text) => text.split(",")),
      limit: z.number(),
      other: z.number(),
    })
    .refine(rule, { path: ["tags"], message: "Too many" });
  const { user, submit } = renderForm({ schema, defaultValues: { tags: "a,b,c" } }, (form) => (
    <>
      <TextField form={form} name="tags" label="Tags" />
      <NumberField form={form} name="limit" label="Limit" />
    </>
  ));
  await submit();
  expect(errorOf("Tags")).toBe("");
  await user.type(control("Limit"), "2");
  expect(errorOf("Tags")).toBe("Too many");
  await user.type(control("Limit"), "{Backspace}3");
  expect(errorOf("Tags")).toBe("");
});

test("a rule with no path shows, blocks, and clears", async () => {
  const schema = passwords.refine(same, "Passwords differ");
  const { user, submit } = renderForm(
    { schema, defaultValues: { age: 1, password: "a" } },
    passwordFields,
  );
  expect(await submit()).toBeUndefined();
  expect(screen.getByRole("alert")).toHaveTextContent("Passwords differ");
  await user.type(control("Confirm"), "a");
  expect(screen.queryByRole("alert")).toBeNull();
});

test("the form says when a required field is not on the page", async () => {
  const { submit } = renderForm({ schema: passwords }, () => null);
  expect(await submit()).toBeUndefined();
  expect(screen.getByRole("alert")).toHaveTextContent(
    "age is not on this page: This field is required",
  );
});

test("another variant's values and errors do not reach the submit", async () => {
  const schema = z.discriminatedUnion("kind", [
    z.strictObject({
      kind: z.literal("firm").default("firm"),
      vat: z.string().min(5),
      name: z.string().min(1),
    }),
    z.strictObject({ kind: z.literal("person"), name: z.string().optional() }),
  ]);
  const { user, submit } = renderForm({ schema }, (form) => (
    <>
      <SelectField form={form} name="kind" label="Kind" />
      <TextField form={form} name="vat" label="VAT" />
      <TextField form={form} name="name" label="Name" />
    </>
  ));
  await user.type(control("VAT"), "1");
  await submit();
  expect(errorOf("VAT")).toBe("Enter at least 5 characters");
  expect(control("Name")).toBeRequired();
  await user.click(control("Kind"));
  await user.click(screen.getByRole("option", { name: "person" }));
  expect(errorOf("VAT")).toBe("");
  expect(control("Name")).not.toBeRequired();
  expect(await submit()).toStrictEqual({ kind: "person" });
});

describe("an async check", () => {
  function setUp(isFree, options = {}) {
    const check = vi.fn(isFree);
    const schema = z.object({
      user: z
        .string()
        .min(3)
        .refine(async (name) => check(name), "Taken"),
      bio: z.string().max(3),
    });
    const view = renderForm({ schema, mode: "onChange", debounce: 0, ...options }, (form) => (
      <>
        <TextField form={form} name="user" label="User" />
        <TextField form={form} name="bio" label="Bio" />
      </>
    ));
    return { ...view, check };
  }

  test("runs only when its own value changes", async () => {
    const { user, check } = setUp(() => false);
    await user.type(control("Bio"), "a");
    await user.type(control("User"), "ann");
    await user.type(control("Bio"), "bcd");
    expect(check.mock.calls).toEqual([["ann"]]);
    expect(errorOf("User")).toBe("Taken");
  });

  test("is debounced, shows that it is checking, and holds up no other field", async () => {
    const { user, check } = setUp(() => false, { debounce: 1500 });
    await user.type(control("User"), "annabel");
    await user.type(control("Bio"), "long");
    expect(screen.getByRole("status")).toHaveTextContent("Checking…");
    expect(errorOf("Bio")).toBe("Enter at most 3 characters");
    await screen.findByText("Taken", {}, { timeout: 5000 });
    expect(check.mock.calls).toEqual([["annabel"]]);
    expect(screen.queryByRole("status")).toBeNull();
  });

  test("takes the latest answer, whichever arrives last", async () => {
    const answers = {};
    const { user } = setUp((name) => new Promise((resolve) => (answers[name] = resolve)));
    await user.type(control("User"), "anna");
    await act(async () => answers.anna(true));
    await act(async () => answers.ann(false));
    expect(errorOf("User")).toBe("");
    expect(screen.queryByRole("status")).toBeNull();
  });

  test("is asked afresh by a submit, which waits for it", async () => {
    let answer = Promise.resolve(true);
    const { user, submit, onSubmit, check } = setUp(() => answer);
    await user.type(control("User"), "ann");
    let resolve;
    answer = new Promise((done) => (resolve = done));
    await submit();
    await act(async () => resolve(false));
    expect(onSubmit).not.toHaveBeenCalled();
    expect(errorOf("User")).toBe("Taken");
    check.mockClear();
    await user.type(control("Bio"), "a");
    expect(errorOf("User")).toBe("Taken");
    expect(check).not.toHaveBeenCalled();
  });

  test.each([
    [false, "Taken", 2],
    [true, "", 1],
  ])("that a submit overtakes leaves its verdict standing (%s)", async (isFree, error, calls) => {
    const { user, check } = setUp(() => isFree, { debounce: 500, defaultValues: { user: "an" } });
    await user.type(control("User"), "n{Enter}");
    await wait(700);
    expect(errorOf("User")).toBe(error);
    expect(check).toHaveBeenCalledTimes(calls);
    expect(screen.queryByRole("status")).toBeNull();
  });

  test("is asked once by a submit that succeeds", async () => {
    const { submit, check } = setUp(() => true, { defaultValues: { user: "ann" } });
    expect(await submit()).toEqual({ user: "ann", bio: "" });
    expect(check).toHaveBeenCalledTimes(1);
  });

  test("gives a message when it throws, and can be retried", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    const { form, user, submit, check } = setUp(() => Promise.reject(new Error("offline")));
    await user.type(control("User"), "ann");
    expect(errorOf("User")).toBe("This could not be checked. Try again.");
    expect(logged).toHaveBeenCalledWith(new Error("offline"));
    expect(await submit()).toBeUndefined();
    check.mockImplementation(() => true);
    expect(await act(() => form.trigger("user"))).toBe(true);
    expect(await submit()).toEqual({ user: "ann", bio: "" });
  });

  test("keeps isValid false until it has answered", async () => {
    let resolve;
    const schema = z.object({
      user: z.string().refine(async (name) => !name || new Promise((done) => (resolve = done))),
      bio: z.string(),
    });
    const { user } = renderForm({ schema, mode: "onChange", debounce: 0 }, (form) => (
      <>
        <TextField form={form} name="user" label="User" />
        <TextField form={form} name="bio" label="Bio" />
        <p>{form.formState.isValid ? "valid" : "not yet"}</p>
      </>
    ));
    await screen.findByText("valid");
    await user.type(control("User"), "a");
    await user.type(control("Bio"), "b");
    expect(screen.getByText("not yet")).toBeVisible();
    await act(async () => resolve(true));
    expect(screen.getByText("valid")).toBeVisible();
  });

  test("on a group depends only on the fields that it reads", async () => {
    const check = vi.fn((name) => Promise.resolve(name !== "ann"));
    const schema = z
      .object({ user: z.string(), age: z.number() })
      .refine((data) => check(data.user), { path: ["user"], message: "Taken" });
    const { user } = renderForm({ schema, mode: "onChange", debounce: 0 }, (form) => (
      <>
        <TextField form={form} name="user" label="User" />
        <NumberField form={form} name="age" label="Age" />
      </>
    ));
    await user.type(control("User"), "ann");
    check.mockClear();
    await user.type(control("Age"), "42");
    await wait();
    expect(errorOf("User")).toBe("Taken");
    expect(check).not.toHaveBeenCalled();
  });
});

test("a warning shows while typing and never blocks", async () => {
  const warnings = z.object({ password: z.string().min(12, "Weak"), age: z.number().max(100) });
  const { user, submit } = renderForm({ schema: passwords.partial(), warnings }, passwordFields);
  expect(screen.queryByText("Weak")).toBeNull();
  await user.type(control("Password"), "abc");
  expect(control("Password")).toHaveAccessibleDescription("Weak");
  expect(control("Password")).toBeValid();
  expect(await submit()).toEqual({ password: "abc" });
  expect(control("Age")).not.toHaveAccessibleDescription();
});

test("an error from trigger clears while typing, before any submit", async () => {
  const { form, user } = renderForm({ schema: passwords }, passwordFields);
  await act(() => form.trigger(["age", "password"]));
  expect(errorOf("Age")).toBe("This field is required");
  await user.type(control("Age"), "1");
  expect(errorOf("Age")).toBe("");
});

test("a list of plain values shows its own error and each row's", async () => {
  const schema = z.object({ tags: z.array(z.string().min(2)).min(3) });
  const { user, submit } = renderForm({ schema, defaultValues: { tags: ["aa", "b"] } }, (form) => (
    <>
      <TextField form={form} name="tags.0" label="First" />
      <TextField form={form} name="tags.1" label="Second" />
    </>
  ));
  await submit();
  await user.type(control("First"), "{Backspace}");
  await user.type(control("Second"), "b");
  expect([errorOf("First"), errorOf("Second")]).toEqual(["Enter at least 2 characters", ""]);
  expect(screen.getByRole("alert")).toHaveTextContent("Add at least 3 items");
});
