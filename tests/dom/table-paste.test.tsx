import { act, fireEvent, screen, waitFor } from "@testing-library/react";
import { describe, expect, test } from "vitest";
import * as z from "zod";

import { de } from "@/registry/formwork/lib/form/locales/de";
import { el } from "@/registry/formwork/lib/form/locales/el";
import { hi } from "@/registry/formwork/lib/form/locales/hi";
import { tr } from "@/registry/formwork/lib/form/locales/tr";

import * as F from "../support/all-fields";
import { wait } from "../support/render-form";
import { cell, errors, notes, setUp } from "../support/render-table";

const words = [F.TextField, z.string().default("")];
const stock = {
  Item: [F.TextField, z.string().min(1)],
  Quantity: [F.NumberField, z.number()],
  Unit: [F.NativeSelectField, z.enum(["Box", "Bag"])],
};
const hinges = { Item: "Hinges", Quantity: 40, Unit: "Bag" };
const clean = [
  { Item: "Bolts", Quantity: 7, Unit: "Box" },
  { Item: "Nuts", Quantity: 5, Unit: "Bag" },
];
const HEAD = "Item\tQuantity\tUnit\n";
const BODY = "Bolts\t7\tBox\nNuts\t5\tBag\n";

const keptCells = () =>
  [...document.querySelectorAll("td[data-kept] [id$=-label]")].map((label) => label.textContent);
const guessed = (pairs) => `Check how the columns were matched: ${pairs}.`;
const unknown = (names) => `Left out, as no column here matches: ${names}.`;
const leftOut = (lines) => `Left out as a title, a total or a note: ${lines}.`;

async function pasteWithHtml(target, text, html) {
  act(() => target.focus());
  const getData = (type) => (type === "text/html" ? html : text);
  fireEvent.paste(target, { clipboardData: { getData } });
  await wait();
}

test.each([
  ["no header", BODY, []],
  ["a header", HEAD + BODY, []],
  ["CRLF and a BOM", `\ufeff${HEAD}${BODY}`.replaceAll("\n", "\r\n"), []],
  ["stray line breaks", `\n${BODY}\n\n`, []],
  ["headers in another order", "UNIT\titem:\tQuantity *\nBox\tBolts\t7\nBag\tNuts\t5", []],
  ["a short header", `Item\tQty\tUnit\n${BODY}`, [guessed("Qty = Quantity")]],
  [
    "only loose headers",
    "Quant.\tItem name\tUnits\n7\tBolts\tBox\n5\tNuts\tBag",
    [guessed("Quant. = Quantity, Item name = Item, Units = Unit")],
  ],
  [
    "translated headers",
    `Artikel\tMenge\tEinheit\n${BODY}`,
    [guessed("Artikel = Item, Menge = Quantity, Einheit = Unit")],
  ],
  [
    "more columns than the table has",
    "ID\tItem\tUnit price\tQuantity\tBin\tUnit\n1\tBolts\t2\t7\tA\tBox\n2\tNuts\t3\t5\tB\tBag",
    [unknown("ID, Unit price, Bin")],
  ],
  ["an empty column and row first", `\t\t\t\n\t${HEAD}\tBolts\t7\tBox\n\tNuts\t5\tBag`, []],
  [
    "titles above",
    `Stock\t\t\nCounted by\tAnn\t\n\t\t\n${HEAD}${BODY}`,
    [leftOut("“Stock”, “Counted by Ann”")],
  ],
  ["a gap and the header again", `${HEAD}Bolts\t7\tBox\n\t\t\n${HEAD}Nuts\t5\tBag`, []],
  ["a total", `${BODY}Total\t12\t\n`, [leftOut("“Total 12”")]],
  ["a total of other rows too", `${HEAD}${BODY}TOTAL:\t99\t\n`, [leftOut("“TOTAL: 99”")]],
  ["a total with no label", `${HEAD}${BODY}\t12\t\n`, [leftOut("“12”")]],
  [
    "subtotals",
    `${HEAD}Bolts\t7\tBox\nSubtotal\t7\t\nNuts\t5\tBag\nSubtotal\t5\t\nTotal stock\t12\t`,
    [leftOut("“Subtotal 7”, “Subtotal 5”, “Total stock 12”")],
  ],
  ["a note below", `${HEAD}${BODY}\t\t\nAsk Bo\t\t\n`, [leftOut("“Ask Bo”")]],
  ["a total and a note", `${BODY}Total\t12\t\nAsk Bo`, [leftOut("“Total 12”, “Ask Bo”")]],
  ["a last line with no tabs", `${HEAD}${BODY}Source: ERP`, [leftOut("“Source: ERP”")]],
  ["semicolons", (HEAD + BODY).replaceAll("\t", ";"), []],
  ["commas and quotes", '"Item","Quantity","Unit"\n"Bolts",7,Box\nNuts,"5",Bag', []],
  ["quotes around every cell", (HEAD + BODY).replace(/\w+/g, '"$&"'), []],
])("a sheet with %s gives its rows, and says what it left out", async (_, text, said) => {
  const { paste, send } = setUp(stock, { rows: [hinges] });
  await paste(cell("Item 1"), text);
  expect(notes()).toEqual(said);
  expect(await send()).toEqual(clean);
  expect(notes()).toEqual([]);
});

