import { act, render } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { memo, StrictMode, useEffect, useState } from "react";
import { useForm } from "react-hook-form";
import { beforeEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useAutosave } from "@/registry/formwork/hooks/use-autosave";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

import { button, text } from "../support/live-form";
import { control, createGate, errorOf, renderForm, wait } from "../support/render-form";

const schema = z.object({
  id: z.number().optional(),
  name: z.string(),
  city: z.string().optional(),
  notes: z.string().optional(),
});
const ann = { id: 1, name: "Ann", city: "Oslo" };
const bo = { id: 2, name: "Bo", city: "Rome" };
const fields = (form) => ["name", "city", "notes"].map((name) => text(form, name));
const strict = { wrapper: StrictMode };
const hasClashNote = () => document.body.textContent.includes("The saved value is now");

async function retype(user, name, value) {
  await user.clear(control(name));
  if (value) await user.paste(value);
}

function useWithDraft({ draftKey = "draft", ...options }) {
  const form = useZodForm(options);
  useFormDraft(form, { key: draftKey });
  return form;
}

function renderAutosaved(options, save, shown = fields) {
  const seen = {};
  const expose = (autosave) => void (seen.autosave = autosave);
  function useAutosaved(all) {
    const form = useZodForm(all);
    expose(useAutosave(form, { delay: 60_000, save: (data) => save(data, all) }));
    return form;
  }
  const view = renderForm(options, shown, { useForm: useAutosaved });
  return { ...view, seen, flush: () => act(() => seen.autosave.flush()) };
}

beforeEach(() => localStorage.clear());

describe("one record's text stays out of another", () => {
  test("Save and next: Ann's save fails late, and her text does not land in Bo", async () => {
    const view = renderForm({ schema, defaultValues: ann }, fields, {
      onSubmit: () => view.form.reset(bo),
    });
    await retype(view.user, "notes", "About Ann");
    await view.submit();
    act(() => view.form.setError("root", { message: "Could not save" }));
    await wait(10);
    expect(view.form.getValues()).toMatchObject({ id: 2, notes: "" });
  });

  test("I open Bo by reset while Ann is saving, and her refused edit is still in her draft", async () => {
    const gate = createGate();
    const view = renderForm({ schema, defaultValues: ann }, fields, {
      useForm: useWithDraft,
      onSubmit: () => gate,
    });
    await retype(view.user, "notes", "About Ann");
    await view.submit();
    await view.user.click(document.body);
    act(() => view.form.reset(bo));
    gate.open({ errors: { notes: "Too rude" } });
    await wait(400);
    expect.soft(errorOf("notes")).toBe("");
    expect(localStorage.getItem("draft") ?? "").toContain("About Ann");
  });

  test.each([
    ["was refused", { errors: { name: "Taken" } }],
    ["was saved", true],
  ])("my new contact %s, and I open another who lives in the same city", async (_, answer) => {
    const view = renderForm({ schema, values: undefined }, fields, { onSubmit: () => answer });
    await retype(view.user, "name", "Cy");
    await retype(view.user, "city", "Rome");
    await retype(view.user, "notes", "About Cy");
    await view.submit();
    view.setOptions({ values: bo });
    await wait(10);
    expect(view.form.getValues()).toMatchObject({ ...bo, notes: "" });
  });

  test("I go from Ann to Bo before her async defaults have loaded, and see Bo", async () => {
    const gates = { 1: createGate(), 2: createGate() };
    const optionsFor = (id) => ({ draftKey: `person:${id}`, defaultValues: () => gates[id] });
    const view = renderForm({ schema, ...optionsFor(1) }, fields, { useForm: useWithDraft });
    await wait(5);
    view.setOptions(optionsFor(2));
    gates[1].open(ann);
    await wait(5);
    gates[2].open(bo);
    await wait(20);
    expect(control("name").value).toBe("Bo");
  });

  test("I type while the next record loads, and autosave does not send blanks over it", async () => {
    const save = vi.fn();
    const view = renderAutosaved({ schema, defaultValues: { name: "" }, values: ann }, save);
    view.setOptions({ values: undefined });
    await retype(view.user, "name", "B");
    await view.flush();
    expect(save.mock.calls.map(([data]) => data)).toEqual([]);
  });
});

