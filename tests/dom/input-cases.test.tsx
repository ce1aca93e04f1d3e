import { act, fireEvent, screen } from "@testing-library/react";
import { describe, expect, test } from "vitest";
import * as z from "zod";

import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { parseFormData } from "@/registry/formwork/lib/form/form-action";

import * as fields from "../support/all-fields";
import { errorOf, renderForm } from "../support/render-form";

const input = () => document.querySelector("[data-slot=field] input:not([type=hidden])");
const error = () => document.querySelector("[data-slot=field-error]")?.textContent;

function render(field, schema, { value, locale, messages, ...props } = {}) {
  const Field = fields[field];
  const options = {
    schema: z.object({ it: schema }),
    defaultValues: { it: value },
    locale,
    messages,
  };
  return renderForm(options, (form) => <Field form={form} name="it" label="It" {...props} />);
}

describe("numbers", () => {
  test.each(["12\t345", "12\n345", "12\r\n345\r\n"])(
    "two pasted cells %j are an error",
    async (cells) => {
      const { user, submit } = render("NumberField", z.number());
      await user.click(input());
      await user.paste(cells);
      expect(await submit()).toBeUndefined();
      expect([input().value, errorOf("It")]).toEqual(["12; 345", "Enter a number"]);
    },
  );

  test.each([
    ["nl-NL", "."],
    ["en-US", ","],
  ])("in %s, the number pad's %s is the decimal mark", async (locale, key) => {
    const { user, submit } = render("NumberField", z.number(), { locale });
    await user.type(input(), "1");
    fireEvent.keyDown(input(), { key, code: "NumpadDecimal" });
    await user.keyboard("{End}250");
    expect(await submit()).toEqual({ it: 1.25 });
  });

  test.each(["de-DE", "fr-FR"])(
    "in %s, a loaded string is a number as programs write it",
    async (locale) => {
      const { user, submit } = render("NumberField", z.number(), { locale, value: "1.250" });
      expect(input()).toHaveValue("1,250");
      expect(await submit()).toEqual({ it: 1.25 });
      act(() => void (input().value = "1,250"));
      await user.type(input(), "{Backspace}5");
      expect(await submit()).toEqual({ it: 1.255 });
    },
  );

  test("a loaded string stays a number when its row moves", async () => {
    const schema = z.object({ rows: z.array(z.coerce.number()) });
    const defaultValues = { rows: ["2.000", "1.250"] };
    const { user, submit } = renderForm({ schema, defaultValues, locale: "fr-FR" }, (form) => (
      <FieldArray form={form} name="rows">
        {(row) => <fields.NumberField form={form} name={row.name} label="It" />}
      </FieldArray>
    ));
    await user.click(screen.getByRole("button", { name: "Remove item 1" }));
    expect(input()).toHaveValue("1,250");
    expect(await submit()).toEqual({ rows: [1.25] });
  });

  test("typed text that could be two numbers is still refused", async () => {
    const { user, submit } = render("NumberField", z.coerce.number(), { locale: "fr-FR" });
    await user.type(input(), "1.250");
    expect(await submit()).toBeUndefined();
  });

  test("a format that rounds in steps shows every digit", () => {
    const format = { minimumFractionDigits: 2, maximumFractionDigits: 2, roundingIncrement: 5 };
    render("NumberField", z.number(), { value: 1.23, format });
    expect(input()).toHaveValue("1.23");
  });

  test("a code in Persian digits is sent in 0 to 9", async () => {
    const { user, submit } = render("OtpField", z.string().length(6));
    await user.type(input(), "۱۲۳۴۵۶");
    expect(await submit()).toEqual({ it: "123456" });
  });
});

const stamp = "2025-03-15T00:00:00.000Z";

