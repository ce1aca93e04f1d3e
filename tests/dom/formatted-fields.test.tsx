import { act, fireEvent, render, screen, waitFor } from "@testing-library/react";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { AutoForm } from "@/registry/formwork/components/form/auto-form";
import { FieldArray } from "@/registry/formwork/components/form/field-array";

import * as F from "../support/all-fields";
import { renderForm } from "../support/render-form";

const input = (name = "Answer") => screen.getByRole("textbox", { name });
const button = (name) => screen.getByRole("button", { name });
const errors = () =>
  [...document.querySelectorAll("[data-slot=field-error]")].map((error) => error.textContent);

function setUp(Field, schema, props = {}, options = {}) {
  const view = renderForm({ schema: z.object({ answer: schema }), ...options }, (form) => (
    <Field form={form} name="answer" label="Answer" {...props} />
  ));
  async function paste(text, name) {
    await view.user.clear(input(name));
    await view.user.paste(text);
  }
  return { ...view, paste, send: async () => (await view.submit())?.answer };
}

describe("a calendar", () => {
  // A month of buttons is slow to find by role.
  const day = (iso) => document.querySelector(`[data-day="${iso}"] button`);

  test("reads the form's locale, tidies the text, and keeps text that is no day", async () => {
    const { paste, send } = setUp(F.CalendarField, z.date(), {}, { locale: "de" });
    expect(input()).toHaveAttribute("placeholder", "dd.mm.yyyy");
    await paste("3. April 2026");
    expect(await send()).toEqual(new Date("2026-04-03"));
    expect(input()).toHaveValue("03.04.2026");
    for (const text of ["30.2.2026", "2026-02-30", "0026-03-04", "2026-04-03 or later"]) {
      await paste(text);
      expect(await send()).toBeUndefined();
      expect(input()).toHaveValue(text);
      expect(errors()[0]).toContain("like 31.12.2025");
    }
  });

  test("refuses a typed day as it would a picked one", async () => {
    const props = { max: "2026-03-20", isDisabled: (date) => date.getDay() === 0 };
    const { user, paste, send } = setUp(
      F.CalendarField,
      z.date().min(new Date("2026-03-03")),
      props,
    );
    for (const [text, error] of [
      ["3/2/2026", "Enter March 3, 2026 or later"],
      ["3/21/2026", "Enter March 20, 2026 or earlier"],
      ["3/15/26", "That day is not available. Choose another"],
    ]) {
      await paste(text);
      expect(await send()).toBeUndefined();
      expect(errors()).toEqual([error]);
    }
    await user.click(button("Choose a date"));
    expect(["02", "03", "08", "20", "21"].map((date) => day(`2026-03-${date}`).disabled)).toEqual([
      true,
      false,
      true,
      false,
      true,
    ]);
  });

  test("gives a birth date in four actions, and shows no error on the way", async () => {
    const onChange = vi.fn();
    const { user, send } = setUp(F.CalendarField, z.iso.date(), { onChange }, { mode: "onBlur" });
    await user.click(input());
    await user.click(button("Choose a date"));
    fireEvent.change(screen.getByLabelText("Year"), { target: { value: "1961" } });
    fireEvent.change(screen.getByLabelText("Month"), { target: { value: "7" } });
    expect(errors()).toEqual([]);
    await user.click(day("1961-08-04"));
    expect(button("Choose a date")).toHaveFocus();
    expect(onChange.mock.calls).toEqual([["1961-08-04"]]);
    expect(await send()).toBe("1961-08-04");
  });

  test("sends a loaded timestamp as the day that it shows", async () => {
    const defaultValues = { answer: "2026-03-15T00:00:00.000Z" };
    const { send } = setUp(F.CalendarField, z.iso.date(), {}, { defaultValues });
    expect(input()).toHaveValue("03/15/2026");
    expect(await send()).toBe("2026-03-15");
  });

  test("takes a range in either order or from a preset, and refuses one typed backwards", async () => {
    const presets = [
      { label: "Spring", value: () => ({ from: "2026-03-20", to: new Date("2026-06-20") }) },
      { label: "Last year", value: { from: "2025-01-01", to: "2025-12-31" } },
    ];
    const schema = z.object({ from: z.iso.date(), to: z.iso.date() });
    const defaultValues = { answer: { from: "2026-03-01" } };
    const { user, paste, send } = setUp(
      F.CalendarRangeField,
      schema,
      { presets, min: "2026-01-01" },
      { defaultValues },
    );
    await user.click(button("Choose dates"));
    await user.click(day("2026-04-02"));
    await user.click(day("2026-03-30"));
    expect(await send()).toEqual({ from: "2026-03-30", to: "2026-04-02" });

    await user.click(button("Choose dates"));
    expect(screen.getByText("Last year")).toBeDisabled();
    await user.click(screen.getByText("Spring"));
    expect(await send()).toEqual({ from: "2026-03-20", to: "2026-06-20" });
    await paste("3/1/2026", "To");
    expect(await send()).toBeUndefined();
    expect(errors()).toEqual(["Enter an end date that is on or after the start date"]);
  });
});

