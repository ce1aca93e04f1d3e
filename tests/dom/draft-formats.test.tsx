import { readFileSync } from "node:fs";

import { act } from "@testing-library/react";
import { beforeEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";

import {
  ann,
  bo,
  openEditor,
  pass,
  slowHandler,
  startAfresh,
  storedDraft,
  withLinks,
} from "../support/editor";

// A fixture that is named after a release is what that release's own code stored when `edits` were made
// to a new record, or to `stored`. The one with autosave had sent the name "First", and had no answer.
// Such drafts are in people's browsers, so no fixture is ever changed.

const schema = withLinks.schema.extend({
  age: z.int().nullish(),
  born: z.date().optional(),
  tags: z.array(z.string()),
});
const links = [
  { id: 1, url: "one.test" },
  { id: 2, url: "two.test" },
];
const stored = { ...ann, age: 30, tags: ["a"], links };
const edits = {
  name: "Anna",
  city: "",
  age: "12abc",
  born: new Date("1990-03-15"),
  tags: ["a", "b"],
  links: [{ id: 2, url: "second.test" }, { url: "new.test" }],
};
const DAY = 24 * 60 * 60 * 1000;

const read = (name) => readFileSync(`tests/fixtures/drafts/${name}.json`, "utf8");
function open(name, props) {
  localStorage.setItem("draft", read(name));
  return openEditor({ ...withLinks, schema, ...props });
}

beforeEach(() => {
  startAfresh();
  vi.setSystemTime("2027-01-01");
});

test.each(["0.1.0-new", "0.2.0-new"])("%s opens whole, with its extra", async (name) => {
  const onRestore = vi.fn();
  const page = await open(name, { draft: { extra: { step: 0 }, onRestore } });
  const expected = { ...edits, links: [{ url: "new.test" }] };
  expect(page.form.getValues()).toMatchObject(expected);
  expect(onRestore).toHaveBeenLastCalledWith({ step: 2 });
  expect((await page.reload()).form.getValues()).toMatchObject(expected);
});

describe.each(["0.1.0-edit", "0.2.0-edit", "0.2.0-autosave", "format-2"])("%s", (name) => {
  const ways = {
    "is there at once": () => open(name, { values: stored }),
    async "comes later as values"() {
      const page = await open(name, { values: undefined });
      await pass(2000);
      await page.update({ values: stored });
      return page;
    },
    async "comes from async defaultValues"() {
      const load = slowHandler();
      const page = await open(name, { defaultValues: load });
      await pass(2000);
      await load.calls[0].answer(stored);
      return page;
    },
    async "comes later by reset"() {
      const page = await open(name);
      await pass(2000);
      await act(async () => page.form.reset(stored));
      return page;
    },
    async "comes only after another reload"() {
      const page = await open(name, { values: undefined });
      await pass(2000);
      return page.reload({ values: stored });
    },
  };

  test.each(Object.keys(ways))("opens whole when its record %s", async (way) => {
    const page = await ways[way]();
    expect(page.form.getValues()).toMatchObject({ id: 1, ...edits });
    expect(page.restored).toBe(true);
    expect(page.container).not.toHaveTextContent("The saved value");
    const next = await page.reload({ values: stored, defaultValues: undefined });
    expect(next.form.getValues()).toMatchObject({ id: 1, ...edits });
  });

  test("belongs to that record once it has been opened", async () => {
    const page = await (
      await open(name, { values: stored })
    ).reload({
      values: { id: 3, name: "Cy", tags: [], links: [] },
    });
    expect([page.shows("Name"), page.restored]).toEqual([["Cy"], false]);
  });
});

test.each(["0.2.0-edit", "0.2.0-autosave", "format-2"])(
  "%s keeps a row that has been added since",
  async (name) => {
    const values = { ...stored, links: [...links, { id: 3, url: "theirs.test" }] };
    const page = await open(name, { values });
    const urls = page.form.getValues("links").map(({ url }) => url);
    expect(urls.sort()).toEqual(["new.test", "second.test", "theirs.test"]);
  },
);

test.each([
  ["what it had sent", "First", "Not saved. Correct the errors to save your changes"],
  ["another editor's name", "Theirs", "Someone else has changed this too. Choose what to keep"],
])("an autosave's draft of format 1 tells %s in the data", async (_, name, status) => {
  const page = await open("0.2.0-autosave", { values: { ...stored, name }, save: vi.fn() });
  expect([page.shows("Name"), page.status()]).toEqual([["Anna"], status]);
});

test("a draft of format 1 starts its 30 days when it is opened", async () => {
  await (await open("0.1.0-edit", { values: stored })).leave();
  const text = await storedDraft();
  for (const [days, name] of [
    [29, "Anna"],
    [31, "Ann"],
  ]) {
    localStorage.setItem("draft", text);
    vi.setSystemTime(+new Date("2027-01-01") + days * DAY);
    const page = await openEditor({ ...withLinks, schema, values: stored });
    expect(page.shows("Name")).toEqual([name]);
    await page.leave();
  }
});

test("format 2 holds other records too, with what was sent and what clashes", async () => {
  const values = { ...bo, name: "Bobby", city: "Turin", tags: [], links: [] };
  const page = await open("format-2", { values });
  expect(page.shows("Name", "City")).toEqual(["Bob", "Pisa"]);
  expect(page.field("Name")).not.toHaveAccessibleDescription();
  expect(page.field("City")).toHaveAccessibleDescription("The saved value is now “Turin”.");
});

test("format 2 is written as its fixture is", async () => {
  const page = await openEditor({ schema, values: stored, draft: { extra: { step: 2 } } });
  const rows = [edits.links[0], { id: null, url: "new.test" }];
  for (const [name, value] of Object.entries({ ...edits, links: rows }))
    act(() => page.form.setValue(name, value));
  expect(JSON.parse(await storedDraft())).toEqual({
    ...JSON.parse(read("format-2")),
    writer: expect.any(String),
    openedAt: Date.now(),
    others: undefined,
  });
});