describe("autosave's answers", () => {
  test("I clear a field, the server answers with only a timestamp, and it stays cleared", async () => {
    const view = renderAutosaved({ schema, defaultValues: ann }, () => ({
      data: { updatedAt: 2 },
    }));
    await retype(view.user, "city", "");
    await view.flush();
    expect(control("city").value).toBe("");
  });

  test("the server answers with only a version, and my optional fields keep their text", async () => {
    const note = z.object({
      version: z.number(),
      name: z.string().optional(),
      city: z.string().optional(),
      notes: z.string().optional(),
    });
    const view = renderAutosaved({ schema: note, defaultValues: { ...ann, version: 1 } }, () => ({
      data: { id: 1, version: 2 },
    }));
    await retype(view.user, "notes", "Essay");
    await view.flush();
    expect(view.form.getValues()).toMatchObject({ name: "Ann", city: "Oslo", notes: "Essay" });
  });

  test("an optimistic autosave fails and is rolled back, and is tried again", async () => {
    const gate = createGate();
    const save = vi.fn(async () => {
      await gate;
      if (save.mock.calls.length === 1) throw new Error("Offline");
    });
    const view = renderAutosaved({ schema, values: ann }, save);
    await retype(view.user, "name", "Anna");
    act(() => void view.seen.autosave.flush());
    await wait(10);
    view.setOptions({ values: { ...ann, name: "Anna" } });
    gate.open();
    await wait(10);
    expect.soft(view.seen.autosave.status).toBe("failed");
    view.setOptions({ values: ann });
    await wait(10);
    expect.soft(view.seen.autosave.conflicts).toEqual([]);
    await view.flush();
    expect(save).toHaveBeenCalledTimes(2);
  });
});

describe("my own save is no clash", () => {
  test("autosave's server lowercases my text, I type on, and the refetch is no conflict", async () => {
    const view = renderAutosaved({ schema, values: ann }, () => {});
    await retype(view.user, "name", "Anna");
    await view.flush();
    await view.user.type(control("name"), "b");
    view.setOptions({ values: { ...ann, name: "anna" } });
    await wait(10);
    expect(view.seen.autosave.conflicts).toEqual([]);
  });

  test("I save, type on, and the refetch has my text as the schema trimmed it", async () => {
    const trimmed = schema.extend({ name: z.string().trim() });
    const view = renderForm({ schema: trimmed, values: ann }, fields, { onSubmit: () => true });
    await retype(view.user, "name", "Anna ");
    await view.submit();
    await view.user.type(control("name"), "Lee");
    view.setOptions({ values: { ...ann, name: "Anna" } });
    await wait(10);
    expect(hasClashNote()).toBe(false);
  });

  test("I save a date, change it again, and the refetch has the first as JSON", async () => {
    const dated = z.object({ id: z.number(), due: z.coerce.date() });
    const [a, b, c] = [1, 2, 3].map((day) => new Date(Date.UTC(2027, 0, day)));
    const view = renderForm({ schema: dated, values: { id: 1, due: a.toJSON() } }, () => null, {
      onSubmit: () => true,
    });
    act(() => view.form.setValue("due", b));
    await view.submit();
    act(() => view.form.setValue("due", c));
    view.setOptions({ values: { id: 1, due: b.toJSON() } });
    expect(await view.submit()).toEqual({ id: 1, due: c });
  });

  test("I save with a reason for the change, which my data always has as blank", async () => {
    const view = renderForm({ schema, values: { ...ann, notes: "", version: 1 } }, fields, {
      onSubmit: () => true,
    });
    await retype(view.user, "name", "Anna");
    await retype(view.user, "notes", "Typo");
    await view.submit();
    view.setOptions({ values: { ...ann, name: "Anna", notes: "", version: 2 } });
    await wait(10);
    expect(hasClashNote()).toBe(false);
  });

  test("new props come before my action ends, and I see what the server made of my edit", async () => {
    const gate = createGate();
    const view = renderForm({ schema, values: { ...ann, version: 1 } }, fields, {
      onSubmit: () => gate,
    });
    await retype(view.user, "city", "NYC");
    await view.submit();
    view.setOptions({ values: { ...ann, city: "New York", version: 2 } });
    gate.open(true);
    await wait(10);
    expect.soft(view.form.getFieldState("city").isDirty).toBe(false);
    expect(control("city").value).toBe("New York");
  });
});

