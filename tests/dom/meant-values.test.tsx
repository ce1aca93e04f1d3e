import { act, fireEvent, render, screen } from "@testing-library/react";
import { describe, expect, test } from "vitest";
import * as z from "zod";

import { FormConfigProvider } from "@/registry/formwork/components/form/form-config";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { de } from "@/registry/formwork/lib/form/locales/de";
import { fr } from "@/registry/formwork/lib/form/locales/fr";
import { createZodStore } from "@/registry/formwork/lib/form/zod-store";
import { useWatch } from "react-hook-form";

import * as F from "../support/all-fields";
import { renderForm, wait } from "../support/render-form";

const input = () => document.querySelector("[data-slot=input]");
const errors = () =>
  [...document.querySelectorAll("[data-slot=field-error]")].map(({ textContent }) =>
    textContent.replace(/\s/g, " "),
  );

function setUp(Field, schema, props = {}, { value, ...options } = {}) {
  const view = renderForm(
    { schema: z.object({ answer: schema }), defaultValues: { answer: value }, ...options },
    (form) => <Field form={form} name="answer" label="Answer" {...props} />,
  );
  return { ...view, send: async () => (await view.submit())?.answer };
}

describe("an edited amount", () => {
  test.each([
    ["JPY", 50_000, "{Backspace}", 5000],
    ["USD", 150_000, "{Backspace>4/}", 15_000],
    ["USD", 12_345_678, "{ArrowLeft>3/}{Backspace}", 1_234_578],
    ["JPY", 1500, "0", 15_000],
    ["JPY", 1500, "{ArrowLeft>3/}{Backspace}", 1500],
    ["JPY", 1500, "{Home}{Delete>2/}", 500],
    ["JPY", 998, "{ArrowUp>2/}{Backspace}", 100],
    ["JPY", null, "1,500{Backspace}", 150],
    ["JPY", null, "1,234,567", 1_234_567],
    ["JPY", null, "1,500{ArrowUp}{ArrowDown}0", 15_000],
    ["USD", null, "1,50", 150],
    ["USD", 150_000, "{Control>}a{/Control}1,50", 150],
  ])("of %s, %d, after %s is %d", async (currency, value, keys, meant) => {
    const { user, send } = setUp(F.MoneyField, z.int(), { currency }, { value });
    await user.type(input(), keys);
    expect(await send()).toBe(meant);
  });

  test("that was pasted loses a digit to Backspace, and not its thousands", async () => {
    const { user, send } = setUp(F.NumberField, z.number(), {}, { messages: de });
    await user.click(input());
    await user.paste("1.500");
    await user.keyboard("{Backspace}");
    expect(input()).toHaveValue("150");
    expect(await send()).toBe(150);
  });
});

test("an empty money field shows its currency, and no amount", () => {
  setUp(F.MoneyField, z.int(), { currency: "USD" });
  expect(input()).toHaveAttribute("placeholder", "$");
});

describe("another currency", () => {
  const schema = z.object({ amount: z.int(), currency: z.enum(["JPY", "USD", "KWD"]) });
  function Price({ form, currency }) {
    const chosen = useWatch({ control: form.control, name: "currency" });
    return (
      <>
        <F.MoneyField form={form} name="amount" label="Amount" currency={currency ?? chosen} />
        <F.NativeSelectField form={form} name="currency" label="Currency" />
      </>
    );
  }
  const show = (options) => renderForm({ schema, ...options }, (form) => <Price form={form} />);
  const choose = (user, code) => user.selectOptions(screen.getByRole("combobox"), code);

  test("keeps the figure that was typed", async () => {
    const { form, user, submit } = show({ defaultValues: { currency: "JPY" } });
    await user.type(input(), "1200");
    await choose(user, "USD");
    expect(input()).toHaveValue("$1,200.00");
    act(() => form.setValue("currency", "KWD"));
    await wait();
    expect(await submit()).toEqual({ amount: 1_200_000, currency: "KWD" });
  });

  test("keeps a loaded figure, and refuses one that it has no decimals for", async () => {
    const { user, submit } = show({ defaultValues: { amount: 1250, currency: "USD" } });
    await choose(user, "JPY");
    expect(await submit()).toBeUndefined();
    expect(errors()).toEqual(["Enter an amount in steps of ¥1"]);
    await choose(user, "USD");
    expect(await submit()).toEqual({ amount: 1250, currency: "USD" });
  });

  test("leaves an amount that arrives with it", async () => {
    const { form, user, submit, setOptions } = show({ values: { amount: 1200, currency: "JPY" } });
    setOptions({ values: { amount: 1200, currency: "USD" } });
    await wait();
    expect(input()).toHaveValue("$12.00");
    await user.clear(input());
    await user.type(input(), "5");
    act(() => form.reset({ amount: 500, currency: "JPY" }));
    await wait();
    expect(await submit()).toEqual({ amount: 500, currency: "JPY" });
  });
});

