import { act, screen } from "@testing-library/react";
import { useEffect } from "react";
import { useFieldArray, useForm, useWatch } from "react-hook-form";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFieldEffect } from "@/registry/formwork/hooks/use-field-effect";
import { useFormMiddleware } from "@/registry/formwork/hooks/use-form-middleware";
import { useFieldState } from "@/registry/formwork/hooks/use-form-selector";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { control, errorOf, renderForm, wait } from "../support/render-form";
import { History, isOffered, press } from "../support/history";

const schema = z.object({
  name: z.string().min(2),
  city: z.string(),
  street: z.string(),
  age: z.int().optional(),
  news: z.boolean(),
});
const defaultValues = { name: "", city: "", street: "", age: null, news: false };
const shown = () => ["Name", "City", "Age"].map((label) => control(label).value);

function Extra({ form, useExtra }) {
  return useExtra?.(form) ?? null;
}

function setup({ options, history, useExtra, ...formProps } = {}) {
  const fields = (form) => (
    <>
      <History form={form} {...history} />
      <TextField form={form} name="name" label="Name" />
      <TextField form={form} name="city" label="City" />
      <NumberField form={form} name="age" label="Age" />
      <CheckboxField form={form} name="news" label="News" />
      <Extra form={form} useExtra={useExtra} />
    </>
  );
  return renderForm({ schema, defaultValues, ...options }, fields, formProps);
}

describe.each([
  ["useZodForm", useZodForm],
  ["useForm", useForm],
])("on %s", (_title, useForm) => {
  test("a burst of typing is one step, and a new edit drops the redo branch", async () => {
    const { user, form } = setup({ useForm });
    expect([isOffered("Undo"), isOffered("Redo")]).toEqual([false, false]);
    await user.type(control("Name"), "Anna");
    await user.type(control("Age"), "12x");
    await act(async () => form.setValue("city", "Lyon"));
    await press("Undo");
    expect(shown()).toEqual(["Anna", "", "12x"]);
    await press("Undo");
    await press("Undo");
    expect(shown()).toEqual(["", "", ""]);
    expect(isOffered("Undo")).toBe(false);
    await press("Undo");
    await press("Redo");
    await press("Redo");
    expect(shown()).toEqual(["Anna", "", "12x"]);

    await user.type(control("Name"), "!");
    expect(isOffered("Redo")).toBe(false);
    await press("Redo");
    expect(shown()).toEqual(["Anna!", "", "12x"]);
  });

  test("each tick of a box is a step", async () => {
    const { user } = setup({ useForm });
    await user.click(control("News"));
    await user.click(control("News"));
    await press("Undo");
    expect(control("News")).toBeChecked();
  });

  test("setValues is one step; a reset or new `values` empties the history", async () => {
    const { user, form, setOptions } = setup({ useForm });
    await act(async () => form.setValues({ name: "Al", city: "Lyon" }));
    await press("Undo");
    expect(shown()).toEqual(["", "", ""]);

    for (const restart of [
      () => form.reset(),
      () => form.reset({ ...defaultValues, name: "Bo" }),
      () => form.reset({ ...defaultValues, name: "Cy" }, { keepDefaultValues: true }),
      () => setOptions({ values: { ...defaultValues, name: "Di" } }),
    ]) {
      await user.type(control("City"), "x");
      await user.type(control("Age"), "1");
      await press("Undo");
      await act(async () => restart());
      expect([isOffered("Undo"), isOffered("Redo")]).toEqual([false, false]);
    }
    await user.type(control("Name"), "na");
    await press("Undo");
    expect(shown()).toEqual(["Di", "", ""]);
  });

  test("follows registered inputs and react-hook-form's own arrays", async () => {
    function useExtra(form) {
      const { fields, append } = useFieldArray({ control: form.control, name: "rows" });
      return (
        <>
          {fields.map(({ id }, at) => (
            <input key={id} aria-label="Row" {...form.register(`rows.${at}.text`)} />
          ))}
          <button type="button" onClick={() => append({ text: "" })}>
            Add
          </button>
        </>
      );
    }
    const options = { defaultValues: { ...defaultValues, rows: [] } };
    const { user } = setup({ useForm, useExtra, options });
    await press("Add");
    await user.type(control("Row"), "one");
    await press("Undo");
    expect(control("Row")).toHaveValue("");
    await press("Undo");
    expect(screen.queryByLabelText("Row")).toBeNull();
    await press("Redo");
    await press("Redo");
    expect(control("Row")).toHaveValue("one");
  });
});

