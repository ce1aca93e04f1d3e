import { zodResolver } from "@hookform/resolvers/zod";
import { act, screen } from "@testing-library/react";
import { Profiler, useState } from "react";
import { Controller, useFieldArray, useForm, useWatch } from "react-hook-form";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as v3 from "zod/v3";

import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { control, errorOf, renderForm, wait } from "@/tests/support/render-form";

const short = "Enter at least 3 characters";
const schema = z.object({ name: z.string().min(3), age: z.number().optional() });
const fields = (form) => (
  <>
    <TextField form={form} name="name" label="Name" />
    <NumberField form={form} name="age" label="Age" />
  </>
);

test.each([
  ["onSubmit", ["", "", "", ""]],
  ["onBlur", ["", short, short, short]],
  ["onChange", [short, short, "", short]],
  ["onTouched", ["", short, "", short]],
  ["all", [short, short, "", short]],
])("mode %s", async (mode, expected) => {
  const { user } = renderForm({ schema, mode }, fields);
  const seen = [];
  for (const act of [
    () => user.type(control("Name"), "a"),
    () => user.tab(),
    () => user.type(control("Name"), "nn"),
    () => user.keyboard("{Backspace}"),
  ]) {
    await act();
    seen.push(errorOf("Name"));
  }
  expect(seen).toEqual(expected);
});

test.each([
  ["onChange", ["", ""]],
  ["onBlur", [short, ""]],
  ["onSubmit", [short, short]],
])("reValidateMode %s", async (reValidateMode, expected) => {
  const { user, submit } = renderForm({ schema, reValidateMode }, fields);
  await submit();
  await user.type(control("Name"), "Ann");
  const typed = errorOf("Name");
  await user.tab();
  expect([typed, errorOf("Name")]).toEqual(expected);
});

test("async defaultValues", async () => {
  const { form, user, submit } = renderForm(
    { schema, defaultValues: async () => ({ age: 30 }) },
    fields,
  );
  await wait();
  expect(control("Age")).toHaveValue("30");
  expect(form.getValues()).toEqual(form.formState.defaultValues);
  await user.type(control("Name"), "Ann");
  expect(await submit()).toEqual({ name: "Ann", age: 30 });
});

test("values, and resetOptions that keep what was typed", async () => {
  const options = {
    schema,
    values: { name: "Ann", age: 1 },
    resetOptions: { keepDirtyValues: true },
  };
  const { user, setOptions, submit } = renderForm(options, fields);
  await user.type(control("Name"), "a");
  setOptions({ values: { name: "Bob", age: null } });
  expect(control("Name")).toHaveValue("Anna");
  expect(control("Age")).toHaveValue("");
  expect(await submit(), "it stops once at the clash").toBeUndefined();
  expect(await submit()).toEqual({ name: "Anna" });
});

test("reset, resetField, setValue, setValues and setFocus reach the fields", async () => {
  const { form, user } = renderForm({ schema }, fields);
  await user.type(control("Age"), "12abc");
  act(() => form.reset({ name: "Ann" }));
  expect([control("Name").value, control("Age").value]).toEqual(["Ann", ""]);
  act(() => form.setValues({ name: "Bob", age: 2 }));
  act(() => form.setValue("age", 3));
  expect([control("Name").value, control("Age").value]).toEqual(["Bob", "3"]);
  act(() => form.resetField("name"));
  expect(control("Name")).toHaveValue("Ann");
  form.setFocus("name");
  await wait();
  expect(control("Name")).toHaveFocus();
});

test("errors, and setError that another field's edit leaves alone", async () => {
  const { form, user, setOptions } = renderForm({ schema, mode: "onChange" }, fields);
  setOptions({ errors: { age: { type: "custom", message: "From outside" } } });
  expect(errorOf("Age")).toBe("From outside");
  await user.type(control("Name"), "a");
  expect(errorOf("Age")).toBe("From outside");
  act(() => form.clearErrors());
  expect([errorOf("Name"), errorOf("Age")]).toEqual(["", ""]);
});

