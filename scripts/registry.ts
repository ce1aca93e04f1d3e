import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

/** The project's root folder. */
export const root = path.join(import.meta.dirname, "..");

/** The shadcn CLI's entry file. */
export const shadcn = path.join(root, "node_modules/shadcn/dist/index.js");

/** The file that tells an app which release it has. Every item brings it. */
export const stamp = "registry/formwork/lib/form/version.ts";

/** A file of an item. */
export interface RegistryFile {
  path: string;
  type: string;
  target?: string;
}

/** An item, in shadcn's format. */
export interface RegistryItem {
  name: string;
  type: string;
  title: string;
  description: string;
  categories: string[];
  /** What the CLI prints when it has added the item. */
  docs?: string;
  files: RegistryFile[];
  dependencies?: string[];
  registryDependencies?: string[];
}

/** The contents of registry.json. */
export interface Registry {
  name: string;
  homepage: string;
  items: RegistryItem[];
}

// The CLI reinstalls a package that has a version, so only those that need one have one. The lowest
// that an item allows is the one in package.json, which is the one that the tests run on.
const versioned = [
  "@base-ui/react",
  "@daypicker/react",
  "@dnd-kit/core",
  "@dnd-kit/sortable",
  "@floating-ui/react-dom",
  "@hookform/resolvers",
  "libphonenumber-js",
  "react-hook-form",
  "zod",
];
// What any app that runs the shadcn CLI has; `next` is for blocks that say they need it.
const provided = ["react", "react-dom", "next"];
const places = {
  lib: { type: "registry:lib", alias: "@lib" },
  hooks: { type: "registry:hook", alias: "@hooks" },
  components: { type: "registry:component", alias: "@components" },
  blocks: { type: "registry:component", alias: "@components" },
};

/** Reads a file of the project. */
export const read = (file: string): string => readFileSync(path.join(root, file), "utf8");

/** Reads registry.json, where each item names only its own files. */
export function readRegistry(): Registry {
  return JSON.parse(read("registry.json"));
}

/** The modules that a source file imports, re-exports or loads with `import()`. */
function importsOf(file: string): string[] {
  const statements = read(file).matchAll(
    /(?:^import |^(?:import|export)\b[^;"]*\sfrom |\bimport\(\s*)"([^"]+)"/gm,
  );
  return [...statements].map((match) => match[1]);
}

function resolve(specifier: string, importer: string): string {
  const base = specifier.startsWith("@/")
    ? specifier.slice(2)
    : path.posix.join(path.posix.dirname(importer), specifier);
  const file = [".ts", ".tsx"]
    .map((extension) => base + extension)
    .find((name) => existsSync(path.join(root, name)));
  if (!file?.startsWith("registry/formwork/"))
    throw new Error(`${importer} imports ${specifier}, which is not in the registry.`);
  return file;
}

/** Where the CLI is to put a source file. */
export function place(file: string): Required<RegistryFile> {
  const [folder, ...rest] = file.split("/").slice(2);
  if (!(folder in places)) throw new Error(`${file} is in no folder that can be installed.`);
  const { type, alias } = places[folder as keyof typeof places];
  return { path: file, type, target: [alias, ...rest].join("/") };
}

/**
 * Folds into an item the items that it depends on, and every file and npm package that any of them
 * imports. The CLI cannot follow a sibling's name without knowing the registry's host.
 */
export function selfContained(
  { registryDependencies = [], ...item }: RegistryItem,
  all: RegistryItem[],
): RegistryItem {
  const files = new Set(item.files.map((file) => file.path));
  const names = new Set(registryDependencies);
  const packages = new Set<string>();

  for (const name of names) {
    const other = all.find((candidate) => candidate.name === name);
    if (!other) throw new Error(`${item.name} depends on ${name}, which is not an item.`);
    for (const file of other.files) files.add(file.path);
    for (const next of other.registryDependencies ?? []) names.add(next);
  }
  files.add(stamp);
  for (const file of files) {
    for (const specifier of importsOf(file)) {
      if (specifier === "@/lib/utils") continue;
      if (/^(@\/|\.)/.test(specifier)) files.add(resolve(specifier, file));
      else packages.add(/^(@[^/]+\/)?[^/]+/.exec(specifier)![0]);
    }
  }

  const { devDependencies } = JSON.parse(read("package.json"));
  const dependencies = [...packages].filter((name) => !provided.includes(name)).sort();
  return {
    ...item,
    dependencies: dependencies.map((name) =>
      versioned.includes(name) ? `${name}@^${devDependencies[name]}` : name,
    ),
    files: [...files].map(place),
  };
}
