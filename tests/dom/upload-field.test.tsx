import { act, fireEvent, render, screen, waitFor } from "@testing-library/react";
import { Activity, StrictMode, useState } from "react";
import { useFieldArray, useForm } from "react-hook-form";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form } from "@/registry/formwork/components/form/form";
import { UploadField } from "@/registry/formwork/components/form/upload-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { hasUnsavedChanges } from "@/registry/formwork/lib/form/engine/record";
import { getStore } from "@/registry/formwork/lib/form/engine/store";
import { de } from "@/registry/formwork/lib/form/locales/de";
import { SendError } from "@/registry/formwork/lib/form/send-file";

import { errorOf, renderForm, wait } from "../support/render-form";

const file = (name, type = "text/plain", size = 1) => new File(["a".repeat(size)], name, { type });
const button = (name) => screen.getByRole("button", { name });
const listed = () =>
  [...document.querySelectorAll("li > :first-child")].map((name) => name.textContent);
const choose = (files, index = 0) =>
  fireEvent.change(document.querySelectorAll("[type=file]")[index], { target: { files } });
const list = z.object({ files: z.array(z.string()).max(3), note: z.string().optional() });

/** An `upload` whose requests the test answers, by the file's name. */
function createServer() {
  const requests = {};
  const upload = vi.fn(
    ({ name }, context) =>
      new Promise((resolve, reject) => (requests[name] = { ...context, resolve, reject })),
  );
  return {
    requests,
    props: { upload, onUploadError: vi.fn() },
    finish: (name) => act(async () => requests[name].resolve(`id-${name}`)),
    fail: (name) => act(async () => requests[name].reject(new Error("Down"))),
  };
}

function setUp(props = {}, options = {}, formProps = {}) {
  const server = createServer();
  const view = renderForm(
    { schema: list, ...options },
    (form) => <UploadField form={form} name="files" label="Files" {...server.props} {...props} />,
    formProps,
  );
  return { ...server, ...view };
}

test.each([
  ["useZodForm", {}],
  ["a plain useForm", { useForm }],
])("on %s, a submit waits, and a failure blocks it until a retry", async (_, formProps) => {
  const defaultValues = { files: ["/old.txt"] };
  const { user, form, requests, finish, fail, submit, onSubmit, props } = setUp(
    {},
    { defaultValues },
    formProps,
  );
  choose([file("a"), file("b")]);
  act(() => requests.a.onProgress(0.42));
  expect(screen.getByRole("progressbar", { name: "Uploading a" })).toHaveAttribute(
    "aria-valuenow",
    "42",
  );
  expect(hasUnsavedChanges(getStore(form))).toBe(true);
  expect(await submit()).toBeUndefined();
  await finish("b");
  await fail("a");
  await screen.findByText("a could not be uploaded. Try again, or remove it", {
    selector: "[data-slot=field-error]",
  });
  expect(props.onUploadError).toHaveBeenCalledOnce();
  expect(await submit()).toBeUndefined();

  await user.click(button("Retry a"));
  await submit();
  expect(onSubmit).not.toHaveBeenCalled();
  await finish("a");
  await waitFor(() =>
    expect(onSubmit.mock.calls).toEqual([[{ files: ["/old.txt", "id-a", "id-b"] }]]),
  );
  expect(listed()).toEqual(["old.txt", "a", "b"]);
});

test("removing a file cancels its request, or ends its failure", async () => {
  const { user, requests, fail, finish, submit } = setUp();
  choose([file("a"), file("b")]);
  await user.click(button("Cancel a"));
  expect(requests.a.signal.aborted).toBe(true);
  await finish("a");
  await fail("b");
  expect(await submit()).toBeUndefined();
  await user.click(button("Remove b"));
  expect(await submit()).toEqual({ files: [] });
});

test.each([[undefined], [{ files: [], note: "Another record" }]])(
  "reset(%j) cancels the requests",
  async (data) => {
    const { form, requests, finish } = setUp();
    choose([file("a")]);
    act(() => form.reset(data));
    expect(requests.a.signal.aborted).toBe(true);
    await finish("a");
    expect(listed()).toEqual([]);
  },
);

test("a reset ends a submit that is waiting, with nothing sent", async () => {
  const { form, submit, onSubmit } = setUp();
  choose([file("a")]);
  await submit();
  act(() => form.reset());
  await wait(5);
  expect(onSubmit).not.toHaveBeenCalled();
  expect(await submit()).toEqual({ files: [] });
});

