import { rmSync } from "node:fs";
import path from "node:path";

import { expect, test } from "vitest";

import { root } from "@/scripts/registry";
import { filesOf, readItems } from "@/tests/support/built-registry";
import { RELEASES } from "@/tests/support/release";

import { createApp, type App, type AppOptions } from "../apps";
import { items, shadcn, tool, urlOf, workspace } from "../commands";
import {
  addReleased,
  buildRelease,
  commitAll,
  expectThreeEdits,
  filesWith,
  listSources,
  makeThreeEdits,
  update,
} from "../updates";

const names = ["text-field", "select-field", "contact-form"];
const folders = {
  components: "parts",
  ui: "kit",
  hooks: "shared/use",
  lib: "shared",
  utils: "shared/cn",
};

/** Checks that an app has the files that a new one has, but for the three that were edited. */
function expectLikeNew(app: App, fresh: App): void {
  const sources = listSources(app).filter((file) => !file.includes("warning"));
  expect(sources).toEqual(listSources(fresh));
  const differing = sources.filter((file) => app.read(file) !== fresh.read(file));
  expect(differing).toEqual(filesWith(app, /opacity-35|<Warning|touchcancel/));
}

test.each(Object.keys(RELEASES))("an app with every item of %s", async (version) => {
  const app = createApp(`linked/everything-${version}`);
  const all = readItems(await buildRelease(version)).map(({ name }) => name);
  await addReleased(app, version, all);
  makeThreeEdits(app, version);
  await commitAll(app);

  await update(app);
  expectThreeEdits(app, version);
  // A field that is newer than the app is not added to it, although `fields` now brings it.
  const expected = filesOf(items.filter(({ name }) => all.includes(name) && name !== "fields"));
  const ours = listSources(app).filter((file) => !/\/ui\/|^lib\/utils/.test(file));
  expect(ours).toEqual(expected.map(({ target }) => app.fileAt(target)).sort());
  await tool(app.dir, "tsgo");
});

test.each<[string, string, string, AppOptions]>([
  ["other aliases", "0.1.0", "", { framework: "vite", alias: "~", folders }],
  ["a prefix", "0.1.0", "", { prefix: "tw" }],
  ["JavaScript", "0.2.0", "", { framework: "vite", tsx: false }],
  ["its own style", "0.2.0", "base-nova", { style: "base-nova" }],
  ["radix-ui and a prefix", "0.2.0", "radix-maia", { style: "radix-maia", prefix: "tw" }],
  [
    "a style that components.json does not name",
    "0.2.0",
    "aria-sera",
    { style: "new-york", folders },
  ],
])("an app with %s, on %s", async (title, version, style, options) => {
  const [app, fresh] = ["old", "new"].map((age) =>
    createApp(`linked/${age}-${title.replace(/\W/g, "-")}`, options),
  );
  await addReleased(app, version, names, style);
  makeThreeEdits(app, version);
  await commitAll(app);

  await update(app);
  expectThreeEdits(app, version);
  await shadcn(
    fresh.dir,
    "add",
    ...names.map((name) => path.join(workspace, "r", style, `${name}.json`)),
  );
  expectLikeNew(app, fresh);
});

const sorting = {
  plugins: [path.join(root, "node_modules/prettier-plugin-tailwindcss/dist/index.mjs")],
  tailwindStylesheet: "./src/index.css",
  tailwindFunctions: ["cn"],
};

test.each([
  ["0.1.0", "kept", { semi: false, singleQuote: true, useTabs: true, ...sorting }],
  ["0.2.0", "kept", { printWidth: 120, jsxSingleQuote: true, endOfLine: "crlf", ...sorting }],
  ["0.1.0", "lost", { tabWidth: 4, printWidth: 90, trailingComma: "none", arrowParens: "avoid" }],
  ["0.2.0", "lost", { semi: false, singleQuote: true, useTabs: true, bracketSpacing: false }],
])(
  "an app on %s that Prettier has formatted, with its settings %s",
  async (version, settings, options) => {
    const [app, fresh] = ["old", "new"].map((age) =>
      createApp(`linked/${age}-${version}-${settings}`, { framework: "vite" }),
    );
    async function format(target: App): Promise<void> {
      target.write({ ".prettierrc": options });
      await tool(target.dir, "prettier", "--write", "src");
      if (settings === "lost") rmSync(path.join(target.dir, ".prettierrc"));
    }
    await addReleased(app, version, names);
    makeThreeEdits(app, version);
    await format(app);
    await commitAll(app);

    await update(app);
    expectThreeEdits(app, version);
    await shadcn(fresh.dir, "add", ...names.map(urlOf));
    await format(fresh);
    expectLikeNew(app, fresh);
    await tool(app.dir, "tsgo");
  },
);

test("an app whose editor has formatted only the files that were edited", async () => {
  const [app, fresh] = ["old", "new"].map((age) =>
    createApp(`linked/${age}-on-save`, { framework: "vite" }),
  );
  await addReleased(app, "0.1.0", names);
  makeThreeEdits(app, "0.1.0");
  const edited = filesWith(app, /opacity-35|<Warning|touchcancel/);
  await tool(
    app.dir,
    "prettier",
    "--write",
    "--no-semi",
    "--single-quote",
    "--use-tabs",
    ...edited,
  );
  await commitAll(app);

  await update(app);
  expectThreeEdits(app, "0.1.0");
  await tool(app.dir, "tsgo");
  await shadcn(fresh.dir, "add", ...names.map(urlOf));

  expectLikeNew(app, fresh);
});

test("an app in a folder of a larger repository, whose settings extend those at the top", async () => {
  const app = createApp("linked/monorepo/apps/web");
  const {
    compilerOptions: { paths, ...shared },
    include,
  } = JSON.parse(app.read("tsconfig.json"));
  app.write({
    "../../tsconfig.base.json": { compilerOptions: shared },
    "tsconfig.json": { extends: "../../tsconfig.base.json", compilerOptions: { paths }, include },
  });
  await addReleased(app, "0.2.0", names);
  makeThreeEdits(app, "0.2.0");
  await commitAll(app, path.join(app.dir, "../.."));

  await update(app);
  expectThreeEdits(app, "0.2.0");
  await tool(app.dir, "tsgo");
});
