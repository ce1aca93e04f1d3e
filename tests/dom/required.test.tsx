import { zodResolver } from "@hookform/resolvers/zod";
import { act, screen, waitFor } from "@testing-library/react";
import { useState } from "react";
import { useForm } from "react-hook-form";
import { expect, test } from "vitest";
import * as z from "zod";

import { DateRangeField, SelectField, TextField } from "../support/all-fields";
import { control, errorOf, renderForm } from "../support/render-form";

test.each([
  [z.string("Choose one"), "Choose one"],
  [z.string({ error: "Choose one" }).optional(), "Choose one"],
  [z.string("Type").min(1, "Pick something").optional(), "Pick something"],
  [z.enum(["a"], "Which?").nullable(), "Which?"],
  [z.string().refine(Boolean, "The rule's words"), "The rule's words"],
  [z.string(), "This field is required"],
])("a required select refuses a blank in the schema's words (%#)", async (answer, message) => {
  const { submit } = renderForm({ schema: z.object({ answer }) }, (form) => (
    <SelectField form={form} name="answer" label="Answer" options={["a"]} required />
  ));
  expect(await submit()).toBeUndefined();
  expect(errorOf("Answer")).toBe(message);
});

const schema = z.object({ note: z.string().optional() });

test("spaces are no answer, and the rule ends with the prop", async () => {
  function Note({ form }) {
    const [required, setRequired] = useState(true);
    return (
      <>
        <TextField form={form} name="note" label="Note" required={required} />
        <button type="button" onClick={() => setRequired(false)}>
          Relax
        </button>
        <output>{form.formState.isValid ? "valid" : "invalid"}</output>
      </>
    );
  }
  const { user, submit, form } = renderForm({ schema }, (form) => <Note form={form} />);
  await user.type(control("Note"), "  ");
  expect(await submit()).toBeUndefined();
  act(() => form.setValue("note", ""));
  await user.click(screen.getByText("Relax"));
  await waitFor(() => expect(errorOf("Note")).toBe(""));
  expect(screen.getByRole("status")).toHaveTextContent(/^valid/);
  expect(await submit()).toEqual({});
});

test("a required field that the app has stopped rendering does not block the form", async () => {
  function Tab({ form }) {
    const [isOpen, setOpen] = useState(true);
    if (!isOpen) return null;
    return (
      <TextField form={form} name="note" label="Note" required onFocus={() => setOpen(false)} />
    );
  }
  const { user, submit } = renderForm({ schema }, (form) => <Tab form={form} />);
  await user.click(control("Note"));
  expect(await submit()).toEqual({});
});

test.each([
  ["no resolver", undefined],
  ["a resolver that takes the blank", zodResolver(schema)],
])("a required field refuses a blank on a plain useForm with %s", async (_, resolver) => {
  const { user, submit } = renderForm(
    { resolver, defaultValues: { note: "" } },
    (form) => <TextField form={form} name="note" label="Note" required />,
    { useForm },
  );
  expect(await submit()).toBeUndefined();
  expect(errorOf("Note")).toBe("This field is required");
  await waitFor(() => expect(control("Note")).toHaveFocus());
  await user.keyboard("hi");
  expect(await submit()).toEqual({ note: "hi" });
});

test("a required range spares an end that its schema makes optional", async () => {
  const stay = z.object({ from: z.iso.date(), to: z.iso.date().optional() });
  const defaultValues = { stay: { from: "2030-01-01" } };
  const { submit } = renderForm({ schema: z.object({ stay }), defaultValues }, (form) => (
    <DateRangeField form={form} name="stay" label="Stay" required />
  ));
  expect(await submit()).toEqual(defaultValues);
});

test("beside a resolver's errors, a required field shows its own at once", async () => {
  const resolver = zodResolver(schema.extend({ email: z.email() }));
  const { submit } = renderForm(
    { resolver, defaultValues: { note: "", email: "" } },
    (form) =>
      ["note", "email"].map((name) => (
        <TextField key={name} form={form} name={name} label={name} required />
      )),
    { useForm },
  );
  await submit();
  expect([errorOf("note"), errorOf("email")]).toEqual([
    "This field is required",
    "Invalid email address",
  ]);
});
