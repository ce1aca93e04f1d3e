import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync } from "node:fs";
import path from "node:path";

import { expect } from "vitest";

import { root } from "@/scripts/registry";
import { checkOutRelease } from "@/tests/support/release";

import { createApp, type App, type AppOptions } from "./apps";
import { environment, run, shadcn, workspace } from "./commands";

const registries = new Map<string, Promise<string>>();

/** The folder of an earlier release's items, built from its commit and not from what is frozen. */
export function buildRelease(version: string, style = ""): Promise<string> {
  async function build(): Promise<string> {
    const folder = mkdtempSync(path.join(workspace, "release-"));
    checkOutRelease(version, folder);
    const script = ["--import", "tsx", "scripts/build-registry.ts", "r", ...(style ? [style] : [])];
    await run(folder, process.execPath, ...script);
    return path.join(folder, "r", style);
  }
  const key = `${version} ${style}`;
  if (!registries.has(key)) registries.set(key, build());
  return registries.get(key)!;
}

/** Adds items of an earlier release with the real CLI. */
export async function addReleased(
  app: App,
  version: string,
  names: string[],
  style = "",
): Promise<void> {
  const folder = await buildRelease(version, style);
  await shadcn(app.dir, "add", ...names.map((name) => path.join(folder, `${name}.json`)));
}

/** A new app with the files of another. */
export function copyApp(from: App, name: string, options: AppOptions = { framework: "vite" }): App {
  const app = createApp(`linked/${name}`, options);
  cpSync(from.dir, app.dir, { recursive: true });
  return app;
}

/** Commits all that is in an app, in a repository at `top` that is made if need be. */
export async function commitAll(app: App, top = app.dir): Promise<void> {
  app.write({ ".gitignore": "node_modules\nnpm.log\n" });
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  await run(top, "git", "init");
  await run(top, "git", "add", "--all");
  await run(top, "git", ...author, "commit", "--no-gpg-sign", "--allow-empty", "--message", "Work");
}

/** What git says has changed since the last commit. */
export const changesIn = (app: App): Promise<string> =>
  run(app.dir, "git", "status", "--porcelain");

/** Replaces some text in an app's file. */
export function edit(app: App, file: string, from: string | RegExp, to: string): void {
  const text = app.read(file);
  expect(text, file).toMatch(from);
  app.write({ [file]: text.replace(from, to) });
}

/** Every source file of an app. */
export function listSources(app: App): string[] {
  return readdirSync(app.dir, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.[jt]sx?$/.test(file) && !file.startsWith("node_modules"))
    .sort();
}

/** The source files that hold some text. */
export function filesWith(app: App, text: string | RegExp): string[] {
  return listSources(app).filter((file) =>
    typeof text === "string" ? app.read(file).includes(text) : text.test(app.read(file)),
  );
}

/** Runs the built command in an app. `cli` is its folder, and `bin` one to put first on the path. */
export async function formwork(
  app: App,
  args = ["update"],
  { cli = path.join(workspace, "cli"), bin = "" } = {},
): Promise<{ code: number; output: string }> {
  const env = environment(app.dir);
  const child = spawn(process.execPath, [path.join(cli, "formwork.js"), ...args], {
    cwd: app.dir,
    env: { ...env, PATH: [bin || [], env.PATH].flat().join(path.delimiter) },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const [code] = await once(child, "close");
  return { code, output };
}

/** Updates an app, and checks that nothing is left for its owner to do. */
export async function update(app: App): Promise<string> {
  const { code, output } = await formwork(app);
  expect(code, output).toBe(0);
  return output;
}

// Where each release has the markup of an error, and the code that waits for a click to end.
const edited = {
  "0.1.0": { notes: "@components/form/field.tsx", pointer: "@lib/form/pointer.ts" },
  "0.2.0": {
    notes: "@components/form/parts/field-parts.tsx",
    pointer: "@lib/form/core/pointer.ts",
  },
};

/** Edits a class that we have since reordered, markup that has moved, and a file that is gone. */
export function makeThreeEdits(app: App, version: string): void {
  const { notes, pointer } = edited[version];
  edit(app, app.fileAt("@components/form/controls/input.tsx"), "opacity-50", "opacity-35");
  edit(app, app.fileAt(notes), /^( +)\{error\}$/m, "$1<Warning />\n$&");
  edit(
    app,
    app.fileAt(notes),
    /^import /m,
    `import { Warning } from "${app.importOf("@ui/warning.tsx")}";\n$&`,
  );
  edit(app, app.fileAt(pointer), '"dragend",', '"dragend", "touchcancel",');
  app.write({ [app.fileAt("@ui/warning.tsx")]: "export const Warning = () => <b>!</b>;\n" });
}

/** Checks that each of those edits is in one file of the new release, where it belongs. */
export function expectThreeEdits(app: App, version: string): void {
  const input = app.read(app.fileAt("@components/form/controls/input.tsx"));
  expect(input).toContain("disabled:opacity-35");
  expect(input).not.toContain("opacity-50");

  const notes = filesWith(app, /data-slot=.field-error/);
  expect(filesWith(app, "<Warning />")).toEqual(notes);
  expect(filesWith(app, app.importOf("@ui/warning.tsx"))).toEqual(notes);

  expect(existsSync(path.join(app.dir, app.fileAt(edited[version].pointer)))).toBe(false);
  expect(filesWith(app, /.dragend.,\s+.touchcancel./)).toEqual([
    expect.stringContaining("/engine/"),
  ]);
}

/** Copies what git would commit, so nothing built comes along and uncommitted work does. */
export async function copyProject(name: string): Promise<string> {
  const copy = path.join(workspace, "real", name);
  const files = await run(
    root,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of files.split("\0"))
    if (file && existsSync(path.join(root, file)))
      cpSync(path.join(root, file), path.join(copy, file));
  return copy;
}
