import { act, render, renderHook, screen } from "@testing-library/react";
import { StrictMode, useLayoutEffect } from "react";
import { Controller, useForm } from "react-hook-form";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFieldEffect } from "@/registry/formwork/hooks/use-field-effect";
import { useFormMiddleware } from "@/registry/formwork/hooks/use-form-middleware";
import {
  useFieldError,
  useFieldState,
  useFormSelector,
} from "@/registry/formwork/hooks/use-form-selector";
import { useUndoRedo } from "@/registry/formwork/hooks/use-undo-redo";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { getStore } from "@/registry/formwork/lib/form/engine/store";
import { validateFields, validateOnBlur } from "@/registry/formwork/lib/form/validate-fields";
import { control, errorOf, renderForm, wait } from "../support/render-form";

const schema = z.object({
  name: z.string().min(2),
  city: z.string().min(2),
  age: z.int().optional(),
  news: z.boolean(),
  home: z.object({ zip: z.string() }),
});
const defaultValues = { name: "", city: "", age: null, news: false, home: { zip: "" } };
const fields = (form) => (
  <>
    <TextField form={form} name="name" label="Name" />
    <TextField form={form} name="city" label="City" />
    <NumberField form={form} name="age" label="Age" />
    <CheckboxField form={form} name="news" label="News" />
    <TextField form={form} name="home.zip" label="Zip" />
  </>
);

/** Calls a hook in a component of its own, and reports each result that reaches the screen. */
function Probe({ form, useHook, onCommit }) {
  const result = useHook(form);
  useLayoutEffect(() => void onCommit?.(result));
  return null;
}

function setup(useHook, { options, extra = fields, ...formProps } = {}) {
  const commits = vi.fn();
  const view = renderForm(
    { schema, defaultValues, ...options },
    (form) => (
      <>
        {extra(form)}
        <Probe form={form} useHook={useHook} onCommit={commits} />
      </>
    ),
    formProps,
  );
  const latest = () => commits.mock.lastCall[0];
  return { ...view, commits, latest };
}

