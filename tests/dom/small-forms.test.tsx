import { act, fireEvent, render, renderHook, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import fc from "fast-check";
import { StrictMode } from "react";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import {
  buildFormElements,
  useFormElements,
  useFormState,
} from "@/registry/formwork/hooks/use-form-elements";
import { useFormMiddleware } from "@/registry/formwork/hooks/use-form-middleware";
import { useSimpleForm } from "@/registry/formwork/hooks/use-simple-form";
import {
  createZodStore,
  useFormErrors,
  useFormValue,
  useStoreForm,
} from "@/registry/formwork/hooks/use-zod-store";
import { History, isOffered, press } from "../support/history";
import { control, errorOf, wait } from "../support/render-form";

const wrapper = StrictMode;

describe("a zod store", () => {
  const schema = z.object({ name: z.string().min(3), age: z.int().optional() });

  function Plain({ store }) {
    const { value, valid } = useFormValue(store);
    const { errors, showForKey, resetShownKeys } = useFormErrors(store);
    const setName = store.createBasicSetter("name");
    return (
      <>
        <input
          aria-label="Plain"
          value={value.name}
          onChange={(event) => setName(event.target.value)}
          onBlur={showForKey("name")}
        />
        <output>{JSON.stringify({ valid, value, errors })}</output>
        <button onClick={resetShownKeys}>Hide</button>
      </>
    );
  }
  function Fields({ store, onSubmit }) {
    const form = useStoreForm(store);
    useFormMiddleware(form, (change, next) => change.value !== "no" && next());
    return (
      <Form form={form} onSubmit={onSubmit}>
        <TextField form={form} name="name" label="Name" />
        <NumberField form={form} name="age" label="Age" />
        <History form={form} />
        <button type="button" onClick={() => form.setValue("name", "no")}>
          Refused
        </button>
        <button type="reset">Reset</button>
        <SubmitButton>Submit</SubmitButton>
      </Form>
    );
  }
  const readout = () => JSON.parse(screen.getByRole("status").textContent);

  test("keeps two components in step, and outlives them", async () => {
    const store = createZodStore({ schema });
    const onSubmit = vi.fn();
    const page = (
      <>
        <Plain store={store} />
        <Fields store={store} onSubmit={onSubmit} />
      </>
    );
    const view = render(page, { wrapper });
    await userEvent.type(control("Name"), "An");
    expect(control("Plain")).toHaveValue("An");
    await press("Submit");
    await wait(5);
    expect(errorOf("Name")).toBe("Enter at least 3 characters");
    await userEvent.type(control("Plain"), "na");
    expect([control("Name").value, errorOf("Name")]).toEqual(["Anna", ""]);
    expect(readout()).toEqual({ valid: true, value: { name: "Anna" }, errors: {} });
    await userEvent.type(control("Age"), "4x");
    expect(readout().valid).toBe(false);

    view.unmount();
    store.dispatch((state) => void (state.age = 40));
    render(page, { wrapper });
    expect([control("Name").value, control("Age").value]).toEqual(["Anna", "40"]);
    await press("Submit");
    await wait(5);
    expect(onSubmit.mock.calls).toEqual([
      [{ name: "Anna", age: 40 }, expect.objectContaining({ type: "submit" })],
    ]);
  });

  test("shows an error once its key is shown, until the keys are reset", async () => {
    render(<Plain store={createZodStore({ schema })} />, { wrapper });
    await userEvent.type(control("Plain"), "A");
    expect(readout().errors).toEqual({});
    await userEvent.tab();
    expect(readout().errors).toEqual({ name: ["Enter at least 3 characters"] });
    await press("Hide");
    expect(readout().errors).toEqual({});
  });

  test("takes undo and middleware", async () => {
    const store = createZodStore({ schema });
    render(<Fields store={store} />, { wrapper });
    await act(async () => store.dispatch((state) => Object.assign(state, { name: "Al", age: 3 })));
    await press("Refused");
    expect(control("Name")).toHaveValue("Al");
    await press("Undo");
    expect(store.getState()).toEqual({ name: "", age: null });
    await press("Reset");
    expect(isOffered("Redo")).toBe(false);
  });
});

describe("useSimpleForm", () => {
  const schema = z.object({ email: z.email("Bad email"), age: z.int().min(18, "Too young") });
  const initialValues = { email: "", age: 20 };

  function setup(options, controls) {
    const result = {};
    const expose = (form) => Object.assign(result, form);
    function Page() {
      const form = useSimpleForm({ schema, initialValues, ...options });
      expose(form);
      return (
        <form noValidate onSubmit={form.handleSubmit()}>
          {controls?.(form) ?? (
            <>
              <input
                aria-label="Email"
                name="email"
                value={form.values.email}
                onChange={form.handleChange}
                onBlur={form.handleBlur}
              />
              <input aria-label="Age" type="number" {...form.getFieldProps("age")} />
            </>
          )}
          <button>Submit</button>
        </form>
      );
    }
    render(<Page />, { wrapper });
    return result;
  }

  test("ignores a press during a submit, even after an edit", async () => {
    let finish;
    const onSubmit = vi.fn(() => new Promise((resolve) => (finish = resolve)));
    setup({ initialValues: { email: "ann@example.com", age: 20 }, onSubmit });
    await userEvent.click(screen.getByRole("button"));
    await userEvent.type(control("Age"), "1");
    await userEvent.click(screen.getByRole("button"));
    await act(async () => finish());
    await wait(0);
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test("validates on blur, and clears the error on a change", async () => {
    const form = setup();
    expect(form).toMatchObject({
      values: initialValues,
      touched: { email: false, age: false },
      isDirty: false,
      isValid: false,
    });
    await userEvent.type(control("Email"), "ann");
    expect([form.errors, form.isDirty]).toEqual([{}, true]);
    await userEvent.tab();
    expect([form.errors, form.touched]).toEqual([
      { email: "Bad email" },
      { email: true, age: false },
    ]);
    await userEvent.type(control("Email"), "@");
    expect(form.errors).toEqual({});
    await userEvent.type(control("Email"), "example.com");
    expect(form.isValid).toBe(true);
  });

  test("validates on change, or only on submit, as asked", async () => {
    const form = setup({ validateOnChange: true, validateOnBlur: false });
    await userEvent.click(control("Email"));
    await userEvent.clear(control("Age"));
    expect([form.errors, form.values.age]).toEqual([{ age: "This field is required" }, ""]);
    await userEvent.type(control("Age"), "1");
    expect([form.errors, form.values.age]).toEqual([{ age: "Too young" }, 1]);
  });

  test("a submit touches every field, waits for the handler, and runs once at a time", async () => {
    let finish;
    const onSubmit = vi.fn(() => new Promise((resolve) => (finish = resolve)));
    const form = setup({ onSubmit });
    await press("Submit");
    expect([form.errors, form.touched]).toEqual([
      { email: "Bad email" },
      { email: true, age: true },
    ]);
    expect(control("Email")).toHaveFocus();
    await userEvent.type(control("Email"), "a@example.com");
    await press("Submit");
    await press("Submit");
    expect(form.isSubmitting).toBe(true);
    await act(async () => finish({ errors: { email: "Taken" } }));
    expect(onSubmit.mock.calls).toEqual([[{ email: "a@example.com", age: 20 }]]);
    await userEvent.tab();
    expect([form.errors, form.isSubmitting]).toEqual([{ email: "Taken" }, false]);
  });

  test("a handler that throws leaves a message and every value", async () => {
    const onError = vi.fn();
    const form = setup({ initialValues: { email: "a@example.com", age: 20 }, onError });
    await act(() => form.handleSubmit(() => Promise.reject(new Error("down")))());
    expect([form.errors.root, form.values.email]).toEqual([
      expect.stringMatching(/try again/),
      "a@example.com",
    ]);
    expect(onError).toHaveBeenCalledOnce();
  });

  test("sets values, errors and touched marks from code, and resets them", async () => {
    const form = setup();
    act(() => {
      expect(form.validateField("email")).toBe(false);
      form.setFieldValue("email", "a@example.com");
      expect(form.validateField("email")).toBe(true);
      form.setValues({ age: 30 });
      form.setFieldError("email", "Taken");
      form.setFieldError("age", "Odd");
      form.setFieldTouched("age", true);
    });
    await wait();
    expect(form).toMatchObject({
      values: { age: 30 },
      errors: { email: "Taken", age: "Odd" },
      touched: { age: true },
    });
    act(() => (form.setFieldError("age", undefined), form.setFieldTouched("age", false)));
    expect([form.errors, form.touched.age]).toEqual([{ email: "Taken" }, false]);
    act(() => form.clearErrors());
    expect(form.errors).toEqual({});

    act(() => (form.setFieldTouched("age"), form.setFieldError("age", "Odd"), form.reset()));
    expect([form.values, form.errors, form.touched.age]).toEqual([initialValues, {}, false]);
    act(() => form.reset({ email: "b@example.com", age: 40 }));
    expect([control("Age").value, form.isDirty]).toEqual(["40", false]);
  });

  test("reads textareas, selects, boxes, radios and files as the schema asks", async () => {
    const everything = z.object({
      note: z.string().optional(),
      seats: z.literal([1, 5]),
      days: z.array(z.number()),
      news: z.boolean().optional(),
      tags: z.array(z.string()),
      paid: z.boolean(),
      size: z.number().optional(),
      photo: z.file().optional(),
    });
    const onSubmit = vi.fn();
    const options = [1, 5].map((value) => <option key={value}>{value}</option>);
    const form = setup(
      { schema: everything, initialValues: { seats: 1 }, onSubmit },
      ({ getFieldProps, handleChange }) => (
        <>
          <textarea aria-label="Note" {...getFieldProps("note")} />
          <select aria-label="Seats" {...getFieldProps("seats")}>
            {options}
          </select>
          <select aria-label="Days" multiple {...getFieldProps("days")}>
            {options}
          </select>
          <input aria-label="News" type="checkbox" {...getFieldProps("news")} />
          <input aria-label="Red" type="checkbox" name="tags" value="red" onChange={handleChange} />
          <input aria-label="Paid" type="radio" name="paid" value="true" onChange={handleChange} />
          <input aria-label="Size" type="number" {...getFieldProps("size")} />
          <input aria-label="Photo" type="file" name="photo" onChange={handleChange} />
        </>
      ),
    );
    await userEvent.type(control("Size"), "1{Backspace}");
    expect([form.isDirty, form.values.size]).toEqual([false, undefined]);
    const photo = new File(["x"], "a.png");
    await userEvent.type(control("Note"), "Hi");
    await userEvent.selectOptions(control("Seats"), "5");
    await userEvent.selectOptions(control("Days"), ["1", "5"]);
    await userEvent.upload(control("Photo"), photo);
    for (const label of ["News", "Red", "Paid"]) await userEvent.click(control(label));
    expect(control("News")).toBeChecked();
    await press("Submit");
    expect(onSubmit.mock.calls).toEqual([
      [{ note: "Hi", seats: 5, days: [1, 5], news: true, tags: ["red"], paid: true, photo }],
    ]);
  });

  test("checks one step of several, rules across fields included", () => {
    const steps = z
      .object({
        password: z.string(),
        again: z.string(),
        age: z.int(),
        home: z.object({ zip: z.string().min(1) }),
      })
      .refine(({ password, again }) => password === again, { path: ["again"], error: "Differs" });
    const form = setup({ schema: steps, initialValues: { password: "a", again: "b" } }, () => (
      <></>
    ));
    act(() =>
      expect(["password", "again", "home"].map(form.validateField)).toEqual([true, false, false]),
    );
    expect(form.errors).toEqual({ again: "Differs", home: "This field is required" });
    act(() => form.setFieldValue("password", "b"));
    expect(form.errors).toEqual({ home: "This field is required" });
  });

  test("an async check decides the error and isValid, and runs once for a value", async () => {
    const isFree = vi.fn((email) => email !== "ann");
    const checked = schema.extend({
      email: z
        .string()
        .min(1)
        .refine(async (email) => isFree(email), "Taken"),
    });
    const form = setup({ schema: checked, debounce: 0, validateOnChange: true });
    fireEvent.change(control("Email"), { target: { value: "ann" } });
    await wait();
    expect([form.errors, form.isValid]).toEqual([{ email: "Taken" }, false]);
    fireEvent.change(control("Email"), { target: { value: "bo" } });
    expect(form.isValid).toBe(false);
    await wait();
    expect([form.errors, form.isValid]).toEqual([{}, true]);
    expect(isFree.mock.calls).toEqual([["ann"], ["bo"]]);
  });

  test("says so when a control has no name", () => {
    expect(() => setup().handleChange({ target: document.createElement("input") })).toThrow(
      /needs a name/,
    );
  });
});

describe("useFormElements", () => {
  const initial = { name: "", age: 0, seats: 1, days: [], roles: [], news: false, csv: [] };
  const config = {
    name: { label: "Name", required: true },
    age: { label: "Age", type: "number" },
    seats: { options: [1, { value: 5, label: "Five" }], defaultOption: "Choose" },
    days: { type: "number", multi: true },
    roles: { options: ["a", "b"], multi: true },
    news: { type: "checkbox" },
    csv: { type: "number", parse: (raw) => raw.split(",").map(Number) },
  };
  const setup = () => renderHook(() => useFormElements(initial, config), { wrapper }).result;

  test("gives each field its config, its value and a setter that parses", () => {
    const result = setup();
    expect(result.current.elements).toMatchObject({
      ...config,
      name: { ...config.name, type: "text", value: "" },
    });
    const raw = {
      name: "007",
      age: "4.5",
      seats: "5",
      days: ["1", "2"],
      roles: "b",
      news: true,
      csv: "1,2",
    };
    act(() => Object.keys(raw).forEach((key) => result.current.elements[key].setValue(raw[key])));
    expect(result.current.form).toEqual({
      name: "007",
      age: 4.5,
      seats: 5,
      days: [1, 2],
      roles: ["b"],
      news: true,
      csv: [1, 2],
    });
    act(() =>
      ["age", "seats", "roles"].forEach((key) => result.current.elements[key].setValue("")),
    );
    expect(result.current.form).toMatchObject({ age: null, seats: null, roles: [] });
    expect(result.current.elements.age.value).toBe("");
    act(() => result.current.reset());
    expect(result.current.form).toEqual(initial);
  });

  test("never stores NaN", () => {
    const result = setup();
    const text = fc.oneof(fc.string(), fc.constantFrom("-", "1e999", "NaN", " ", "1,x"));
    const setAll = (raw) => {
      act(() => Object.values(result.current.elements).forEach((field) => field.setValue(raw)));
      expect(Object.values(result.current.form).flat().some(Number.isNaN)).toBe(false);
    };
    fc.assert(fc.property(text, setAll), { seed: 7, numRuns: 60 });
    act(() => (result.current.update("age", NaN), result.current.updateMany({ days: [NaN, 1] })));
    expect(result.current.form).toMatchObject({ age: null, days: [1] });
  });

  test("state and elements also work apart", () => {
    const { result } = renderHook(() => useFormState({ name: "", age: NaN }));
    expect(result.current.form.age).toBeNull();
    act(() => result.current.updateMany({ name: "Al", age: 3 }));
    const { age } = buildFormElements(result.current.form, result.current.update, {
      age: config.age,
    });
    act(() => age.setValue("4"));
    expect([age.value, result.current.form]).toEqual([3, { name: "Al", age: 4 }]);
  });
});
