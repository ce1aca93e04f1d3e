import { existsSync } from "node:fs";
import path from "node:path";

import ts from "typescript";
import { beforeAll, expect, test } from "vitest";

import { shadcn } from "@/scripts/registry";
import { filesOf } from "@/tests/support/built-registry";

import { createApp, stockOptions } from "./apps";
import { items, run, urlOf, workspace } from "./commands";

// Each app has an alias of its own, so one program can hold them all and none can see another's files.
const folder = path.join(workspace, "linked/each");
const installs = items.map((item) => ({
  item,
  app: createApp(`linked/each/${item.name}`, { alias: `~${item.name}` }),
}));

beforeAll(async () => {
  const jobs = JSON.stringify(installs.map(({ item, app }) => [app.dir, urlOf(item.name)]));
  await run(folder, process.execPath, path.join(import.meta.dirname, "add-each.mjs"), shadcn, jobs);
});

test.each(installs)("$item.name installs alone, with its packages", ({ item, app }) => {
  app.expectInstalled([item]);
  const ranNpm = existsSync(path.join(app.dir, "npm.log"));
  const asked = ranNpm ? app.read("npm.log").split(" -- ")[1].trim().split(" ") : [];
  expect(asked).toEqual(item.dependencies ?? []);
});

test("each item compiles alone, even in an app whose lib is ES2020", () => {
  const paths = Object.fromEntries(
    items.map(({ name }) => [`~${name}/*`, [`${folder}/${name}/*`]]),
  );
  // Node's types would add `.at` and more.
  const old = { ...stockOptions.next, lib: ["dom", "dom.iterable", "es2020"], types: [], paths };
  const { options } = ts.convertCompilerOptionsFromJson(old, folder);
  const copies = installs
    .toSorted((a, b) => a.item.files.length - b.item.files.length)
    .flatMap(({ item, app }) =>
      item.files.map(({ target }) => ({ target, name: path.join(app.dir, app.fileAt(target)) })),
    );
  const program = ts.createProgram(
    copies.map((copy) => copy.name),
    options,
  );
  const checker = program.getTypeChecker();

  // A file's copies are the same text, as checked above. So every copy's imports must resolve in
  // its own app, and one copy is checked in full: the one in the smallest item, which is its owner.
  const checked = new Set<string>();
  const problems: string[] = [];
  for (const { target, name } of copies) {
    const file = program.getSourceFile(name)!;
    for (const statement of file.statements) {
      const from = (statement as ts.ImportDeclaration | ts.ExportDeclaration).moduleSpecifier;
      if (from && !checker.getSymbolAtLocation(from))
        problems.push(`${name} lacks ${from.getText()}`);
    }
    if (checked.has(target)) continue;
    checked.add(target);
    for (const { messageText } of ts.getPreEmitDiagnostics(program, file))
      problems.push(`${name}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  }
  expect(problems).toEqual([]);
  expect(checked.size).toBe(filesOf(items).length);
});
