import { readdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

import { expect, test } from "vitest";

import manifest from "@/package.json";
import { root } from "@/scripts/registry";
import { readItems } from "@/tests/support/built-registry";

import { createApp } from "./apps";
import { items, run, shadcn } from "./commands";
import { commitAll, copyProject } from "./updates";

async function expectToInstallFrom(name: string, source: string): Promise<void> {
  const app = createApp(`real/${name}`, { framework: "vite" });
  const list = (folder: string): string[] =>
    readdirSync(path.join(app.dir, "node_modules", folder));
  // With no packages of the app's own, all that arrives comes from Formwork.
  const own = JSON.parse(app.read("package.json"));
  app.write({ "package.json": { private: true } });
  await run(app.dir, "npm", "install", source);

  expect(list(".").filter((entry) => !entry.startsWith("."))).toEqual(["formwork"]);
  expect(list("formwork").filter((entry) => !/^(README|LICENSE)/.test(entry))).toEqual([
    "dist",
    "package.json",
    "public",
  ]);
  expect(readItems(path.join(app.dir, "node_modules/formwork/public/r"))).toEqual(items);

  app.write({
    "package.json": { ...own, devDependencies: {}, dependencies: { formwork: source } },
  });
  await shadcn(app.dir, "add", "./node_modules/formwork/public/r/text-field.json");
  app.expectInstalled(items.filter((item) => item.name === "text-field"));
  expect(list(".")).toEqual(expect.arrayContaining(["react-hook-form", "zod"]));

  await commitAll(app);
  expect(await run(app.dir, "npx", "--no", "formwork", "update")).toContain(
    `up to date, at ${manifest.version}`,
  );
}

test("the package from npm pack holds the registry and the command alone, and installs from disk", async () => {
  const copy = await copyProject("to-pack");
  symlinkSync(path.join(root, "node_modules"), path.join(copy, "node_modules"));
  await run(copy, "npm", "pack");
  await expectToInstallFrom("from-pack", path.join(copy, `formwork-${manifest.version}.tgz`));
});

test("the package from a git URL holds the registry and the command alone, and installs from disk", async () => {
  const copy = await copyProject("repository");
  // npm installs a repository's devDependencies to run `prepare`. The site's would take minutes.
  const asked = items.flatMap((item) => item.dependencies ?? []).join(" ");
  const forPrepare = [
    "shadcn",
    "tsx",
    "esbuild",
    "prettier",
    "diff",
    "cn",
    "@babel/parser",
    "@babel/types",
    "@shadcn/registry",
  ];
  const needed = Object.entries(manifest.devDependencies).filter(
    ([name]) => forPrepare.includes(name) || asked.includes(`${name}@`),
  );
  const devDependencies = Object.fromEntries(needed);
  writeFileSync(path.join(copy, "package.json"), JSON.stringify({ ...manifest, devDependencies }));
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  await run(copy, "git", "init");
  await run(copy, "git", "add", ".");
  await run(copy, "git", ...author, "commit", "--no-gpg-sign", "--message", "Copy");
  await expectToInstallFrom("from-git", `git+${pathToFileURL(copy)}`);
});