describe("a table of texts", () => {
  test.each([
    ["ID\tItem\tSupplier\tNote\n1\tPen\tAcme\tblue", [["Pen", "blue"]]],
    ["ID\tItem\tSupplier\n1\tPen\tAcme", [["Pen", ""]]],
    ["Item;Note\nPen;blue, or red", [["Pen", "blue, or red"]]],
    ['Item,Note\nPen,"blue, or ""red"""', [["Pen", 'blue, or "red"']]],
    [
      "Pen\t3\nPad\t4\nTotal\t7",
      [
        ["Pen", "3"],
        ["Pad", "4"],
      ],
    ],
    [
      "Note\tcall Bo\nPen\tblue",
      [
        ["Note", "call Bo"],
        ["Pen", "blue"],
      ],
    ],
    [
      "Smith, J\nDoe, A",
      [
        ["Smith, J", ""],
        ["Doe, A", ""],
      ],
    ],
    [
      "Pen\nItem\nTotal",
      [
        ["Pen", ""],
        ["Item", ""],
        ["Total", ""],
      ],
    ],
    [
      'Pad\t"\nInk\t"',
      [
        ["Pad", '"'],
        ["Ink", '"'],
      ],
    ],
    [
      'Pad\t"\nPipe\t12"',
      [
        ["Pad", '"'],
        ["Pipe", '12"'],
      ],
    ],
    [
      '"Big\tred\nPipe\t12"',
      [
        ['"Big', "red"],
        ["Pipe", '12"'],
      ],
    ],
    [
      'Pad\t"\n3"\tpipe\nInk\tred',
      [
        ["Pad", '"'],
        ['3"', "pipe"],
        ["Ink", "red"],
      ],
    ],
    ['"\t"', [['"', '"']]],
    [
      '"\n"',
      [
        ['"', ""],
        ['"', ""],
      ],
    ],
    [
      '"Tiny" desk\t5"\n"Tiny"\tx',
      [
        ['"Tiny" desk', '5"'],
        ['"Tiny"', "x"],
      ],
    ],
    [
      '"a\nb"\t"say ""hi"""\nInk\t"\nPad\t"',
      [
        ["a b", 'say "hi"'],
        ["Ink", '"'],
        ["Pad", '"'],
      ],
    ],
    [
      '"a\tb"\tc\nd\t"e\n"',
      [
        ["a b", "c"],
        ["d", "e"],
      ],
    ],
  ])("reads %j", async (text, rows) => {
    const { form, paste } = setUp({ Item: words, Note: words }, { rows: [] });
    await paste(screen.getByRole("button", { name: "Add row" }), text);
    expect(form.getValues("rows").map(Object.values)).toEqual(rows);
  });

  test.each([";", ","])("says why lines with %s and no header are not split", async (mark) => {
    const { paste, send } = setUp({ Item: words, Note: words });
    await paste(cell("Item 1"), `Pen${mark}blue\nPad${mark}red`);
    expect(notes()).toEqual([
      `Each line went into one cell. To split lines at “${mark}”, start with a line of headers.`,
    ]);
    expect((await send())[1].Item).toBe(`Pad${mark}red`);
  });
});