describe.each([
  ["useZodForm", useZodForm],
  ["useForm", useForm],
])("on %s", (_title, useForm) => {
  test("a selector renders only when its result changes", async () => {
    const useLong = (form) => useFormSelector(form, (values) => ({ long: values.name.length > 2 }));
    const { user, form, commits } = setup(useLong, { useForm });
    commits.mockClear();
    await user.type(control("City"), "Lyon");
    await user.type(control("Name"), "Annabel");
    expect(commits.mock.calls).toEqual([[{ long: true }]]);
    act(() => form.setValue("name", ""));
    expect(commits.mock.calls).toEqual([[{ long: true }], [{ long: false }]]);
  });

  test("a selector sees an edit inside a group, and a reset", async () => {
    const useHome = (form) => useFormSelector(form, (values) => values.home, Object.is);
    const { user, form, latest, commits } = setup(useHome, { useForm });
    commits.mockClear();
    await user.type(control("City"), "Ly");
    await user.type(control("Zip"), "69");
    expect(commits.mock.calls).toEqual([[{ zip: "6" }], [{ zip: "69" }]]);
    act(() => form.reset());
    expect(latest()).toEqual({ zip: "" });
  });

  test("an effect runs once for each change of its fields, and not on mount", async () => {
    const seen = [];
    const useLog = (form) =>
      useFieldEffect(form, ["name", "home"], (values, { previous, replaced }) => {
        seen.push([previous.name, values.name, values.home.zip, replaced]);
      });
    const { user, form } = setup(useLog, { useForm });
    await user.type(control("City"), "Ly");
    expect(seen).toEqual([]);
    await user.type(control("Name"), "A");
    act(() => form.setValue("name", "A"));
    act(() => form.setValue("home.zip", "1"));
    act(() => form.reset());
    expect(seen).toEqual([
      ["", "A", "", false],
      ["A", "A", "1", false],
      ["A", "", "", true],
    ]);
  });

  test("an effect hears of loaded values once, as replaced", async () => {
    const seen = [];
    const useLog = (form) =>
      useFieldEffect(form, ["name", "city"], ({ name, city }, { replaced }) => {
        seen.push([name, city, replaced]);
      });
    const { form, setOptions } = setup(useLog, { useForm });
    const keep = { keepFieldsRef: true, keepDefaultValues: true };
    await act(async () => setOptions({ values: { ...defaultValues, name: "A", city: "B" } }));
    await act(async () => form.reset({ ...defaultValues, name: "C", city: "D" }, keep));
    await act(async () => {
      form.resetDefaultValues(form.getValues());
      form.setValue("name", "E");
    });
    expect(seen).toEqual([
      ["A", "B", true],
      ["C", "D", true],
      ["E", "D", false],
    ]);
  });

  test("an effect can clear another field", async () => {
    const useLink = (form) => useFieldEffect(form, ["name"], () => form.setValue("city", ""));
    const { user } = setup(useLink, { useForm });
    await user.type(control("City"), "Lyon");
    await user.type(control("Name"), "A");
    expect(control("City")).toHaveValue("");
  });

  test("middleware sees typing, setValue and setValues in order, before they apply", async () => {
    const seen = [];
    const useLog = (form) =>
      useFormMiddleware(form, ({ name, value, previous, source }, next) => {
        const before = form.getValues(name);
        next();
        seen.push([source, name, previous, before, value]);
      });
    const { user, form } = setup(useLog, { useForm });
    await user.type(control("Name"), "Al");
    act(() => form.setValue("age", 3));
    act(() => form.setValues({ city: "Lyon", name: "Al", home: { zip: "69" } }));
    expect(control("Zip")).toHaveValue("69");
    act(() => form.reset());
    expect(seen).toEqual([
      ["input", "name", "", "", "A"],
      ["input", "name", "A", "A", "Al"],
      ["code", "age", null, null, 3],
      ["code", "city", "", "", "Lyon"],
      ["code", "home.zip", "", "", "69"],
    ]);
  });

  test("a refused change leaves the control showing the kept value", async () => {
    const useGuard = (form) =>
      useFormMiddleware(form, (change, next) => {
        if (change.name === "city") next({ ...change, value: change.value.toUpperCase() });
        else if (change.name !== "news" && !`${change.value}`.includes("7")) next();
      });
    const { user, form } = setup(useGuard, { useForm });
    await user.type(control("Name"), "a7b");
    await user.type(control("Age"), "172");
    await user.type(control("City"), "ly");
    await user.click(control("News"));
    act(() => form.setValue("name", "7"));
    act(() => form.setValues((values) => ({ ...values, age: 7, home: { zip: "1" } })));
    expect(["Name", "Age", "City", "Zip"].map((label) => control(label).value)).toEqual([
      "ab",
      "12",
      "LY",
      "1",
    ]);
    expect(control("News")).not.toBeChecked();
    expect(form.getValues()).toMatchObject({ name: "ab", age: 12, city: "LY", news: false });
  });

  test("middleware takes back what register and Controller wrote", async () => {
    const useGuard = (form) =>
      useFormMiddleware(form, (change, next) => {
        if (!change.value.includes("7")) next({ ...change, value: change.value.toUpperCase() });
      });
    const extra = (form) => (
      <>
        <input aria-label="Name" {...form.register("name")} />
        <Controller
          control={form.control}
          name="city"
          render={({ field }) => <input aria-label="City" {...field} />}
        />
      </>
    );
    const { user, form } = setup(useGuard, { useForm, extra });
    await user.type(control("Name"), "a7b7");
    await user.type(control("City"), "c7d7");
    expect([control("Name").value, control("City").value]).toEqual(["AB", "CD"]);
    expect(form.getValues(["name", "city"])).toEqual(["AB", "CD"]);
  });
});

test("a selector takes its own equality, and may make a new Set each time", async () => {
  const useBoth = (form) => [
    useFormSelector(
      form,
      (values) => values.name,
      (a, b) => a.toLowerCase() === b.toLowerCase(),
    ),
    useFormSelector(form, (values) => new Set(values.city)),
  ];
  const { form, latest } = setup(useBoth);
  act(() => form.setValues({ name: "ann", city: "aab" }));
  act(() => form.setValue("name", "ANN"));
  expect(latest()).toEqual(["ann", new Set("ab")]);
});

