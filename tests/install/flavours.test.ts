import { expect, test } from "vitest";

import { filesOf, importsIn } from "@/tests/support/built-registry";

import { createApp, importEverything, type App } from "./apps";
import { items, run, shadcn, tool, urlOf } from "./commands";

const named = (...names: string[]) => items.filter((item) => names.includes(item.name));
const withoutNext = items.filter((item) =>
  item.files.every((file) => !importsIn(file.content).some((from) => /^next($|\/)/.test(from))),
);

/** Enough of these items to bring all of their files. */
function withAllFiles(all = items) {
  const brought = new Set<string>();
  return all
    .toSorted((a, b) => b.files.length - a.files.length)
    .filter(({ files }) => {
      const { size } = brought;
      for (const file of files) brought.add(file.path);
      return brought.size > size;
    });
}

/** Adds one item by its URL, then every other file through the namespace. */
async function addAll(app: App, all = items): Promise<void> {
  await shadcn(app.dir, "add", urlOf("text-field"));
  app.expectInstalled(named("text-field"));
  await shadcn(app.dir, "registry", "add", `@formwork=${urlOf("{name}")}`);
  await shadcn(app.dir, "add", ...withAllFiles(all).map((item) => `@formwork/${item.name}`));
  app.expectInstalled(all);
}

/** Bundles every file with Vite, runs the bundle, and gives the HTML of a form in it. */
async function bundleAndRender(app: App): Promise<string> {
  app.write({
    "src/render.jsx": `
      import { renderToString } from "react-dom/server";
      import { SignInForm } from "${app.importOf("@components/sign-in-form/sign-in-form")}";
      ${importEverything(app, withoutNext)}
      console.log(renderToString(<SignInForm onSubmit={() => {}} />));`,
  });
  await tool(app.dir, "vite", "build", "--ssr", "src/render.jsx", "--configLoader", "native");
  return run(app.dir, process.execPath, "dist/render.js");
}

test("a Vite app with src/, a ~/ alias and a Radix style compiles and bundles", async () => {
  const app = createApp("linked/vite", { framework: "vite", style: "radix-nova", alias: "~" });
  await addAll(app, withoutNext);
  expect(app.read("src/components/form/text-field.tsx")).toContain('"~/components/form/field"');
  await tool(app.dir, "tsgo");
  expect(await bundleAndRender(app)).toContain('type="email"');
});

test("an app with its own folder names and a Tailwind prefix compiles", async () => {
  const folders = {
    components: "design/parts",
    ui: "design/kit",
    hooks: "logic/state",
    lib: "logic/plain",
    utils: "helpers/classes",
  };
  const app = createApp("linked/folders", { style: "new-york", folders, prefix: "tw" });
  await addAll(app);
  const input = app.read("design/parts/form/controls/input.tsx");
  expect(input).toContain('"@/helpers/classes"');
  expect(input).toContain("tw:border-input");
  expect(app.read("design/parts/form/controls/calendar.tsx")).toContain("tw:bg-accent tw:text-");
  expect(app.read("logic/state/use-zod-form.ts")).toContain('"@/logic/plain/form/');
  await tool(app.dir, "tsgo");
});

test("a JavaScript app gets files with no types, which bundle and run", async () => {
  const app = createApp("linked/javascript", { framework: "vite", tsx: false });
  await addAll(app, withoutNext);
  expect(app.read("src/components/form/text-field.jsx")).not.toContain("ReactElement");
  // A Next app in JavaScript depends on these surviving the removal of types.
  for (const { target, content } of filesOf(withoutNext))
    if (content.startsWith('"use client"'))
      expect(app.read(app.fileAt(target)), target).toMatch(/^"use client"/);
  expect(await bundleAndRender(app)).toContain('type="email"');
});

test("an unknown item is refused", async () => {
  const app = createApp("linked/unknown");
  await expect(shadcn(app.dir, "add", urlOf("no-such-field"))).rejects.toThrow("not found");
});