test("decimal commas in one column are no separators", async () => {
  const { paste, send } = setUp({ a: stock.Quantity, b: words }, { locale: "de" });
  await paste(cell("a 1"), "1,5\n2,5");
  expect(notes()).toEqual([]);
  expect((await send()).map(({ a }) => a)).toEqual([1.5, 2.5]);
});

test("rows that only look like totals are data", async () => {
  const { paste, send } = setUp(stock);
  await paste(cell("Item 1"), "Shell\t1\tBox\nTotal\t2\tBox\nBP\t3\tBox\nTotal Recall\t4\tBox");
  expect((await send()).map(({ Quantity }) => Quantity)).toEqual([1, 2, 3, 4]);
});

test("a translated table takes its fields' names as headers, and its language's totals", async () => {
  const headers = { Item: "Artikel", Quantity: "Menge", Unit: "Einheit" };
  const { paste, send } = setUp(stock, { headers, messages: de });
  await paste(cell("Artikel 1"), "unit\tquantity\titem\nBox\t7\tBolts\nBag\t5\tNuts\nSumme\t12\t");
  expect(await send()).toEqual(clean);
});

test("a short header that fits two columns goes to neither", async () => {
  const { paste } = setUp({ Item: words, Category: words, Catalogue: words });
  await paste(cell("Item 1"), "Item\tCat\nPen\tA");
  expect(notes()).toEqual([unknown("Cat")]);
});

test("a header alone adds no row", async () => {
  const { form, paste } = setUp(stock, { rows: [] });
  await paste(screen.getByRole("button", { name: "Add row" }), HEAD);
  expect(form.getValues("rows")).toEqual([]);
});

describe("old values", () => {
  const cleared = (names) => `Not in the paste, so old values were cleared: ${names}.`;
  const kept = (names) => `The marked cells keep their old values: ${names}.`;

  test.each([
    ["is missing", "Item\tUnit\nBolts\tBox", []],
    ["has another name", "Item\tMenge\tUnit\nBolts\t7\tBox", [unknown("Menge")]],
    [
      "is there twice",
      "Item\tQuantity\tQuantity\tUnit\nBolts\t7\t8\tBox",
      ["Left out, as the header is there twice: Quantity."],
    ],
  ])("do not pass to another record whose column %s", async (_, text, said) => {
    const { paste, send } = setUp(stock, { rows: [hinges] });
    await paste(cell("Item 1"), text);
    expect(errors()).toEqual(["Quantity 1: This field is required"]);
    expect(notes()).toEqual([...said, cleared("Quantity"), "1 cell needs correcting."]);
    expect(await send()).toBeUndefined();
  });

  test("do not name a record whose first column has an unknown header", async () => {
    const { paste } = setUp(stock, { rows: [hinges] });
    await paste(cell("Item 1"), "Artikel\tQuantity\tUnit\nBolts\t7\tBox");
    expect(errors()).toEqual(["Item 1: This field is required"]);
  });

  test.each([
    ["the same record", "Item\tQuantity\nHinges\t7", "Hinges"],
    ["a block with no header", "Bolts\t7", "Bolts"],
  ])("stay beside %s, and are marked", async (_, text, Item) => {
    const { paste, send } = setUp(stock, { rows: [hinges, hinges] });
    await paste(cell("Item 1"), text);
    expect([keptCells(), notes()]).toEqual([["Unit 1"], [kept("Unit")]]);
    expect(await send()).toEqual([{ Item, Quantity: 7, Unit: "Bag" }, hinges]);
    expect(keptCells()).toEqual([]);
  });

  test("are marked in a read-only cell that the sheet contradicts", async () => {
    const kinds = { ...stock, Item: [...stock.Item, { readOnly: true }] };
    const { paste } = setUp(kinds, { rows: [hinges, hinges] });
    await paste(cell("Item 1"), "Hinges\t7\tBox\nNuts\t5\tBag");
    expect(keptCells()).toEqual(["Item 2"]);
  });

  test.each([
    ["1\t2\n\t\n5\t6", ["1,2", ",", "5,6"]],
    ["1\t2\n\n5\t6", ["1,2", ",", "5,6"]],
    ["1\t\n\t4\n5", ["1,", ",4", "5,"]],
    ["1\t2\n\n", ["1,2", "x,y", "x,y"]],
  ])("give way to the empty cells of %j, which keep their places", async (text, rows) => {
    const old = { a: "x", b: "y" };
    const { form, paste } = setUp({ a: words, b: words }, { rows: [old, old, old] });
    await paste(cell("a 1"), text);
    expect(form.getValues("rows").map(({ a, b }) => `${a},${b}`)).toEqual(rows);
  });
});

