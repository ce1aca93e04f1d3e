import { screen } from "@testing-library/react";
import { Controller, useFormContext, useFormState } from "react-hook-form";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { SubmitButton } from "@/registry/formwork/components/form/form";

import { PasswordField, TextField } from "../support/all-fields";
import { control, renderForm } from "../support/render-form";

vi.mock("@/registry/formwork/components/form/controls/label", () => ({
  Label: (props) => <label {...props} className="flex gap-2" />,
}));

// The wrapper that the page "Using your own Input" gives for React Aria.
vi.mock("@/registry/formwork/components/form/controls/button", async () => {
  const React = await import("react");
  const aria = await import("react-aria-components");
  const { default: ts } = await import("typescript");
  const { readFileSync } = await import("node:fs");
  const page = readFileSync("docs/your-own-input.mdx", "utf8");
  const [, source] = /React Aria[^]*?```tsx.*\n([^]*?)```/.exec(page);
  const code = ts.transpile(
    source,
    { module: "commonjs", jsx: "react", target: "es2022" },
    "button.tsx",
  );
  const wrapper = {};
  new Function("exports", "require", "React", code)(wrapper, () => aria, React);
  return wrapper;
});

test("with the app's own Label, the star stays with the text", () => {
  renderForm({ schema: z.object({ name: z.email() }) }, (form) => (
    <TextField form={form} name="name" label="Name" />
  ));
  const { childNodes } = control("Name").labels[0];
  expect(childNodes).toHaveLength(1);
  expect(childNodes[0].querySelector("[data-mark]")).not.toBeNull();
});

test("with the app's own Button on React Aria, buttons are disabled, and only one submits", async () => {
  const schema = z.object({ secret: z.string(), rows: z.array(z.string()).max(1) });
  const { user, submit, onSubmit } = renderForm({ schema }, (form) => (
    <>
      <PasswordField form={form} name="secret" label="Secret" />
      <FieldArray form={form} name="rows" label="Rows">
        {() => null}
      </FieldArray>
      <SubmitButton disabled>Publish</SubmitButton>
    </>
  ));
  await user.click(screen.getByRole("button", { name: "Show password" }));
  await user.click(screen.getByRole("button", { name: "Add item" }));
  expect(control("Secret")).toHaveAttribute("type", "text");
  expect(screen.getByRole("button", { name: "Add item" })).toBeDisabled();
  expect(screen.getByRole("button", { name: "Publish" })).toBeDisabled();
  expect(onSubmit).not.toHaveBeenCalled();
  expect(await submit()).toEqual({ secret: "", rows: [""] });
});

test("a field that reads the form's context, as shadcn's FormField does, works inside Form", async () => {
  function Message({ name }) {
    const { error } = useFormContext().getFieldState(name, useFormState({ name }));
    return <p>{error?.message}</p>;
  }
  const { user, submit } = renderForm(
    { schema: z.object({ city: z.string().min(1, "Where?") }) },
    () => (
      <>
        <Controller name="city" render={({ field }) => <input aria-label="City" {...field} />} />
        <Message name="city" />
      </>
    ),
  );
  expect(await submit()).toBeUndefined();
  expect(screen.getByText("Where?")).toBeVisible();
  await user.type(control("City"), "Oslo");
  expect(await submit()).toEqual({ city: "Oslo" });
});
