import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";

import ts from "typescript";

import { root } from "../../scripts/registry";

export interface BuiltFile {
  path: string;
  target: string;
  content: string;
}

export interface BuiltItem {
  name: string;
  categories: string[];
  dependencies?: string[];
  registryDependencies?: string[];
  files: BuiltFile[];
}

/** Builds the registry as it is now, leaving public/r to whoever is serving it. */
export function buildRegistry(folder: string, ...styles: string[]): void {
  const script = ["--import", "tsx", "scripts/build-registry.ts", folder, ...styles];
  execFileSync(process.execPath, script, { cwd: root });
}

/** Every item that a built registry's index names, but for the examples and the skill. */
export function readItems(folder: string): BuiltItem[] {
  const read = (name: string) =>
    JSON.parse(readFileSync(path.join(folder, `${name}.json`), "utf8"));
  return read("registry")
    .items.filter(({ name }: BuiltItem) => !/-demo$|^skill$/.test(name))
    .map((item: BuiltItem) => read(item.name));
}

/** What some source imports, found by TypeScript and not by the build's own scanner. */
export function importsIn(source: string): string[] {
  return ts.preProcessFile(source, true, true).importedFiles.map((file) => file.fileName);
}

/** The package in `zod/v4/core` or `zod@^4`. */
export function packageName(text: string): string {
  return /^(@[^/]+\/)?[^/@]+/.exec(text)![0];
}

/** The distinct files of some items. */
export function filesOf(items: BuiltItem[]): BuiltFile[] {
  return [
    ...new Map(items.flatMap((item) => item.files).map((file) => [file.path, file])).values(),
  ];
}
