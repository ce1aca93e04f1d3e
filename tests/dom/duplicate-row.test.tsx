import { screen } from "@testing-library/react";
import { useForm } from "react-hook-form";
import { expect, test } from "vitest";
import * as z from "zod";

import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { SortableFieldArray } from "@/registry/formwork/components/form/sortable-field-array";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useField } from "@/registry/formwork/lib/form/engine/use-field";

import { renderForm } from "../support/render-form";

/** A list of `rows` with a title and the rest of `shape`, whose first row can be duplicated. */
function setUp(shape, rows, { List = FieldArray, more, newRow, useForm, ...options } = {}) {
  const schema = z.object({ rows: z.array(z.object({ title: z.string(), ...shape })) });
  const view = renderForm(
    { schema, defaultValues: { rows }, ...options },
    (form) => (
      <List form={form} name="rows" label="Rows" newRow={newRow} duplicable>
        {({ name }) => (
          <>
            <TextField form={form} name={`${name}.title`} label="Title" />
            {more?.(form, name)}
          </>
        )}
      </List>
    ),
    { useForm },
  );
  async function duplicate() {
    await view.user.click(screen.getByRole("button", { name: /^Duplicate \w+ 1$/ }));
    return (await view.submit()).rows;
  }
  return { ...view, duplicate };
}

const stored = { id: "a1", title: "Nails" };
const id = z.string().optional();

test.each([
  ["optional", z.uuid().optional(), "0b9c1c5e-3f0e-4c53-9d4e-6f1f0c0f7a11", undefined],
  ["an optional number", z.int().positive().optional(), 7, undefined],
  ["nullable", z.int().nullable(), 7, null],
  ["given by default", z.int().default(0), 7, 0],
])("the copy of a stored row is new, and is sent, when its id is %s", async (_, id, old, blank) => {
  const row = { id: old, title: "Nails" };
  expect(await setUp({ id }, [row]).duplicate()).toEqual([row, { id: blank, title: "Nails" }]);
});

test("each copy gets an id of its own from the schema", async () => {
  const { duplicate } = setUp({ id: z.string().default(() => crypto.randomUUID()) }, [stored]);
  await duplicate();
  const ids = (await duplicate()).map((row) => row.id);
  expect(ids[0]).toBe("a1");
  expect(new Set(ids.filter(Boolean)).size).toBe(3);
});

test.each([
  ["field array", FieldArray],
  ["sortable field array", SortableFieldArray],
])("in a %s, a copy takes the id of newRow while no row has it", async (_, List) => {
  const { duplicate } = setUp({ id }, [stored], { List, newRow: { id: "new", title: "Blank" } });
  expect(await duplicate()).toEqual([stored, { id: "new", title: "Nails" }]);
  expect((await duplicate()).map((row) => row.id)).toEqual(["a1", undefined, "new"]);
});

test.each([
  ["_id", {}],
  ["uuid", {}],
  ["line", { rowKey: "line" }],
])("a row that is known by %s loses that", async (key, options) => {
  const rows = await setUp({ [key]: id }, [{ [key]: "a1", title: "Nails" }], options).duplicate();
  expect(rows[1]).toEqual({ title: "Nails" });
});

test("rows inside the copy are new too, but what it refers to is not, and nothing is shared", async () => {
  function Picker({ form, name }) {
    return <output>{useField(form, name).value?.length}</output>;
  }
  const row = {
    ...stored,
    due: new Date(2027, 0, 1),
    product: { id: "p1", variants: [{ id: "v1" }] },
    tags: [{ id: "t1" }],
    plan: { steps: [{ id: "s1", tool: { id: "h1" }, checks: [{ id: "c1", done: true }] }] },
  };
  const keyed = z.object({ id });
  const step = keyed.extend({ tool: keyed, checks: z.array(keyed.extend({ done: z.boolean() })) });
  const shape = {
    id,
    due: z.date(),
    product: keyed.extend({ variants: z.array(keyed) }),
    tags: z.array(keyed),
    plan: z.object({ steps: z.array(step) }),
  };
  const more = (form, name) => <Picker form={form} name={`${name}.tags`} />;
  const { duplicate, form } = setUp(shape, [row], { more });
  const steps = [{ tool: { id: "h1" }, checks: [{ done: true }] }];
  expect(await duplicate()).toEqual([row, { ...row, id: undefined, plan: { steps } }]);
  const [original, copy] = form.getValues("rows");
  for (const key of ["due", "product", "tags", "plan"]) expect(copy[key]).not.toBe(original[key]);
});

test.each([
  ["a field", "a1", (form, name) => <TextField form={form} name={name} label="Code" />],
  ["a registered input", "a1", (form, name) => <input {...form.register(name)} />],
  ["a read-only field", undefined, (form, name) => <TextField form={form} name={name} readOnly />],
  ["a hidden input", undefined, (form, name) => <input type="hidden" {...form.register(name)} />],
])("an id in %s is %s in the copy", async (_, copied, render) => {
  const more = (form, name) => render(form, `${name}.id`);
  const rows = await setUp({ id }, [stored, { id: "b2", title: "Pins" }], { more }).duplicate();
  expect(rows.map((row) => row.id)).toEqual(["a1", copied, "b2"]);
});

test("on a plain useForm, the copy has no id", async () => {
  const rows = await setUp({}, [stored], { useForm }).duplicate();
  expect(rows).toStrictEqual([stored, { title: "Nails" }]);
});

test("on a plain useForm, a hidden input does not give the copy the next row's id", async () => {
  const more = (form, name) => <input type="hidden" {...form.register(`${name}.id`)} />;
  const rows = await setUp({}, [stored, { id: "b2", title: "Pins" }], {
    useForm,
    more,
  }).duplicate();
  expect(rows.map((row) => row.id)).toEqual(["a1", null, "b2"]);
});