describe("a phone number", () => {
  const country = () => screen.getByLabelText("Country");

  test.each([
    ["GB", "020 7946 0018", "+442079460018", "GB"],
    ["US", "+44 (0)20 7946 0018", "+442079460018", "GB"],
    ["US", "0044 20 7946 0018", "+442079460018", "GB"],
    ["US", "011 49 30 901820", "+4930901820", "DE"],
    ["US", "(+39) 02 1234 5678", "+390212345678", "IT"],
    ["GB", "\u202a+1 (202) 555\u20110123\u202c", "+12025550123", "US"],
    ["GB", "tel:+33-6-12-34-56-78", "+33612345678", "FR"],
    ["EG", "٠١٠٠١٢٣٤٥٦٧", "+201001234567", "EG"],
  ])("under %s, %j is %s", async (defaultCountry, text, value, shown) => {
    const { paste, send } = setUp(F.PhoneField, z.e164(), { defaultCountry });
    await paste(text);
    expect(await send()).toBe(value);
    expect(country()).toHaveValue(shown);
  });

  test.each([
    ["+4420", /fits the country/],
    ["06 12 34 56 78", /fits the country/],
    ["call 202 555 0123 or 202 555 0124", /fits the country/],
    ["202 555 0123 ext. 5", /without its extension/],
  ])("%j stays, with an error, even where the schema takes any text", async (text, error) => {
    const { paste, send } = setUp(F.PhoneField, z.string());
    await paste(text);
    expect(await send()).toBeUndefined();
    expect(input()).toHaveValue(text);
    expect(errors()[0]).toMatch(error);
  });

  test("keeps a first 0 that its new country needs", async () => {
    const { paste, send } = setUp(F.PhoneField, z.e164(), { defaultCountry: "DE" });
    await paste("06 6988 4857");
    fireEvent.change(country(), { target: { value: "IT" } });
    expect(await send()).toBe("+390669884857");
  });

  test("has its country stay with its row", async () => {
    const defaultValues = { all: ["+442079460018", "+4930901820", "+33612345678"] };
    const { user } = renderForm(
      { schema: z.object({ all: z.array(z.e164()) }), defaultValues },
      (form) => (
        <FieldArray form={form} name="all">
          {(row) => <F.PhoneField form={form} name={row.name} label="Phone" />}
        </FieldArray>
      ),
    );
    await user.click(screen.getByLabelText("Remove item 1"));
    expect(screen.getAllByLabelText("Country").map(({ value }) => value)).toEqual(["DE", "FR"]);
  });

  test("is read again when the country changes, which stays when the text is cleared", async () => {
    const { user, form, paste, send } = setUp(F.PhoneField, z.e164(), {}, { locale: "de" });
    expect(country().selectedOptions[0]).toHaveTextContent(/^Deutschland .\+49$/);
    await paste("06 12 34 56 78");
    fireEvent.change(country(), { target: { value: "FR" } });
    expect(await send()).toBe("+33612345678");
    await user.clear(input());
    expect(country()).toHaveValue("FR");
    act(() => form.setValue("answer", "+442079460018"));
    expect(country()).toHaveValue("GB");
    act(() => form.reset());
    expect(country()).toHaveValue("DE");
  });
});

describe("an amount", () => {
  test("has its limits said in the currency, and steps by a whole unit", async () => {
    const { user, paste, send } = setUp(F.MoneyField, z.int().min(50), { currency: "USD" });
    await paste(".1");
    expect(await send()).toBeUndefined();
    expect(errors()).toEqual(["Enter $0.50 or more"]);
    await user.type(input(), "{ArrowUp}");
    expect(await send()).toBe(110);
    expect(input()).toHaveValue("$1.10");
  });

  test.each(["1.005", "900719925474100"])("%j stays as typed, and is not sent", async (text) => {
    const { paste, send } = setUp(F.MoneyField, z.number(), { currency: "USD" });
    await paste(text);
    expect(await send()).toBeUndefined();
    expect(input()).toHaveValue(text);
  });

  test("can be typed before its currency is chosen", async () => {
    const { paste, send } = setUp(F.MoneyField, z.int(), { currency: "" });
    await paste("1.5");
    expect(await send()).toBe(150);
  });

  test("that is loaded as text is in the smallest unit, and a loaded fraction is refused", async () => {
    const { form, send } = setUp(
      F.MoneyField,
      z.number(),
      { currency: "USD" },
      { defaultValues: { answer: "1250" } },
    );
    expect(input()).toHaveValue("$12.50");
    expect(await send()).toBe(1250);
    act(() => form.setValue("answer", 12.5));
    expect(input()).toHaveValue("$0.125");
    expect(await send()).toBeUndefined();
  });
});

test("a colour is typed, picked or chosen, and can be blank again", async () => {
  const swatches = [{ value: "#F00", label: "Red" }];
  const { user, paste, send } = setUp(F.ColorField, z.string().optional(), { swatches });
  await paste("FC0");
  expect(await send()).toBe("#ffcc00");
  fireEvent.change(screen.getByLabelText("Pick a color"), { target: { value: "#000000" } });
  expect(input()).toHaveValue("#000000");
  await user.click(button("Red"));
  expect(button("Red")).toBePressed();
  expect(await send()).toBe("#ff0000");
  await paste("reddish");
  await send();
  expect(errors()).toEqual(["Enter a color, like #1a73e8"]);
  await user.clear(input());
  expect(await send()).toBeUndefined();
  expect(errors()).toEqual([]);
});

