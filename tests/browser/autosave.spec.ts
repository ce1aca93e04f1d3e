import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";

import { build } from "esbuild";

import { root } from "../../scripts/registry";
import { expectAccessible } from "../support/axe";
import { listFences } from "../support/fences";
import { expect, test } from "../support/mount";

/** A file of the autosave form's page, with this project's import paths. */
const fence = (title) =>
  listFences(root)
    .get(path.join(root, "docs/autosave-form.mdx", title))
    .replaceAll('"@/components/', '"@/blocks/')
    .replaceAll('"@/', '"@/registry/formwork/');

/** The page's route handler, over a note that is held here. */
async function loadRoute(notes) {
  const stdin = { contents: fence("route.ts"), loader: "ts", resolveDir: root };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    write: false,
    format: "cjs",
    alias: { "@": root },
  });
  const route = { exports: {} };
  new Function("module", "notes", outputFiles[0].text)(route, notes);
  return route.exports;
}

test("the documented editor and route handler settle a conflict through ETag and If-Match", async ({
  page,
  mount,
}) => {
  let stored = { note: { title: "Plan", stage: "Idea" }, version: 1 };
  const { GET, PUT } = await loadRoute({
    read: async () => stored,
    replace: async (note, version) =>
      version === stored.version ? (stored = { note, version: version + 1 }) : undefined,
  });
  const put = (body, headers) =>
    PUT(
      new Request("http://localhost/api/note", {
        method: "PUT",
        body,
        headers: { "content-type": "application/json", ...headers },
      }),
    );
  const statuses = [];
  await page.route("**/api/note", async (route) => {
    const response = await put(route.request().postData(), route.request().headers());
    statuses.push(response.status);
    await route.fulfill({
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: await response.text(),
    });
  });

  const file = "test-results/browser/note-editor.tsx";
  mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  writeFileSync(path.join(root, file), fence("note-editor.tsx"));
  const loaded = await GET();
  await mount(file, "NoteEditor", {
    props: { note: await loaded.json(), etag: loaded.headers.get("ETag") },
  });

  const theirs = JSON.stringify({ title: "Their plan", stage: "Final" });
  expect((await put(theirs)).status).toBe(428);
  expect((await put("{}", { "if-match": '"1"' })).status).toBe(422);
  expect((await put(theirs, { "if-match": 'W/"1"' })).status).toBe(200);

  await page.getByRole("textbox", { name: "Text" }).fill("My text");
  await page.getByRole("textbox", { name: "Title" }).fill("My plan");
  await expect(page.getByRole("group", { name: "Title" })).toContainText("Their plan");
  await expect(page.getByRole("radio", { name: "Final" })).toBeChecked();
  await expect
    .poll(() => stored.note)
    .toEqual({ title: "Their plan", stage: "Final", text: "My text" });
  await expectAccessible(page);
  await page.getByRole("button", { name: "Keep mine" }).click();
  await expect(page.getByRole("status")).toHaveText("All changes saved");
  expect(stored.note).toEqual({ title: "My plan", stage: "Final", text: "My text" });
  expect(statuses).toEqual([412, 200, 200]);
});

test("in the preview, an editor that was offline gets a conflict, and the other its choice", async ({
  page,
  mount,
}) => {
  await mount("registry/formwork/examples/autosave-form-demo.tsx");
  const [first, second] = await page.getByRole("region").all();
  const title = (editor) => editor.getByRole("textbox", { name: "Title" });
  await first.getByRole("switch").check();
  await title(first).fill("Offline title");
  await title(second).fill("Online title");
  await expect(first.getByRole("status")).toHaveText("Not saved yet. Trying again…");
  await expect(second.getByText("All changes saved")).toBeVisible();
  await first.getByRole("switch").uncheck();
  await first.getByRole("button", { name: "Keep mine" }).click();
  await expect(title(second)).toHaveValue("Offline title");
  await expect(page.locator("[data-status=saved]")).toHaveCount(2);
});