test("a selector follows the props that it reads", () => {
  const { result, rerender } = renderHook(
    ({ name }) =>
      useFormSelector(useForm({ defaultValues: { a: 1, b: 2 } }), (values) => values[name]),
    { initialProps: { name: "a" } },
  );
  rerender({ name: "b" });
  expect(result.current).toBe(2);
});

test("useFieldState follows the value, marks, errors, warning and async check", async () => {
  let answer;
  const options = {
    schema: schema.extend({
      name: z
        .string()
        .min(2)
        .refine(async () => new Promise((resolve) => (answer = resolve))),
    }),
    warnings: z.object({ name: z.string().min(3, "Short") }),
    mode: "onChange",
    debounce: 0,
  };
  const { user, latest, commits } = setup((form) => useFieldState(form, "name"), { options });
  const clean = { errors: [], validating: false, touched: false, dirty: false };
  expect(latest()).toEqual({ ...clean, value: "" });
  commits.mockClear();
  await user.type(control("City"), "Lyon");
  expect(commits).not.toHaveBeenCalled();

  await user.type(control("Name"), "A");
  expect(latest()).toMatchObject({ errors: ["Enter at least 2 characters"], dirty: true });
  await user.type(control("Name"), "l");
  expect(latest()).toMatchObject({ value: "Al", validating: true, warning: "Short" });
  await act(async () => answer(true));
  await user.tab();
  expect(latest()).toEqual({ ...clean, value: "Al", warning: "Short", touched: true, dirty: true });
});

test("useFieldError renders only when the message changes", async () => {
  const useErrors = (form) => [useFieldError(form, "name"), useFieldError(form, "root")];
  const onSubmit = () => ({ errors: { root: "Try later" } });
  const { user, submit, commits } = setup(useErrors, { onSubmit });
  commits.mockClear();
  await submit();
  await user.type(control("City"), "Lyon");
  await user.type(control("Name"), "Anna");
  await submit();
  expect(commits.mock.calls.flat()).toEqual([
    ["Enter at least 2 characters", undefined],
    [undefined, undefined],
    [undefined, "Try later"],
  ]);
});

test("an effect's cleanup runs before its next run and on unmount", async () => {
  const log = [];
  const useLog = (form) =>
    useFieldEffect(form, ["name"], ({ name }) => (log.push(name), () => log.push(`-${name}`)));
  const { user, unmount } = setup(useLog);
  await user.type(control("Name"), "ab");
  unmount();
  expect(log).toEqual(["a", "-a", "ab", "-ab"]);
});

test("several middleware run in order, and one may let a change through later", async () => {
  let allow;
  function useChain(form) {
    useFormMiddleware(form, (change, next) => next({ ...change, value: `${change.value}1` }));
    useFormMiddleware(form, (change, next) => {
      allow = () => next({ ...change, value: `${change.value}2` });
    });
  }
  const { user, form } = setup(useChain);
  await user.type(control("Name"), "a");
  expect(control("Name")).toHaveValue("");
  await act(async () => allow());
  expect(control("Name")).toHaveValue("a12");
  act(() => form.setValues({ city: "b" }));
  expect(control("City")).toHaveValue("");
  act(() => allow());
  expect(control("City")).toHaveValue("b12");
});

