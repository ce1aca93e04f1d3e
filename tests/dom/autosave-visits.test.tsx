import { act } from "@testing-library/react";
import { beforeEach, describe, expect, test, vi } from "vitest";

import {
  ann,
  bo,
  isGuarded,
  openEditor,
  pass,
  slowHandler,
  startAfresh,
  storedDraft,
  withLinks,
} from "../support/editor";

beforeEach(startAfresh);

const SAVED = "All changes saved";
const RETRYING = "Not saved yet. Trying again…";
const REFUSED = "Not saved. Correct the errors to save your changes";
const CONFLICT = "Someone else has changed this too. Choose what to keep";

async function typeAndPause(page, label, value) {
  await page.type(label, value);
  await pass(1000);
}

describe("a save that is answered with", () => {
  test.each([
    ["{ error }", () => ({ error: "Down" })],
    ["{ data: null, error }", () => ({ data: null, error: { code: "E42" } })],
    ["{ success: false }", () => ({ success: false })],
    ["false", () => false],
    ["a 500", () => new Response("", { status: 500 })],
    ["a 429", () => new Response("", { status: 429 })],
    [
      "a redirect",
      () => Object.defineProperty(new Response("Sign in"), "redirected", { value: 1 }),
    ],
  ])("%s has failed, and is tried again", async (_, refuse) => {
    const save = vi.fn().mockImplementationOnce(refuse);
    const page = await openEditor({ values: ann, save });
    await typeAndPause(page, "Name", "Anna");
    expect([page.status(), isGuarded()]).toEqual([RETRYING, true]);
    expect(await storedDraft()).toContain("Anna");
    await pass(2000);
    expect([page.status(), page.alert(), isGuarded()]).toEqual([SAVED, [], false]);
    expect([save.mock.calls.length, await storedDraft()]).toEqual([2, null]);
  });

  test.each([
    ["messages by name", () => ({ errors: { name: ["Taken"] } })],
    ["issues", () => ({ errors: [{ message: "Taken", path: ["name"] }] })],
    ["a 422", () => Response.json({ errors: { name: "Taken" } }, { status: 422 })],
  ])("%s shows them, and waits for an edit", async (_, refuse) => {
    const save = vi.fn().mockImplementationOnce(refuse);
    const page = await openEditor({ values: ann, save });
    await typeAndPause(page, "Name", "Anna");
    await pass(60_000);
    expect([page.status(), page.errorAt("Name"), isGuarded()]).toEqual([REFUSED, "Taken", true]);
    await typeAndPause(page, "Name", "Annie");
    expect([page.status(), save.mock.calls.length]).toEqual([SAVED, 2]);
  });
});

test("an invalid form is not sent, and the guard asks about it", async () => {
  const save = vi.fn();
  const page = await openEditor({ values: ann, save });
  await page.type("Name", "");
  await typeAndPause(page, "City", "Bergen");
  expect([page.status(), isGuarded()]).toEqual([REFUSED, true]);
  expect((await page.reload()).shows("Name", "City")).toEqual(["", "Bergen"]);
  expect(save).not.toHaveBeenCalled();
});

test("autosave asks about work that it could not send, with no leave guard", async () => {
  const page = await openEditor({ values: ann, save: vi.fn(), guard: { enabled: false } });
  expect(isGuarded()).toBe(false);
  await typeAndPause(page, "Name", "");
  expect(isGuarded()).toBe(true);
});

test("a save that arrived as the tab closed is not written over a colleague's later one", async () => {
  const first = await openEditor({ values: ann, save: slowHandler() });
  await first.type("Name", "Final");
  const save = vi.fn();
  const second = await first.reload({ values: { ...ann, name: "Final" }, save });
  const third = await second.reload({ values: ann });
  await pass(5000);
  expect([third.shows("Name"), third.status(), save.mock.calls]).toEqual([["Ann"], SAVED, []]);
});

