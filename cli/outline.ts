import * as t from "@babel/types";

import { findClassStrings, parse } from "./syntax";

/** Lines of a file, counted from 0. `end` is the first line after them. */
export interface Range {
  start: number;
  end: number;
}

/** A name that an import brings. */
export interface Binding {
  local: string;
  /** Its name where it comes from, or `default`, or `*`. */
  imported: string;
  source: string;
  isType: boolean;
}

/** An import statement. */
export interface Import extends Range {
  source: string;
  bindings: Binding[];
}

/** Any other statement at the top level, with the comment above it. */
export interface Statement extends Range {
  /** The names that it declares. */
  names: string[];
  isExported: boolean;
  isType: boolean;
}

/** What a file declares and what it needs. */
export interface Outline {
  imports: Import[];
  statements: Statement[];
  /** The names that it exports, with `*` if it exports all of another module. */
  exports: Set<string>;
  /** Each module that it imports, re-exports or loads, with the names that it takes from it. */
  needs: { source: string; names: string[] }[];
  /** Each use of a name that is not declared in the statement that uses it. */
  uses: { name: string; line: number }[];
  /** The strings that hold Tailwind classes. */
  classes: Set<string>;
  /** The text of each element, template and pattern, in which spaces and commas are no layout. */
  texts: (Range & { text: string })[];
}

/** A file's outline, or nothing if it has a syntax error. */
export function outlineOf(file: string, text: string): Outline | undefined {
  const tree = parse(file, text);
  if (!tree) return undefined;
  const imports = tree.program.body.filter((node) => t.isImportDeclaration(node)).map(toImport);
  const rest = tree.program.body.filter(
    (node) => !t.isImportDeclaration(node) && !t.isEmptyStatement(node),
  );
  return {
    imports,
    statements: rest.map(toStatement),
    exports: new Set(rest.flatMap(exportsOf)),
    needs: [
      ...imports.map(({ source, bindings }) => ({
        source,
        names: bindings.map((binding) => binding.imported).filter((name) => name !== "*"),
      })),
      ...rest.flatMap(needsOf),
    ],
    uses: rest.flatMap(usesOf),
    classes: new Set(findClassStrings(tree).map((literal) => literal.value)),
    texts: rest.flatMap(textsOf),
  };
}

/** The names that a file's imports bring. */
export function bindingsOf(outline: Outline): Binding[] {
  return outline.imports.flatMap((statement) => statement.bindings);
}

/** The names that a file imports or declares at its top level. */
export function namesOf(outline: Outline): Set<string> {
  const declared = outline.statements.flatMap((statement) => statement.names);
  return new Set([...bindingsOf(outline).map((binding) => binding.local), ...declared]);
}

/** The names that a file uses and does not have: globals, and mistakes. */
export function freeNamesOf(outline: Outline): Set<string> {
  const names = namesOf(outline);
  return new Set(outline.uses.map((use) => use.name).filter((name) => !names.has(name)));
}

/** Whether a line is in a range. */
export function contains({ start, end }: Range, line: number): boolean {
  return start <= line && line < end;
}

const textOf = (name: t.Identifier | t.StringLiteral): string =>
  t.isIdentifier(name) ? name.name : name.value;

function rangeOf(node: t.Node): Range {
  const { start, end } = node.loc!;
  return { start: start.line - 1, end: end.line };
}

function toImport(node: t.ImportDeclaration): Import {
  const source = node.source.value;
  const bindings = node.specifiers.map((specifier): Binding => {
    const local = specifier.local.name;
    const isType = node.importKind === "type";
    if (!t.isImportSpecifier(specifier)) {
      const imported = t.isImportDefaultSpecifier(specifier) ? "default" : "*";
      return { local, imported, source, isType };
    }
    const imported = textOf(specifier.imported);
    return { local, imported, source, isType: isType || specifier.importKind === "type" };
  });
  return { ...rangeOf(node), source, bindings };
}