test("an upload outlasts a refetch", async () => {
  const { setOptions, finish, submit } = setUp(
    {},
    { values: { files: [] }, resetOptions: { keepDirtyValues: true } },
  );
  choose([file("a")]);
  setOptions({ values: { files: ["theirs"], note: "New" } });
  await finish("a");
  expect(await submit()).toEqual({ files: ["theirs", "id-a"], note: "New" });
});

test("type, size and count are checked before anything is sent", () => {
  const { props } = setUp(
    { accept: ".txt", maxSize: 5 },
    { defaultValues: { files: ["one", "two"] } },
  );
  choose([file("a.exe"), file("b.txt", "text/plain", 6), file("c.txt"), file("d.txt")]);
  expect(props.upload.mock.calls.map(([{ name }]) => name)).toEqual(["c.txt"]);
  expect(
    [...document.querySelectorAll("[id$=-refusals] p")].map((line) => line.textContent),
  ).toEqual([
    "a.exe was not added. Its type must be TXT",
    "b.txt was not added. It is too large: the limit is 5 bytes",
    "d.txt was not added. Choose at most 3 files",
  ]);
});

test("one file replaces another only once it is stored", async () => {
  const options = { schema: z.object({ files: z.string() }), defaultValues: { files: "old" } };
  const { form, requests, finish } = setUp({}, options);
  choose([file("a")]);
  choose([file("b")]);
  expect(requests.a.signal.aborted).toBe(true);
  expect(form.getValues("files")).toBe("old");
  await finish("b");
  expect(listed()).toEqual(["b"]);
});

test("every preview's object URL is released", async () => {
  const live = new Set();
  vi.spyOn(URL, "createObjectURL").mockImplementation(() => {
    const url = `blob:${crypto.randomUUID()}`;
    live.add(url);
    return url;
  });
  vi.spyOn(URL, "revokeObjectURL").mockImplementation((url) => void live.delete(url));
  const { user, finish, unmount } = setUp();
  choose([file("a", "image/png"), file("b", "image/png"), file("c")]);
  await finish("a");
  expect([...document.images].map(({ src }) => src)).toEqual([...live]);
  await user.click(button("Remove a"));
  expect(live.size).toBe(1);
  unmount();
  expect(live.size).toBe(0);
});

test("an upload and its failure follow their row, and end with it", async () => {
  const { props, requests, finish, fail } = createServer();
  const schema = z.object({ rows: z.array(z.object({ file: z.string().optional() })) });
  const { user, submit } = renderForm({ schema, defaultValues: { rows: [{}, {}, {}] } }, (form) => (
    <FieldArray form={form} name="rows">
      {(row) => <UploadField form={form} name={`${row.name}.file`} label="File" {...props} />}
    </FieldArray>
  ));
  for (const [index, name] of ["a", "b", "c"].entries()) choose([file(name)], index);
  await fail("c");
  await user.click(button("Remove item 1"));
  await user.click(button("Move item 2 up"));
  expect(requests.a.signal.aborted).toBe(true);
  await finish("b");
  expect(await submit()).toBeUndefined();
  expect(
    [...document.querySelectorAll("[type=file]")].map((input) =>
      input.getAttribute("aria-invalid"),
    ),
  ).toEqual(["true", null]);
  await user.click(button("Retry c"));
  await finish("c");
  expect(await submit()).toEqual({ rows: [{ file: "id-c" }, { file: "id-b" }] });
});

test("in a closed tab an upload goes on, and its failure still blocks a submit", async () => {
  const { props, finish, fail } = createServer();
  function Tab({ form }) {
    const [isOpen, setOpen] = useState(true);
    return (
      <>
        <button type="button" onClick={() => setOpen(!isOpen)}>
          Tab
        </button>
        {isOpen && <UploadField form={form} name="file" label="File" {...props} />}
      </>
    );
  }
  const { user, submit } = renderForm(
    { schema: z.object({ file: z.string().optional() }) },
    (form) => <Tab form={form} />,
  );
  choose([file("a")]);
  await user.click(button("Tab"));
  await fail("a");
  expect(await submit()).toBeUndefined();
  await user.click(button("Tab"));
  await user.click(button("Retry a"));
  await user.click(button("Tab"));
  await finish("a");
  expect(await submit()).toEqual({ file: "id-a" });
});

test.each([true, false])(
  "a hidden upload is not waited for, and goes on if preserve is %s",
  async (preserve) => {
    const { props, requests } = createServer();
    const { form, submit } = renderForm({ schema: list }, (form) => (
      <Conditional form={form} preserve={preserve} when={({ note }) => !note}>
        <UploadField form={form} name="files" label="Files" {...props} />
      </Conditional>
    ));
    choose([file("a")]);
    await act(async () => form.setValue("note", "No files"));
    expect(requests.a.signal.aborted).toBe(!preserve);
    expect(await submit()).toEqual({ files: [], note: "No files" });
  },
);

