import { act, cleanup, fireEvent } from "@testing-library/react";
import fc from "fast-check";
import { expect, it } from "vitest";
import * as z from "zod";

import { useArrayField } from "@/registry/formwork/components/form/field-array";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";

import { renderForm, wait } from "../support/render-form";

// The model is plain arrays of cells. A cell is a control's text, and whether its error shows.
const cell = (text = "") => ({ text, wrong: false });
const isBad = (text) => text.includes("!");
const word = z.string().refine((text) => !isBad(text), "Wrong");
const words = ["", "a", "b", "a!"];
// "1." is on its way to a number, and has to stay as it is.
const numbers = ["", "0", "1.", "2!"];
const toNumber = (text) => (text ? Number(text) : undefined);

const shapes = {
  "plain values": {
    row: word,
    make: (text) => cell(text),
    value: ({ text }) => text,
    fields: (form, name) => <TextField form={form} name={name} />,
  },
  objects: {
    row: z.object({ word, n: z.number().optional() }),
    make: (text) => ({ word: cell(text), n: cell() }),
    value: ({ word, n }) => ({ word: word.text, n: toNumber(n.text) }),
    fields: (form, name) => (
      <>
        <TextField form={form} name={`${name}.word`} />
        <NumberField form={form} name={`${name}.n`} />
      </>
    ),
  },
  "nested lists": {
    row: z.object({ word, tags: z.array(word) }),
    make: (text) => ({ word: cell(text), tags: text ? [cell(text), cell()] : [] }),
    value: ({ word, tags }) => ({ word: word.text, tags: tags.map(({ text }) => text) }),
    fields: (form, name, lists) => (
      <>
        <TextField form={form} name={`${name}.word`} />
        <List form={form} name={`${name}.tags`} shape={shapes["plain values"]} lists={lists} />
      </>
    ),
  },
};

function List({ form, name, shape, lists }) {
  const list = useArrayField(form, name);
  lists.set(name, list);
  return list.rows.map((row) => <div key={row.key}>{shape.fields(form, row.name, lists)}</div>);
}

/** Everything in the model that passes `test`, with its name. */
function find(part, test, name = "rows") {
  const inside = "text" in part ? [] : Object.entries(part);
  const found = inside.flatMap(([key, child]) => find(child, test, `${name}.${key}`));
  return test(part) ? [[name, part], ...found] : found;
}
const cellsOf = (model) => find(model, (part) => "text" in part);

// Each changes the model's rows, and then the form's list.
const changes = {
  add: (rows, list, { make }) => (rows.push(make("")), list.add()),
  insert(rows, list, { make, value }, a, b) {
    rows.splice(a, 0, make(words[b % 4]));
    list.insert(a, value(rows[a]));
  },
  remove: (rows, list, _, a) => (rows.splice(a, 1), list.remove(a)),
  move: (rows, list, _, a, b) => (rows.splice(b, 0, ...rows.splice(a, 1)), list.move(a, b)),
  swap(rows, list, _, a, b) {
    if (rows.length) [rows[a], rows[b]] = [rows[b], rows[a]];
    list.swap(a, b);
  },
  replace(rows, list, { make, value }, a) {
    rows.splice(0, Infinity, ...words.slice(a).map(make));
    list.replace(rows.map(value));
  },
};
const kinds = [...Object.keys(changes), "move", "edit", "edit", "edit", "submit", "reset"];
const commands = fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(99), fc.nat(99), fc.nat(99)), {
  minLength: 12,
  maxLength: 20,
});

async function play(shape, script) {
  const start = () => ["a", "", "a!", "a"].map(shape.make);
  let model = start();
  let isSubmitted = false;
  const lists = new Map();
  const { form, onSubmit } = renderForm(
    {
      schema: z.object({ rows: z.array(shape.row) }),
      defaultValues: { rows: model.map(shape.value) },
    },
    (form) => <List form={form} name="rows" shape={shape} lists={lists} />,
  );

  for (const [kind, pick, a, b] of [...script, ["submit"]]) {
    const cells = cellsOf(model);
    if (kind === "edit" && cells.length) {
      const [name, target] = cells[pick % cells.length];
      const text = (name.endsWith(".n") ? numbers : words)[a % 4];
      if (text !== target.text) Object.assign(target, { text, wrong: isSubmitted && isBad(text) });
      const input = document.querySelector(`[name="${name}"]`);
      await act(async () => fireEvent.change(input, { target: { value: text } }));
    } else if (kind === "submit") {
      isSubmitted = true;
      for (const [, target] of cells) target.wrong = isBad(target.text);
      onSubmit.mockClear();
      fireEvent.submit(document.forms[0]);
      await wait();
      const sent = cells.some(([, { wrong }]) => wrong) ? [] : [[{ rows: model.map(shape.value) }]];
      expect(onSubmit.mock.calls).toEqual(sent);
    } else if (kind === "reset") {
      [model, isSubmitted] = [start(), false];
      await act(async () => form.reset());
    } else if (kind !== "edit") {
      const all = find(model, Array.isArray);
      const [name, rows] = all[pick % 2 ? 0 : (pick / 2) % all.length];
      const rowShape = name === "rows" ? shape : shapes["plain values"];
      const [from, to] = [a, b].map((index) => index % (rows.length || 1));
      await act(async () => changes[kind](rows, lists.get(name), rowShape, from, to));
    }

    const onScreen = [...document.querySelectorAll("input")].map((input) => [
      input.name,
      { text: input.value, wrong: !!input.parentElement.querySelector("[data-slot=field-error]") },
    ]);
    expect(onScreen).toEqual(cellsOf(model));
    expect(document.querySelector("[data-slot=form-alert]")).not.toHaveTextContent("not on this");
  }
}

it.each(Object.keys(shapes))("keeps a list of %s equal to a plain array model", async (key) => {
  const property = fc.asyncProperty(commands, (script) =>
    play(shapes[key], script).finally(cleanup),
  );
  await fc.assert(property, { seed: 4, numRuns: 10 });
});
