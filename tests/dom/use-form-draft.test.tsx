import { readFileSync } from "node:fs";

import { act, fireEvent, screen, waitFor } from "@testing-library/react";
import { useEffect, useState } from "react";
import { useFieldArray, useForm } from "react-hook-form";
import { beforeEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

import { control, renderForm, wait } from "../support/render-form";

const schema = z.object({ name: z.string().min(3), age: z.int().optional() });
const fields = (form) => (
  <>
    <TextField form={form} name="name" label="Name" />
    <NumberField form={form} name="age" label="Age" />
  </>
);
const nothing = () => null;

/** Opens a form with a draft. `view.draft` is the hook's latest result. */
function open(options = { schema }, body = fields, { useBase = useZodForm, ...formProps } = {}) {
  const seen = {};
  const expose = (draft) => void (seen.draft = draft);
  function useDraftForm({ draft, ...rest }) {
    const form = useBase(rest);
    expose(useFormDraft(form, { key: "draft", ...draft }));
    return form;
  }
  return Object.assign(seen, renderForm(options, body, { useForm: useDraftForm, ...formProps }));
}

const type = (label, value) =>
  act(async () => fireEvent.input(control(label), { target: { value } }));
const set = (form, values) =>
  act(async () => Object.entries(values).forEach(([name, value]) => form.setValue(name, value)));
const hidePage = () => act(async () => window.dispatchEvent(new Event("pagehide")));
const stored = (key = "draft") => JSON.parse(localStorage.getItem(key));
const store = (values, rest) =>
  localStorage.setItem("draft", JSON.stringify({ version: 1, values, ...rest }));

beforeEach(() => localStorage.clear());

describe("saving and restoring", () => {
  test("saves soon after typing, and restores unfinished answers as dirty", async () => {
    const first = open();
    expect(first.draft.restored).toBe(false);
    await type("Name", "A");
    await type("Age", "12abc");
    await waitFor(() => expect(stored()?.values).toEqual({ name: "A", age: { $text: "12abc" } }));
    first.unmount();

    const { draft, form } = open();
    expect(draft.restored).toBe(true);
    expect([control("Name").value, control("Age").value]).toEqual(["A", "12abc"]);
    expect(form.formState.defaultValues).toEqual({ name: "", age: null });
    expect(form.getFieldState("name").isDirty).toBe(true);
    expect(form.getErrors()).toEqual({});
  });

  test("stores nothing for an untouched form, or once its edits are undone", async () => {
    open();
    await hidePage();
    expect(stored()).toBeNull();
    await type("Name", "A");
    await hidePage();
    expect(stored()).toEqual({
      version: 2,
      record: null,
      writer: expect.any(String),
      openedAt: expect.closeTo(Date.now(), -4),
      values: { name: "A" },
      base: { name: "" },
    });
    await type("Name", "");
    await hidePage();
    expect(stored()).toBeNull();
  });

  test("opens a version 1 draft, and writes its values in the same way", async () => {
    const text = readFileSync("tests/fixtures/draft-v1.json", "utf8");
    localStorage.setItem("draft", text);
    const onRestore = vi.fn();
    const { form } = open({
      schema: schema.extend({
        seats: z.int().default(4),
        born: z.date(),
        serial: z.bigint(),
        home: z.object({ city: z.string(), zip: z.string() }),
        rows: z.array(z.object({ title: z.string(), done: z.boolean() })),
        labels: z.record(z.string(), z.string()),
      }),
      defaultValues: { home: { city: "Leeds", zip: "LS1" }, labels: { old: "x", kept: "y" } },
      draft: { extra: { step: 0 }, onRestore },
    });
    expect(form.getValues()).toEqual({
      name: "Ann",
      age: "12abc",
      seats: null,
      born: new Date("1990-03-15"),
      serial: 9007199254740993n,
      home: { city: "York", zip: "LS1" },
      rows: [{ title: "One", done: true }],
      labels: { kept: "y", $date: "text" },
    });
    expect(onRestore).toHaveBeenLastCalledWith({ step: 2 });

    await type("Name", "Anna");
    await hidePage();
    const { values, extra } = JSON.parse(text.replace("Ann", "Anna"));
    expect([stored().version, stored().values, stored().extra]).toEqual([2, values, extra]);
  });

  test("does not bring back a default that was cleared inside a row", async () => {
    const size = z.object({ count: z.int().default(1) });
    const options = { schema: z.object({ rows: z.array(z.object({ size })) }) };
    const first = open(options, nothing);
    await set(first.form, { rows: [{ size: { count: null } }] });
    first.unmount();
    expect(open(options, nothing).form.getValues("rows.0.size.count")).toBeNull();
  });

  test("keeps the step with the values", async () => {
    const first = open({ schema, draft: { extra: 0 } });
    await type("Name", "Ann");
    first.setOptions({ draft: { extra: 2 } });
    first.unmount();

    function useSteps(options) {
      const form = useZodForm(options);
      const [step, setStep] = useState(0);
      useFormDraft(form, { key: "draft", extra: step, onRestore: setStep });
      return Object.assign(form, { step });
    }
    renderForm({ schema }, (form) => <p>Step {form.step}</p>, { useForm: useSteps });
    await hidePage();
    expect(screen.getByText("Step 2")).toBeInTheDocument();
    expect(stored().extra).toBe(2);
  });

  test("restores rows, variants, and the inputs of a plain useForm", async () => {
    function Rows({ form }) {
      const { fields: rows } = useFieldArray({ control: form.control, name: "rows" });
      return rows.map(({ id }, index) => (
        <input key={id} aria-label={`Row ${index}`} {...form.register(`rows.${index}.title`)} />
      ));
    }
    store({ rows: [{ title: "a" }, { title: "b" }], count: "text", gone: 1, note: "n" });
    const plain = open(
      { defaultValues: { rows: [], count: 1 } },
      (form) => (
        <>
          <Rows form={form} />
          <input aria-label="Note" {...form.register("note")} />
          <CheckboxField form={form} name="news" label="News" />
        </>
      ),
      { useBase: useForm },
    );
    expect([control("Row 1").value, control("Note").value]).toEqual(["b", "n"]);
    expect(await plain.submit()).toEqual({
      rows: [{ title: "a" }, { title: "b" }],
      count: 1,
      note: "n",
      news: false,
    });
    plain.unmount();

    store({ kind: "b", value: 3 });
    const union = z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("a"), value: z.string() }),
      z.object({ kind: z.literal("b"), value: z.int() }),
    ]);
    expect(await open({ schema: union }, nothing).submit()).toEqual({ kind: "b", value: 3 });
  });

  test("works with lists, conditions and computed values", async () => {
    const rows = z.array(z.object({ count: z.int(), double: z.int() }));
    const options = {
      schema: z.object({ rows, note: z.string().optional() }),
      defaultValues: { rows: [{ count: 1 }] },
    };
    const body = (form) => (
      <>
        <FieldArray form={form} name="rows" label="Rows" itemLabel="row">
          {({ name, index }) => (
            <>
              <NumberField form={form} name={`${name}.count`} label={`Count ${index}`} />
              <ComputedField
                form={form}
                name={`${name}.double`}
                deps={[`${name}.count`]}
                compute={(get) => get(`${name}.count`) * 2}
              />
            </>
          )}
        </FieldArray>
        <Conditional form={form} when={(values) => values.rows.length > 1} preserve={false}>
          <TextField form={form} name="note" label="Note" />
        </Conditional>
      </>
    );
    const first = open(options, body);
    await hidePage();
    expect(stored()).toBeNull();
    await first.user.click(screen.getByText("Add row"));
    await type("Count 1", "4");
    await type("Note", "Two rows");
    first.unmount();

    const second = open(options, body, { onSubmit: () => true });
    await wait();
    expect(control("Count 1")).toHaveValue("4");
    expect(await second.submit()).toEqual({
      rows: [
        { count: 1, double: 2 },
        { count: 4, double: 8 },
      ],
      note: "Two rows",
    });
    await hidePage();
    expect(stored()).toBeNull();
  });

  const loaded = { name: "Old", age: 40 };
  function useResetInEffect(options) {
    const form = useZodForm(options);
    useEffect(() => void Promise.resolve().then(() => form.reset(loaded)), [form]);
    return form;
  }
  test.each([
    ["async defaultValues", { defaultValues: async () => loaded }],
    ["values from the start", { values: loaded }],
    ["values that come later", {}, { values: loaded }],
    ["reset in an effect", {}, undefined, useResetInEffect],
  ])("lays the draft over data loaded by %s", async (_, options, later, useBase) => {
    store({ name: "New" });
    const view = open({ schema, ...options }, fields, { useBase });
    if (later) view.setOptions(later);
    await wait();
    await hidePage();
    expect([control("Name").value, control("Age").value]).toEqual(["New", "40"]);
    expect(view.form.formState.defaultValues).toEqual(loaded);
    expect(stored().values).toEqual({ name: "New" });
    expect(view.draft.restored).toBe(true);
  });

  test("keeps one draft for each key", async () => {
    const view = open({ schema, values: { name: "One" } });
    await type("Name", "One!");
    view.setOptions({ values: { name: "Two" }, draft: { key: "other" } });
    await hidePage();
    expect([control("Name").value, stored("other")]).toEqual(["Two", null]);
    view.setOptions({});
    await wait();
    expect(control("Name")).toHaveValue("One!");
  });
});

