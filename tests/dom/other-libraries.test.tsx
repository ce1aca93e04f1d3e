import { act, render, renderHook, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { useState } from "react";
import { FormProvider, useForm, useFormContext, useWatch } from "react-hook-form";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { Field, useField } from "@/registry/formwork/components/form/field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFormMiddleware } from "@/registry/formwork/hooks/use-form-middleware";
import { useFormSelector } from "@/registry/formwork/hooks/use-form-selector";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { useArrayField } from "@/registry/formwork/lib/form/fields/lists";
import { createZodStore } from "@/registry/formwork/lib/form/zod-store";
import { press } from "../support/history";
import { control, errorOf, renderForm, wait } from "../support/render-form";

// Each test is a row of docs/coming-from-another-library.mdx that no item's own tests cover.

const schema = z.object({ name: z.string().min(3), home: z.object({ city: z.string() }) });
const fields = (form) => (
  <>
    <TextField form={form} name="name" label="Name" />
    <TextField form={form} name="home.city" label="City" />
  </>
);

function isPattern(text) {
  try {
    return !!new RegExp(text);
  } catch {
    return false;
  }
}

test.each([
  ["required", z.string().min(1), "a", "", "This field is required"],
  ["email", z.email(), "a@example.com", "a@", /email address/],
  ["url", z.url(), "https://example.com", "example", /web address/],
  ["number", z.number(), 1.5, "x", "Enter a number"],
  ["integer", z.int(), 2, 1.5, "Enter a whole number"],
  ["float", z.number().refine((n) => !Number.isInteger(n), "Whole"), 1.5, 2, "Whole"],
  ["boolean", z.boolean(), false, "yes", "Enter a valid value"],
  ["date", z.date(), new Date(0), new Date(NaN), "Enter a valid date"],
  ["hex", z.string().regex(/^#?([\da-f]{3}){1,2}$/i, "Colour"), "#0aF", "#0g0", "Colour"],
  ["regexp", z.string().refine(isPattern, "Pattern"), "a+", "(", "Pattern"],
  ["minLength", z.string().min(3), "abc", "ab", "Enter at least 3 characters"],
  ["maxLength", z.string().max(2), "ab", "abc", "Enter at most 2 characters"],
  ["len", z.string().length(2), "ab", "a", "Enter exactly 2 characters"],
  ["min", z.number().min(0).max(100), 0, -1, "Enter 0 or more"],
  ["max", z.number().min(0).max(100), 100, 101, "Enter 100 or less"],
  ["pattern", z.string().regex(/^[a-z]+$/, "Letters"), "ab", "a1", "Letters"],
  ["enum", z.enum(["admin", "guest"]), "guest", "root", "Enter a valid value"],
  ["whitespace", z.string().trim().min(1), " a ", "  ", "This field is required"],
  ["transform", z.string().toLowerCase().startsWith("a", "Not a"), "AB", "BA", "Not a"],
  ["validator", z.string().refine(async (text) => text !== "ann", "Taken"), "bo", "ann", "Taken"],
])("the rule %s is a zod check", async (_rule, field, good, bad, message) => {
  const { form, createBasicSetter } = createZodStore({ schema: z.object({ field }), debounce: 0 });
  createBasicSetter("field")(bad);
  expect(await form.trigger()).toBe(false);
  expect(form.getErrors("field").message).toMatch(message);
  createBasicSetter("field")(good);
  expect(await form.trigger()).toBe(true);
});

test("a rule can read the other values, and a warning does not block", async () => {
  const different = schema.refine(({ name, home }) => name !== home.city, {
    path: ["name"],
    error: "Same",
  });
  const warnings = z.object({ name: z.string().min(8, "Short") });
  const defaultValues = { name: "Lyon", home: { city: "Lyon" } };
  const { user, submit } = renderForm({ schema: different, warnings, defaultValues }, fields);
  await submit();
  expect(errorOf("Name")).toBe("Same");
  await user.type(control("City"), "s");
  expect(await submit()).toEqual({ name: "Lyon", home: { city: "Lyons" } });
  expect(control("Name")).toHaveAccessibleDescription("Short");
});

test("the form reports changed values, changed state and a failed submit, in its own words", async () => {
  const onInvalidSubmit = vi.fn();
  const messages = { minLength: (min) => `${min} or more` };
  const { form, user, submit } = renderForm({ schema, messages }, fields, { onInvalidSubmit });
  const [edits, marks] = [[], []];
  form.subscribe({
    formState: { values: true },
    callback: ({ name, values }) => edits.push([name, values.name]),
  });
  form.subscribe({
    formState: { touchedFields: true, errors: true },
    callback: ({ touchedFields, errors }) => marks.push([touchedFields.name, errors.name?.message]),
  });
  await user.type(control("Name"), "Al");
  await submit();
  expect(edits).toEqual([
    ["name", "A"],
    ["name", "Al"],
  ]);
  expect([marks[0], marks.at(-1)]).toEqual([
    [true, undefined],
    [true, "3 or more"],
  ]);
  expect(onInvalidSubmit.mock.calls).toMatchObject([[{ name: { message: "3 or more" } }]]);
});

test("the instance reads, sets, resets, validates and submits", async () => {
  const withDefault = schema.extend({ name: z.string().min(3).default("Ann") });
  const { form, onSubmit } = renderForm({ schema: withDefault }, fields);
  act(() => form.setValues({ name: "Al", home: { city: "Lyon" } }));
  await act(() => form.trigger("name"));
  expect(Object.keys(form.getErrors())).toEqual(["name"]);
  act(() => form.resetField("name"));
  expect([control("Name").value, errorOf("Name"), form.getValues("home.city")]).toEqual([
    "Ann",
    "",
    "Lyon",
  ]);
  await act(async () => document.querySelector("form").requestSubmit());
  expect(onSubmit).toHaveBeenCalledWith({ name: "Ann", home: { city: "Lyon" } });
});

test("fields work, and submit, with no <form> element", async () => {
  const onSubmit = vi.fn();
  function Page() {
    const form = useZodForm({ schema });
    return (
      <div>
        {fields(form)}
        <button onClick={form.handleSubmit(onSubmit)}>Send</button>
      </div>
    );
  }
  render(<Page />);
  await press("Send");
  await wait(5);
  expect(errorOf("Name")).toBe("Enter at least 3 characters");
  expect(control("Name")).toHaveFocus();
  await userEvent.type(control("Name"), "Ann");
  await press("Send");
  expect([document.querySelector("form"), errorOf("Name")]).toEqual([null, ""]);
  expect(onSubmit.mock.lastCall[0]).toEqual({ name: "Ann", home: { city: "" } });
});

test("another library's control may name its value and its event as it likes", async () => {
  const Stars = ({ rating, onRate, ...props }) => (
    <button type="button" {...props} onClick={() => onRate(null, { stars: rating + 1 })}>
      {rating}
    </button>
  );
  function StarsField({ form }) {
    const field = useField(form, "stars");
    return (
      <Field field={field} label="Stars">
        <Stars
          {...field.controlProps()}
          rating={field.value ?? 0}
          onRate={(_event, { stars }) => field.onChange(stars)}
        />
      </Field>
    );
  }
  const { user, submit } = renderForm({ schema: z.object({ stars: z.int().min(2) }) }, (form) => (
    <StarsField form={form} />
  ));
  await user.click(control("Stars"));
  await submit();
  expect(errorOf("Stars")).toBe("Enter 2 or more");
  await user.click(control("Stars"));
  expect(await submit()).toEqual({ stars: 2 });
});

test("text is normalized by a field, or by middleware that knows the other values", async () => {
  function Page({ form }) {
    useFormMiddleware(form, (change, next) => {
      const fits = change.name === "name" || change.value.length <= form.getValues("name").length;
      next({ ...change, value: fits ? change.value : change.previous });
    });
    return (
      <>
        <TextField
          form={form}
          name="name"
          label="Name"
          normalize={(text) => text.replace(/\d/g, "")}
        />
        <TextField form={form} name="home.city" label="City" />
      </>
    );
  }
  const { user, form } = renderForm({ schema }, (form) => <Page form={form} />);
  await user.type(control("Name"), "A1l");
  await user.type(control("City"), "Lyon");
  expect(form.getValues()).toEqual({ name: "Al", home: { city: "Ly" } });
});

test.each([
  [{}, "Lyon"],
  [{ shouldUnregister: true }, undefined],
])("with %o, a field that leaves the page holds %s", async (options, kept) => {
  function Page({ form }) {
    const [isShown, setShown] = useState(true);
    return (
      <>
        {isShown && fields(form)}
        <button type="button" onClick={() => setShown(false)}>
          Hide
        </button>
      </>
    );
  }
  const { user, form } = renderForm({ schema, ...options }, (form) => <Page form={form} />);
  await user.type(control("City"), "Lyon");
  await press("Hide");
  expect(form.getValues("home.city")).toBe(kept);
});

test.each([
  [true, "Lyon"],
  [false, ""],
])("with preserve %s, a field that is hidden and shown holds '%s'", async (preserve, kept) => {
  const options = { schema: schema.extend({ on: z.boolean().default(true) }) };
  const { user } = renderForm(options, (form) => (
    <>
      <CheckboxField form={form} name="on" label="On" />
      <Conditional form={form} when={({ on }) => on} preserve={preserve}>
        {fields(form)}
      </Conditional>
    </>
  ));
  await user.type(control("City"), "Lyon");
  await user.click(control("On"));
  await user.click(control("On"));
  expect(control("City")).toHaveValue(kept);
});

test("a component finds the form through context, and watches one value or all", async () => {
  function Echo() {
    const city = useFormSelector(useFormContext(), (values) => values.home.city);
    return <output>{`${city} ${useWatch({ name: "name" })} ${Object.keys(useWatch())}`}</output>;
  }
  const { user } = renderForm({ schema }, (form) => (
    <FormProvider {...form}>
      {fields(form)}
      <Echo />
    </FormProvider>
  ));
  await user.type(control("Name"), "Al");
  await user.type(control("City"), "Lyon");
  expect(screen.getByRole("status")).toHaveTextContent("Lyon Al name,home");
});

test("another schema library validates the fields through its resolver", async () => {
  const resolver = (values) => ({
    values,
    errors: values.name ? {} : { name: { type: "yup", message: "Needed" } },
  });
  const { user, submit } = renderForm({ resolver }, fields, { useForm });
  await submit();
  expect(errorOf("Name")).toBe("Needed");
  await user.type(control("Name"), "Al");
  expect(await submit()).toMatchObject({ name: "Al" });
});

test("a list has every operation", () => {
  const list = z.object({ tags: z.array(z.string()).default(["a"]) });
  const { result } = renderHook(() => {
    const form = useZodForm({ schema: list });
    return { form, ...useArrayField(form, "tags") };
  });
  const after = (change) => (
    act(() => void change(result.current)),
    result.current.form.getValues("tags").join("")
  );
  expect([
    after(({ add }) => add("b")),
    after(({ insert }) => insert(0, "c")),
    after(({ move }) => move(0, 2)),
    after(({ swap }) => swap(0, 2)),
    after(({ form }) => form.setValue("tags.1", "x")),
    after(({ remove }) => remove(0)),
  ]).toEqual(["ab", "cab", "abc", "cba", "cxa", "xa"]);
});
