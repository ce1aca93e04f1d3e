import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

import { beforeAll, describe, expect, test } from "vitest";

import manifest from "@/package.json";
import { filesOf } from "@/tests/support/built-registry";
import { RELEASES } from "@/tests/support/release";

import { createApp } from "./apps";
import { items, tool, workspace } from "./commands";
import {
  addReleased,
  changesIn,
  commitAll,
  copyApp,
  edit,
  expectThreeEdits,
  filesWith,
  formwork,
  listSources,
  makeThreeEdits,
  update,
} from "./updates";

const names = ["text-field", "number-field", "use-zod-form"];
const wanted = items.filter(({ name }) => names.includes(name));
const released = Object.fromEntries(
  Object.keys(RELEASES).map((version) => [
    version,
    createApp(`linked/update-${version}`, { framework: "vite" }),
  ]),
);

beforeAll(async () => {
  for (const [version, app] of Object.entries(released)) {
    await addReleased(app, version, names);
    rmSync(path.join(app.dir, "npm.log"));
    await commitAll(app);
  }
});

test.each(Object.keys(RELEASES))(
  "an app on %s keeps its edits and its own files",
  async (version) => {
    const app = copyApp(released[version], `edited-${version}`);
    makeThreeEdits(app, version);
    // One has the name of an item that the app never added.
    const own = {
      "src/components/form/select-field.tsx": "export const SelectField = () => <select />;\n",
      "src/lib/form/core/prices.ts": "export const vat = 0.2;\n",
    };
    app.write(own);
    await commitAll(app);

    const output = await update(app);
    expect(output).toContain(
      `of Formwork ${version}: form, number-field, text-field, use-zod-form.`,
    );
    expectThreeEdits(app, version);
    for (const [file, text] of Object.entries(own)) expect(app.read(file)).toBe(text);
    const ours = filesOf(wanted).map(({ target }) => app.fileAt(target));
    const others = [
      "src/components/ui/input.tsx",
      "src/components/ui/warning.tsx",
      "src/lib/utils.ts",
    ];
    expect(listSources(app)).toEqual([...ours, ...others, ...Object.keys(own)].sort());
    expect(app.read("src/lib/form/version.ts")).toContain(`"${manifest.version}"`);
    expect(app.read("npm.log")).toContain(
      `react-hook-form@^${manifest.devDependencies["react-hook-form"]}`,
    );
    await tool(app.dir, "tsgo");

    await commitAll(app);
    expect(await update(app)).toContain("up to date");
    expect(await changesIn(app)).toBe("");
  },
);

test("a dry run changes nothing, and an app with no edits then gets what a new one would", async () => {
  const app = copyApp(released["0.2.0"], "unedited");
  const { code, output } = await formwork(app, ["update", "--dry-run"]);
  expect(code).toBe(0);
  expect(output).toMatch(/Would add:[^]*src\/lib\/form\/version\.ts/);
  expect(output).toMatch(/Would remove:[^]*src\/lib\/form\/core\/pointer\.ts/);
  expect(await changesIn(app)).toBe("");
  expect(existsSync(path.join(app.dir, "npm.log"))).toBe(false);

  await update(app);
  app.expectInstalled(wanted);
  expect(existsSync(path.join(app.dir, "src/lib/form/core"))).toBe(false);
});