describe("clearing", () => {
  test("clear and reset both discard the draft", async () => {
    for (const discard of [(view) => view.draft.clear(), (view) => view.form.reset()]) {
      store({ name: "Ann" });
      const view = open();
      await act(async () => discard(view));
      await hidePage();
      expect([control("Name").value, stored(), view.draft.restored]).toEqual(["", null, false]);
      view.unmount();
    }
  });

  test("only a successful submit clears it, and later edits start a new one", async () => {
    const answers = [{ errors: { root: "Try later" } }, true];
    store({ name: "Ann" });
    const view = open({ schema }, fields, { onSubmit: () => answers.shift() });
    await view.submit();
    expect(stored().values).toEqual({ name: "Ann" });
    await type("Name", "Anna");
    await view.submit();
    await hidePage();
    expect([stored(), view.draft.restored]).toEqual([null, false]);
    await type("Name", "Annabel");
    await hidePage();
    expect(stored().values).toEqual({ name: "Annabel" });
  });

  test.each([
    ["returns true", () => true, null],
    ["returns nothing", () => {}, { name: "Ann" }],
    ["resets to the saved data", (form, data) => form.reset(data), null],
    ["sets an error", (form) => form.setError("root", { message: "No" }), { name: "Ann" }],
    ["throws", () => Promise.reject(new Error("No")), { name: "Ann" }],
  ])("follows a plain handleSubmit that %s", async (_, send, left) => {
    store({ name: "Ann" });
    const { form } = open();
    await act(() =>
      form
        .handleSubmit((data) => send(form, data))()
        .catch(nothing),
    );
    await hidePage();
    expect(stored()?.values ?? null).toEqual(left);
  });
});