test("a conflict outlasts a failed save of another field, and a reload", async () => {
  const failing = slowHandler();
  const page = await openEditor({ values: ann, save: failing });
  await page.type("Name", "Mine");
  await page.update({ values: { ...ann, name: "Theirs" } });
  await typeAndPause(page, "City", "Bergen");
  await failing.calls[0].fail();
  const save = vi.fn();
  const next = await page.reload({ save });
  await pass(5000);
  expect([next.shows("Name"), next.status()]).toEqual([["Mine"], CONFLICT]);
  expect(save.mock.calls.map(([data]) => data)).toEqual([
    { id: 1, name: "Theirs", city: "Bergen" },
  ]);
});

describe.each([
  ["a draft", {}],
  ["no draft", { key: undefined }],
])("with %s, a form that has closed", (_, draft) => {
  test("never saves after a newer one on its record has", async () => {
    const save = slowHandler();
    const first = await openEditor({ values: ann, draft, save });
    await typeAndPause(first, "Name", "First");
    await first.type("Name", "Second");
    await first.leave();
    const newer = vi.fn();
    const second = await openEditor({ values: ann, draft, save: newer });
    await typeAndPause(second, "Name", "Newest");
    newer.mockClear();
    await save.calls[0].answer();
    await pass(5000);
    expect(save.calls.map(({ data }) => data.name)).toEqual(["First"]);
    // "First" may have been stored last.
    expect(newer.mock.calls.map(([data]) => data.name)).toEqual(["Newest"]);
    expect([second.shows("Name"), second.status()]).toEqual([["Newest"], SAVED]);
  });

  test("tries a failed save again, while another record is being saved", async () => {
    const save = slowHandler();
    const first = await openEditor({ values: ann, draft, save });
    await first.type("Name", "Anna");
    await first.leave();
    await save.calls[0].fail();
    await typeAndPause(await openEditor({ values: bo, draft, save: vi.fn() }), "Name", "Bob");
    await pass(2000);
    expect(save.calls.map(({ data }) => data.name)).toEqual(["Anna", "Anna"]);
    await save.calls[1].answer();
    expect(await storedDraft()).toBeNull();
  });
});

test("Activity hiding a form sends its last edit, once", async () => {
  const save = vi.fn();
  const page = await openEditor({ values: ann, save });
  await page.type("Name", "Anna");
  await page.update({ isHidden: true });
  expect(save).toHaveBeenCalledOnce();
  await page.update({ isHidden: false });
  await pass(5000);
  expect([page.shows("Name"), page.status(), save.mock.calls.length]).toEqual([["Anna"], SAVED, 1]);
});

test.each(["a refetch", "a conflict"])(
  "a row whose answer was lost stays removed when %s has it",
  async (way) => {
    const save = slowHandler();
    const page = await openEditor({ ...withLinks, values: { ...ann, links: [] }, save });
    await page.press("Add link");
    await typeAndPause(page, "URL 1", "a.test");
    await save.calls[0].fail();
    await page.press("Remove link 1");
    const stored = { ...ann, links: [{ id: 7, url: "a.test" }] };
    if (way === "a refetch") await page.update({ values: stored });
    await pass(1000);
    if (way === "a conflict") await save.calls[1].answer({ conflict: stored });
    await save.calls.at(-1).answer();
    expect([page.form.getValues("links"), save.calls.at(-1).data.links]).toEqual([[], []]);
    expect(page.status()).toBe(SAVED);
  },
);

test.each([
  ["a short text", "Anna", true],
  ["68 kB", "a".repeat(68_000), false],
  ["68 kB in fewer letters", "語".repeat(23_000), false],
])("keepalive says whether a browser would take %s", async (_, name, keepalive) => {
  const save = vi.fn();
  const page = await openEditor({ values: ann, save });
  await page.type("Name", name);
  await act(async () => void window.dispatchEvent(new Event("pagehide")));
  await pass();
  expect(save.mock.calls.map(([, context]) => context.keepalive)).toEqual([keepalive]);
  expect(page.status()).toBe(SAVED);
});