test("new defaults, as after an autosave, leave the history alone", async () => {
  const { user, form } = setup();
  await user.type(control("Name"), "Al");
  await act(async () => form.resetDefaultValues(form.getValues()));
  await act(async () => form.setValues({ city: "Lyon" }));
  await press("Undo");
  await press("Undo");
  expect(shown()).toEqual(["", "", ""]);
});

test("a pause ends a burst", async () => {
  const { user } = setup();
  await user.type(control("Name"), "An");
  vi.setSystemTime(Date.now() + 1500);
  await user.type(control("Name"), "na");
  await press("Undo");
  expect(control("Name")).toHaveValue("An");
});

test.each([
  [undefined, 100],
  [3, 3],
  [0, 0],
])("a limit of %s keeps the latest %s steps", async (limit, kept) => {
  const { form } = setup({ history: { limit } });
  for (let age = 1; age <= kept + 4; age++) await act(async () => form.setValue("age", age));
  let steps = 0;
  for (; isOffered("Undo"); steps++) await press("Undo");
  expect([steps, form.getValues("age")]).toEqual([kept, 4]);
});

test("loaded values and what the first effects set are not steps", async () => {
  const useExtra = (form) => useEffect(() => form.setValue("city", "Lyon"), [form]);
  const first = setup({ useExtra });
  await wait();
  expect([control("City").value, isOffered("Undo")]).toEqual(["Lyon", false]);
  first.unmount();

  setup({ options: { defaultValues: async () => ({ name: "Al" }) } });
  await wait(5);
  expect([control("Name").value, isOffered("Undo")]).toEqual(["Al", false]);
});

test("what effects change is undone with its cause, and they cannot spoil the undo", async () => {
  function useExtra(form) {
    useFieldEffect(form, ["news"], () => form.setValue("city", ""));
    useFieldEffect(form, ["city"], () => form.setValue("street", ""));
    const news = useWatch({ control: form.control, name: "news" });
    useEffect(() => form.setValue("age", news ? 1 : 0), [form, news]);
  }
  const start = { ...defaultValues, city: "Lyon", street: "Rue A", age: 0 };
  const { user, form } = setup({ useExtra, options: { defaultValues: start } });
  await user.click(control("News"));
  expect(form.getValues()).toEqual({ ...defaultValues, news: true, age: 1 });
  await press("Undo");
  expect(form.getValues()).toEqual(start);
  expect([isOffered("Undo"), isOffered("Redo")]).toEqual([false, true]);
});

test("errors and dirtiness follow an undo, and a server's error is lifted", async () => {
  const useExtra = (form) => <output>{`${useFieldState(form, "name").dirty}`}</output>;
  const { user, submit } = setup({ useExtra, onSubmit: () => ({ errors: { name: "Taken" } }) });
  await user.type(control("Name"), "Al");
  await submit();
  expect(errorOf("Name")).toBe("Taken");
  await press("Undo");
  expect(errorOf("Name")).toBe("Enter at least 2 characters");
  expect(screen.getByRole("status")).toHaveTextContent("false");
  await press("Redo");
  expect(errorOf("Name")).toBe("");
  expect(screen.getByRole("status")).toHaveTextContent("true");
});

test("a refused change is no step, and middleware does not alter an undo", async () => {
  function useExtra(form) {
    useFormMiddleware(form, (change, next) => {
      if (change.name === "name") next({ ...change, value: `${change.value}.` });
    });
    return <input aria-label="Street" {...form.register("street")} />;
  }
  const { user } = setup({ useExtra });
  await user.type(control("Name"), "A");
  await press("Undo");
  await user.type(control("City"), "x");
  await user.type(control("Street"), "x");
  expect([shown()[0], isOffered("Undo")]).toEqual(["", false]);
  await press("Redo");
  expect(control("Name")).toHaveValue("A.");
});

test("two calls on one form share a history, which `clear` empties", async () => {
  const { user } = setup({ useExtra: (form) => <History form={form} prefix="Other " /> });
  await user.type(control("Name"), "Al");
  await user.type(control("City"), "Lyon");
  await press("Other Undo");
  expect(isOffered("Redo")).toBe(true);
  await press("Clear");
  expect([isOffered("Other Undo"), isOffered("Other Redo")]).toEqual([false, false]);
  expect(shown()).toEqual(["Al", "", ""]);
});
