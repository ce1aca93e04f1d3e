import { act, fireEvent, render, screen } from "@testing-library/react";
import { StrictMode } from "react";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import * as z from "zod";

import { AutosaveStatus } from "@/registry/formwork/components/form/autosave-status";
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

beforeEach(() => void vi.useFakeTimers());
afterEach(() => localStorage.clear());

const pass = (ms = 1000) => act(() => vi.advanceTimersByTimeAsync(ms));
const type = (label, value) =>
  fireEvent.change(screen.getByRole("textbox", { name: label }), { target: { value } });
const shown = (label) => screen.getByRole("textbox", { name: label }).value;
const said = () => document.querySelector("[data-slot=autosave-status] [role=status]").textContent;
const isGuarded = () => !window.dispatchEvent(new Event("beforeunload", { cancelable: true }));

function setUp(record = start) {
  const calls = [];
  const save = (data, context) =>
    new Promise((resolve, reject) => calls.push({ data, ...context, resolve, reject }));
  const page = {};
  const expose = (parts) => void Object.assign(page, parts);
  function Page({ values }) {
    const form = useZodForm({ schema, values, resetOptions: { keepDirtyValues: true } });
    useFormDraft(form, { key: "note" });
    const autosave = useAutosave(form, { save });
    useLeaveGuard(form);
    expose({ form, autosave, history: useUndoRedo(form), isDirty: form.formState.isDirty });
    return (
      <Form form={form}>
        <TextField form={form} name="title" label="Title" />
        <TextField form={form} name="note" label="Note" />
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
  expect(calls[1].data).toEqual({ title: "Two", rows: [] });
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

test("the stored record brings ids, leaves a space that is being typed after, and can be undone past", async () => {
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
  expect([page.autosave.conflicts, page.history.canUndo]).toEqual([[], true]);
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
