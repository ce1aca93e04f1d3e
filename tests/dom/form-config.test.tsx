import { render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { memo } from "react";
import { renderToString } from "react-dom/server";
import { useForm } from "react-hook-form";
import { expect, test } from "vitest";
import * as z from "zod";

import { AutoForm } from "@/registry/formwork/components/form/auto-form";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { FormConfigProvider } from "@/registry/formwork/components/form/form-config";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

import * as fields from "../support/all-fields";

const schema = z.object({
  name: z.string().min(1),
  price: z.number().default(1.5).optional(),
  secret: z.string(),
  news: z.boolean(),
});
const usePlainForm = () => useForm({ defaultValues: { name: "", price: 1.5 } });
const useSchemaForm = (options) => useZodForm({ schema, ...options });

const Page = memo(function Page({ useTheForm = useSchemaForm, ...options }) {
  const form = useTheForm(options);
  return (
    <Form form={form}>
      <fields.TextField form={form} name="name" label="Name" required />
      <fields.NumberField form={form} name="price" label="Price" />
      <fields.PasswordField form={form} name="secret" label="Secret" readOnly />
      <fields.CheckboxField form={form} name="news" label="News" />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
});

const german = { locale: "de-DE", messages: { required: "Pflicht", showPassword: "Zeigen" } };
const labels = () => [...document.querySelectorAll("label")].map((label) => label.textContent);
const stars = () => document.querySelectorAll("[data-mark]").length;

test.each([
  ["useZodForm", useSchemaForm],
  ["a plain useForm", usePlainForm],
])(
  "%s takes the app's locale and messages, on the server too, and follows a change",
  async (_, useTheForm) => {
    const app = (config) => (
      <FormConfigProvider {...config}>
        <Page useTheForm={useTheForm} />
      </FormConfigProvider>
    );
    expect(renderToString(app(german))).toContain('value="1,5"');
    const { rerender } = render(app(german));
    await userEvent.click(screen.getByRole("button", { name: "Save" }));
    expect(await screen.findByText("Pflicht")).toBeVisible();
    expect(screen.getByRole("button", { name: "Zeigen" })).toBeVisible();

    rerender(app({}));
    expect(await screen.findByRole("button", { name: "Show password" })).toBeVisible();
    expect(screen.getByLabelText("Price")).toHaveValue("1.5");
  },
);

test("a form's own options win, message by message, and so do an inner provider's", async () => {
  render(
    <FormConfigProvider {...german} requiredMark="none">
      <FormConfigProvider messages={{ optional: "(frei)" }}>
        <Page locale="en-US" messages={{ required: "Fehlt" }} requiredMark="optional" />
      </FormConfigProvider>
    </FormConfigProvider>,
  );
  await userEvent.click(screen.getByRole("button", { name: "Save" }));
  expect(await screen.findByText("Fehlt")).toBeVisible();
  expect(screen.getByRole("button", { name: "Zeigen" })).toBeVisible();
  expect(screen.getByLabelText("Price (frei)")).toHaveValue("1.5");
});

test.each([
  [undefined, 1, "Price"],
  ["optional", 0, "Price (optional)"],
  ["none", 0, "Price"],
])("requiredMark %s", (requiredMark, starCount, price) => {
  render(
    <FormConfigProvider requiredMark={requiredMark}>
      <Page />
    </FormConfigProvider>,
  );
  expect(stars()).toBe(starCount);
  expect(labels()).toEqual(["Name", price, "Secret", "News"]);
  expect(screen.getByLabelText("Name")).toBeRequired();
});

test("AutoForm takes the app's messages", () => {
  render(
    <FormConfigProvider messages={{ submitForm: "Senden" }}>
      <AutoForm schema={schema} />
    </FormConfigProvider>,
  );
  expect(screen.getByRole("button", { name: "Senden" })).toBeVisible();
});