describe("one copied cell", () => {
  test.each(["25\n", "25\r\n"])("replaces what was there (%j)", async (text) => {
    const { paste, send } = setUp(stock, { rows: [hinges] });
    await paste(cell("Quantity 1"), text);
    expect(notes()).toEqual([]);
    expect(await send()).toEqual([{ ...hinges, Quantity: 25 }]);
  });

  test.each([
    [F.TextField, "25", "25"],
    [F.TextField, "two\nlines", "two lines"],
    [F.TextareaField, "two\nlines", "two\nlines"],
    [F.TextareaField, '"two\nlines"\n', "two\nlines"],
  ])("is known by the clipboard's HTML (%#)", async (Field, text, a) => {
    const { send } = setUp({ a: [Field, z.string()] }, { rows: [{ a: "40" }] });
    await pasteWithHtml(cell("a 1"), text, "<table><tr><td>…</td></tr></table>");
    expect(await send()).toEqual([{ a }]);
  });
});

test("a column of cells fills a column of textareas", async () => {
  const { send } = setUp({ a: [F.TextareaField, z.string()] });
  await pasteWithHtml(cell("a 1"), "x\ny\n", "<table><tr><td>x<tr><td>y</table>");
  expect(await send()).toEqual([{ a: "x" }, { a: "y" }]);
});

test("bad cells are counted aloud, and under the row that has focus until they are mended", async () => {
  const { user, paste } = setUp(stock, { rows: [hinges, hinges] });
  await paste(cell("Item 2"), "A\tfew\tBox\nB\t1\tTin\nC\t?\tTin");
  const said = [...document.querySelectorAll("[aria-live] p")].map((line) => line.textContent);
  expect(said).toEqual(["Pasted 3 rows.", "4 cells need correcting."]);
  expect(cell("Item 2").closest("tr").nextElementSibling).toHaveTextContent(
    "4 cells need correcting.",
  );
  await user.selectOptions(cell("Unit 3"), "Box");
  await waitFor(() => expect(notes()).toEqual(["3 cells need correcting."]));
  await paste(cell("Quantity 2"), "1\tBox\n2\tBox\n3\tBag");
  expect(errors()).toEqual([]);
  expect(cell("Quantity 4")).toHaveValue("3");
});

test.each([
  [F.CheckboxField, undefined, "Y\nN\ny\nno\n✔️\n☐"],
  [F.NativeSelectField, undefined, "Y\nN\n1\n0\nx\nNo"],
  [F.CheckboxField, de, "J\nN\nY\nnein\nwahr\nFALSE"],
  [F.NativeSelectField, de, "WAHR\nFALSCH\nJ\nN\nJa\nNein"],
  [F.CheckboxField, el, "ΣΩΣΤΌ\nΛΆΘΟΣ\nΑΛΗΘΕΣ\nΨευδές\nΝΑΙ\nΟΧΙ"],
  [F.CheckboxField, tr, "DOĞRU\nYANLIŞ\nevet\nHAYIR\nE\nH"],
  [F.CheckboxField, hi, "सही\nगलत\nसत्य\nअसत्य\nहाँ\nनहीं"],
])("yes and no are read as sheets spell them (%#)", async (Field, messages, text) => {
  const { paste, send } = setUp({ a: [Field, z.boolean()] }, { messages });
  await paste(cell("a 1"), text);
  expect((await send()).map(({ a }) => a)).toEqual([true, false, true, false, true, false]);
});

