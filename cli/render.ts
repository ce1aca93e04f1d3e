import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { pathOf, readConfig, readText, type App } from "./app";
import { Refusal } from "./refusal";
import { contentOf, type Release } from "./releases";
import { addItem } from "./shadcn";

// What shadcn reads to learn an app's framework, aliases and workspaces.
const SETTINGS =
  /^(package\.json|components\.json|[jt]sconfig.*\.json|pnpm-workspace\.yaml|.*\.config\.\w+)$/;

/**
 * Some files of a release by their targets, as `shadcn add` would write them in this app: with its
 * aliases, its Tailwind prefix and so on. shadcn writes them into a copy of the app's settings.
 */
export async function render(
  app: App,
  release: Release,
  style: string,
  targets: string[],
): Promise<Map<string, string>> {
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), "formwork-")));
  try {
    const folder = copySettings(app, path.join(scratch, "app"));
    const config = await readConfig(folder);

    if (targets.some((target) => !pathOf(config, target).startsWith(scratch + path.sep)))
      throw new Refusal("An alias in components.json leads out of this repository.");
    // shadcn downloads the base colour, but uses it only where there are no CSS variables.
    if (config.tailwind.cssVariables) config.tailwind.baseColor = "";

    const files = targets.map((target) => ({
      ...release.files[target],
      target,
      content: contentOf(release, target, style),
    }));
    await addItem(config, { files });
    return new Map(targets.map((target) => [target, readText(pathOf(config, target))]));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Copies the repository's settings to `top`, and gives the app's folder there. */
function copySettings(app: App, top: string): string {
  const copyOf = (file: string): string => path.join(top, path.relative(app.top, file));
  const { utils, tailwindCss } = app.config.resolvedPaths;
  const files = [
    path.join(app.folder, "components.json"),
    ...app.tracked.filter(
      (file) =>
        SETTINGS.test(path.basename(file)) || file === tailwindCss || file.startsWith(utils),
    ),
  ];
  for (const file of files.filter(existsSync)) cpSync(file, copyOf(file), { dereference: true });
  for (const folder of ["src", "app", "src/app"].map((name) => path.join(app.folder, name)))
    if (existsSync(folder)) mkdirSync(copyOf(folder), { recursive: true });
  return copyOf(app.folder);
}