test('criteriaMode "all"', async () => {
  const schema = z.object({
    name: z.string().min(3).regex(/\d/, "Add a digit").regex(/[A-Z]/, "Add a capital"),
  });
  const { user, submit } = renderForm({ schema, criteriaMode: "all" }, fields);
  await submit();
  expect(errorOf("Name")).toBe(`${short}\nAdd a digit\nAdd a capital`);
  await user.type(control("Name"), "1");
  expect(errorOf("Name")).toBe(`${short}\nAdd a capital`);
});

describe.each([
  ["useZodForm", { schema }, {}],
  ["a plain useForm", { resolver: zodResolver(schema) }, { useForm }],
])("on %s", (_, options, props) => {
  test("the fields validate, focus and submit", async () => {
    const { user, submit } = renderForm(options, fields, props);
    await submit();
    expect(errorOf("Name")).toMatch(/3 characters/);
    expect(control("Name")).toHaveFocus();
    await user.type(control("Name"), "Ann");
    await user.type(control("Age"), "4");
    expect(await submit()).toEqual({ name: "Ann", age: 4 });
  });

  test("shouldFocusError: false", async () => {
    const { submit } = renderForm({ ...options, shouldFocusError: false }, fields, props);
    await submit();
    expect(screen.getByRole("button")).toHaveFocus();
  });

  test("disabled", async () => {
    const { setOptions, submit } = renderForm(
      { ...options, disabled: true, defaultValues: { name: "Ann" } },
      fields,
      props,
    );
    expect(control("Name")).toBeDisabled();
    expect(screen.getByRole("button")).toBeDisabled();
    setOptions({ disabled: false });
    expect(control("Name")).toBeEnabled();
    expect(await submit()).toEqual({ name: "Ann" });
  });

  test("shouldUnregister", async () => {
    let hasAge = true;
    const { setOptions, submit } = renderForm(
      { ...options, shouldUnregister: true, defaultValues: { name: "Ann", age: 4 } },
      (form) => (
        <>
          <TextField form={form} name="name" label="Name" />
          {hasAge && <NumberField form={form} name="age" label="Age" />}
        </>
      ),
      props,
    );
    expect(await submit()).toEqual({ name: "Ann", age: 4 });
    hasAge = false;
    setOptions({});
    expect(await submit()).toEqual({ name: "Ann" });
  });

  test("shouldUseNativeValidation", async () => {
    const { user, submit } = renderForm(
      { ...options, shouldUseNativeValidation: true },
      fields,
      props,
    );
    await submit();
    expect(control("Name").validationMessage).toMatch(/3 characters/);
    await user.type(control("Name"), "Ann");
    expect(control("Name").validationMessage).toBe("");
  });

  test("delayError", async () => {
    const { user } = renderForm({ ...options, mode: "onChange", delayError: 400 }, fields, props);
    await user.type(control("Name"), "a");
    expect(errorOf("Name")).toBe("");
    await screen.findByText(/3 characters/, {}, { timeout: 5000 });
    await user.type(control("Name"), "nn");
    expect(errorOf("Name")).toBe("");
  });
});

test("context reaches a resolver", async () => {
  const resolver = (values, context) => ({ values: { ...values, by: context.user }, errors: {} });
  const { submit } = renderForm({ resolver, context: { user: "Ann" } }, fields, { useForm });
  expect(await submit()).toEqual({ name: "", by: "Ann" });
});

test("text that is not a number is refused with no resolver at all", async () => {
  const { user, submit } = renderForm({}, fields, { useForm });
  await user.type(control("Age"), "12abc");
  expect(await submit()).toBeUndefined();
  expect(errorOf("Age")).toBe("Enter a number");
});

test("a disabled field's value is still submitted", async () => {
  const { submit } = renderForm({ schema, defaultValues: { name: "Ann" } }, (form) => (
    <TextField form={form} name="name" label="Name" disabled />
  ));
  expect(await submit()).toEqual({ name: "Ann" });
});

