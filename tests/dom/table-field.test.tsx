import { act, screen, waitFor } from "@testing-library/react";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { useFormSelector } from "@/registry/formwork/hooks/use-form-selector";
import { de } from "@/registry/formwork/lib/form/locales/de";

import * as F from "../support/all-fields";
import { cell, errors, notes, setUp } from "../support/render-table";

const text = [F.TextField, z.string().min(1)];
const number = [F.NumberField, z.number()];
const units = [
  { value: "bx", label: "Box" },
  { value: "pl", label: "Pallet, large" },
];

test.each([
  ["TextField", z.string(), { normalize: (text) => text.toUpperCase() }, '" ab\ncd "', "AB CD"],
  ["TextareaField", z.string(), {}, '"a\nb"', "a\nb"],
  ["NumberField", z.number(), {}, "1.234,5", 1234.5],
  ["NumberField", z.number(), { format: { style: "percent" } }, "12,5 %", 0.125],
  ["MoneyField", z.int(), { currency: "EUR" }, "19,99 €", 1999],
  ["SliderField", z.number().max(5), {}, "2,5", 2.5],
  ["RatingField", z.int().max(5), {}, "4", 4],
  ["DateField", z.iso.date(), {}, "03.04.2026", "2026-04-03"],
  ["DateField", z.date(), {}, "03.04.2026 00:00:00", new Date("2026-04-03")],
  ["CalendarField", z.iso.date(), {}, "3.4.2026", "2026-04-03"],
  ["MonthField", z.string(), {}, "01.04.2026", "2026-04"],
  ["TimeField", z.iso.time(), {}, "1:05 PM", "13:05"],
  [
    "DatetimeField",
    z.iso.datetime(),
    { timeZone: "Europe/Berlin" },
    "3.4.2026 9:30",
    "2026-04-03T07:30:00Z",
  ],
  ["CheckboxField", z.boolean(), {}, "TRUE", true],
  ["SwitchField", z.boolean(), {}, "x", true],
  ["SelectField", z.string(), { options: units }, "box", "bx"],
  ["NativeSelectField", z.string(), { options: units }, "pl", "pl"],
  ["NativeSelectField", z.boolean(), {}, "FALSE", false],
  ["RadioGroupField", z.literal([1, 2]), {}, "2", 2],
  ["ComboboxField", z.string(), { options: units, freeText: true }, "Crate", "Crate"],
  ["CheckboxGroupField", z.array(z.string()), { options: units }, "Pallet, large", ["pl"]],
  ["TagsField", z.array(z.string()), {}, "a, b", ["a", "b"]],
  ["TagsField", z.array(z.string()), { separator: /\|/ }, "a, b|c", ["a, b", "c"]],
  ["TagsField", z.array(z.string()), { separator: /(\|)|(;)/ }, "a|b;c", ["a", "b", "c"]],
  ["DateField", z.date().min(new Date("2020-01-01")), {}, "03.04.26", new Date("2026-04-03")],
  ["CalendarField", z.iso.date(), {}, "3.4.2026 0:00", "2026-04-03"],
  ["PhoneField", z.e164(), {}, "030 901820", "+4930901820"],
  ["ColorField", z.string(), {}, "FC0", "#ffcc00"],
])(
  "a cell pasted into a %s is read as if typed (%#)",
  async (name, schema, props, pasted, value) => {
    const { paste, send } = setUp({ a: text, b: [F[name], schema, props] }, { locale: "de" });
    await paste(cell("a 1"), `x\t${pasted}\r\ny\t${pasted}\r\n`);
    expect(await send()).toEqual([
      { a: "x", b: value },
      { a: "y", b: value },
    ]);
  },
);

test("a paste fills across and down from its cell, adds rows, and is one step to undo", async () => {
  const rows = [
    { a: "keep", b: 1, c: "one" },
    { a: "also", b: 2, c: "two" },
  ];
  const onChange = vi.fn();
  const { form, seen, paste } = setUp(
    { a: text, b: number, c: text },
    { rows, props: { onChange, newRow: { a: "new" } } },
  );
  await paste(cell("b 2"), "20\tx\n\t\n30\ty\n");
  const pasted = [rows[0], { a: "also", b: 20, c: "x" }, { a: "new", b: 30, c: "y" }];
  expect(form.getValues("rows")).toEqual(pasted);
  expect(onChange.mock.calls).toEqual([[pasted]]);
  expect(cell("b 2")).toHaveFocus();
  act(() => seen.history.undo());
  expect(form.getValues("rows")).toEqual(rows);
  expect(seen.history.canUndo).toBe(false);
});

test("a blank in one pasted column keeps the later cells in their rows", async () => {
  const rows = ["x", "y", "z"].map((a) => ({ a, b: 0 }));
  const { form, paste } = setUp({ a: text, b: number }, { rows });
  await paste(cell("b 1"), "1\n\n3\n\n\n");
  expect(form.getValues("rows").map(({ b }) => b)).toEqual([1, null, 3]);
});

test("each cell that is wrong shows its error at once, and loses no text", async () => {
  const { user, paste, send } = setUp({
    a: number,
    b: [F.NativeSelectField, z.string(), { options: units }],
    c: [F.DateField, z.iso.date().optional()],
    d: [F.CheckboxField, z.coerce.boolean()],
    e: text,
  });
  await paste(cell("a 1"), '"1\n2"\tCrate\t2/30/2026\tmaybe\t');
  expect(errors()).toEqual([
    "a 1: Enter a number",
    "b 1: “Crate” could not be used. Choose one of the options",
    "c 1: “2/30/2026” could not be used. Enter a real date, like 12/31/2025",
    "d 1: “maybe” could not be used. Check the box. For no, uncheck it again",
    "e 1: This field is required",
  ]);
  expect(cell("a 1")).toHaveValue("1; 2");
  expect(await send()).toBeUndefined();
  await user.selectOptions(cell("b 1"), "Box");
  await waitFor(() => expect(errors()).toHaveLength(4));
});

