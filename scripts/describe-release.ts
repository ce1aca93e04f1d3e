import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

import type { Release } from "../cli/releases";

type RegistryScript = typeof import("./registry");
type StylesScript = Pick<typeof import("./styles"), "applyStyle" | "flavours">;

// 0.1.0 has no styles, and its source is what it served.
const noStyles: StylesScript = { applyStyle: (source) => source, flavours: new Map() };

/** What a checkout's registry serves, by that checkout's own scripts, which may differ from these. */
export async function describeRelease(checkout: string, version: string): Promise<Release> {
  const at = (file: string): string => path.join(checkout, file);
  const load = (file: string) => import(pathToFileURL(at(file)).href);
  const { readRegistry, selfContained }: RegistryScript = await load("scripts/registry.ts");
  const { applyStyle, flavours }: StylesScript = existsSync(at("scripts/styles.ts"))
    ? await load("scripts/styles.ts")
    : noStyles;

  const release: Release = { version, items: {}, files: {}, styles: {}, packages: {} };
  const sources = new Map<string, string>();
  const { items } = readRegistry();

  for (const item of items) {
    const { files, dependencies = [] } = selfContained(item, items);
    for (const { path: file, type, target } of files) {
      if (sources.has(target!)) continue;
      const source = readFileSync(at(file), "utf8");
      sources.set(target!, source);
      release.files[target!] = { path: file, type, content: applyStyle(source) };
    }

    const names = dependencies.map((spec) => spec.replace(/(?<=.)@.*/, ""));
    names.forEach((name, index) => (release.packages[name] = dependencies[index]));
    const targets = files.map((file) => file.target!);
    const code = targets.map((target) => sources.get(target)).join("\n");
    release.items[item.name] = {
      entry: files.find((file) => file.path === item.files[0]?.path)?.target,
      files: targets,
      companions: names.filter((name) => !code.includes(`"${name}`)),
    };
  }

  for (const [style, flavour] of flavours) {
    const styled = [...sources].map(([target, source]) => [target, applyStyle(source, flavour)]);
    release.styles[style] = Object.fromEntries(
      styled.filter(([target, content]) => content !== release.files[target].content),
    );
    if (flavour.usesRadixUi) release.packages["radix-ui"] = "radix-ui";
  }
  return release;
}
