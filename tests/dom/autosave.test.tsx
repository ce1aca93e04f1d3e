import { act, fireEvent, render, screen } from "@testing-library/react";
import { StrictMode } from "react";
import { beforeEach, expect, test, vi } from "vitest";
import * as z from "zod";

import { AutosaveStatus } from "@/registry/formwork/components/form/autosave-status";
import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { Form } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useAutosave } from "@/registry/formwork/hooks/use-autosave";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useUndoRedo } from "@/registry/formwork/hooks/use-undo-redo";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  title: z.string().trim().min(1),
  note: z.string().optional(),
  rows: z.array(z.object({ id: z.int().optional(), text: z.string() })),
});
const start = { title: "One", note: "Old", rows: [] };

beforeEach(() => {
  vi.useFakeTimers();
  localStorage.clear();
});

const pass = (ms = 1000) => act(() => vi.advanceTimersByTimeAsync(ms));
const type = (label, value) =>
  fireEvent.change(screen.getByRole("textbox", { name: label }), { target: { value } });
const shown = (label) => screen.getByRole("textbox", { name: label }).value;
const said = () => document.querySelector("[data-slot=autosave-status] [role=status]").textContent;
const isGuarded = () => !window.dispatchEvent(new Event("beforeunload", { cancelable: true }));

function setUp(record = start, { options, fields } = {}) {
  const calls = [];
  const save = (data, context) =>
    new Promise((resolve, reject) => calls.push({ data, ...context, resolve, reject }));
  const page = {};
  const expose = (parts) => void Object.assign(page, parts);
  function Page({ values }) {
    const form = useZodForm({
      schema,
      values: values ?? undefined,
      resetOptions: { keepDirtyValues: true },
      ...options,
    });
    useFormDraft(form, { key: "note" });
    const autosave = useAutosave(form, { save });
    useLeaveGuard(form);
    expose({ form, autosave, history: useUndoRedo(form), isDirty: form.formState.isDirty });
    return (
      <Form form={form}>
        <TextField form={form} name="title" label="Title" />
        <TextField form={form} name="note" label="Note" />
        {fields?.(form)}
        <AutosaveStatus autosave={autosave} />
      </Form>
    );
  }
  const view = render(<Page values={record} />, { wrapper: StrictMode });
  return {
    page,
    calls,
    unmount: view.unmount,
    refetch: (values) => view.rerender(<Page values={values} />),
    answer: (result) => (calls.at(-1).resolve(result), pass(0)),
    fail: () => (calls.at(-1).reject(new Error("Offline")), pass(0)),
  };
}

test("it saves after a pause, one call at a time, and says nothing of that", async () => {
  const { page, calls, answer } = setUp({ ...start, id: 7 });
  await pass();
  type("Title", "Tw");
  await pass(900);
  type("Title", "Two");
  await pass(900);
  expect([calls.length, page.autosave.status, isGuarded()]).toEqual([0, "unsaved", true]);
  await pass(100);
  type("Note", "");
  await pass(5000);
  expect([calls.length, page.autosave.status]).toEqual([1, "saving"]);
  await answer();
  await pass();
  await answer();
  expect(calls.map(({ patch }) => patch)).toEqual([{ title: "Two" }, { note: null }]);
  expect(calls[1].data).toEqual({ title: "Two", note: "", rows: [] });
  expect([page.autosave.status, page.isDirty, isGuarded(), said()]).toEqual([
    "saved",
    false,
    false,
    "",
  ]);
  expect(localStorage.getItem("note")).toBeNull();
});

