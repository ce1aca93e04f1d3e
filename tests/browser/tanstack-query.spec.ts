import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";

import { root } from "../../scripts/registry";
import { listFences } from "../support/fences";
import { drive } from "../support/live-app";
import { expect, test } from "../support/mount";

// Runs the code of the manual's page "Loading and saving", against a server that answers when told to.

const folder = path.join(root, "docs/loading-and-saving.mdx");
const fences = listFences(root);
const [mutate, caught, optimistic] = [...fences]
  .filter(([file, code]) => file.startsWith(folder) && code.includes("function useSavePost"))
  .map(([, code]) => code);

/** A recipe as an app might have it instead. */
function vary(code, pattern, replacement) {
  const varied = code.replace(pattern, replacement);
  if (varied === code) throw new Error(`The page no longer has ${pattern}.`);
  return varied;
}

const recipes = {
  mutate,
  "a caught mutateAsync": caught,
  "a caught mutateAsync that returns nothing": vary(caught, /return (true|false);/g, ""),
  "an optimistic update": optimistic,
  "an optimistic update with mutate": vary(
    vary(optimistic, /mutateAsync\(post\).*/, "mutate(post);"),
    "{ mutateAsync }",
    "{ mutate }",
  ),
};

const app = `
  import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
  import { useState } from "react";
  import { useExposed } from "@/tests/browser/fixtures/live-app";
  import { PostEditor } from "./post-editor";

  export default function App() {
    const [client] = useState(() => new QueryClient());
    const [text, toast] = useState("");
    useExposed({ refetch: () => client.invalidateQueries() });
    return (
      <QueryClientProvider client={client}>
        <PostEditor id={1} toast={toast} />
        <p role="status">{text}</p>
      </QueryClientProvider>
    );
  }`;

/** Writes the page's files with one of its recipes, and gives the app's. */
function writeApp(recipe) {
  const { project, parallelIndex } = test.info();
  const dir = path.join(project.outputDir, `query-${parallelIndex}`, recipe.replace(/ /g, "-"));
  const files = { "app.tsx": app, "use-save-post.ts": recipes[recipe] };
  for (const name of ["posts.ts", "post-editor.tsx"])
    files[name] = fences.get(path.join(folder, name));
  mkdirSync(dir, { recursive: true });
  for (const [name, code] of Object.entries(files)) {
    const text = code.replace(/"@\/(components|hooks)\//g, '"@/registry/formwork/$1/');
    writeFileSync(path.join(dir, name), text);
  }
  return path.relative(root, path.join(dir, "app.tsx"));
}

async function submitEdit({ page, mount }, recipe) {
  const server = { post: { id: 1, title: "Old", author: "Ann" }, puts: [] };
  await page.route("**/api/posts/1", (route) =>
    route.request().method() === "PUT"
      ? server.puts.push(route)
      : route.fulfill({ json: server.post }),
  );
  page.on("dialog", (dialog) => dialog.accept());
  const view = await mount(writeApp(recipe));
  const { field, press, refetch, isGuarded } = drive(page, view);
  await expect(field("Title")).toHaveValue("Old");
  await field("Title").fill("My edit");
  await press("Save");
  await expect.poll(() => server.puts).toHaveLength(1);

  return {
    server,
    field,
    press,
    async answer(isStored) {
      await expect.poll(() => server.puts).toHaveLength(1);
      const route = server.puts.pop();
      if (isStored) server.post = route.request().postDataJSON();
      await route.fulfill(isStored ? { json: server.post } : { status: 503 });
      if (!isStored) await expect(page.getByRole("status")).toHaveText("The post was not saved.");
      await expect(page.locator("[aria-busy]")).toHaveCount(0);
    },
    async refetchWith(changes) {
      server.post = { ...server.post, ...changes };
      await refetch();
      await expect(field("Author")).toHaveValue(server.post.author);
    },
    async expectKept(isKept) {
      const read = async () => ({
        draft: await page.evaluate(
          () => JSON.parse(localStorage["draft:post"] ?? null)?.values.title,
        ),
        isGuarded: await isGuarded(),
      });
      const draft = isKept ? "My edit" : undefined;
      await expect.poll(read).toEqual({ draft, isGuarded: isKept });
      await expect(field("Title")).toHaveValue("My edit");
    },
    async reload() {
      await page.reload();
      await view.hydrate();
      await expect(field("Author")).toHaveValue(server.post.author);
    },
  };
}

for (const recipe of Object.keys(recipes)) {
  const isTakenAtOnce = recipe === "an optimistic update with mutate";

  test(`${recipe} succeeds, and lets go of the work`, async ({ page, mount }) => {
    const editor = await submitEdit({ page, mount }, recipe);
    await editor.expectKept(!isTakenAtOnce);
    await editor.answer(true);
    await editor.expectKept(false);
    await editor.refetchWith({ author: "Bo" });
    await editor.expectKept(false);
    await editor.refetchWith({ title: "Theirs", author: "Cy" });
    await expect(editor.field("Title")).toHaveValue("Theirs");
    await expect(editor.field("Title")).toHaveAccessibleDescription("");
  });

  test(`${recipe} fails, and keeps the work for another try`, async ({ page, mount }) => {
    const editor = await submitEdit({ page, mount }, recipe);
    await editor.answer(false);
    await editor.expectKept(true);
    await editor.refetchWith({ author: "Bo" });
    await editor.expectKept(true);
    const note = isTakenAtOnce ? "The saved value is now “Old”." : "";
    await expect(editor.field("Title")).toHaveAccessibleDescription(note);

    if (isTakenAtOnce) {
      await editor.press("Save");
      await expect(editor.field("Title")).toHaveAccessibleDescription(/Submit again/);
    }
    await editor.press("Save");
    await editor.answer(true);
    await editor.expectKept(false);
    expect(editor.server.post).toEqual({ id: 1, title: "My edit", author: "Bo" });
  });

  test(`${recipe} fails, and has a draft after a reload`, async ({ page, mount }) => {
    const editor = await submitEdit({ page, mount }, recipe);
    await editor.answer(false);
    await editor.reload();
    await editor.expectKept(true);
  });
}

test("an awaited optimistic update outlasts a reload before its answer", async ({
  page,
  mount,
}) => {
  const editor = await submitEdit({ page, mount }, "an optimistic update");
  await editor.reload();
  await editor.expectKept(true);
});
