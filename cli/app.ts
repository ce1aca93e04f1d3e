import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

import { getConfig, type Config } from "@shadcn/registry/internal/get-config";

import { findCleanWorkTree, listTracked } from "./git";
import { Refusal } from "./refusal";

/** The app that is being updated. Every path is absolute. */
export interface App {
  /** The folder that holds components.json. */
  folder: string;
  /** The top of its work tree, which in a monorepo is further up. */
  top: string;
  tracked: string[];
  config: Config;
}

const PLACES = ["components", "hooks", "lib"] as const;
type Place = (typeof PLACES)[number];

/** Reads the app in a folder, or refuses one that cannot be updated safely. */
export async function openApp(folder: string): Promise<App> {
  if (!existsSync(path.join(folder, "components.json")))
    throw new Refusal("There is no components.json here. Run this in the folder that has it.");
  const top = findCleanWorkTree(folder);
  return { folder, top, tracked: listTracked(top), config: await readConfig(folder) };
}

/** A folder's components.json, with its aliases resolved by shadcn. */
export async function readConfig(folder: string): Promise<Config> {
  return (await getConfig(folder))!;
}

/** Where shadcn puts the file that has a target such as `@lib/form/paths.ts`. */
export function pathOf(config: Config, target: string): string {
  const [place, ...rest] = target.slice(1).split("/");
  const file = path.join(config.resolvedPaths[place as Place], ...rest);
  return config.tsx ? file : file.replace(/\.ts(x?)$/, ".js$1");
}

/** A file's path as the person would type it. */
export function nameOf(app: App, file: string): string {
  return path.relative(app.folder, file).replaceAll(path.sep, "/");
}

/** A file's text, with the line ends that Formwork's own files have. */
export function readText(file: string): string {
  return readFileSync(file, "utf8").replaceAll("\r\n", "\n");
}

/** Turns what an import says into a module, which is a path with no extension, and back. */
export interface Modules {
  resolve: (specifier: string, importer: string) => string | undefined;
  specifierOf: (file: string) => string;
}

/** The module that a file is. */
export function moduleOf(file: string): string {
  return file.replace(/\.[jt]sx?$/, "");
}

/** Follows relative imports, and the aliases of the folders that Formwork is installed in. */
export function modulesOf({ aliases, resolvedPaths }: Config): Modules {
  // The two that components.json may leave out are where shadcn then looks for them.
  const prefixes: Record<Place, string> = {
    components: aliases.components,
    hooks: aliases.hooks ?? `${path.posix.dirname(aliases.components)}/hooks`,
    lib: aliases.lib ?? path.posix.dirname(aliases.utils),
  };
  // One folder may be inside another.
  const places = PLACES.toSorted((a, b) => resolvedPaths[b].length - resolvedPaths[a].length);

  return {
    resolve(specifier, importer) {
      if (specifier.startsWith("."))
        return moduleOf(path.resolve(path.dirname(importer), specifier));
      const place = places.find((name) => specifier.startsWith(`${prefixes[name]}/`));
      if (!place) return undefined;
      return moduleOf(path.join(resolvedPaths[place], specifier.slice(prefixes[place].length)));
    },
    specifierOf(file) {
      const place = places.find((name) => file.startsWith(resolvedPaths[name] + path.sep))!;
      const rest = path.relative(resolvedPaths[place], moduleOf(file));
      return [prefixes[place], ...rest.split(path.sep)].join("/");
    },
  };
}
