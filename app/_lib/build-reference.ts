import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import type { Symbol as TypeSymbol, TypeChecker } from "typescript";

import { readRegistry, root, selfContained } from "../../scripts/registry";
import { findTags } from "./tags";

/** One row of a props table. */
export interface Prop {
  name: string;
  type: string;
  required: boolean;
  description: string;
}

/** An item. Its files are paths under registry/formwork, with its own first. */
export interface Item {
  name: string;
  category: string;
  packages: string[];
  files: { path: string; isOwn: boolean }[];
}

/** What the pages say about the registry. Props are keyed by `file#Type`. */
export interface Reference {
  items: Item[];
  props: Record<string, Prop[]>;
}

const folder = "registry/formwork/";

/** Works out the reference when the site is built, since reading types is too slow for a request. */
export async function buildReference(): Promise<Reference> {
  return { items: listItems(), props: await listProps() };
}

function listItems(): Item[] {
  const { items } = readRegistry();
  return items.map((item) => {
    const { files, dependencies = [] } = selfContained(item, items);
    const isOwn = (file: string): boolean =>
      item.files.some((own) => own.path === file) || file.includes(`/blocks/${item.name}/`);
    return {
      name: item.name,
      category: item.categories[0],
      packages: dependencies,
      files: files
        .map((file) => ({ path: file.path.slice(folder.length), isOwn: isOwn(file.path) }))
        .sort((a, b) => Number(b.isOwn) - Number(a.isOwn) || a.path.localeCompare(b.path)),
    };
  });
}

async function listProps(): Promise<Reference["props"]> {
  const { default: ts } = await import("typescript");
  const docs = path.join(root, "docs");
  const tables = readdirSync(docs)
    .filter((page) => page.endsWith(".mdx"))
    .flatMap((page) => findTags(readFileSync(path.join(docs, page), "utf8"), "Props"));
  const locate = (file: string): string => path.join(root, folder, file);
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    tables.map(({ file }) => locate(file)),
    { ...options, types: [] },
  );
  const checker = program.getTypeChecker();

  function describe(symbol: TypeSymbol): Prop[] {
    // What is inherited from the DOM or a library is documented there.
    const node = symbol.declarations?.find((at) => at.getSourceFile().fileName.includes(folder));
    if (!node) return [];
    const written = ts.isPropertySignature(node) ? node.type?.getText() : undefined;
    return [
      {
        name: symbol.name,
        type: tidy(written ?? checker.typeToString(checker.getTypeOfSymbol(symbol))),
        required: !(symbol.flags & ts.SymbolFlags.Optional),
        description: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
      },
    ];
  }

  const entries = tables.map(({ file, type }) => {
    const source = program.getSourceFile(locate(file));
    const exported =
      source && checker.tryGetMemberInModuleExports(type, checker.getSymbolAtLocation(source)!);
    if (!exported) throw new Error(`<Props>: ${folder}${file} does not export ${type}.`);
    const props = membersOf(checker, exported).flatMap(describe);
    return [`${file}#${type}`, props.sort((a, b) => Number(b.required) - Number(a.required))];
  });
  return Object.fromEntries(entries);
}

/** A type's properties. For a union, those that all variants share come first, then the rest. */
function membersOf(checker: TypeChecker, symbol: TypeSymbol): TypeSymbol[] {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const all = [type, ...(type.isUnion() ? type.types : [])].flatMap((part) => part.getProperties());
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}

/** Puts a type on one line, without the `NoInfer` that only steers the compiler. */
function tidy(type: string): string {
  return type
    .replace(/\/\*\*[^]*?\*\//g, "")
    .replace(/\s+/g, " ")
    .replace(/NoInfer<(.*)>$/, "$1")
    .replace(/^\| /, "");
}