test.each([
  ["DateField", z.iso.date(), stamp, "2025-03-15"],
  ["DateField", z.iso.date(), new Date(stamp), "2025-03-15"],
  ["DateField", z.date(), stamp, new Date(stamp)],
  ["DateField", z.iso.datetime(), "2025-03-15", "2025-03-15T00:00:00Z"],
  ["DateField", z.iso.datetime(), "2025-03-15T09:30:00Z", "2025-03-15T09:30:00Z"],
  ["MonthField", z.string().regex(/^\d{4}-\d\d$/), stamp, "2025-03"],
  ["TimeField", z.iso.time({ precision: -1 }), "09:30:00", "09:30"],
  ["DatetimeField", z.iso.datetime(), "2025-03-15T09:30:00.5+01:00", "2025-03-15T08:30:00.5Z"],
  ["DatetimeField", z.date(), stamp, new Date(stamp)],
  ["DateField", z.coerce.date(), "2025-03-15T00:00:00+01:00", new Date(stamp)],
  ["TimeField", z.iso.time({ precision: 0 }), "10:00:00.123", "10:00:00"],
  ["SelectField", z.literal([1, 5]), "5", 5],
  ["CheckboxGroupField", z.array(z.literal([1, 5])), ["5"], [5]],
  ["ComboboxField", z.int(), "5", 5],
  ["SliderField", z.int(), "5", 5],
  ["TextField", z.string(), 12345, "12345"],
  ["TagsField", z.array(z.string()), [2024], ["2024"]],
])("what a %s shows of a loaded value is accepted (%#)", async (field, schema, value, sent) => {
  expect(await render(field, schema, { value }).submit()).toEqual({ it: sent });
});

test.each([
  ["DateField", z.iso.datetime(), "2025-03-15", "2025-03-15T00:00:00Z"],
  ["DateField", z.iso.datetime({ precision: 3 }), "2025-03-15", stamp],
  ["MonthField", z.iso.date(), "2025-03", "2025-03-01"],
])(
  "what is picked in a %s is accepted by a finer schema, and posted too (%#)",
  async (field, it, value, sent) => {
    const { submit } = render(field, it);
    fireEvent.change(input(), { target: { value } });
    expect(await submit()).toEqual({ it: sent });
    const { data } = await parseFormData(z.object({ it }), new FormData(document.forms[0]));
    expect(data).toEqual({ it: sent });
  },
);

const evening = new Date("2026-03-16T02:00:00Z");

test.each([
  [
    "DateField",
    z.date().min(evening),
    "min",
    "2026-03-17",
    "2026-03-16",
    "March 17, 2026 or later",
  ],
  [
    "DateField",
    z.date().max(evening),
    "max",
    "2026-03-16",
    "2026-03-17",
    "March 16, 2026 or earlier",
  ],
  ["MonthField", z.date().min(evening), "min", "2026-04", "2026-03", "April 2026 or later"],
  [
    "DatetimeField",
    z.date().min(evening),
    "min",
    "2026-03-15T19:00",
    "2026-03-15T18:59",
    "March 15, 2026 at 7:00 PM or later",
  ],
])(
  "a %s's picker, message and schema agree on a limit (%#)",
  async (field, schema, side, edge, past, words) => {
    const { submit } = render(
      field,
      schema,
      field === "DatetimeField" ? { timeZone: "America/Los_Angeles" } : {},
    );
    expect(input()).toHaveAttribute(side, edge);
    fireEvent.change(input(), { target: { value: past } });
    await submit();
    expect(error().replace(/\s/g, " ")).toBe(`Enter ${words}`);
    fireEvent.change(input(), { target: { value: edge } });
    expect(await submit()).toBeDefined();
  },
);

test.each([
  [z.number().min(0.5).max(2), ["0.5", "2", "0.1"]],
  [z.number().min(0).max(2.25), ["0", "2.25", "0.01"]],
  [z.number().positive().lt(1), ["0.01", "0.99", "0.01"]],
  [z.int().min(0.5).max(5), ["1", "5", "1"]],
])("both ends of a slider can be reached, and are valid (%#)", (schema, scale) => {
  render("SliderField", schema);
  expect([input().min, input().max, input().step]).toEqual(scale);
});

const letters = z.array(z.enum(["a", "b", "c"]));
const percent = { style: "percent" };

