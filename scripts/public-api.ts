import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { PHASE_PRODUCTION_SERVER } from "next/constants.js";
import ts from "typescript";

import configure from "../next.config.mjs";
import { listExtraItems } from "./extra-items";
import { place, read, readRegistry, root, selfContained } from "./registry";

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

/** What the manual shows by name: its imports and its examples', code spans, and tables of props. */
function readManualCode(): string {
  const readAll = (folder: string): string[] =>
    readdirSync(path.join(root, folder)).map((file) => read(`${folder}/${file}`));
  const text = [...readAll("docs"), ...readAll("registry/formwork/examples")].join("\n");
  return text.match(/^ *import [^;]+;|`[^`\n]+`|<Props [^>]+>/gm)!.join("\n");
}

/** The files that the manual names by their import path. */
function documentedFiles(manual: string): string[] {
  const paths = manual.matchAll(/@\/(?:registry\/formwork\/)?((?:lib|hooks|components)\/[\w/-]+)/g);
  return [...paths]
    .flatMap(([, file]) => [`registry/formwork/${file}.ts`, `registry/formwork/${file}.tsx`])
    .filter((file) => existsSync(path.join(root, file)));
}

/** The public API as the sources have it: items, routes, and the exports that the manual shows. */
export async function currentApi(): Promise<string[]> {
  const { items } = readRegistry();
  const entries = ["route /r/registry.json", ...(await routes()).map((route) => `route ${route}`)];
  const manual = readManualCode();
  const files = new Set(documentedFiles(manual));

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
  const shown = new Set(manual.match(/[\w$]+/g));
  // A block's page shows its schema whole.
  const isShown = (entry: string): boolean =>
    /components\/.*-schema /.test(entry) || shown.has(entry.split(" ").pop()!);
  const exports = exportsOf([...files]).filter(isShown);
  return [...new Set([...entries, ...exports])].sort();
}
