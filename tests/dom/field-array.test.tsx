import { act, screen } from "@testing-library/react";
import { Controller, useForm } from "react-hook-form";
import { describe, expect, it } from "vitest";
import * as z from "zod";

import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFormMiddleware } from "@/registry/formwork/hooks/use-form-middleware";
import { useUndoRedo } from "@/registry/formwork/hooks/use-undo-redo";

import { control, errorOf, renderForm, wait } from "../support/render-form";

const row = z.object({ title: z.string().min(1), count: z.number().default(1) });
const schema = z.object({ items: z.array(row).min(1).max(3) });
const titled = (...titles) => ({ items: titles.map((title) => ({ title })) });
const button = (name) => screen.getByRole("button", { name });
const titles = () => screen.queryAllByLabelText(/^Title/).map((input) => input.value);

const items = (form, props) => (
  <FieldArray form={form} name="items" label="Items" {...props}>
    {({ name, index }) => (
      <>
        <TextField form={form} name={`${name}.title`} label={`Title ${index + 1}`} />
        <NumberField form={form} name={`${name}.count`} label={`Count ${index + 1}`} />
      </>
    )}
  </FieldArray>
);

describe("FieldArray", () => {
  it("starts rows from the schema, and limits its buttons by it", async () => {
    const { user, submit } = renderForm({ schema }, items);
    await submit();
    expect(screen.getByRole("group", { name: "Items" })).toHaveAccessibleDescription(
      "Add at least 1 item",
    );
    await user.click(button("Add item"));
    await wait();
    expect(screen.queryByText("Add at least 1 item")).toBeNull();
    expect(errorOf("Title 1")).toBe("");
    expect(button("Remove item 1")).toBeDisabled();
    await user.keyboard("Pen");
    expect(await submit()).toEqual({ items: [{ title: "Pen", count: 1 }] });
    await user.click(button("Add item"));
    await user.click(button("Add item"));
    expect(button("Add item")).toBeDisabled();
  });

  it("moves a server's error and the touched state with their row", async () => {
    const { form, user, submit } = renderForm({ schema, defaultValues: titled("a", "b") }, items, {
      onSubmit: () => ({ errors: { "items.1.title": "Unknown" } }),
    });
    await submit();
    await user.click(control("Title 2"));
    await user.click(button("Move item 2 up"));
    await wait();
    expect([errorOf("Title 1"), errorOf("Title 2")]).toEqual(["Unknown", ""]);
    const touched = [0, 1].map((index) => form.getFieldState(`items.${index}.title`).isTouched);
    expect(touched).toEqual([true, false]);
    await user.click(button("Remove item 1"));
    await wait();
    expect(form.getErrors()).toEqual({});
  });

  it("keeps a row's controls when setValue, reset and values rearrange the list", async () => {
    const { form, setOptions } = renderForm({ schema, values: titled("a", "b") }, items);
    const second = control("Title 2");
    act(() => form.setError("items.1.title", { type: "server", message: "Unknown" }));
    act(() => form.setValue("items", form.getValues("items").toReversed()));
    await wait();
    expect(control("Title 1")).toBe(second);
    expect([titles(), errorOf("Title 1")]).toEqual([["b", "a"], "Unknown"]);
    act(() => form.reset(titled("c")));
    expect(titles()).toEqual(["c"]);
    setOptions({ values: titled("x", "y", "z") });
    await wait();
    expect(titles()).toEqual(["x", "y", "z"]);
  });

  it("is dirty after a change, and clean once it is undone", async () => {
    const { form, user } = renderForm({ schema, defaultValues: titled("a", "b") }, (form) => (
      <>
        {items(form)}
        <p>{form.formState.isDirty ? "Dirty" : "Clean"}</p>
      </>
    ));
    await user.click(button("Move item 1 down"));
    screen.getByText("Dirty");
    await user.click(button("Move item 1 down"));
    screen.getByText("Clean");
    expect(form.getFieldState("items").isDirty).toBe(false);
  });

  it("leaves everything in place when setValue is refused, and follows it when altered", async () => {
    const { form, user } = renderForm({ schema, defaultValues: titled("a", "b") }, items);
    const { setValue } = form;
    Object.assign(form, { setValue() {} });
    await user.click(button("Remove item 1"));
    expect(titles()).toEqual(["a", "b"]);
    expect(screen.queryByText("Removed item 1")).toBeNull();
    Object.assign(form, { setValue: (name) => setValue(name, titled("x", "y").items) });
    await user.click(button("Move item 1 down"));
    expect(titles()).toEqual(["x", "y"]);
  });

  it("duplicates a row as a copy of its own, and takes other words", async () => {
    const { user, submit } = renderForm(
      { schema, defaultValues: titled("a"), messages: { addRow: (item) => `Neue ${item}` } },
      (form) => items(form, { duplicable: true, reorderable: false, itemLabel: "Zeile" }),
    );
    button("Neue Zeile");
    expect(screen.queryByRole("button", { name: /Move/ })).toBeNull();
    await user.click(button("Duplicate Zeile 1"));
    await user.type(control("Title 2"), "b");
    expect((await submit()).items.map(({ title }) => title)).toEqual(["a", "ab"]);
  });

  it("holds registered inputs and Controllers, on a plain useForm", async () => {
    const defaultValues = { items: ["a", "b", "c"].map((title) => ({ title, note: title })) };
    const { form, user, submit } = renderForm(
      { defaultValues },
      (form) => (
        <FieldArray form={form} name="items" newRow={{ title: "", note: "new" }}>
          {({ name }) => (
            <>
              <input aria-label="Title" {...form.register(`${name}.title`, { required: true })} />
              <Controller
                control={form.control}
                name={`${name}.note`}
                render={({ field }) => <input aria-label="Note" {...field} />}
              />
            </>
          )}
        </FieldArray>
      ),
      { useForm },
    );
    await user.click(button("Remove item 1"));
    await user.click(button("Move item 2 up"));
    await user.click(button("Add item"));
    expect(await submit()).toBeUndefined();
    await user.type(screen.getAllByLabelText("Title")[2], "d");
    expect(screen.getAllByLabelText("Note").map(({ value }) => value)).toEqual(["c", "b", "new"]);
    expect((await submit()).items.map(({ title, note }) => title + note)).toEqual([
      "cc",
      "bb",
      "dnew",
    ]);
    act(() => form.setValue("items", [{ title: "z", note: "z" }]));
    await wait();
    expect(titles()).toEqual(["z"]);
  });

  it("counts as blank while hidden, also after its rows change", async () => {
    const { form, submit } = renderForm(
      { schema: z.object({ items: z.array(row).optional() }), defaultValues: titled("a") },
      (form) => (
        <Conditional form={form} when={() => false}>
          {items(form)}
        </Conditional>
      ),
    );
    expect(await submit()).toEqual({});
    act(() => form.setValue("items", titled("a", "").items));
    expect(await submit()).toEqual({});
  });
});

describe("FieldArray with the state tools", () => {
  function Tools({ form }) {
    const { undo } = useUndoRedo(form);
    useFormMiddleware(form, (change, next) => change.value.length !== 1 && next(change));
    return (
      <button type="button" onClick={undo}>
        Undo
      </button>
    );
  }

  it("undoes a move with its computed value, and lets middleware refuse a removal", async () => {
    const { user, submit } = renderForm(
      { schema: schema.extend({ first: z.string() }), defaultValues: titled("aa", "bb") },
      (form) => (
        <>
          {items(form)}
          <ComputedField
            form={form}
            name="first"
            deps={["items"]}
            compute={(get) => get("items.0.title")}
          />
          <Tools form={form} />
        </>
      ),
    );
    const second = control("Title 2");
    await user.click(button("Move item 2 up"));
    await user.click(button("Remove item 1"));
    expect([titles(), (await submit()).first]).toEqual([["bb", "aa"], "bb"]);
    await user.click(button("Undo"));
    expect([titles(), (await submit()).first]).toEqual([["aa", "bb"], "aa"]);
    expect(control("Title 2")).toBe(second);
  });
});