test.each([
  ["another record", ({ form }) => form.reset({ files: [], note: "B" })],
  ["a press on Cancel", () => fireEvent.click(button("Cancel a"))],
])("%s drops a submit that is waiting", async (_, interrupt) => {
  const view = setUp();
  choose([file("a")]);
  await view.submit();
  act(() => void interrupt(view));
  await view.finish("a");
  await wait(5);
  expect(view.onSubmit).not.toHaveBeenCalled();
  expect(listed()).toEqual([]);
});

test("resetField cancels an upload, and a reset that keeps edits does not", async () => {
  const { form, requests } = setUp();
  choose([file("a")]);
  act(() => form.reset({ files: [], note: "New" }, { keepDirtyValues: true }));
  expect(requests.a.signal.aborted).toBe(false);
  act(() => form.resetField("files"));
  expect(requests.a.signal.aborted).toBe(true);
});

test("an upload follows a row that react-hook-form's useFieldArray moves", async () => {
  const { props, requests, finish } = createServer();
  function Rows({ form }) {
    const { fields, remove } = useFieldArray({ control: form.control, name: "rows" });
    return (
      <>
        {fields.map(({ id }, index) => (
          <UploadField key={id} form={form} name={`rows.${index}.file`} label="File" {...props} />
        ))}
        <button type="button" onClick={() => remove(0)}>
          Drop the first
        </button>
      </>
    );
  }
  const defaultValues = { rows: [1, 2, 3].map((n) => ({ n, file: "" })) };
  const { user, submit } = renderForm({ defaultValues }, (form) => <Rows form={form} />, {
    useForm,
  });
  choose([file("a")], 0);
  choose([file("b")], 1);
  await user.click(button("Drop the first"));
  await finish("b");
  expect(requests.a.signal.aborted).toBe(true);
  expect(await submit()).toEqual({
    rows: [
      { n: 2, file: "id-b" },
      { n: 3, file: "" },
    ],
  });
});

test.each([
  ['{"reason":"It is locked"}', "It is locked", 0],
  ["{}", "a could not be uploaded. Try again, or remove it", 0],
  ["<html>", "a could not be uploaded. Try again, or remove it", 1],
])("describeError words a failure that was answered with %s", async (body, message, logCount) => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const { requests, submit } = setUp({ describeError: (error) => JSON.parse(error.body).reason });
  choose([file("a")]);
  await act(async () => requests.a.reject(new SendError(422, body)));
  expect(await submit()).toBeUndefined();
  expect(errorOf("Files")).toBe(message);
  expect(log).toHaveBeenCalledTimes(logCount);
});

test("a whole family of types is named in the form's language", () => {
  setUp({ accept: "image/*,.pdf" }, { messages: de, locale: "de" });
  choose([file("a.txt")]);
  expect(document.body).toHaveTextContent("Erlaubter Dateityp: Bild oder PDF");
});

test.each([
  ["useZodForm", {}],
  ["a plain useForm", { useForm }],
])("on %s, leaving the form aborts its uploads, and drops a waiting submit", async (_, props) => {
  const { requests, submit, onSubmit, unmount, finish, form } = setUp(
    { multiple: true },
    {},
    props,
  );
  choose([file("a"), file("b")]);
  await submit();
  unmount();
  await wait();
  expect([requests.a.signal.aborted, requests.b.signal.aborted]).toEqual([true, true]);
  await finish("a");
  await wait(5);
  expect(onSubmit).not.toHaveBeenCalled();
  expect(form.getValues("files") ?? []).toEqual([]);
});

test("an upload outlasts its tab, a hidden page and a change of Form, but not the last Form", async () => {
  const { requests, props } = createServer();
  function Page({ mode = "visible", place = "page", isTabOpen = true }) {
    const form = useZodForm({ schema: list });
    return (
      <Activity mode={mode}>
        {place && (
          <Form key={place} form={form}>
            {isTabOpen && <UploadField form={form} name="files" label="Files" {...props} />}
          </Form>
        )}
      </Activity>
    );
  }
  const { rerender } = render(<Page />, { wrapper: StrictMode });
  choose([file("a")]);
  for (const next of [{ isTabOpen: false }, { place: "dialog" }, {}, { mode: "hidden" }]) {
    await act(async () => rerender(<Page {...next} />));
    expect(requests.a.signal.aborted).toBe(false);
  }
  await act(async () => rerender(<Page mode="hidden" place={null} />));
  expect(requests.a.signal.aborted).toBe(true);
  await act(async () => rerender(<Page />));
  expect(listed()).toEqual([]);
});
