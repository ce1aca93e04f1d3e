import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import ts from "typescript";
import { describe, expect, test } from "vitest";

import { read, readRegistry, root } from "@/scripts/registry";
import {
  buildRegistry,
  filesOf,
  importsIn,
  packageName,
  readItems,
  type BuiltFile,
  type BuiltItem,
} from "@/tests/support/built-registry";
import { trapsIn } from "@/tests/support/cli-traps";

const folder = mkdtempSync(path.join(tmpdir(), "formwork-"));
buildRegistry(folder);
const items = readItems(folder);
const demos = readdirSync(folder)
  .filter((file) => file.endsWith("-demo.json"))
  .map((file) => JSON.parse(readFileSync(path.join(folder, file), "utf8")));
rmSync(folder, { recursive: true });

const files = filesOf(items);
const named = (name: string): BuiltItem => items.find((item) => item.name === name)!;
const pathsOf = (item: BuiltItem): string[] => item.files.map((file) => file.path);
const withoutExtension = (file: string): string => file.replace(/\.tsx?$/, "");
const isFile = (specifier: string): boolean => /^(@\/|\.)/.test(specifier);

/** The target that an import leads to, once the CLI has installed both files. */
function targetOf(specifier: string, importer: BuiltFile): string {
  return specifier.startsWith(".")
    ? path.posix.join(path.posix.dirname(importer.target), specifier)
    : specifier.replace(/^@\/registry\/formwork\/(lib|hooks|components)\//, "@$1/");
}

function packagesOf(sources: string[]): string[] {
  const specifiers = sources.flatMap(importsIn).filter((specifier) => !isFile(specifier));
  return [...new Set(specifiers.map(packageName))].sort();
}

describe.each(items)("$name", (item) => {
  test("brings every file that it imports", () => {
    const brought = item.files.map((file) => withoutExtension(file.target));
    const missing = item.files.flatMap((file) =>
      importsIn(file.content)
        .filter((specifier) => isFile(specifier) && specifier !== "@/lib/utils")
        .filter((specifier) => !brought.includes(targetOf(specifier, file)))
        .map((specifier) => `${file.path} imports ${specifier}`),
    );
    expect(missing).toEqual([]);
    expect(item.registryDependencies ?? []).toEqual([]);
  });

  test("asks for exactly the npm packages that it imports", () => {
    const given = ["react", "react-dom", ...(item.categories.includes("blocks") ? ["next"] : [])];
    const imported = packagesOf(item.files.map((file) => file.content));
    expect((item.dependencies ?? []).map(packageName).sort()).toEqual(
      imported.filter((name) => !given.includes(name)),
    );
  });
});

test("the lowest version that an item allows is the one that these tests run on", () => {
  const asked = new Set(items.flatMap((item) => item.dependencies ?? []));
  const versioned = [...asked].filter((name) => name !== packageName(name));
  expect(versioned.map(packageName).sort()).toEqual([
    "@base-ui/react",
    "@daypicker/react",
    "@dnd-kit/core",
    "@dnd-kit/sortable",
    "@floating-ui/react-dom",
    "@hookform/resolvers",
    "libphonenumber-js",
    "react-hook-form",
    "zod",
  ]);
  for (const spec of versioned) {
    const { version } = JSON.parse(read(`node_modules/${packageName(spec)}/package.json`));
    expect(spec).toBe(`${packageName(spec)}@^${version}`);
  }
});

test("each example is an item that holds it alone, and says which items it uses", () => {
  const examples = readdirSync(path.join(root, "registry/formwork/examples"));
  expect(new Set(demos.flatMap(pathsOf).map((file) => path.basename(file)))).toEqual(
    new Set(examples),
  );
  for (const { name, docs, files } of demos) {
    expect(docs, name).toMatch(/items: \w/);
    expect(files.map(({ content }) => content).join(), name).not.toContain("@/registry");
  }
});

test("no two items share a name", () => {
  const names = readRegistry().items.map((item) => item.name);
  expect(names).toEqual([...new Set(names)]);
  expect(names).not.toContain("registry");
});

test("every file has a target, and none is in ui/ or over the app's utils", () => {
  for (const { target } of files) {
    expect(target).toMatch(/^@(components|hooks|lib)\/[a-z\d/-]+(-[A-Z]{2})?\.tsx?$/);
    expect(target).not.toMatch(/\/ui\/|^@lib\/utils\./);
  }
});

test("no two files share a name, by which the CLI may look up an import", () => {
  const names = files.map((file) => withoutExtension(path.basename(file.path)));
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test("every source file but the examples belongs to an item", () => {
  const sources = readdirSync(path.join(root, "registry/formwork"), {
    recursive: true,
    withFileTypes: true,
  })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(root, path.join(entry.parentPath, entry.name)))
    .map((file) => file.replaceAll(path.sep, "/"))
    .filter((file) => !file.startsWith("registry/formwork/examples/"));
  expect(files.map((file) => file.path).sort()).toEqual(sources.sort());
});

describe("the CLI's traps", () => {
  test("no file falls into one", () => {
    const traps = files.flatMap((file) =>
      trapsIn(file.path, file.content).map((trap) => `${file.path}: ${trap}`),
    );
    expect(traps).toEqual([]);
  });

  test.each([
    ["/** Lost. */\nexport const a = 1;", "comment"],
    ['"use client"\nexport const a = 1;', "semicolon"],
    ["<Trigger asChild />", "asChild"],
    ['<a className="cn-menu" />', "cn-*"],
    ['const box = "border-input px-2";', "prefix"],
    ['<a className={on ? "flex" : undefined} />', "prefix"],
    ['<a className={cn(on && (big ? "p-4" : undefined))} />', "prefix"],
    ["<a className={`flex ${more}`} />", "prefix"],
    ['import "@/registry/formwork/hooks/library";', "rewritten wrongly"],
    [`<a className="after:content-['*']" />`, "quotes"],
    ['import "../field";', "folders"],
  ])("are noticed in %j", (source, trap) => {
    expect(trapsIn("a.tsx", source)).toEqual([expect.stringContaining(trap)]);
  });

  test("are not seen in sound code", () => {
    const source = `"use client";
      import "@/registry/formwork/lib/form/paths";
      <a type="hidden" className={cn("flex", kind === "grid" && "grid", on ? "p-1" : "[&_[class*='size-']]:p-2")} />;`;
    expect(trapsIn("a.tsx", source)).toEqual([]);
  });
});

describe("what items bring", () => {
  test("a first field brings at most 30 files, and the inner ones are the engine's", () => {
    const paths = pathsOf(named("text-field"));
    expect(paths.length).toBeLessThanOrEqual(30);
    expect(paths.filter((path) => /lib\/form\/(?!engine\/)\w+\//.test(path))).toEqual([]);
  });

  test("no file is longer than 700 lines", () => {
    const long = filesOf(items).filter(({ content }) => content.split("\n").length > 700);
    expect(long.map(({ path }) => path)).toEqual([]);
  });

  const fields = items.filter((item) => item.name.endsWith("-field"));

  test.each(fields)("$name brings form", (item) => {
    expect(pathsOf(item)).toEqual(expect.arrayContaining(pathsOf(named("form"))));
  });

  test("fields brings every field", () => {
    const brought = pathsOf(named("fields"));
    expect(
      filesOf(fields)
        .map((file) => file.path)
        .filter((file) => !brought.includes(file)),
    ).toEqual([]);
  });

  test("a heavy library comes only with its own item", () => {
    const askedBy = (library) =>
      items.filter((item) => item.dependencies?.join().includes(library)).map(({ name }) => name);
    expect(askedBy("daypicker")).toEqual(["calendar-field", "calendar-range-field", "fields"]);
    expect(askedBy("libphonenumber")).toEqual(["phone-field", "fields"]);
    expect(askedBy("dnd-kit")).toEqual(["sortable-field-array"]);
  });

  test("use-form-elements needs only React", () => {
    const sources = named("use-form-elements").files.map((file) => file.content);
    expect(packagesOf(sources)).toEqual(["react"]);
    expect(sources.flatMap(importsIn)).not.toContain("@/lib/utils");
  });

  test("form-action loads no React, Next or react-hook-form", () => {
    const { files } = named("form-action");
    const loaded = new Set(files.filter((file) => file.target === "@lib/form/form-action.ts"));
    const scripts: string[] = [];
    for (const file of loaded) {
      // As in Vite's template, where `import { type A }` still loads its module.
      const options = { module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true };
      const script = ts.transpile(file.content, options, file.path);
      const targets = importsIn(script).map((specifier) => targetOf(specifier, file));
      for (const other of files)
        if (targets.includes(withoutExtension(other.target))) loaded.add(other);
      scripts.push(script);
    }
    expect(packagesOf(scripts)).toEqual(["zod"]);
  });
});