function toStatement(node: t.Statement): Statement {
  const range = rangeOf(node);
  for (const { loc } of node.leadingComments?.toReversed() ?? [])
    if (loc!.end.line === range.start && loc!.start.column === 0) range.start = loc!.start.line - 1;
  const inner = t.isExportNamedDeclaration(node) ? node.declaration : node;
  const isType = t.isTSInterfaceDeclaration(inner) || t.isTSTypeAliasDeclaration(inner);
  return { ...range, names: declaredBy(node), isExported: t.isExportDeclaration(node), isType };
}

function declaredBy(node: t.Node | null | undefined): string[] {
  if (t.isExportNamedDeclaration(node) || t.isExportDefaultDeclaration(node))
    return declaredBy(node.declaration);
  if (t.isVariableDeclaration(node)) return Object.keys(t.getBindingIdentifiers(node));
  return t.isDeclaration(node) && "id" in node && t.isIdentifier(node.id) ? [node.id.name] : [];
}

function exportsOf(node: t.Statement): string[] {
  if (t.isExportAllDeclaration(node)) return ["*"];
  if (t.isExportDefaultDeclaration(node)) return ["default"];
  if (!t.isExportNamedDeclaration(node)) return [];
  return [...declaredBy(node), ...node.specifiers.map(({ exported }) => textOf(exported))];
}

function needsOf(statement: t.Statement): Outline["needs"] {
  const needs: Outline["needs"] = [];
  t.traverseFast(statement, (node) => {
    if (t.isExportAllDeclaration(node)) needs.push({ source: node.source.value, names: [] });
    if (t.isExportNamedDeclaration(node) && node.source) {
      const named = node.specifiers.filter((specifier) => t.isExportSpecifier(specifier));
      needs.push({ source: node.source.value, names: named.map(({ local }) => local.name) });
    }
    if (t.isTSImportType(node)) needs.push({ source: node.argument.value, names: [] });
    if (t.isCallExpression(node) && t.isImport(node.callee) && t.isStringLiteral(node.arguments[0]))
      needs.push({ source: node.arguments[0].value, names: [] });
  });
  return needs;
}

function textsOf(statement: t.Statement): Outline["texts"] {
  const texts: Outline["texts"] = [];
  function add(node: t.Node, text: string): void {
    if (text) texts.push({ ...rangeOf(node), text });
  }
  t.traverseFast(statement, (node) => {
    if (t.isTemplateElement(node)) add(node, node.value.raw);
    if (t.isRegExpLiteral(node)) add(node, node.pattern);
    // As React reads it: a line break is a space between words, and nothing at either end.
    if (t.isJSXText(node))
      add(node, node.value.replace(/^\s*\n\s*|\s*\n\s*$/g, "").replace(/\s*\n\s*/g, " "));
  });
  return texts;
}

function usesOf(statement: t.Statement): Outline["uses"] {
  const uses: Outline["uses"] = [];
  const declared = new Set<string>();
  t.traverse(statement, (node, ancestors) => {
    if (t.isTSTypeParameter(node)) declared.add(node.name);
    if (!t.isIdentifier(node) && !t.isJSXIdentifier(node)) return;
    const { node: parent, key } = ancestors.at(-1)!;
    const grandparent = ancestors.at(-2)?.node;
    const isTag = t.isJSXOpeningElement(parent) && /^[a-z]/.test(node.name);
    const isLabel = t.isTSQualifiedName(parent) ? key === "right" : t.isTSNamedTupleMember(parent);
    // Babel also calls `a` a binding in `!a` and `a = 1`, and knows of none in a type.
    const declares =
      ["id", "params", "parameters"].includes(key) ||
      (t.isBinding(node, parent, grandparent) && (t.isFunction(parent) || !t.isExpression(parent)));

    if (declares && !t.isExportSpecifier(parent)) declared.add(node.name);
    else if (!isTag && !isLabel && t.isReferenced(node, parent, grandparent))
      uses.push({ name: node.name, line: node.loc!.start.line - 1 });
  });
  return uses.filter(({ name }) => !declared.has(name));
}