test.each([
  ["NumberField", z.number().max(1), { value: 1.5, format: percent }, "Enter 100% or less"],
  [
    "NumberField",
    z.number().positive(),
    { value: 0, format: { style: "currency", currency: "USD" } },
    "Enter more than $0.00",
  ],
  [
    "NumberField",
    z.number().max(1),
    { value: 2, format: percent, messages: { max: (max) => `≤ ${max}` } },
    "≤ 100%",
  ],
  ["NumberField", z.number().max(1, "Too much"), { value: 2, format: percent }, "Too much"],
  ["SliderField", z.number().min(0.5).max(1), { value: 0.1, format: percent }, "Enter 50% or more"],
  ["CheckboxGroupField", letters.min(1), {}, "Choose at least 1 option"],
  ["CheckboxGroupField", letters.min(1), { messages: { minChoices: () => "Mehr" } }, "Mehr"],
  ["CheckboxGroupField", letters.length(2), { value: ["a"] }, "Choose exactly 2 options"],
  [
    "ComboboxField",
    letters.max(1),
    { value: ["a", "b"], multiple: true },
    "Choose at most 1 option",
  ],
  ["TagsField", z.array(z.string()).length(3), { value: ["a"] }, "Give exactly 3 items"],
  ["FileField", z.array(z.file()).min(2), {}, "Choose at least 2 files"],
])("a %s words a limit in its own terms (%#)", async (field, schema, props, message) => {
  await render(field, schema, props).submit();
  expect(error()).toBe(message);
});

test.each([
  [z.string().trim().min(1).optional(), {}],
  [z.string().trim().min(3).nullable(), { it: null }],
  [z.string().trim().optional(), { it: "" }],
  [z.string().min(1).optional(), { it: " " }],
])(
  "one space is a blank where an optional schema trims it and then wants more (%#)",
  async (schema, data) => {
    const { user, submit } = render("TextField", schema);
    await user.type(input(), " ");
    expect(await submit()).toEqual(data);
  },
);

describe("files", () => {
  const choose = (...files) => fireEvent.change(input(), { target: { files } });
  const listed = () => screen.queryAllByRole("listitem").map((item) => item.firstChild.textContent);
  const docx = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

  test.each([
    ["list.csv", "application/vnd.ms-excel", "text/csv"],
    ["NOTES.MD", "", "text/markdown"],
    ["all.zip", "application/x-zip-compressed", "application/zip"],
  ])(
    "%s typed as %j is judged by its extension, here and on a server",
    async (name, type, wanted) => {
      const { submit } = render("FileField", z.file().mime(wanted));
      expect(input().accept).toContain(name.slice(name.indexOf(".")).toLowerCase());
      choose(new File(["a"], name, { type }));
      expect((await submit()).it).toMatchObject({ name, type: wanted, size: 1 });

      const body = new FormData();
      body.set("it", new File(["a"], name, { type }));
      const { data } = await parseFormData(z.object({ it: z.file().mime(wanted) }), body);
      expect(data.it.type).toBe(wanted);
    },
  );

  test("a union takes the files of each of its members", async () => {
    const schema = z.union([z.file().mime("image/png").max(1), z.file().mime("application/pdf")]);
    const { submit } = render("FileField", schema);
    const file = new File(["abc"], "a.pdf", { type: "application/pdf" });
    choose(file);
    expect(await submit()).toEqual({ it: file });
  });

  test("what a list holds beside files is kept", async () => {
    const { submit } = render("FileField", z.array(z.any()), { value: [{ id: 1 }] });
    const file = new File(["a"], "a.txt");
    choose(file);
    expect(await submit()).toEqual({ it: [{ id: 1 }, file] });
  });

  test("a refusal names a type by its extension", () => {
    render("FileField", z.file().mime([docx, "application/pdf"]));
    choose(new File(["a"], "a.xls", { type: "application/vnd.ms-excel" }));
    expect(screen.getByRole("alert")).toHaveTextContent("Its type must be DOCX or PDF");
  });

  test.each([z.any(), z.array(z.union([z.file(), z.url()]))])(
    "stored files are listed, kept, posted and removed (%#)",
    async (it) => {
      const value = ["https://example.com/a/My%20CV.pdf?v=2", "https://example.com/b.png"];
      const { user, submit } = render("FileField", it, { value });
      const { data } = await parseFormData(z.object({ it }), new FormData(document.forms[0]));
      expect(data).toEqual({ it: value });
      const file = new File(["a"], "new.txt");
      choose(file);
      expect(listed()).toEqual(["My CV.pdf", "b.png", "new.txt"]);
      await user.click(screen.getByRole("button", { name: "Remove b.png" }));
      expect(await submit()).toEqual({ it: [value[0], file] });
    },
  );
});
