import { act, cleanup, fireEvent, screen } from "@testing-library/react";
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useFormMiddleware } from "@/registry/formwork/hooks/use-form-middleware";
import { History, isOffered, press } from "../support/history";
import { control, renderForm, wait } from "../support/render-form";

const schema = z.object({
  client: z.string(),
  gift: z.boolean(),
  note: z.string().optional(),
  items: z.array(z.object({ title: z.string(), count: z.number(), cost: z.number() })),
  total: z.number(),
});
const defaultValues = { items: [{ title: "Tea", count: 1 }] };

function Invoice({ form, middleware = (_change, next) => next() }) {
  const { clear } = useFormDraft(form, { key: "invoice" });
  useFormMiddleware(form, middleware);
  return (
    <>
      <History form={form} />
      <button type="button" onClick={clear}>
        Discard
      </button>
      <TextField form={form} name="client" label="Client" />
      <CheckboxField form={form} name="gift" label="Gift" />
      <Conditional form={form} when={(values) => values.gift} preserve={false}>
        <TextField form={form} name="note" label="Note" />
      </Conditional>
      <FieldArray form={form} name="items" label="Items" itemLabel="item">
        {(row) => (
          <>
            <TextField form={form} name={`${row.name}.title`} label="Title" />
            <NumberField form={form} name={`${row.name}.count`} label="Count" />
            <ComputedField
              form={form}
              name={`${row.name}.cost`}
              label="Cost"
              deps={[`${row.name}.count`]}
              compute={(get) => get(`${row.name}.count`) * 5}
            />
          </>
        )}
      </FieldArray>
      <ComputedField
        form={form}
        name="total"
        label="Total"
        deps={["items"]}
        compute={(get) => get("items")?.reduce((sum, { cost }) => sum + cost, 0)}
      />
    </>
  );
}

const setup = (props, options) =>
  renderForm({ schema, defaultValues, ...options }, (form) => <Invoice form={form} {...props} />);
const column = (label) => screen.queryAllByLabelText(label).map((input) => input.value);
const offers = () => [isOffered("Undo"), isOffered("Redo")];

beforeEach(() => localStorage.clear());

test("undo, a draft, computed fields and a list work on one form", async () => {
  const first = setup();
  await wait();
  expect([control("Total").value, offers()]).toEqual(["5", [false, false]]);
  await press("Add item");
  await first.user.type(screen.getAllByLabelText("Count")[1], "12");
  await press("Remove item 1");
  expect([column("Cost"), control("Total").value]).toEqual([["60"], "60"]);
  await press("Undo");
  expect([column("Title"), control("Total").value]).toEqual([["Tea", ""], "65"]);
  await press("Undo");
  expect([column("Count"), control("Total").value]).toEqual([["1", ""], "5"]);
  await press("Redo");
  first.unmount();

  const second = setup();
  await wait();
  expect([column("Count"), control("Total").value]).toEqual([["1", "12"], "65"]);
  expect(offers()).toEqual([false, false]);
  await second.user.type(control("Client"), "Al");
  await press("Undo");
  expect([column("Count"), offers()]).toEqual([
    ["1", "12"],
    [false, true],
  ]);
  await press("Discard");
  expect([column("Count"), control("Total").value, offers()]).toEqual([["1"], "5", [false, false]]);
});

test("a draft that is restored over late data is where the history starts", async () => {
  const first = setup();
  await first.user.type(control("Client"), "Al");
  first.unmount();
  setup(
    {},
    { defaultValues: async () => (await new Promise((done) => setTimeout(done)), defaultValues) },
  );
  await wait(10);
  expect([control("Client").value, control("Total").value, offers()]).toEqual([
    "Al",
    "5",
    [false, false],
  ]);
});

test("middleware sees typing, setValue and list changes in order, and can keep a row", async () => {
  const seen = [];
  function middleware({ name, value, source }, next) {
    if (/cost|total/.test(name)) return next();
    seen.push([source, name, name === "items" ? value.map((row) => row.title) : value]);
    if (name !== "items" || value.some((row) => row.title === "Tea")) next();
  }
  const { user, form } = setup({ middleware });
  await user.type(control("Client"), "A");
  await press("Add item");
  await act(async () => form.setValue("items.1.title", "Jam"));
  await press("Move item 2 up");
  await press("Remove item 2");
  expect(seen).toEqual([
    ["input", "client", "A"],
    ["code", "items", ["Tea", ""]],
    ["code", "items.1.title", "Jam"],
    ["code", "items", ["Jam", "Tea"]],
    ["code", "items", ["Jam"]],
  ]);
  expect(column("Title")).toEqual(["Jam", "Tea"]);
});

test("any run of edits undoes to the start and redoes to the end, on screen too", async () => {
  const inputs = () => [...document.querySelectorAll("input:not([type=hidden])")];
  const pick = (list, index) => list[index % list.length];
  const actions = {
    type(_form, index, text) {
      const open = inputs().filter(
        (input) => input.type === "text" && !input.readOnly && !input.matches(":disabled"),
      );
      fireEvent.input(pick(open, index), { target: { value: text } });
    },
    tick: () => control("Gift").click(),
    list(_form, index) {
      pick([...document.querySelectorAll("fieldset button")], index).click();
    },
    set: (form, index, text) =>
      form.setValues({ client: text, items: [{ title: text, count: index, cost: 0 }] }),
  };
  const edit = fc.tuple(
    fc.constantFrom("type", "type", "list", "list", "tick", "set"),
    fc.nat(20),
    fc.constantFrom("", "7", "12", "x", "3x"),
  );

  async function check(edits) {
    cleanup();
    localStorage.clear();
    const { form } = setup();
    const look = () =>
      JSON.stringify([
        form.getValues(),
        inputs().map((input) => [
          input.name,
          input.value,
          input.checked,
          input.matches(":disabled"),
        ]),
      ]);
    await wait();
    const states = [look()];
    for (const [action, ...args] of edits) {
      await act(async () => actions[action](form, ...args));
      if (look() !== states.at(-1)) states.push(look());
      // The next edit comes after a pause, and so is a step of its own.
      vi.setSystemTime(Date.now() + 2000);
    }
    for (const state of states.toReversed().slice(1)) {
      await press("Undo");
      expect(look()).toBe(state);
    }
    expect(isOffered("Undo")).toBe(false);
    for (const state of states.slice(1)) {
      await press("Redo");
      expect(look()).toBe(state);
    }
    expect(isOffered("Redo")).toBe(false);
  }
  await fc.assert(fc.asyncProperty(fc.array(edit, { minLength: 4, maxLength: 10 }), check), {
    seed: 7,
    numRuns: 10,
  });
});