test("invalid values and a server's errors are shown, and wait for an edit", async () => {
  const { page, calls, answer } = setUp();
  type("Title", " ");
  await pass(60_000);
  expect([calls.length, page.autosave.status]).toEqual([0, "invalid"]);
  expect(screen.getByRole("textbox", { name: "Title" })).toBeInvalid();
  type("Title", "Taken");
  await pass();
  await answer({ errors: { title: "That one is taken" } });
  await pass(60_000);
  expect([calls.length, page.autosave.status, isGuarded()]).toEqual([1, "invalid", true]);
  expect(screen.getByRole("textbox", { name: "Title" })).toHaveAccessibleDescription(
    "That one is taken",
  );
  type("Title", "One");
  expect([page.autosave.status, said()]).toEqual(["saved", "All changes saved"]);
});

test("a failure is tried again after a growing delay, and when the browser comes online", async () => {
  const { page, calls, fail, answer } = setUp();
  type("Title", "Two");
  await pass();
  for (const delay of [2000, 4000, 8000]) {
    await fail();
    const { length } = calls;
    await pass(delay - 1);
    expect([calls.length, page.autosave.status]).toEqual([length, "failed"]);
    await pass(1);
    expect([calls.length, said()]).toEqual([length + 1, "Not saved yet. Trying again…"]);
  }
  await pass(30_000);
  expect(calls[3].signal.aborted).toBe(true);
  await fail();
  fireEvent(window, new Event("online"));
  await pass(0);
  await answer();
  expect([calls.length, page.autosave.status]).toEqual([5, "saved"]);
});

test("an edit that is taken back is sent too, since a call with no answer may have stored it", async () => {
  const { calls, fail } = setUp();
  type("Title", "Two");
  await pass();
  await fail();
  type("Title", "One");
  expect(isGuarded()).toBe(true);
  await pass();
  expect(calls[1].patch).toEqual({ title: "One" });
});

test.each(["hidden", "unmounted", "submitted"])(
  "what is left is sent at once when it is %s",
  async (how) => {
    const { calls, unmount } = setUp();
    type("Title", "Two");
    if (how === "hidden") fireEvent(document, new Event("visibilitychange"));
    if (how === "submitted") fireEvent.submit(document.forms[0]);
    if (how === "unmounted") unmount();
    await pass(0);
    expect(calls.map(({ patch }) => patch)).toEqual([{ title: "Two" }]);
  },
);

test("a submit that stores nothing does not pass for a save", async () => {
  const { page, calls, fail } = setUp();
  type("Title", "Two");
  fireEvent.submit(document.forms[0]);
  await pass(0);
  await fail();
  expect(localStorage.getItem("note")).toContain("Two");
  await pass(2000);
  expect([calls[1].patch, page.autosave.status]).toEqual([{ title: "Two" }, "saving"]);
});

test("the stored record brings ids, which undo cannot take back, and leaves a space that is being typed after", async () => {
  const { page, calls, answer } = setUp();
  await pass();
  act(() => page.form.setValue("rows", [{ text: "a" }]));
  await pass(0);
  type("Title", "Two ");
  type("Note", "New ");
  await pass();
  act(() => page.form.setValue("rows.0.text", "ab"));
  await answer({ data: { title: "Two", note: "New", rows: [{ id: 1, text: "a" }], updatedAt: 5 } });
  expect([shown("Title"), shown("Note")]).toEqual(["Two ", "New "]);
  await pass();
  expect(calls[1].patch).toEqual({ rows: [{ id: 1, text: "ab" }] });
  expect([page.autosave.conflicts, page.history.canUndo]).toEqual([[], false]);
});

test.each([
  ["Keep mine", "Mine"],
  ["Use theirs", "Theirs"],
])("in a conflict the rest is saved, and %s settles it", async (choice, title) => {
  const { page, calls, answer } = setUp();
  type("Title", "Mine");
  type("Note", "My note");
  await pass();
  const rows = [{ id: 1, text: "Their row" }];
  await answer({ conflict: { title: "Theirs", note: "Old", rows } });
  expect(calls[1].data).toEqual({ title: "Theirs", note: "My note", rows });
  await answer();
  await pass(60_000);
  expect([calls.length, page.autosave.status, isGuarded()]).toEqual([2, "conflict", true]);
  expect(page.autosave.conflicts).toEqual([{ name: "title", mine: "Mine", theirs: "Theirs" }]);
  expect(screen.getByRole("group", { name: "Title" })).toHaveTextContent(
    /Your versionMine.*Their versionTheirs/,
  );

  fireEvent.click(screen.getByRole("button", { name: choice }));
  await pass(0);
  await answer();
  await pass(300);
  expect(screen.getByRole("textbox", { name: "Title" })).toHaveFocus();
  expect([shown("Title"), calls.at(-1).data.title, page.autosave.status]).toEqual([
    title,
    title,
    "saved",
  ]);
  expect(localStorage.getItem("note")).toBeNull();
});