test("it says how many rows and columns were left out", async () => {
  const { paste, send } = setUp({ a: text, b: number }, { max: 2, rows: [] });
  await paste(
    screen.getByRole("button", { name: "Add row" }),
    "B\tA\tNote\n1\tx\tn\t?\n2\ty\n3\tz\n4\tw\n",
  );
  expect(notes()).toEqual([
    "2 rows did not fit, and were left out.",
    "1 column has no place here, and was left out.",
    "Left out, as no column here matches: Note.",
  ]);
  expect(await send()).toEqual([
    { a: "x", b: 1 },
    { a: "y", b: 2 },
  ]);
});

test("a cell that cannot be edited is passed over, and options may follow the cell before", async () => {
  function City({ form, name, ...props }) {
    const country = useFormSelector(form, (values) => values.rows[name.split(".")[1]]?.a);
    return (
      <F.NativeSelectField
        {...{ form, name }}
        {...props}
        options={[{ value: `${country}-1`, label: "Capital" }]}
      />
    );
  }
  const { paste, send } = setUp({
    a: text,
    b: [F.TextField, z.string().default("fixed"), { readOnly: true }],
    c: [City, z.string()],
  });
  await paste(cell("a 1"), "fr\tx\tCapital\nde\ty\tCapital");
  expect(await send()).toEqual([
    { a: "fr", b: "fixed", c: "fr-1" },
    { a: "de", b: "fixed", c: "de-1" },
  ]);
});

test("one cell, or lines for a textarea, go in at the caret", async () => {
  const { user, send } = setUp({ a: text, b: [F.TextareaField, z.string()] });
  await user.type(cell("a 1"), "x");
  await user.paste("y");
  await user.click(cell("b 1"));
  await user.paste("one\ntwo");
  expect(await send()).toEqual([{ a: "xy", b: "one\ntwo" }]);
});

test.each(["readOnly", "disabled"])("a table that is %s takes no paste", async (prop) => {
  const { paste, send } = setUp({ a: text }, { rows: [{ a: "x" }], props: { [prop]: true } });
  await paste(cell("a 1"), "y\nz");
  expect(await send()).toEqual([{ a: "x" }]);
});

test("it is a named table with headers, and its buttons move focus", async () => {
  const { user } = setUp({ a: text }, { rows: [{ a: "x" }] });
  const names = (role) => screen.getAllByRole(role).map((header) => header.textContent);
  await user.click(screen.getByRole("button", { name: "Add row" }));
  expect(cell("a 2")).toHaveFocus();
  expect(screen.getByRole("table", { name: "Stock" })).toBeVisible();
  expect([names("columnheader"), names("rowheader")]).toEqual([
    ["Row", "a", "Actions"],
    ["1", "2"],
  ]);
  await user.click(screen.getByRole("button", { name: "Remove row 1" }));
  expect(screen.getByRole("button", { name: "Remove row 1" })).toHaveFocus();
});

test("a refused cell is refused again after an undo and a redo", async () => {
  const { seen, paste, send } = setUp({
    a: text,
    b: [F.NativeSelectField, z.string(), { options: units }],
  });
  await paste(cell("a 1"), "x\tBox\ny\tCrate");
  await act(async () => seen.history.undo());
  await act(async () => seen.history.redo());
  expect(await send()).toBeUndefined();
  expect(errors()).toEqual(["b 2: “Crate” could not be used. Choose one of the options"]);
});

test("a slider refuses what is off its scale, and a record is passed over", async () => {
  const { paste } = setUp({
    a: text,
    b: [F.KeyValueField, z.record(z.string(), z.string())],
    c: [F.SliderField, z.number(), { min: 0, max: 10 }],
  });
  await paste(cell("a 1"), "x\ty\t500");
  expect(errors()).toEqual(["c 1: “500” could not be used. Enter 10 or less"]);
});

test("a box takes the words that a spreadsheet writes in the form's language", async () => {
  const { paste, send } = setUp({ a: [F.CheckboxField, z.boolean()] }, { messages: de });
  await paste(cell("a 1"), "WAHR\nFALSCH\nJa\nTRUE");
  expect((await send()).map(({ a }) => a)).toEqual([true, false, true, true]);
});

test("a pasted label that is no option is still refused when a draft brings it back", async () => {
  localStorage.clear();
  const kinds = { name: text, unit: [F.NativeSelectField, z.string(), { options: units }] };
  const first = setUp(kinds, { draftKey: "table" });
  await first.paste(document.querySelector("td input"), "Nails\tCrate\nPins\tBag");
  const rows = first.form.getValues("rows").slice(0, 1);
  await act(async () => first.form.setValue("rows", rows));
  first.unmount();
  expect(localStorage.getItem("table")).not.toContain("Bag");

  const { form, send } = setUp(kinds, { draftKey: "table" });
  expect(await send()).toBeUndefined();
  expect(screen.getAllByText(/“Crate” could not be used/)[0]).toBeVisible();
  await act(async () => form.reset({ rows }));
  expect(await send()).toEqual([{ name: "Nails", unit: "Crate" }]);
});