test("every tool lets go of the form on unmount, in Strict Mode", async () => {
  const form = renderHook(() => useZodForm({ schema })).result.current;
  const store = getStore(form);
  let open = 0;
  for (const source of [store, form]) {
    const { subscribe } = source;
    source.subscribe = (listener) => {
      const stop = subscribe(listener);
      open++;
      return () => (open--, stop());
    };
  }
  const [added, removed] = ["addEventListener", "removeEventListener"].map((method) =>
    vi.spyOn(document, method),
  );
  const called = vi.fn();
  function useAll() {
    useFormSelector(form, () => void called());
    useFieldState(form, "name");
    useFieldError(form, "name");
    useFieldEffect(form, ["name"], called);
    useFormMiddleware(form, called);
    useUndoRedo(form);
  }
  const { unmount } = render(<Probe useHook={useAll} />, { wrapper: StrictMode });
  expect(open).toBeGreaterThan(0);
  unmount();
  expect(open).toBe(0);
  expect(removed.mock.calls).toEqual(
    added.mock.calls.filter(([type]) => type !== "selectionchange"),
  );
  called.mockClear();
  await act(async () => form.setValue("name", "Ann"));
  expect(called).not.toHaveBeenCalled();
  expect(form.getValues("name")).toBe("Ann");
});

describe("validateFields", () => {
  const shown = () => ["Name", "City", "Zip"].filter((label) => errorOf(label));
  const check = (...args) => act(() => validateFields(...args));
  const strict = schema.extend({ home: z.object({ zip: z.string().min(1) }) });

  test("shows every error of the names it is given, or of the whole form", async () => {
    const { form } = renderForm({ schema: strict }, fields);
    expect(await check(form, [])).toBe(true);
    expect(await check(form, ["age"])).toBe(true);
    expect(shown()).toEqual([]);
    expect(await check(form, ["city", "home"])).toBe(false);
    expect(shown()).toEqual(["City", "Zip"]);
    expect(await check(form)).toBe(false);
    expect(shown()).toEqual(["Name", "City", "Zip"]);
  });

  test.each(["serial", "parallelFirst"])(
    "%s shows one error, and form rules last",
    async (mode) => {
      const ruled = strict.refine(({ name, city }) => name !== city, "Same");
      const { form } = renderForm({ schema: ruled, defaultValues: { name: "Al" } }, fields);
      expect(await check(form, undefined, { mode })).toBe(false);
      await wait();
      expect(shown()).toEqual(["City"]);
      act(() => form.reset({ name: "Al", city: "Al", home: { zip: "1" } }));
      expect(await check(form, undefined, { mode })).toBe(false);
      expect(screen.getByRole("alert")).toHaveTextContent("Same");
      act(() => form.setValue("city", "Lyon"));
      expect(await check(form, undefined, { mode })).toBe(true);
    },
  );

  test("serial never starts a later check, and parallelFirst does not wait for a slow one", async () => {
    const slow = vi.fn(() => new Promise(() => {}));
    const lookUp = schema.extend({ name: z.string().refine(async () => slow()) });
    const { form } = renderForm({ schema: lookUp, debounce: 0 }, fields);
    expect(await check(form, ["city", "name"], { mode: "serial" })).toBe(false);
    expect(slow).not.toHaveBeenCalled();
    expect(await check(form, ["name", "city"], { mode: "parallelFirst" })).toBe(false);
    expect(slow).toHaveBeenCalledOnce();
  });

  test("works on a plain useForm, and names the modes when given another", async () => {
    const inputs = (form) =>
      ["a", "b"].map((name) => <input key={name} {...form.register(name, { required: true })} />);
    const { form } = renderForm({}, inputs, { useForm });
    expect(await check(form, undefined, { mode: "serial" })).toBe(false);
    expect(Object.keys(form.getErrors())).toEqual(["a"]);
    await expect(validateFields(form, ["a"], { mode: "first" })).rejects.toThrow(/"serial"/);
  });

  test("one field can validate on blur and another on change, while the rest wait", async () => {
    const extra = (form) => (
      <>
        <TextField form={form} name="name" label="Name" onBlur={validateOnBlur(form, "name")} />
        <TextField form={form} name="city" label="City" onChange={() => form.trigger("city")} />
        <TextField form={form} name="home.zip" label="Zip" />
      </>
    );
    const { user } = renderForm({ schema: strict }, extra);
    await user.click(control("Zip"));
    await user.type(control("Name"), "A");
    expect(shown()).toEqual([]);
    await user.type(control("City"), "L");
    expect(shown()).toEqual(["Name", "City"]);
  });
});
