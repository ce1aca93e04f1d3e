import { fireEvent, screen } from "@testing-library/react";
import { useState } from "react";
import { createPortal } from "react-dom";
import { useForm } from "react-hook-form";
import { expect, test } from "vitest";
import * as z from "zod";

import { AddressField } from "@/registry/formwork/components/form/address-field";
import { DateField } from "@/registry/formwork/components/form/date-field";
import { DateRangeField } from "@/registry/formwork/components/form/date-range-field";
import { DatetimeField } from "@/registry/formwork/components/form/datetime-field";
import { FileField } from "@/registry/formwork/components/form/file-field";
import { OtpField } from "@/registry/formwork/components/form/otp-field";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { SwitchField } from "@/registry/formwork/components/form/switch-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";

import { control, errorOf, renderForm } from "../support/render-form";

const fill = (label, value) => fireEvent.change(control(label), { target: { value } });

test("the fields work on a plain useForm, whose values say what shape to store", async () => {
  const defaultValues = { day: new Date("2025-01-01"), stay: {}, home: { city: "" }, files: [] };
  const { user, submit } = renderForm(
    { defaultValues },
    (form) => (
      <>
        <DateField form={form} name="day" label="Day" />
        <DateRangeField form={form} name="stay" label="Stay" valueAsDate />
        <AddressField form={form} name="home" label="Home" />
        <FileField form={form} name="files" label="Files" accept="image/*" />
      </>
    ),
    { useForm },
  );
  const file = new File(["x"], "a.png", { type: "image/png" });
  fill("Day", "2025-03-15");
  fill("From", "2025-03-15");
  fill("To", "2025-03-14");
  fill("City", "Oslo");
  await user.upload(control("Files"), file);
  expect(await submit()).toBeUndefined();
  expect(screen.getByText(/on or after the start date/)).toBeTruthy();
  fill("From", "2025-03-13");
  expect(await submit()).toEqual({
    day: new Date("2025-03-15"),
    stay: { from: new Date("2025-03-13"), to: new Date("2025-03-14") },
    home: { city: "Oslo" },
    files: [file],
  });
});

test("a range's own rule takes the place of the built-in one", async () => {
  const stay = z
    .object({ from: z.iso.date(), to: z.iso.date() })
    .refine(({ from, to }) => from < to, { path: ["to"], error: "Stay a night" });
  const { submit } = renderForm(
    {
      schema: z.object({ stay }),
      defaultValues: { stay: { from: "2025-03-15", to: "2025-03-14" } },
    },
    (form) => <DateRangeField form={form} name="stay" label="Stay" />,
  );
  await submit();
  expect(document.querySelectorAll("[data-slot=field-error]")).toHaveLength(1);
  expect(errorOf("To")).toBe("Stay a night");
});

test("a loaded value that is no date is an error, not a blank", async () => {
  const { submit } = renderForm(
    { schema: z.object({ day: z.string().optional() }), defaultValues: { day: "soon" } },
    (form) => <DateField form={form} name="day" label="Day" />,
  );
  expect(await submit()).toBeUndefined();
  expect(errorOf("Day")).toMatch(/^Enter a real date/);
});

test("a date and time is shown and read in the zone that it is given", async () => {
  const { submit } = renderForm(
    { schema: z.object({ at: z.iso.datetime() }), defaultValues: { at: "2025-03-15T00:00:00Z" } },
    (form) => <DatetimeField form={form} name="at" label="At" timeZone="Asia/Kathmandu" />,
  );
  expect(control("At").value).toBe("2025-03-15T05:45");
  fill("At", "2025-03-15T06:00");
  expect(await submit()).toEqual({ at: "2025-03-15T00:15:00Z" });
});

test.each([
  [z.string().length(4), 4, "numeric"],
  [z.string().regex(/^[A-Z0-9]{8}$/), 8, "text"],
  [z.string(), 6, "numeric"],
])("a code takes its length and keyboard from the schema (%#)", (code, length, mode) => {
  renderForm({ schema: z.object({ code }) }, (form) => (
    <OtpField form={form} name="code" label="Code" />
  ));
  expect(control("Code").placeholder).toHaveLength(length);
  expect(control("Code").inputMode).toBe(mode);
});

test("an add-on that comes and goes leaves the input, and its focus, in place", async () => {
  function Search({ form }) {
    const [isBusy, setBusy] = useState(false);
    const addon = isBusy ? "Searching" : undefined;
    return (
      <TextField
        form={form}
        name="q"
        label="Search"
        endAddon={addon}
        onChange={() => setBusy(!isBusy)}
      />
    );
  }
  const { user, submit } = renderForm({ schema: z.object({ q: z.string() }) }, (form) => (
    <Search form={form} />
  ));
  await user.type(control("Search"), "oak");
  expect(control("Search")).toHaveAccessibleDescription(/^Searching/);
  expect(await submit()).toEqual({ q: "oak" });
});

test("a click in an add-on's popover stays there", async () => {
  const popover = createPortal(<p>Help</p>, document.body);
  const { user } = renderForm({ schema: z.object({ q: z.string() }) }, (form) => (
    <TextField form={form} name="q" label="Search" endAddon={popover} />
  ));
  await user.click(screen.getByText("Help"));
  expect(control("Search")).not.toHaveFocus();
});

test.each([
  ["text", TextField],
  ["textarea", TextareaField],
  ["password", PasswordField],
])("a paste past a %s field's maximum stays whole, and is an error", async (_, Field) => {
  const { user, submit } = renderForm({ schema: z.object({ a: z.string().max(3) }) }, (form) => (
    <Field form={form} name="a" label="A" />
  ));
  await user.click(control("A"));
  await user.paste("abcdef");
  expect(await submit()).toBeUndefined();
  expect([control("A").value, errorOf("A")]).toEqual(["abcdef", "Enter at most 3 characters"]);
});

test("a password that is shown is not spell-checked", async () => {
  const { user } = renderForm({ schema: z.object({ a: z.string() }) }, (form) => (
    <PasswordField form={form} name="a" label="A" />
  ));
  await user.click(screen.getByRole("button", { name: "Show password" }));
  expect(screen.getByRole("textbox")).toHaveAttribute("spellcheck", "false");
});

test("an optional switch that was never touched gives false", async () => {
  const { submit } = renderForm({ schema: z.object({ a: z.boolean().optional() }) }, (form) => (
    <SwitchField form={form} name="a" label="A" />
  ));
  expect(await submit()).toEqual({ a: false });
});
