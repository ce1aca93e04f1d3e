import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

import type { App } from "./app";
import { compareVersions, type Release } from "./releases";

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** Of some packages, those that the app lacks or has in too old a version, as they are to be installed. */
export function findMissingPackages(app: App, release: Release, names: Set<string>): string[] {
  const { dependencies, devDependencies } = readManifest(app.folder) ?? {};
  const declared = { ...devDependencies, ...dependencies };

  return Object.entries(release.packages)
    .filter(([name, spec]) => {
      if (!names.has(name)) return false;
      if (!(name in declared)) return true;
      const lowest = /@\^(.+)/.exec(spec)?.[1];
      // A range such as `catalog:` or `latest` names no version, but what it installed does.
      const version = /\d+(\.\d+)*/.exec(declared[name])?.[0] ?? installedVersion(app.folder, name);
      return lowest !== undefined && compareVersions(version ?? "0", lowest) < 0;
    })
    .map(([, spec]) => spec)
    .sort();
}

/** The package in an import such as `zod/v4/core`. */
export function packageOf(specifier: string): string {
  return /^(@[^/]+\/)?[^/]*/.exec(specifier)![0];
}

function readManifest(folder: string): Manifest | undefined {
  const file = path.join(folder, "package.json");
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

function installedVersion(folder: string, name: string): string | undefined {
  const version = readManifest(path.join(folder, "node_modules", name))?.version;
  const parent = path.dirname(folder);
  return version ?? (parent === folder ? undefined : installedVersion(parent, name));
}