describe("programs written for the last release", () => {
  test("a handler once reads form.watch, and my typing does not make the page load again", async () => {
    function Page() {
      const form = useZodForm({ schema });
      const [preview, setPreview] = useState("");
      useEffect(() => void Promise.resolve(ann).then((data) => form.reset(data)), [form]);
      return (
        <Form form={form}>
          {text(form, "name")}
          <button type="button" onClick={() => setPreview(form.watch("name"))}>
            Preview
          </button>
          <p>{preview}</p>
        </Form>
      );
    }
    render(<Page />, strict);
    await wait(10);
    const user = userEvent.setup();
    await retype(user, "name", "Anna");
    await user.click(button("Preview"));
    await user.type(control("name"), "!");
    await wait(10);
    expect(control("name").value).toBe("Anna!");
  });

  test("a plain useForm is reset to what it saved, without the id, and keeps no draft", async () => {
    function Page() {
      const form = useForm({ defaultValues: ann });
      useFormDraft(form, { key: "draft" });
      return (
        <Form form={form} onSubmit={({ name, city }) => form.reset({ name, city })}>
          {text(form, "name")}
          <SubmitButton>Submit</SubmitButton>
        </Form>
      );
    }
    render(<Page />, strict);
    const user = userEvent.setup();
    await retype(user, "name", "Anna");
    await user.click(button("Submit"));
    await wait(400);
    expect(localStorage.getItem("draft")).toBeNull();
  });

  test("my new record has id 0 until it is saved, and its draft does not haunt the next", async () => {
    const options = { schema, values: { id: 0, name: "" } };
    const view = renderForm(options, fields, { useForm: useWithDraft });
    await retype(view.user, "name", "Cy");
    await view.submit();
    view.setOptions({ values: { id: 7, name: "Cy" } });
    await wait(10);
    view.unmount();
    await wait(10);
    renderForm(options, fields, { useForm: useWithDraft });
    await wait(10);
    expect(control("name").value).toBe("");
  });

  test("a record that is known by a secret keeps that out of its draft", async () => {
    const account = z.object({ iban: z.string(), name: z.string() });
    const values = { iban: "DE89370400440532013000", name: "Ann" };
    const view = renderForm({ schema: account, rowKey: "iban", values }, (f) => text(f, "name"), {
      useForm: useWithDraft,
    });
    await retype(view.user, "name", "Anna");
    await wait(400);
    expect(localStorage.getItem("draft")).not.toContain(values.iban);
  });
});

describe("useAutosave in a memoised child, as the React Compiler makes it", () => {
  const Saver = memo(function Saver({ form, id, saves }) {
    useAutosave(form, { delay: 150, save: (data) => void saves.push([id, data.name]) });
    return null;
  });
  function Page({ person, saves }) {
    const form = useZodForm({ schema, defaultValues: person });
    return (
      <Form form={form}>
        {fields(form)}
        <Saver form={form} id={person.id} saves={saves} />
      </Form>
    );
  }

  test("I go from Ann to Bo and type, and Ann is not stored as Bo", async () => {
    const saves = [];
    const view = render(<Page person={ann} saves={saves} />);
    await wait(20);
    view.rerender(<Page person={bo} saves={saves} />);
    await retype(userEvent.setup(), "notes", "Hi");
    await wait(300);
    expect(saves).toEqual([[2, "Bo"]]);
  });
});

describe("a new record gains its id", () => {
  test("the page goes on to my new story's own address, and the next new story is blank", async () => {
    const options = { schema, draftKey: "story:new", values: undefined };
    const view = renderForm(options, fields, { useForm: useWithDraft });
    await retype(view.user, "name", "Cy");
    await view.submit();
    view.setOptions({ draftKey: "story:7" });
    await wait(10);
    view.setOptions({ draftKey: "story:7", values: { id: 7, name: "Cy" } });
    await wait(400);
    expect(localStorage.getItem("story:new")).toBeNull();
  });
});
