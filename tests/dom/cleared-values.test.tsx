import { fireEvent } from "@testing-library/react";
import { beforeEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckboxGroupField } from "@/registry/formwork/components/form/checkbox-group-field";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { formAction, parseRequest } from "@/registry/formwork/lib/form/form-action";

import { ann, openEditor, pass, startAfresh, withLinks } from "../support/editor";

beforeEach(startAfresh);

const asJson = (data) => JSON.parse(JSON.stringify(data));
const text = (form) => <TextField form={form} name="value" label="Value" />;
const number = (form) => <NumberField form={form} name="value" label="Value" />;
const select = (form) => (
  <NativeSelectField form={form} name="value" label="Value" options={["a"]} />
);
const boxes = (form) => (
  <CheckboxGroupField form={form} name="value" label="Value" options={["a"]} />
);

function clear(page, fields) {
  if (fields === boxes) fireEvent.click(page.field("a"));
  else if (fields === select) fireEvent.change(page.field("Value"), { target: { value: "" } });
  else return page.type("Value", "");
  return pass();
}

describe.each([
  ["a nullish URL", z.url().nullish(), text, "https://a.test", null],
  ["nullable text", z.string().nullable(), text, "Old", null],
  ["optional text", z.string().optional(), text, "Old", ""],
  ["optional text that is trimmed", z.string().trim().optional(), text, "Old", ""],
  ["a nullish number", z.int().nullish(), number, 0, null],
  ["a nullish choice", z.enum(["a"]).nullish(), select, "a", null],
  ["an optional list", z.array(z.string()).optional(), boxes, ["a"], []],
  ["a nullish list", z.array(z.string()).nullish(), boxes, ["a"], null],
])("%s that was stored and is cleared", (_, value, fields, stored, blank) => {
  const schema = z.object({ value });
  const props = { schema, fields, values: { id: 1, value: stored } };

  test("is carried by JSON, and parseRequest clears it", async () => {
    const page = await openEditor(props);
    await clear(page, fields);
    await page.press("Save");
    expect(asJson(page.sent)).toEqual([{ value: blank }]);

    const request = new Request("https://app.test", {
      method: "PATCH",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(page.sent[0]),
    });
    const { success, data } = await parseRequest(schema, request, { current: props.values });
    expect(success).toBe(true);
    expect([blank, undefined]).toContainEqual(data.value);
  });

  test("reaches an action's handler", async () => {
    const handler = vi.fn();
    const page = await openEditor({ ...props, formProps: { action: formAction(schema, handler) } });
    await clear(page, fields);
    await page.press("Save");
    expect(handler.mock.calls).toEqual([[{ value: blank }]]);
  });

  test("reaches autosave's save", async () => {
    const save = vi.fn();
    const page = await openEditor({ ...props, save });
    await clear(page, fields);
    await pass(1000);
    expect(save.mock.calls.map(([data]) => data)).toEqual([{ value: blank }]);
  });
});

test.each([
  ["an optional URL", z.url().optional(), text, "https://a.test"],
  ["an optional number", z.int().optional(), number, 3],
  ["an optional choice", z.string().optional(), select, "a"],
])("%s, whose schema takes no blank, is left out", async (_, value, fields, stored) => {
  const page = await openEditor({ schema: z.object({ value }), fields, values: { value: stored } });
  await clear(page, fields);
  await page.press("Save");
  expect(asJson(page.sent)).toEqual([{}]);
});

test("a field that was never filled is undefined, even if it was typed in", async () => {
  const page = await openEditor({ values: { id: 1, name: "Ann" } });
  await page.type("City", "Os");
  await page.type("City", "");
  await page.press("Save");
  expect(asJson(page.sent)).toEqual([{ id: 1, name: "Ann" }]);
});

test.each([
  ["saved", true],
  ["only sent", undefined],
])("a value that this form has %s counts as stored", async (_, result) => {
  const page = await openEditor({ values: { id: 1, name: "Ann" }, onSubmit: () => result });
  await page.type("City", "Oslo");
  await page.press("Save");
  await page.type("City", "");
  await page.press("Save");
  expect(page.sent[1].city).toBe("");
});

test("a cleared value is sent again after a failure, and after a reload", async () => {
  const page = await openEditor({ values: ann, onSubmit: () => false });
  await page.type("City", "");
  await page.press("Save");
  await page.press("Save");
  const next = await page.reload();
  await next.press("Save");
  expect([...page.sent, ...next.sent].map(({ city }) => city)).toEqual(["", "", ""]);
});

test("a cleared value in a row that has moved is that row's", async () => {
  const link = z.object({ id: z.int(), url: z.url().nullish() });
  const page = await openEditor({
    ...withLinks,
    schema: withLinks.schema.extend({ links: z.array(link) }),
    values: { ...ann, links: [{ id: 1 }, { id: 2, url: "https://a.test" }] },
  });
  await page.type("URL 2", "");
  await page.press("Move link 2 up");
  await page.press("Save");
  expect(asJson(page.sent[0].links)).toEqual([{ id: 2, url: null }, { id: 1 }]);
});