test("what is left for a person is named: a conflict, an edit with no place, an import that is gone", async () => {
  const app = copyApp(released["0.2.0"], "unfinished");
  edit(app, "src/lib/form/core/pointer.ts", "let isPressed", "let isPressed: boolean");
  const moved = "src/lib/form/core/connection.ts";
  edit(app, moved, /(finally \{\s+listenToValues\(store)/, "$1, 'again'");
  edit(
    app,
    "src/lib/form/form-store.ts",
    "Add all items again",
    "Call Ada, or add all items again",
  );
  const dead = app.read("src/lib/form/form-store.ts");
  const page = 'export { isPlainObject } from "@/lib/form/shared/values";\n';
  app.write({ "src/page.ts": page });
  await commitAll(app);

  const { code, output } = await formwork(app);
  expect(code).toBe(1);
  const [conflicted, ...others] = filesWith(app, "<<<<<<<");
  expect(others).toEqual([]);
  expect(output).toMatch(new RegExp(`Conflicts.*\\n  ${conflicted}`));
  expect(app.read(conflicted)).toMatch(
    new RegExp(
      `^<{7} yours, from ${moved}\\n[^]*'again'[^]*^={7}$[^]*^>{7} Formwork ${manifest.version}$`,
      "m",
    ),
  );
  expect(filesWith(app, "let isPressed: boolean")).toHaveLength(1);

  expect(output).toMatch(/src\/lib\/form\/form-store\.ts\.kept: line \d+/);
  expect(app.read("src/lib/form/form-store.ts.kept")).toBe(dead);
  expect(listSources(app)).not.toContain("src/lib/form/form-store.ts");

  expect(output).toContain(
    "src/page.ts imports @/lib/form/shared/values, which is gone; isPlainObject is now in @/lib/form/engine/values",
  );
  expect(app.read("src/page.ts")).toBe(page);
});

test("a deleted file stays deleted, or is named if the new release imports it", async () => {
  const app = copyApp(released["0.1.0"], "deleted");
  const [label, input] = ["label", "input"].map(
    (name) => `src/components/form/controls/${name}.tsx`,
  );
  app.write({ "src/components/ui/label.tsx": app.read(label) });
  edit(app, "src/components/form/field.tsx", "form/controls/label", "ui/label");
  for (const file of [label, input]) rmSync(path.join(app.dir, file));
  await commitAll(app);

  expect(await update(app)).toMatch(new RegExp(`you had deleted.*\\n  ${input}\\n\\n`));
  expect(listSources(app)).toContain(input);
  expect(listSources(app)).not.toContain(label);
});

test("a package manager that fails leaves the app as it was", async () => {
  const app = copyApp(released["0.1.0"], "offline");
  const bin = path.join(workspace, "failing");
  mkdirSync(bin);
  const script =
    "#!/bin/sh\necho {} > package.json\necho {} > package-lock.json\necho No network >&2\nexit 1\n";
  writeFileSync(path.join(bin, "npm"), script, { mode: 0o755 });

  const { code, output } = await formwork(app, ["update"], { bin });
  expect(code).toBe(2);
  expect(output).toMatch(/back as it was[^]*No network/);
  expect(await changesIn(app)).toBe("");
});

describe("it refuses, and changes nothing,", () => {
  test("with no repository, or with work that is not committed", async () => {
    const app = copyApp(released["0.1.0"], "dirty");
    app.write({ "src/new.ts": "" });
    expect(await formwork(app)).toEqual({
      code: 2,
      output: expect.stringMatching(/uncommitted[^]*src\/new\.ts/),
    });
    expect(await changesIn(app)).toBe("?? src/new.ts\n");

    rmSync(path.join(app.dir, ".git"), { recursive: true });
    expect(await formwork(app)).toEqual({
      code: 2,
      output: expect.stringContaining("git repository"),
    });
  });

  test.each([
    ["version.ts", 'export const VERSION = "99.0.0";', "newer than this package"],
    ["version.ts", 'export const VERSION = "0.2.5";', "0.2.5, an unknown release"],
    ["engine/values.ts", "export const mine = 1;", "files of your own"],
    ["engine", "Not a folder", "files of your own"],
  ])("when lib/form/%s holds %s", async (file, text, message) => {
    const app = copyApp(released["0.1.0"], `refused-${text.length}`);
    app.write({ [`src/lib/form/${file}`]: text });
    await commitAll(app);
    expect(await formwork(app)).toEqual({ code: 2, output: expect.stringContaining(message) });
    expect(await changesIn(app)).toBe("");
  });

  test("with an option that it does not know", async () => {
    const app = released["0.1.0"];
    expect(await formwork(app, ["update", "--dryrun"])).toEqual({
      code: 2,
      output: expect.stringContaining("Usage"),
    });
    expect(await changesIn(app)).toBe("");
  });
});
