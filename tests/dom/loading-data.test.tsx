import { act, screen } from "@testing-library/react";
import { describe, expect, test } from "vitest";
import * as z from "zod";

import { CheckboxGroupField } from "@/registry/formwork/components/form/checkbox-group-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import {
  asksBeforeLeaving,
  button,
  keepEdits,
  Leave,
  shownTexts,
  text,
  titleList,
} from "@/tests/support/live-form";
import { control, createGate, errorOf, renderForm, wait } from "@/tests/support/render-form";

const pair = z.object({ a: z.string(), b: z.string() });
const pairFields = (form) => [text(form, "a"), text(form, "b"), <Leave key="leave" form={form} />];
const list = z.object({
  items: z.array(z.object({ id: z.string().optional(), title: z.string().trim() })),
});

describe("a refetch", () => {
  test.each([
    ["the same id", "id", 1, "Mine"],
    ["another id", "id", 2, "Two"],
    ["another key", "_id", 2, "Two"],
  ])("with %s keeps only the edits that are for its record", async (_, rowKey, key, expected) => {
    const values = { [rowKey]: 1, a: "One", b: "" };
    const page = renderForm({ schema: pair, values, rowKey, ...keepEdits }, pairFields);
    await page.user.clear(control("a"));
    await page.user.type(control("a"), "Mine");
    page.setOptions({ values: { [rowKey]: key, a: key === 1 ? "One" : "Two", b: "New" } });
    expect(await page.submit()).toEqual({ a: expected, b: "New" });
  });

  test("that changes a key which has a field is still the same record", async () => {
    const values = { a: "One", b: "" };
    const page = renderForm({ schema: pair, values, rowKey: "a", ...keepEdits }, pairFields);
    await page.user.type(control("b"), "Mine");
    page.setOptions({ values: { a: "Two", b: "" } });
    expect(await page.submit()).toEqual({ a: "Two", b: "Mine" });
  });

  test("keeps the stored rows beside one that was added before they first loaded", async () => {
    const page = renderForm({ schema: list, ...keepEdits }, titleList);
    await page.user.click(button(/^Add/));
    await page.user.type(control("items.0.title"), "x");
    page.setOptions({ values: { items: [{ title: "a" }, { title: "b" }] } });
    await wait();
    expect(shownTexts()).toEqual(["a", "b", "x"]);
  });

  test("knows a new row that was stored trimmed, while its submit is still running", async () => {
    const saving = createGate();
    const page = renderForm({ schema: list, values: { items: [] }, ...keepEdits }, titleList, {
      onSubmit: () => saving,
    });
    await page.user.click(button(/^Add/));
    await page.user.type(control("items.0.title"), "b ");
    await page.submit();
    const stored = { items: [{ id: "2", title: "b" }] };
    page.setOptions({ values: stored });
    await act(async () => saving.open());
    expect(await page.submit()).toEqual(stored);
  });

  test("does not double rows whose ids come from a default", async () => {
    let lastId = 0;
    const row = z.object({ id: z.string().default(() => `${++lastId}`), title: z.string() });
    const schema = z.object({ version: z.int(), items: z.array(row) });
    const items = [{ title: "a" }];
    const page = renderForm({ schema, values: { version: 1, items }, ...keepEdits }, titleList);
    await page.user.type(control("items.0.title"), "x");
    for (const version of [2, 3]) page.setOptions({ values: { version, items } });
    await wait();
    expect(shownTexts()).toEqual(["ax"]);
  });

  test("never gives a choice twice", async () => {
    const schema = z.object({ days: z.array(z.enum(["mon", "tue"])) });
    const page = renderForm({ schema, values: { days: ["mon"] }, ...keepEdits }, (form) => (
      <CheckboxGroupField form={form} name="days" label="Days" />
    ));
    for (const box of screen.getAllByRole("checkbox")) await page.user.click(box);
    page.setOptions({ values: { days: ["mon", "tue"] } });
    expect(await page.submit()).toEqual({ days: ["tue"] });
  });

  test("empties a registered input whose key has gone", async () => {
    const schema = z.object({ links: z.record(z.string(), z.string().optional()) });
    const page = renderForm({ schema, values: { links: { home: "x" } }, ...keepEdits }, (form) => (
      <input {...form.register("links.home")} />
    ));
    page.setOptions({ values: { links: {} } });
    await wait();
    expect(shownTexts()).toEqual([""]);
  });

  test("takes a server's error away with the value that it was about", async () => {
    const page = renderForm(
      { schema: pair, values: { a: "1", b: "2" }, ...keepEdits },
      pairFields,
      {
        onSubmit: () => ({ errors: { a: "Taken", b: "Stale" } }),
      },
    );
    await page.submit();
    page.setOptions({ values: { a: "1", b: "3" } });
    await wait();
    expect([errorOf("a"), errorOf("b")]).toEqual(["Taken", ""]);
  });

  test("that hides a field in a row is not an edit", async () => {
    const row = z.object({ id: z.string(), isOn: z.boolean(), title: z.string().optional() });
    const valuesFor = (isOn) => ({ items: [{ id: "1", isOn, title: "x" }] });
    const options = { schema: z.object({ items: z.array(row) }), ...keepEdits };
    const page = renderForm({ ...options, values: valuesFor(true) }, (form) => (
      <>
        <FieldArray form={form} name="items" label="Items">
          {({ name, index }) => (
            <Conditional form={form} preserve={false} when={({ items }) => items[index]?.isOn}>
              {text(form, `${name}.title`)}
            </Conditional>
          )}
        </FieldArray>
        <Leave form={form} />
      </>
    ));
    await wait();
    page.setOptions({ values: valuesFor(false) });
    await wait();
    expect(asksBeforeLeaving()).toBe(false);
  });

  test("wins over default values that were asked for earlier", async () => {
    const loading = createGate();
    const page = renderForm({ schema: pair, defaultValues: () => loading }, pairFields);
    page.setOptions({ values: { a: "new", b: "new" } });
    await act(async () => loading.open({ a: "old", b: "old" }));
    expect(shownTexts()).toEqual(["new", "new"]);
  });

  test("honours keepValues", async () => {
    const options = { schema: pair, resetOptions: { keepValues: true } };
    const page = renderForm({ ...options, values: { a: "1", b: "2" } }, pairFields);
    page.setOptions({ values: { a: "3", b: "4" } });
    await wait();
    expect(shownTexts()).toEqual(["1", "2"]);
  });
});

