import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import path from "node:path";

import { expect, test } from "vitest";

import { readReleases, STAMP, writeRelease } from "@/cli/releases";
import manifest from "@/package.json";
import { root } from "@/scripts/registry";
import { filesOf } from "@/tests/support/built-registry";

import { createApp, type App } from "../apps";
import { items, run, shadcn, tool, urlOf, workspace } from "../commands";
import {
  addReleased,
  buildRelease,
  changesIn,
  commitAll,
  copyProject,
  edit,
  expectThreeEdits,
  filesWith,
  formwork,
  listSources,
  makeThreeEdits,
  update,
} from "../updates";

const viteApp = (name: string): App => createApp(`linked/${name}`, { framework: "vite" });
const input = "src/components/form/controls/input.tsx";

function expectOnly(app: App, names: string[]): void {
  const files = filesOf(items.filter(({ name }) => names.includes(name)));
  const ours = listSources(app).filter((file) => !/\/ui\/|lib\/utils/.test(file));
  expect(ours).toEqual(files.map(({ target }) => app.fileAt(target)).sort());
}

test("an app that added items of each release, and said no to overwriting", async () => {
  const app = viteApp("mixed");
  async function addWithoutOverwriting(item: string): Promise<void> {
    const had = Object.fromEntries(listSources(app).map((file) => [file, app.read(file)]));
    await shadcn(app.dir, "add", item, "--overwrite");
    app.write(had);
  }
  await addReleased(app, "0.1.0", ["text-field"]);
  makeThreeEdits(app, "0.1.0");
  await addWithoutOverwriting(path.join(await buildRelease("0.2.0"), "rating-field.json"));
  await addWithoutOverwriting(urlOf("number-field"));
  edit(app, "src/components/form/number-field.tsx", /$/, "// Ours.\n");
  await commitAll(app);

  expect(await update(app)).toContain(`of Formwork 0.1.0 and 0.2.0 and ${manifest.version}`);
  expectThreeEdits(app, "0.1.0");
  expect(filesWith(app, "// Ours.")).toEqual(["src/components/form/number-field.tsx"]);
  expectOnly(app, ["text-field", "rating-field", "number-field"]);
  await tool(app.dir, "tsgo");
});

test("an app that overwrote all but the files that it had edited", async () => {
  const app = viteApp("overwritten");
  await addReleased(app, "0.1.0", ["text-field"]);
  makeThreeEdits(app, "0.1.0");
  const edited = filesWith(app, /opacity-35|<Warning/).map((file) => [file, app.read(file)]);
  await shadcn(app.dir, "add", urlOf("text-field"), "--overwrite");
  app.write(Object.fromEntries(edited));
  await commitAll(app);

  await update(app);
  expectThreeEdits(app, "0.1.0");
  expectOnly(app, ["text-field"]);
  await tool(app.dir, "tsgo");
});

test("an edit that takes one of our changes back is not undone by the next run", async () => {
  const app = viteApp("taken-back");
  await addReleased(app, "0.1.0", ["text-field"]);
  const old = app.read(input);
  await commitAll(app);
  await update(app);
  await commitAll(app);
  app.write({ [input]: old.replace("opacity-50", "opacity-35") });
  await commitAll(app);

  expect(await update(app)).toContain("up to date");
  expect(await changesIn(app)).toBe("");
});

test("a control that was replaced with the app's own stays so", async () => {
  const app = viteApp("own-input");
  await addReleased(app, "0.1.0", ["text-field"]);
  const own = 'export { Input } from "@/components/ui/input";\n';
  app.write({ [input]: own });
  await commitAll(app);

  expect(await update(app)).toContain(`you have rewritten them:\n  ${input}`);
  expect(app.read(input)).toBe(own);
});

test("an app on this release goes on to a later one, in which a file has moved", async () => {
  const app = viteApp("future");
  await shadcn(app.dir, "add", urlOf("base-nova/text-field"));
  edit(app, input, "opacity-50", "opacity-35");
  await commitAll(app);

  const cli = path.join(workspace, "later-cli");
  cpSync(path.join(workspace, "cli"), cli, { recursive: true });
  const current = readReleases(path.join(cli, "releases")).at(-1)!;
  const later = JSON.parse(
    JSON.stringify(current)
      .replace(/controls\/input(?=\.tsx|\\")/g, "controls/text-input")
      .replaceAll("w-full min-w-0 py-1", "min-w-0 py-2 w-full"),
  );
  later.files[STAMP].content = 'export const VERSION = "98.0.0";\n';
  writeRelease(path.join(cli, "releases"), { ...later, version: "98.0.0" });

  const { code, output } = await formwork(app, ["update"], { cli });
  expect(code, output).toBe(0);
  expect(listSources(app)).not.toContain(input);
  expect(app.read(input.replace("input", "text-input"))).toMatch(
    / h-8 .*min-w-0 py-2 w-full.*opacity-35/,
  );
  expect(app.read("src/lib/form/version.ts")).toContain("98.0.0");
  await tool(app.dir, "tsgo");
});

test("an app from a commit between two releases is refused", async () => {
  const checkout = path.join(workspace, "between");
  mkdirSync(checkout);
  await run(root, "git", "archive", "--output", path.join(checkout, "tree.tar"), "6dc52a0");
  await run(checkout, "tar", "-xf", "tree.tar");
  symlinkSync(path.join(root, "node_modules"), path.join(checkout, "node_modules"));
  await run(checkout, process.execPath, "--import", "tsx", "scripts/build-registry.ts", "r");
  const app = viteApp("between");
  await shadcn(app.dir, "add", path.join(checkout, "r/text-field.json"));
  await commitAll(app);

  expect(await formwork(app)).toEqual({
    code: 2,
    output: expect.stringContaining("unknown release"),
  });
  expect(await changesIn(app)).toBe("");
});

test("an app with no item, and one whose files git ignores, are refused", async () => {
  const app = viteApp("untracked");
  await commitAll(app);
  expect(await formwork(app)).toEqual({ code: 2, output: expect.stringContaining("No item") });

  await addReleased(app, "0.1.0", ["text-field"]);
  app.write({ "src/lib/.gitignore": "form\n" });
  await commitAll(app);
  expect(await formwork(app)).toEqual({
    code: 2,
    output: expect.stringContaining("does not track"),
  });
  expect(await changesIn(app)).toBe("");
});

test("npx runs it from a tarball, in an app that has no Prettier and gets its packages from npm", async () => {
  const copy = await copyProject("for-npx");
  symlinkSync(path.join(root, "node_modules"), path.join(copy, "node_modules"));
  await run(copy, "npm", "pack");
  const tarball = path.join(
    copy,
    readdirSync(copy).find((file) => file.endsWith(".tgz"))!,
  );

  const app = createApp("real/by-npx", { framework: "vite" });
  await addReleased(app, "0.1.0", ["text-field"]);
  await run(app.dir, "npm", "install", "--save-exact", "react-hook-form@7.93.0");
  makeThreeEdits(app, "0.1.0");
  await tool(app.dir, "prettier", "--write", "--no-semi", "--single-quote", "src");
  await commitAll(app);

  await run(app.dir, "npx", "--yes", `file:${tarball}`, "update");
  expectThreeEdits(app, "0.1.0");
  expect(app.read("src/lib/form/version.ts")).toBe(
    `export const VERSION = '${manifest.version}'\n`,
  );
  expect(JSON.parse(app.read("package.json")).dependencies["react-hook-form"]).not.toBe("7.93.0");
  await tool(app.dir, "tsgo");
});