describe("a language pack", () => {
  test.each([
    [{ messages: de }, 1250],
    [{ messages: { ...de, required: "Bitte" } }, 1250],
    [{ messages: de, locale: "de-CH" }, 1.25],
  ])("brings its locale, unless one is set (%#)", async (options, value) => {
    const { user, send } = setUp(F.NumberField, z.number(), {}, options);
    await user.type(input(), "1.250");
    expect(await send()).toBe(value);
  });

  test.each([
    [{ messages: de }, {}, "15.03.2027"],
    [{ messages: de }, { messages: { required: "Bitte" } }, "15.03.2027"],
    [{ messages: de }, { messages: fr }, "15/03/2027"],
    [{ locale: "sv" }, { messages: de }, "2027-03-15"],
  ])("does so from a provider too (%#)", (config, options, text) => {
    const schema = z.object({ day: z.iso.date().default("2027-03-15") });
    function Day() {
      return <F.CalendarField form={useZodForm({ schema, ...options })} name="day" label="Day" />;
    }
    render(
      <FormConfigProvider {...config}>
        <Day />
      </FormConfigProvider>,
    );
    expect(input()).toHaveValue(text);
  });

  test("does so in a store", () => {
    const schema = z.object({ size: z.number().min(1.5) });
    const store = createZodStore({ schema, messages: de, initialState: { size: 1 } });
    expect(store.getError().issues[0].message).toBe("Geben Sie mindestens 1,5 ein");
  });
});

test("a phone number keeps all that was typed when another country is chosen", async () => {
  const { user, send } = setUp(F.PhoneField, z.e164(), { defaultCountry: "US" });
  const choose = (value) =>
    fireEvent.change(screen.getByLabelText("Country"), { target: { value } });
  // From the US, the second dials a number in Andorra.
  for (const [text, value] of [
    ["011 4356 7890", "+911143567890"],
    ["011 376 712 345", undefined],
    ["011 2981 2345", "+911129812345"],
  ]) {
    await user.clear(input());
    choose("US");
    await user.type(input(), text);
    await user.tab();
    choose("FR");
    choose("IN");
    expect(await send()).toBe(value);
    if (!value) expect(input()).toHaveValue(text);
  }
});

describe("`min` and `max`", () => {
  const enter = (value, control = input()) => fireEvent.change(control, { target: { value } });

  test.each([
    [
      "DateField",
      { min: "2027-01-01" },
      "2020-05-05",
      "Enter January 1, 2027 or later",
      "2027-01-01",
    ],
    [
      "DateField",
      { max: "2027-01-01" },
      "2027-01-02",
      "Enter January 1, 2027 or earlier",
      "2027-01-01",
    ],
    ["MonthField", { min: "2027-03" }, "2027-02", "Enter March 2027 or later", "2027-03"],
    ["TimeField", { min: "09:00:00" }, "08:59", "Enter 9:00 AM or later", "09:00"],
    ["TimeField", { max: "17:00" }, "17:01", "Enter 5:00 PM or earlier", "17:00"],
    [
      "TimeField",
      { min: "22:00", max: "06:00" },
      "12:00",
      "Enter a time from 10:00 PM to 6:00 AM",
      "01:00",
    ],
    [
      "DatetimeField",
      { max: "2027-01-01T09:00", timeZone: "Asia/Tokyo" },
      "2027-01-01T09:01",
      "Enter January 1, 2027 at 9:00 AM or earlier",
      "2027-01-01T09:00",
    ],
  ])("of a %s, %j, refuse %s", async (name, props, outside, error, inside) => {
    const { send } = setUp(F[name], z.string(), props);
    enter(outside);
    expect(await send()).toBeUndefined();
    expect(errors()).toEqual([error]);
    enter(inside);
    expect(await send()).toBeDefined();
  });

  test.each([
    ["DateRangeField", "2027-01-01", "2027-01-31", "2026-12-31", "2027-02-01"],
    ["CalendarRangeField", "2027-01-01", "2027-01-31", "2026-12-31", "2027-02-01"],
    ["TimeRangeField", "09:00", "17:00", "08:00", "18:00"],
  ])("of a %s hold for both ends", async (name, min, max, early, late) => {
    const { send } = setUp(F[name], z.object({ from: z.string(), to: z.string() }), { min, max });
    const [from, to] = document.querySelectorAll("[data-slot=input]");
    enter(early, from);
    enter(late, to);
    expect(await send()).toBeUndefined();
    expect(errors()).toEqual([
      expect.stringMatching(/or later$/),
      expect.stringMatching(/or earlier$/),
    ]);
    enter(min, from);
    enter(max, to);
    expect(await send()).toEqual({ from: min, to: max });
  });

  test("leave a value that cannot be changed", async () => {
    const { send } = setUp(
      F.DateField,
      z.string(),
      { min: "2027-01-01", readOnly: true },
      { value: "2020-05-05" },
    );
    expect(await send()).toBe("2020-05-05");
  });
});

describe.each([
  ["en-US", "3/4/22", "03/04/1922", "1922-03-04"],
  ["th-TH", "10/10/2561", "10/10/2018", "2018-10-10"],
  ["th-TH", "2561-10-10", "10/10/2018", "2018-10-10"],
  ["ja", "H30.10.10", "2018/10/10", "2018-10-10"],
])("in %s, %s shows as %s before it is sent", (locale, text, whole, day) => {
  async function type() {
    const view = setUp(F.CalendarField, z.iso.date(), { max: "2020-12-31" }, { locale });
    await view.user.type(input(), text);
    return view;
  }

  test("by Enter", async () => {
    const { user, onSubmit } = await type();
    await user.keyboard("{Enter}");
    await wait();
    expect(input()).toHaveValue(whole);
    expect(onSubmit).not.toHaveBeenCalled();
    await user.keyboard("{Enter}");
    await expect.poll(() => onSubmit.mock.calls).toEqual([[{ answer: day }]]);
  });

  test("by a click", async () => {
    const { send } = await type();
    expect(await send()).toBeUndefined();
    expect(errors()[0]).toContain(whole);
    expect(await send()).toBe(day);
  });

  test("after Tab", async () => {
    const { user, send } = await type();
    await user.keyboard("{Tab}{Tab}");
    expect(input()).toHaveValue(whole);
    expect(await send()).toBe(day);
  });
});
