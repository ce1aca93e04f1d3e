import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { PHASE_PRODUCTION_SERVER } from "next/constants.js";
import ts from "typescript";

import configure from "../next.config.mjs";
import { listExtraItems } from "./extra-items";
import { place, readRegistry, root, selfContained } from "./registry";

/** The checked-in list of the public API, one entry a line. */
export const listFile = path.join(root, "public-api.txt");

/** The entries in the checked-in list. */
export function listedApi(): string[] {
  return readFileSync(listFile, "utf8").split(/\r?\n/).filter(Boolean);
}

const importPath = (file: string): string => place(file).target.replace(/^@(.*)\.tsx?$/, "@/$1");

function exportsOf(files: string[]): string[] {
  const program = ts.createProgram(
    files.map((file) => path.join(root, file)),
    {
      jsx: ts.JsxEmit.Preserve,
      module: ts.ModuleKind.Preserve,
      paths: { "@/*": [path.join(root, "*")] },
      noLib: true,
      types: [],
    },
  );
  const checker = program.getTypeChecker();
  const isValue = (symbol: ts.Symbol): boolean =>
    symbol.flags & ts.SymbolFlags.Alias
      ? !symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) &&
        isValue(checker.getAliasedSymbol(symbol))
      : Boolean(symbol.flags & ts.SymbolFlags.Value);

  return files.flatMap((file) =>
    checker
      .getExportsOfModule(
        checker.getSymbolAtLocation(program.getSourceFile(path.join(root, file))!)!,
      )
      .map(
        (symbol) => `export ${importPath(file)} ${isValue(symbol) ? "" : "type "}${symbol.name}`,
      ),
  );
}

async function routes(): Promise<string[]> {
  const rewrites = await configure(PHASE_PRODUCTION_SERVER).rewrites!();
  const matching = (folder: string, ending: RegExp): string[] =>
    readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" })
      .map((file) => `/${file.replaceAll(path.sep, "/")}`)
      .filter((file) => ending.test(file))
      // A folder in brackets groups files and is no part of the address.
      .map((file) => file.replace(ending, "").replace(/\/\([^/]+\)/g, ""));
  return [
    ...matching("app", /\/(page|route)\.tsx?$/)
      // Only the site itself calls /api, and the pages behind a pattern are listed one by one.
      .filter((route) => !route.startsWith("/api/") && !route.includes("["))
      .map((route) => route || "/"),
    ...(rewrites as { source: string }[]).map((rewrite) => rewrite.source),
    ...matching("docs", /(\/index)?\.mdx?$/).map((page) => `/docs${page}`),
  ];
}

/** The files that the docs name by their import path, or that the examples import. */
function documentedFiles(): string[] {
  const texts = ["docs", "registry/formwork/examples"].flatMap((folder) =>
    readdirSync(path.join(root, folder)).map((file) =>
      readFileSync(path.join(root, folder, file), "utf8"),
    ),
  );
  const paths = texts
    .join("\n")
    .matchAll(/@\/(?:registry\/formwork\/)?((?:lib|hooks|components)\/[\w/-]+)/g);
  return [...paths]
    .flatMap(([, file]) => [`registry/formwork/${file}.ts`, `registry/formwork/${file}.tsx`])
    .filter((file) => existsSync(path.join(root, file)));
}

/** The public API as the sources have it: items, routes, and what the files that users import export. */
export async function currentApi(): Promise<string[]> {
  const { items } = readRegistry();
  const entries = ["route /r/registry.json", ...(await routes()).map((route) => `route ${route}`)];
  const files = new Set(documentedFiles());

  for (const { name } of listExtraItems(items)) entries.push(`route /r/${name}.json`);
  for (const item of items) {
    entries.push(`item ${item.name}`, `route /r/${item.name}.json`);
    // A block's schema is there for servers to import.
    const schemas = selfContained(item, items).files.filter((file) =>
      /\/blocks\/.*-schema\.ts$/.test(file.path),
    );
    for (const file of [...item.files, ...schemas]) {
      files.add(file.path);
      entries.push(`item ${item.name} brings ${importPath(file.path)}`);
    }
  }
  return [...new Set([...entries, ...exportsOf([...files])])].sort();
}