test("a refetch clashes with an unsaved edit, but not with the form's own save", async () => {
  const { page, refetch } = setUp();
  type("Title", "Two");
  await pass();
  type("Title", "Two more");
  type("Note", "Mine");
  refetch({ title: "Two", note: "Theirs", rows: [] });
  expect(page.autosave.conflicts).toEqual([{ name: "note", mine: "Mine", theirs: "Theirs" }]);
});

test("a save that is refused every time gives up until later", async () => {
  const { page, calls, answer } = setUp();
  type("Title", "Two");
  await pass();
  for (let turn = 0; turn < 9; turn++) await answer({ conflict: start });
  expect([calls.length, page.autosave.status]).toEqual([5, "failed"]);
});

test("the answer about one record is not merged into the next", async () => {
  const { page, calls, answer } = setUp();
  type("Title", "Two");
  await pass();
  act(() => page.form.reset({ title: "Other", rows: [] }, { keepDirtyValues: false }));
  await answer({ data: { ...start, title: "Two" } });
  await pass();
  expect([shown("Title"), calls.length, page.autosave.status]).toEqual(["Other", 1, "saved"]);
});

test("edits made offline are sent after a reload, unless someone has changed the same field", async () => {
  const first = setUp();
  type("Title", "Mine");
  type("Note", "My note");
  await pass();
  await first.fail();
  first.unmount();
  await pass(0);

  const second = setUp({ ...start, note: "Their note" });
  await pass();
  expect(second.calls.map(({ patch }) => patch)).toEqual([{ title: "Mine" }]);
  await second.answer();
  second.unmount();

  const { page, calls } = setUp({ ...start, title: "Mine", note: "Their note" });
  await pass();
  expect(page.autosave.conflicts).toEqual([
    { name: "note", mine: "My note", theirs: "Their note" },
  ]);
  expect(calls).toEqual([]);
});

test("a refetch of its own save changes nothing: not the text, nor undo, nor a Date", async () => {
  const options = {
    schema: schema.extend({ title: z.string().trim().toLowerCase(), day: z.date() }),
  };
  const { page, calls, answer, refetch } = setUp({ ...start, day: new Date(0) }, { options });
  await pass();
  type("Title", "Bob ");
  await pass();
  const record = JSON.parse(JSON.stringify(calls[0].data));
  await answer({ data: record });
  refetch(record);
  expect([shown("Title"), page.history.canUndo, page.autosave.status]).toEqual([
    "Bob ",
    true,
    "saved",
  ]);
  type("Title", "Bob B");
  await pass();
  expect(calls[1].patch).toEqual({ title: "bob b" });
});

test("a refetch that comes before the answer loses no edit, and doubles no row", async () => {
  const { page, calls, answer, refetch } = setUp();
  type("Title", "Two");
  act(() => page.form.setValue("rows", [{ text: "a" }]));
  await pass();
  type("Title", "One");
  act(() => page.form.setValue("rows.0.text", "ab"));
  refetch({ ...start, title: "Two", rows: [{ id: 1, text: "a" }] });
  await answer();
  await pass();
  expect(calls[1].patch).toEqual({ title: "One", rows: [{ id: 1, text: "ab" }] });
});

