import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import type {
  InterfaceType,
  Symbol as TypeSymbol,
  Type,
  TypeChecker,
  TypeReference,
} from "typescript";

import { readRegistry, root, selfContained } from "../../scripts/registry";
import { findTags } from "./tags";

/** One row of a props table. */
export interface Prop {
  name: string;
  type: string;
  required: boolean;
  description: string;
  /** Every field has it, and the Layout page describes it. */
  isLayout?: boolean;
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
const layoutFile = "components/form/field-layout.ts";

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

  function describe(symbol: TypeSymbol, given: Map<string, string>): Prop[] {
    // What is inherited from the DOM or a library is documented there.
    const node = symbol.declarations?.find((at) => at.getSourceFile().fileName.includes(folder));
    if (!node) return [];
    const written = ts.isPropertySignature(node)
      ? node.type?.getText().replace(/\w+/g, (word) => given.get(word) ?? word)
      : undefined;
    return [
      {
        name: symbol.name,
        type: tidy(written ?? checker.typeToString(checker.getTypeOfSymbol(symbol))),
        isLayout: node.getSourceFile().fileName.endsWith(layoutFile),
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
    const declared = checker.getDeclaredTypeOfSymbol(exported);
    const given = new Map(argumentsOf(checker, declared));
    const props = membersOf(declared).flatMap((member) => describe(member, given));
    if (file === layoutFile) for (const prop of props) prop.isLayout = false;
    // Only what the reader passes in can be required of them.
    if (!/(Props|Options|Limits|Details)$/.test(type))
      for (const prop of props) prop.required = false;
    return [`${file}#${type}`, props.sort((a, b) => Number(b.required) - Number(a.required))];
  });
  return Object.fromEntries(entries);
}

/** A type's properties. For a union, those that all variants share come first, then the rest. */
function membersOf(type: Type): TypeSymbol[] {
  const all = [type, ...(type.isUnion() ? type.types : [])].flatMap((part) => part.getProperties());
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}

/** What an interface passes to those it extends, such as `string` for `Value` in `FieldProps`. */
function argumentsOf(checker: TypeChecker, type: Type): [string, string][] {
  return (type.getBaseTypes() ?? []).flatMap((base) => {
    const { typeParameters = [] } = ((base as TypeReference).target ?? base) as InterfaceType;
    return typeParameters.map(({ symbol }, index): [string, string] => [
      symbol.name,
      checker.typeToString(checker.getTypeArguments(base as TypeReference)[index]),
    ]);
  });
}

/** Puts a type on one line, without the `NoInfer` that only steers the compiler. */
function tidy(type: string): string {
  return type
    .replace(/\/\*\*[^]*?\*\//g, "")
    .replace(/\s+/g, " ")
    .replace(/(?<=\() |,? (?=\))/g, "")
    .replace(/NoInfer<(.*)>$/, "$1")
    .replace(/^\| /, "");
}