describe("secrets", () => {
  const loose = { schema: z.object({ name: z.string(), data: z.any() }) };

  test("leaves out secret controls, even after they have left the page", async () => {
    function Secrets({ form }) {
      const [isShown, setShown] = useState(true);
      if (!isShown) return null;
      return (
        <div onDoubleClick={() => setShown(false)}>
          <PasswordField form={form} name="data.a" label="A" />
          <TextField form={form} name="data.b" label="B" autoComplete="billing cc-csc" />
          <input aria-label="C" type="password" {...form.register("data.c")} />
          <input aria-label="D" autoComplete="one-time-code" {...form.register("data.rows.0.d")} />
          <input aria-label="E" autoComplete="name" {...form.register("data.e")} />
        </div>
      );
    }
    const { form } = open(loose, (form) => <Secrets form={form} />);
    control("C").type = "text";
    for (const label of "ABCD") await type(label, "hush");
    await type("E", "open");
    fireEvent.doubleClick(control("A"));
    await set(form, { "data.rows": [{ d: "" }, { d: "hush", f: 1 }] });
    await hidePage();
    expect(stored().values).toEqual({ data: { rows: [{}, { f: 1 }], e: "open" } });
  });

  test("leaves out plainly named values, card numbers, files and excluded names", async () => {
    const names =
      "password confirmPassword password2 new_pwd PIN otp OTPCode cvv2 cardNumber cc_num card " +
      "verificationCode twoFactorCode code2fa apiKey accessToken";
    const kept = { shipping: "a", passport: "b", postCode: "c", cardColour: "d", usePin: true };
    const { form } = open({ ...loose, draft: { exclude: ["name", "data.rows.*.note"] } }, nothing);
    const file = new File(["hush"], "hush.txt");
    await set(form, {
      name: "hush",
      data: {
        ...Object.fromEntries(names.split(" ").map((name) => [name, "hush"])),
        ...kept,
        cards: { card: { number: "hush" } },
        backupCodes: ["hush"],
        pasted: "4242 4242 4242 4242",
        order: "4242424242424241",
        file,
        files: [file],
        rows: [{ note: "hush", file, n: 1 }],
      },
    });
    await hidePage();
    expect(stored().values).toEqual({
      data: { ...kept, order: "4242424242424241", rows: [{ n: 1 }] },
    });
  });

  test("does not restore a name that has since been excluded", () => {
    store({ name: "Ann", age: 3 });
    const { form } = open({ schema, draft: { exclude: ["name"] } });
    expect(form.getValues()).toEqual({ name: "", age: 3 });
  });
});