test("register, Controller, useWatch and useFieldArray work beside the fields", async () => {
  const schema = z.object({
    name: z.string(),
    size: z.coerce.number(),
    note: z.string().optional(),
    rows: z.array(z.object({ text: z.string().min(1) })),
  });
  function Extras({ form }) {
    const { fields, remove } = useFieldArray({ control: form.control, name: "rows" });
    return (
      <>
        <p>Hello {useWatch({ control: form.control, name: "name" })}</p>
        <input aria-label="Size" {...form.register("size")} />
        <Controller
          control={form.control}
          name="note"
          render={({ field }) => <input aria-label="Note" {...field} />}
        />
        {fields.map((row, index) => (
          <TextField key={row.id} form={form} name={`rows.${index}.text`} label={`Row ${index}`} />
        ))}
        <button type="button" onClick={() => remove(0)}>
          Remove
        </button>
      </>
    );
  }
  const { form, user, submit } = renderForm(
    { schema, defaultValues: { rows: [{ text: "" }, { text: "b" }] } },
    (form) => (
      <>
        <TextField form={form} name="name" label="Name" />
        <Extras form={form} />
      </>
    ),
  );
  await user.type(control("Name"), "Ann");
  expect(screen.getByText("Hello Ann")).toBeVisible();
  await submit();
  expect(form.getErrors("size").message).toBe("This field is required");
  expect(control("Size")).toHaveFocus();
  await user.type(control("Size"), "3");
  await user.click(screen.getByText("Remove"));
  expect([control("Row 0").value, errorOf("Row 0")]).toEqual(["b", ""]);
  expect(await submit()).toStrictEqual({ name: "Ann", size: 3, rows: [{ text: "b" }] });
  act(() => form.reset());
  expect(control("Name")).toHaveValue("");
});

test("zod/mini", async () => {
  const schema = mini.object({
    name: mini._default(mini.string().check(mini.minLength(3)), "A"),
    age: mini.optional(mini.number()),
  });
  const { user, submit } = renderForm({ schema }, fields);
  await submit();
  expect(errorOf("Name")).toBe(short);
  await user.type(control("Name"), "nn");
  expect(await submit()).toStrictEqual({ name: "Ann" });
});

test("a zod 3 schema is refused with what to do", () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  expect(() => renderForm({ schema: v3.object({}) }, () => null)).toThrow(/needs a zod 4 schema/);
});

test("a schema, messages and values written inline do not loop", async () => {
  function useInline() {
    const [count, setCount] = useState(0);
    const form = useZodForm({
      schema: z.object({
        id: z.string().default(() => crypto.randomUUID()),
        name: z
          .string()
          .min(3)
          .refine(async () => true),
      }),
      messages: { minLength: (min) => `${min} or more` },
      values: { name: "A" },
      mode: "onChange",
      debounce: 0,
    });
    return Object.assign(form, {
      count,
      setCount,
      shown: [form.formState.isValidating, form.formState.errors],
    });
  }
  const { user, submit } = renderForm({}, fields, { useForm: useInline });
  await user.type(control("Name"), "n");
  expect(errorOf("Name")).toBe("3 or more");
  await user.type(control("Name"), "n");
  expect(await submit()).toMatchObject({ name: "Ann" });
});

test("errors and numbers follow a change of language", async () => {
  const { setOptions, submit } = renderForm({ schema, defaultValues: { age: 1.234 } }, fields);
  await submit();
  setOptions({ locale: "de-DE", messages: { minLength: "Zu kurz" } });
  await wait();
  expect(errorOf("Name")).toBe("Zu kurz");
  expect(control("Age")).toHaveValue("1,234");
});

test("a keystroke renders only the fields whose error changes", async () => {
  const schema = z
    .object({ a: z.string().max(2), b: z.string(), c: z.string() })
    .refine((data) => data.a !== "x", { path: ["b"] });
  const renders = [];
  const { user } = renderForm({ schema, mode: "onChange", defaultValues: { b: "b" } }, (form) => {
    renders.push("page");
    return ["a", "b", "c"].map((name) => (
      <Profiler key={name} id={name} onRender={(id) => renders.push(id)}>
        <TextField form={form} name={name} label={name} />
      </Profiler>
    ));
  });
  await user.click(control("a"));
  const seen = [];
  for (const key of "xyz!") {
    renders.length = 0;
    await user.keyboard(key);
    seen.push([...renders]);
  }
  expect(seen).toEqual([["b"], ["b"], ["a"], []]);
});