test.each([
  ["MoneyField", z.int(), { currency: "USD" }, " $-   ", 0],
  ["MoneyField", z.int(), { currency: "USD" }, " $(7.50)", -750],
  ["NumberField", z.number(), {}, " -   ", 0],
  ["NumberField", z.number(), {}, "(20.00)", -20],
  ["NumberField", z.number(), {}, "2.50E-04", 0.00025],
  ["MonthField", z.string(), {}, "June 2025", "2025-06"],
  ["MonthField", z.string(), {}, "Jun-25", "2025-06"],
  ["DateField", z.iso.date(), {}, "6/9/25", "2025-06-09"],
  ["TimeField", z.iso.time(), {}, "9시 7분 0초", "09:07"],
  [
    "DatetimeField",
    z.iso.datetime(),
    { timeZone: "UTC" },
    "June 9, 2025, 1:05 PM",
    "2025-06-09T13:05:00Z",
  ],
])("a %s reads what a sheet shows (%#)", async (name, schema, props, text, a) => {
  const { paste, send } = setUp({ a: [F[name], schema, props] });
  await paste(cell("a 1"), `${text}\n`);
  expect(await send()).toEqual([{ a }]);
});

test("a year of two digits is shown whole", async () => {
  const { paste, send } = setUp({ a: [F.CalendarField, z.iso.date()] });
  await paste(cell("a 1"), "6/9/25\n6/9/85\n");
  expect([cell("a 1").value, cell("a 2").value]).toEqual(["06/09/2025", "06/09/1985"]);
  expect(await send()).toEqual([{ a: "2025-06-09" }, { a: "1985-06-09" }]);
});

test("a cell that is no time says so", async () => {
  const { paste } = setUp({ a: [F.TimeField, z.iso.time()] });
  await paste(cell("a 1"), "25:00\n");
  expect(errors()).toEqual(["a 1: “25:00” could not be used. Enter a time like 13:05"]);
});

test.each([
  ["DateField", z.iso.date(), ["04/03/2026", "30/07/2026", "05/05/2026"]],
  ["CalendarField", z.iso.date(), ["04/03/2026", "30/07/2026", "05/05/2026"]],
  ["NumberField", z.number(), ["1.250", "1.234,5", "12"]],
])("a %s does not guess in a column from another country (%#)", async (name, schema, texts) => {
  const { paste } = setUp({ a: [F[name], schema] });
  await paste(cell("a 1"), texts.join("\n"));
  expect(errors()).toEqual([
    `a 1: “${texts[0]}” could not be used. Other cells in its column follow another country’s format. Type it again`,
    expect.stringMatching(/^a 2: /),
  ]);
});

test.each([
  ["en-US", "1,250\n0,75\n12"],
  ["de", "1.250\n0.75\n12"],
])("another country's decimals put a column's thousands in doubt (%s)", async (locale, text) => {
  const { form, paste } = setUp({ a: stock.Quantity }, { locale });
  await paste(cell("a 1"), text);
  expect(errors()).toEqual([expect.stringMatching(/^a 1: .*another country’s format/)]);
  expect(form.getValues("rows").slice(1)).toEqual([{ a: 0.75 }, { a: 12 }]);
});

test.each([
  ["CalendarField", z.iso.date(), "04/03/2026\n30/07/2026", "04/03/2026", "2026-04-03"],
  ["NumberField", z.number(), "1.250\n0,75", "1.250", 1.25],
])("such a cell of a %s is taken once it is typed", async (name, schema, text, typed, a) => {
  const { user, paste, send } = setUp({ a: [F[name], schema] });
  await paste(cell("a 1"), text);
  await user.click(screen.getByRole("button", { name: "Remove row 2" }));
  expect(await send()).toBeUndefined();
  await user.clear(cell("a 1"));
  await user.type(cell("a 1"), typed);
  expect(await send()).toEqual([{ a }]);
});
