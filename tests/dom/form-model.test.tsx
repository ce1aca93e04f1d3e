import { act, cleanup, fireEvent, render, screen } from "@testing-library/react";
import fc from "fast-check";
import { Activity, StrictMode, useLayoutEffect, useState } from "react";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useUndoRedo } from "@/registry/formwork/hooks/use-undo-redo";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import {
  isSame,
  isValid,
  merge,
  toFormValues,
  toOutput,
  totalOf,
} from "@/tests/support/form-model";

// For a long run: RUNS=2000 SEED=2 npx vitest run form-model

const schema = z.object({
  rev: z.number(),
  name: z.string().min(1),
  gift: z.boolean(),
  count: z.number().optional(),
  note: z.string().min(2).optional(),
  total: z.number().optional(),
  rows: z.array(z.object({ id: z.number().optional(), title: z.string().min(1) })),
});

function Page({ first, mode, expose, onSubmit }) {
  const [values, refetch] = useState(first);
  const [tab, setTab] = useState("open");
  const form = useZodForm({ schema, values, mode, resetOptions: { keepDirtyValues: true } });
  const { undo } = useUndoRedo(form);
  useFormDraft(form, { key: "draft" });
  useLeaveGuard(form);
  const { isDirty, isValid } = form.formState;
  const page = { form, refetch, setTab, undo, isDirty, isValid };
  useLayoutEffect(() => expose(page));

  return (
    <Form form={form} onSubmit={onSubmit} onError={() => {}}>
      <TextField form={form} name="name" />
      <CheckboxField form={form} name="gift" />
      <NumberField form={form} name="count" />
      {tab !== "unmounted" && (
        <Activity mode={tab === "open" ? "visible" : "hidden"}>
          <Conditional form={form} when={(values) => values.gift}>
            <TextField form={form} name="note" />
          </Conditional>
          <ComputedField
            form={form}
            name="total"
            id="total"
            deps={["count"]}
            compute={(get) => (get("count") === null ? null : get("count") * 2)}
          />
          <FieldArray form={form} name="rows">
            {(row) => <TextField form={form} name={`${row.name}.title`} />}
          </FieldArray>
        </Activity>
      )}
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}

const input = (name) => document.querySelector(`[name="${name}"]`);
const type = (name, value) => fireEvent.input(input(name), { target: { value } });
const click = (label) =>
  (document.querySelector(`[aria-label="${label}"]`) ?? screen.getByText(label)).click();
const toData = (values) => ({ ...toFormValues(values), total: undefined });

/** Applies the user's change to the model, as one step of the history. */
function edit(model, change) {
  const next = structuredClone(model.values);
  change(next);
  if (!isSame(next, model.values)) model.past.push(model.values);
  model.values = next;
}

function load(model, changes) {
  Object.assign(model, { past: [] }, changes);
}

// A row that was saved without an id is known only by its content and its place, until it gets one.
const canTellRowsApart = ({ saved, pending }) =>
  [...saved.rows, ...(pending?.values.rows ?? [])].every((row) => row.id !== null);
const canRearrange = (model) => model.tab === "open" && canTellRowsApart(model);

const changesOnServer = [
  (data, text) => (data.name = text),
  (data) => (data.gift = !data.gift),
  (data) => (data.count = data.rev),
  (data, text) => (data.note = text),
  (data) => data.rows.reverse(),
  (data) => data.rows.shift(),
  (data, text) => data.rows.unshift({ uid: text, id: 1000 + data.rev, title: text }),
  (data, text) => data.rows.length && (data.rows[0].title = text),
];

const commands = {
  type: {
    run(model, _, a, b) {
      const names = model.tab === "open" && model.values.gift ? ["name", "note"] : ["name"];
      const name = names[a % names.length];
      const text = ["", "x", model.newText(), model.saved[name]][b % 4];
      edit(model, (values) => (values[name] = text));
      type(name, text);
    },
  },
  tick: {
    run(model) {
      edit(model, (values) => (values.gift = !values.gift));
      input("gift").click();
    },
  },
  count: {
    run(model, _, a) {
      const count = [null, 1, 7, "7x"][a % 4];
      edit(model, (values) => (values.count = count));
      type("count", count ?? "");
    },
  },
  title: {
    check: (model) => model.tab === "open" && model.values.rows.length > 0,
    run(model, _, a) {
      const [index, text] = [a % model.values.rows.length, model.newText()];
      edit(model, (values) => (values.rows[index].title = text));
      type(`rows.${index}.title`, text);
    },
  },
  add: {
    // Two blank rows would be the same in all but their uid.
    check: (model) => canRearrange(model) && model.values.rows.every((row) => row.title),
    run(model) {
      edit(model, (values) => values.rows.push({ uid: model.newText(), id: null, title: "" }));
      click("Add item");
    },
  },
  remove: {
    check: (model) => canRearrange(model) && model.values.rows.length > 0,
    run(model, _, a) {
      const index = a % model.values.rows.length;
      edit(model, (values) => values.rows.splice(index, 1));
      click(`Remove item ${index + 1}`);
    },
  },
  move: {
    check: (model) => canRearrange(model) && model.values.rows.length > 1,
    run(model, _, a) {
      const index = a % (model.values.rows.length - 1);
      edit(model, ({ rows }) => rows.splice(index + 1, 0, ...rows.splice(index, 1)));
      click(`Move item ${index + 1} down`);
    },
  },
  setValue: {
    run(model, { form }, a) {
      const choices = [
        ["name", model.newText()],
        ["gift", !model.values.gift],
        ["count", a],
        ["note", "n"],
      ];
      if (canTellRowsApart(model)) choices.push(["rows", model.values.rows.toReversed()]);
      const [name, value] = choices[a % choices.length];
      edit(model, (values) => (values[name] = value));
      form.setValue(name, toFormValues(model.values)[name], { shouldDirty: true });
    },
  },
  undo: {
    check: canTellRowsApart,
    run(model, { undo }) {
      model.values = model.past.pop() ?? model.values;
      undo();
    },
  },
  reset: {
    run(model, { form }) {
      load(model, { values: model.defaults, saved: model.defaults });
      if (model.pending) model.pending.values = model.defaults;
      // The person's own Discard, which a failure does not take back.
      document.body.click();
      form.reset();
    },
  },
  refetch: {
    run(model, { refetch }, a) {
      const data = structuredClone(model.server);
      data.rev++;
      changesOnServer[a % (canTellRowsApart(model) ? 8 : 4)](data, model.newText());
      model.server = data;
      const { saved, values, pending } = model;
      if (pending) {
        // What is being sent is still the user's edit, until the server has taken it.
        const sent = merge(saved, pending.values, data);
        load(model, {
          values: merge(pending.values, values, sent),
          saved: merge(pending.values, saved, data),
        });
        pending.values = sent;
      } else load(model, { values: merge(saved, values, data), saved: data });
      model.defaults = data;
      refetch(toData(data));
    },
  },
  tab: {
    run(model, { setTab }, a) {
      model.tab = ["open", "open", "hidden", "unmounted"][a % 4];
      setTab(model.tab);
    },
  },
  submit: {
    async run(model, { form }) {
      if (!model.pending && isValid(model.values)) {
        model.pending = { values: model.values, sent: model.values };
        model.submitted.push(toOutput(model.values));
      }
      const isStopped = () => JSON.stringify(form.getErrors()).includes("Submit again");
      click("Save");
      // A clash stops one submit.
      await vi.advanceTimersByTimeAsync(10);
      if (isStopped()) click("Save");
    },
  },
  succeed: {
    check: (model) => !!model.pending,
    run(model, page, a) {
      const { values, sent } = model.pending;
      const rows = sent.rows.map((row) => ({
        ...row,
        id: row.id ?? +model.newText().slice(5) + 100,
      }));
      model.server = { ...sent, rev: model.server.rev, note: sent.gift ? sent.note : "", rows };
      model.saved = values;
      model.pending = undefined;
      if (a % 2) {
        const data = model.server;
        load(model, { values: merge(values, model.values, data), saved: data, defaults: data });
        page.form.reset(toData(data));
      }
      page.answer(true);
    },
  },
  fail: {
    check: (model) => !!model.pending,
    run(model, page, a) {
      model.pending = undefined;
      if (a % 3 === 0) page.form.setError("root", { message: "No" });
      if (a % 3 === 1) page.refuse(new Error("Offline"));
      else page.answer(a % 3 ? { errors: { root: "No" } } : undefined);
    },
  },
};

function expectAgreement(model, page) {
  const { values, saved } = model;
  const expected = toFormValues(values);
  expect(page.form.getValues()).toEqual(expected);
  expect([input("name").value, input("gift").checked, input("count").value]).toEqual([
    values.name,
    values.gift,
    `${values.count ?? ""}`,
  ]);
  if (model.tab === "open") {
    const titles = [...document.querySelectorAll("[name$='.title']")].map(({ value }) => value);
    expect(titles).toEqual(values.rows.map((row) => row.title));
    expect([input("note").value, !input("note").matches(":disabled")]).toEqual([
      values.note,
      values.gift,
    ]);
    expect(document.getElementById("total").value).toBe(`${totalOf(values) ?? ""}`);
  }
  expect(page.submitted).toEqual(model.submitted);
  expect(!!document.querySelector("[aria-busy]"), "busy").toBe(!!model.pending);
  expect(page.isDirty, "isDirty").toBe(!isSame(values, model.defaults));
  expect(page.isValid, "isValid").toBe(isValid(values));

  const isUnsaved = !isSame(values, saved);
  const isGuarded = !dispatchEvent(new Event("beforeunload", { cancelable: true }));
  expect(isGuarded, "the guard").toBe(isUnsaved && !model.pending);
  const draft = JSON.parse(localStorage.getItem("draft"), (_, value) => value?.$text ?? value);
  expect(!!draft, "the draft").toBe(isUnsaved);
  expect({ ...toFormValues(saved), ...draft?.values }).toEqual(expected);
}

function toCommand(name) {
  const { check = () => true, run } = commands[name];
  return fc.tuple(fc.nat(39), fc.nat(3)).map(([a, b]) => ({
    check,
    async run(model, page) {
      await act(async () => run(model, page, a, b));
      // Long enough to end a burst of typing, to save the draft, and for older data to be no rollback.
      await act(() => vi.advanceTimersByTimeAsync(61_000));
      expectAgreement(model, page);
    },
    toString: () => `${name}(${a}, ${b})`,
  }));
}

async function setUp(mode) {
  const rows = ["a", "b", "c"].map((title, index) => ({ uid: title, id: index + 1, title }));
  const data = { rev: 0, name: "Ann", gift: false, count: 1, note: "", rows };
  let texts = 0;
  const model = {
    values: data,
    defaults: data,
    saved: data,
    server: data,
    past: [],
    submitted: [],
    tab: "open",
    newText: () => `text ${++texts}`,
  };
  const page = { submitted: [] };
  function onSubmit(sent) {
    page.submitted.push(sent);
    return new Promise((answer, refuse) => Object.assign(page, { answer, refuse }));
  }
  const expose = (things) => void Object.assign(page, things);
  localStorage.clear();
  await act(async () => {
    render(<Page {...{ first: toData(data), mode, expose, onSubmit }} />, { wrapper: StrictMode });
  });
  expectAgreement(model, page);
  return { model, real: page };
}

test("an edit page agrees with a plain model after every command", async () => {
  vi.useFakeTimers();
  const names = [...Object.keys(commands), "refetch", "submit", "succeed", "title"];
  const property = fc.asyncProperty(
    fc.constantFrom("onSubmit", "onChange", "onBlur"),
    fc.commands(names.map(toCommand), { maxCommands: 40, size: "max" }),
    (mode, script) => fc.asyncModelRun(() => setUp(mode), script).finally(cleanup),
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 25),
  });
}, 3_600_000);