describe("reset", () => {
  const options = { schema: pair, defaultValues: { a: "1", b: "2" } };

  test("keeps edits when that very call asks it to", async () => {
    const page = renderForm(options, pairFields);
    await page.user.type(control("a"), "x");
    await act(async () => page.form.reset(undefined, { keepDirtyValues: true }));
    expect(shownTexts()).toEqual(["1x", "2"]);
  });

  test("with new data during a submit that then fails loses no edit", async () => {
    const saving = createGate();
    const page = renderForm({ ...options, ...keepEdits }, pairFields, { onSubmit: () => saving });
    await page.user.type(control("a"), "x");
    await page.submit();
    await act(async () => page.form.reset({ a: "1", b: "3" }));
    await act(async () => saving.open({ errors: { root: "No" } }));
    expect(shownTexts()).toEqual(["1x", "3"]);
    expect(asksBeforeLeaving()).toBe(true);
  });

  test("with the data of a submit that then fails saves nothing", async () => {
    function onSubmit(data) {
      page.form.reset(data);
      return { errors: { root: "No" } };
    }
    const page = renderForm(options, pairFields, { onSubmit });
    await page.user.type(control("a"), "x");
    await page.submit();
    expect(asksBeforeLeaving()).toBe(true);
  });

  test("undoes a transform in rows that come back in another order", async () => {
    const row = z.object({ id: z.int(), price: z.number().transform((price) => price * 100) });
    const items = [5, 3].map((price, id) => ({ id, price }));
    const page = renderForm(
      { schema: z.object({ items: z.array(row) }), defaultValues: { items } },
      () => null,
      { onSubmit: (data) => page.form.reset({ items: [...data.items].reverse() }) },
    );
    await page.submit();
    expect(page.form.getValues("items")).toEqual([items[1], items[0]]);
  });

  test("with an empty record after a submit starts afresh", async () => {
    const schema = z.object({ a: z.string(), b: z.string().default("start").optional() });
    const page = renderForm({ schema }, pairFields, { onSubmit: () => page.form.reset({ a: "" }) });
    await page.user.type(control("a"), "x");
    await page.user.clear(control("b"));
    await page.submit();
    expect(shownTexts()).toEqual(["", "start"]);
  });

  test("discards a draft for good", async () => {
    function useForm(formOptions) {
      const form = useZodForm(formOptions);
      useFormDraft(form, { key: "discarded" });
      return form;
    }
    const firstVisit = renderForm(options, pairFields, { useForm });
    await firstVisit.user.type(control("a"), "x");
    firstVisit.unmount();
    const { form } = renderForm(options, pairFields, { useForm });
    expect(shownTexts()).toEqual(["1x", "2"]);
    await act(async () => form.reset());
    await act(async () => form.reset({ a: "3", b: "4" }));
    expect(shownTexts()).toEqual(["3", "4"]);
  });
});

test("setValue shows a list that was edited in place", async () => {
  const defaultValues = { items: [{ title: "a" }] };
  const { form } = renderForm({ schema: list, defaultValues }, titleList);
  await act(async () => {
    const items = form.getValues("items");
    items[0].title = "z";
    items.push({ title: "b" });
    form.setValue("items", items);
  });
  expect(shownTexts()).toEqual(["z", "b"]);
});

test("under shouldUnregister, a value with no field is not an unsaved change", async () => {
  const options = { schema: pair, shouldUnregister: true, values: { a: "1", b: "2" } };
  renderForm(options, (form) => [text(form, "a"), <Leave key="leave" form={form} />]);
  await wait();
  expect(asksBeforeLeaving()).toBe(false);
});