test("an optional rating keeps a loaded half star, and can be cleared", async () => {
  const { user, submit } = setUp(
    F.RatingField,
    z.number().max(10).nullable(),
    {},
    { defaultValues: { answer: 3.5 } },
  );
  expect(screen.getAllByRole("radio")).toHaveLength(10);
  expect(screen.getByText("3.5 of 10 stars")).toBeVisible();
  expect(await submit()).toEqual({ answer: 3.5 });
  await user.click(button("Clear"));
  expect(await submit()).toEqual({ answer: null });
});

describe("a key-value field", () => {
  const record = z.record(z.string(), z.string().max(3));

  test("keeps both rows of a repeated key, and focuses the second", async () => {
    const { user, paste, send } = setUp(
      F.KeyValueField,
      record,
      {},
      { defaultValues: { answer: { "a.b": "1" } } },
    );
    await user.click(button("Add row"));
    await user.keyboard("a.b{Tab}2");
    expect(await send()).toBeUndefined();
    expect(errors()).toEqual(["“a.b” is there twice. Change or remove one"]);
    await waitFor(() => expect(input("Key 2")).toHaveFocus());
    expect(input("Key 1")).toBeValid();
    await paste("7", "Key 2");
    expect(input("Key 1")).toHaveValue("a.b");
    expect(await send()).toEqual({ "a.b": "1", 7: "2" });
    await user.click(button("Remove row 1"));
    expect(await send()).toEqual({ 7: "2" });
  });

  test.each([
    [" ", "1", "Key 1", "Enter a key for each value"],
    ["__proto__", "1", "Key 1", "“__proto__” cannot be a key. Choose another"],
    ["a.b", "long", "Value 1", "Enter at most 3 characters"],
    ["a[0]", "long", "Value 1", "Enter at most 3 characters"],
    ["constructor", "long", "Value 1", "Enter at most 3 characters"],
    ["root", "long", "Value 1", "Enter at most 3 characters"],
    ["type", "long", "Value 1", "Enter at most 3 characters"],
  ])("with %j for %j has an error at %s", async (key, value, label, error) => {
    const { paste, send } = setUp(F.KeyValueField, record);
    await paste(key, "Key 1");
    await paste(value, "Value 1");
    expect(await send()).toBeUndefined();
    expect(errors()).toEqual([error]);
    expect(input(label)).toBeInvalid();
  });

  test("refuses keys that the schema would make one", async () => {
    const schema = z.record(z.string().trim().toLowerCase(), z.string());
    const { send } = setUp(
      F.KeyValueField,
      schema,
      {},
      { defaultValues: { answer: { a: "1", "A ": "2" } } },
    );
    expect(await send()).toBeUndefined();
    expect(input("Key 2")).toBeInvalid();
  });

  test("may be left empty, and is then not marked as required", async () => {
    const { send } = setUp(F.KeyValueField, record);
    expect(input("Key 1")).not.toBeRequired();
    expect(await send()).toEqual({});
  });

  test("reads numbers in the form's locale", async () => {
    const { paste, send } = setUp(
      F.KeyValueField,
      z.record(z.string(), z.number()),
      {},
      { locale: "de" },
    );
    await paste("rate", "Key 1");
    await paste("1.234,5", "Value 1");
    expect(await send()).toEqual({ rate: 1234.5 });
  });
});

test("AutoForm edits a record, and the fields that a schema's meta asks for", async () => {
  const schema = z.object({
    labels: z.record(z.string(), z.string()),
    price: z.int().meta({ field: "money", currency: "EUR" }),
    stars: z.int().max(3).meta({ field: "rating" }),
    size: z.enum(["small", "large"]).meta({ field: "toggle-group" }),
    tint: z.string().meta({ field: "color" }),
    lines: z.array(z.object({ itemName: z.string() })).meta({ field: "table" }),
  });
  const values = {
    labels: { "a.b": "c" },
    price: 150,
    stars: 2,
    size: "large",
    tint: "#ffcc00",
    lines: [{ itemName: "Ash" }],
  };

  const onSubmit = vi.fn();
  render(<AutoForm schema={schema} defaultValues={values} onSubmit={onSubmit} />);
  expect(input("Key 1")).toHaveValue("a.b");
  expect(input("Price")).toHaveValue("€1.50");
  expect(screen.getByRole("radio", { name: "2 of 3 stars" })).toBeChecked();
  expect(screen.getByRole("radio", { name: "Large" }).closest("[data-slot=toggle]")).not.toBeNull();
  expect(screen.getByLabelText("Pick a color")).toHaveValue("#ffcc00");
  expect(input("Item name 1").closest("td")).not.toBeNull();
  fireEvent.click(button("Submit"));
  await waitFor(() => expect(onSubmit.mock.calls[0][0]).toEqual(values));
});
