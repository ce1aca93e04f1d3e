import { existsSync, lstatSync } from "node:fs";

import { moduleOf, modulesOf, pathOf, readText, type App } from "./app";
import type { Installation, InstalledFile } from "./installed";
import { findExporter } from "./merge/imports";
import { outlineOf, type Outline } from "./outline";
import { STAMP, type Release } from "./releases";

// Says which files of the new release an app is to have, and which of its imports they will not meet.

/** A module that some file imports, with the names that it takes from it. */
export interface Need {
  importer: string;
  source: string;
  module: string | undefined;
  names: string[];
}

/** An import that the new release no longer meets. */
export interface BrokenImport {
  importer: string;
  source: string;
  isGone: boolean;
  /** The names that it misses, each with the module that has it now, if one does. */
  names: [name: string, source: string | undefined][];
}

/** What a file imports. In one that cannot be parsed, such as a page in MDX, only the modules are found. */
export function needsOf(app: App, importer: string, text: string): Need[] {
  const { resolve } = modulesOf(app.config);
  const needs: Outline["needs"] =
    outlineOf(importer, text)?.needs ??
    [...text.matchAll(/\b(?:from|import)\s*\(?["']([^"'\n]+)["']/g)].map(([, source]) => ({
      source,
      names: [],
    }));
  return needs.map((need) => ({ ...need, importer, module: resolve(need.source, importer) }));
}

/** What the app's own code imports of Formwork's files. */
export function findOwnNeeds(app: App, { files }: Installation): Need[] {
  const ours = new Set(files.map(({ file }) => file));
  const modules = new Set([...ours].map(moduleOf));
  // Parsing all of a large app would be slow, and an import has to name the file.
  const names = new Set([...modules].map((module) => /[^/\\]+$/.exec(module)![0]));
  const mayImport = (text: string): boolean =>
    [...text.matchAll(/\/([\w-]+)(?:\.[jt]sx?)?["']/g)].some(([, name]) => names.has(name));

  return app.tracked
    .filter((file) => /\.([cm]?[jt]sx?|mdx|astro)$/.test(file) && !ours.has(file))
    .filter((file) => lstatSync(file, { throwIfNoEntry: false })?.isFile())
    .flatMap((file) => {
      const text = readText(file);
      return mayImport(text) ? needsOf(app, file, text) : [];
    })
    .filter(({ module }) => modules.has(module!));
}

/**
 * The new files that the app is to have, by their paths: those of its items, and those that it has
 * edited or imports itself, with all that they import. A file that it has deleted stays deleted
 * unless one of those needs it.
 */
export function selectFiles(
  app: App,
  { items, files, latest }: Installation,
  release: Release,
  ownNeeds: Need[],
): Map<string, string> {
  const fileOf = (target: string): string => pathOf(app.config, target);
  const released = new Map([...latest].map(([target, text]) => [fileOf(target), text]));
  const byModule = new Map([...released.keys()].map((file) => [moduleOf(file), file]));
  const changed = files.filter(({ state }) => state !== "untouched");

  const wanted = new Set([fileOf(STAMP), ...changed.map(({ file }) => file)]);
  for (const [name, from] of items)
    for (const target of release.items[name]?.files ?? [])
      if (existsSync(fileOf(target)) || !from.items[name].files.includes(target))
        wanted.add(fileOf(target));
  const add = (needs: Need[]): void => {
    for (const { module } of needs) if (byModule.has(module!)) wanted.add(byModule.get(module!)!);
  };
  add(ownNeeds);

  const selected = new Map<string, string>();
  for (const { file, base, text } of changed) {
    const old = new Set(needsOf(app, file, base).map(({ module }) => module));
    add(needsOf(app, file, text).filter(({ module }) => !old.has(module)));
  }
  for (const file of wanted) {
    const text = released.get(file);
    if (text === undefined) continue;
    selected.set(file, text);
    // A file that stays as the app has it needs what it imports, and not what ours would.
    const own = changed.find((other) => other.file === file);
    const stays = own && (own.state === "replaced" || own.release === release);
    add(needsOf(app, file, stays ? own.text : text));
  }
  return selected;
}

/** The files of its items that the app no longer has. */
export function findDeleted(app: App, { items }: Installation): string[] {
  const targets = [...items].flatMap(([name, release]) => release.items[name].files);
  return [...new Set(targets)]
    .filter((target) => target !== STAMP)
    .map((target) => pathOf(app.config, target))
    .filter((file) => !existsSync(file));
}

/** The candidates that none of the other files leads to. `needsIn` gives the modules that one imports. */
export function findUnneeded(
  candidates: string[],
  files: string[],
  needsIn: (file: string) => (string | undefined)[],
): string[] {
  const needed = new Set(files.filter((file) => !candidates.includes(file)));
  for (const file of needed) {
    const modules = needsIn(file);
    for (const other of candidates) if (modules.includes(moduleOf(other))) needed.add(other);
  }
  return candidates.filter((file) => !needed.has(file));
}

/** The imports of Formwork's files that `texts`, its files after the update, do not meet. */
export function findBrokenImports(
  app: App,
  needs: Need[],
  files: InstalledFile[],
  texts: Map<string, string>,
): BrokenImport[] {
  const { specifierOf } = modulesOf(app.config);
  const ours = new Set([...files.map(({ file }) => file), ...texts.keys()].map(moduleOf));
  const byModule = new Map([...texts.keys()].map((file) => [moduleOf(file), file]));
  const exports = new Map<string, Set<string>>();
  // What a file with conflicts exports is not known yet, so it may be anything.
  for (const [file, text] of texts)
    exports.set(file, outlineOf(file, text)?.exports ?? new Set(["*"]));

  return needs.flatMap(({ importer, source, module, names }): BrokenImport[] => {
    if (!module || !ours.has(module)) return [];
    const offered = exports.get(byModule.get(module)!);
    const missing = names.filter((name) => !offered?.has(name) && !offered?.has("*"));
    if (offered && !missing.length) return [];
    const found = missing.map((name): BrokenImport["names"][number] => {
      const file = findExporter(exports, name, module);
      return [name, file && specifierOf(file)];
    });
    return [{ importer, source, isGone: !offered, names: found }];
  });
}