describe("drafts and storage that have gone wrong", () => {
  test("restores the fields that still fit a changed schema", () => {
    const now = z.object({
      name: z.string(),
      age: z.int().default(1),
      plan: z.enum(["free", "pro"]),
      tags: z.array(z.string()),
      home: z.object({ city: z.string() }),
      born: z.date(),
      rows: z.array(z.object({ title: z.string(), count: z.int().default(1) })),
    });
    store({
      name: "Ann",
      age: "forty",
      plan: "gold",
      tags: [1],
      home: { $text: "York" },
      born: { $date: "never" },
      rows: [{ title: "a", price: 2 }],
      gone: 1,
    });
    expect(open({ schema: now }).form.getValues()).toEqual({
      name: "Ann",
      age: 1,
      plan: null,
      tags: [],
      home: { city: "" },
      born: null,
      rows: [{ title: "a", count: 1 }],
    });
  });

  test.each([
    '{"version":1,"values":{"name":"A',
    "null",
    "[]",
    '{"version":1}',
    '{"version":1,"values":[1]}',
    '{"version":1,"values":{"gone":1}}',
    '{"version":2,"values":{"name":"Ann"}}',
    '{"version":3,"writer":"a","openedAt":1e15,"values":{"name":"Ann"}}',
  ])("leaves %s alone until there is something to save", async (text) => {
    localStorage.setItem("draft", text);
    const { draft } = open();
    await hidePage();
    expect([draft.restored, control("Name").value]).toEqual([false, ""]);
    expect(localStorage.getItem("draft")).toBe(text);
    await type("Name", "Bo");
    await hidePage();
    expect(stored().values).toEqual({ name: "Bo" });
  });

  test("lets no key reach a prototype", () => {
    const keys = '"__proto__":{"x":1},"$__proto__":{"x":1},"constructor":{"prototype":{"x":1}}';
    localStorage.setItem("draft", `{"version":1,"values":{${keys},"data":{${keys},"y":2}}}`);
    const { data } = open({ schema: z.object({ data: z.any() }) }, nothing).form.getValues();
    expect([Object.keys(data), data.x, {}.x]).toEqual([["y"], undefined, undefined]);
  });

  const refuse = () => {
    throw new Error("Refused");
  };
  test.each([
    ["blocked", refuse],
    ["full", () => ({ getItem: nothing, setItem: refuse, removeItem: nothing })],
  ])("submits as usual when storage is %s", async (_, storage) => {
    const onError = vi.fn();
    const view = open({ schema, draft: { storage, onError } });
    await type("Name", "Ann");
    await hidePage();
    expect(onError).toHaveBeenCalledWith(new Error("Refused"));
    expect(await view.submit()).toEqual({ name: "Ann" });
  });

  test("an idle tab neither overwrites another's draft nor brings back a submitted one", async () => {
    store({ name: "Ann" });
    const idle = open({ schema }, nothing);
    const busy = open({ schema }, nothing);
    await set(busy.form, { name: "Anna" });
    busy.unmount();
    await hidePage();
    expect([stored().values.name, idle.form.getValues("name")]).toEqual(["Anna", "Ann"]);

    const { form } = open({ schema }, nothing);
    await act(form.handleSubmit(() => true));
    idle.unmount();
    expect(stored()).toBeNull();
  });
});