test.each(["values", "defaultValues"])(
  "a draft waits for %s that come late, and is then sent",
  async (kind) => {
    const first = setUp();
    type("Title", "Two");
    await pass();
    type("Title", "Two more");
    first.unmount();

    // The call that was under way has been stored.
    const record = { ...start, title: "Two" };
    const defaultValues = () => new Promise((resolve) => setTimeout(resolve, 5000, record));
    const { page, calls, refetch } = setUp(null, {
      options: kind === "values" ? {} : { defaultValues },
    });
    fireEvent(document, new Event("visibilitychange"));
    await pass(4000);
    expect(calls).toEqual([]);
    if (kind === "values") refetch(record);
    await pass(3000);
    expect([page.autosave.conflicts, calls[0].patch]).toEqual([[], { title: "Two more" }]);
  },
);

test("a computed value is no conflict, and a hidden one is cleared by the patch", async () => {
  const options = { schema: schema.extend({ both: z.string(), extra: z.string().optional() }) };
  const fields = (form) => (
    <>
      <ComputedField
        form={form}
        name="both"
        label="Both"
        deps={["title", "note"]}
        compute={(get) => get("title") + get("note")}
      />
      <Conditional form={form} when={({ title }) => title === "One"}>
        <TextField form={form} name="extra" label="Extra" />
      </Conditional>
    </>
  );
  const record = { ...start, both: "OneOld", extra: "Hi" };
  const { page, calls, answer } = setUp(record, { options, fields });
  type("Title", "Two");
  await pass();
  await answer({ conflict: { ...record, note: "New", both: "OneNew" } });
  expect([page.autosave.conflicts, calls[1].patch]).toEqual([
    [],
    { title: "Two", both: "TwoNew", extra: null },
  ]);
});

test("another variant of a union conflicts, as a whole, with an edit inside it", async () => {
  const pay = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("card"), number: z.string() }),
    z.object({ kind: z.literal("cash") }),
  ]);
  const record = { ...start, pay: { kind: "card", number: "1" } };
  const fields = (form) => <TextField form={form} name="pay.kind" label="Kind" />;
  const { page, calls, answer } = setUp(record, {
    options: { schema: schema.extend({ pay }) },
    fields,
  });
  type("Kind", "cash");
  await pass();
  await answer({ conflict: { ...record, pay: { kind: "card", number: "2" } } });
  expect(page.autosave.conflicts).toMatchObject([
    { name: "pay", mine: { kind: "cash" }, theirs: { number: "2" } },
  ]);
  expect(calls).toHaveLength(1);
});

test("a refusal of the whole form goes when the edit is taken back", async () => {
  const { page, answer } = setUp();
  type("Title", "Two");
  await pass();
  await answer({ errors: { root: "No" } });
  type("Title", "One");
  expect([page.form.getErrors(), page.autosave.status]).toEqual([{}, "saved"]);
});

test("a stored draft that has `base` and `sent` opens, and knows its own unanswered save", async () => {
  const values = { title: "Three", note: "My note" };
  const draft = {
    version: 1,
    values,
    base: { title: "One", note: "Old" },
    sent: [{ title: "Two" }],
  };
  localStorage.setItem("note", JSON.stringify(draft));
  const { page, calls } = setUp({ ...start, title: "Two", note: "Their note" });
  await pass();
  expect(calls.map(({ patch }) => patch)).toEqual([{ title: "Three" }]);
  expect(page.autosave.conflicts).toEqual([
    { name: "note", mine: "My note", theirs: "Their note" },
  ]);
});

test("a save that was refused is not taken for stored because its row has moved", async () => {
  const rows = [1, 2].map((id) => ({ id, text: "Old" }));
  const { page, calls, answer } = setUp({ ...start, rows });
  act(() => page.form.setValue("rows.0.text", "Mine"));
  await pass();
  await answer({ conflict: { ...start, rows: rows.toReversed() } });
  expect(calls[1].data.rows).toEqual([rows[1], { id: 1, text: "Mine" }]);
});
