import path from "node:path";

import { moduleOf, type Modules } from "../app";
import { bindingsOf, freeNamesOf, type Binding, type Import, type Outline } from "../outline";
import type { Edits } from "./edits";
import { linesIn, type Replacement } from "./lines";
import type { NewFile } from "./place";

// An edit that moves to another file needs its imports there, and what it imported may have moved too.

/** What is needed to say where a name comes from now. */
export interface Exporters {
  modules: Modules;
  /** The modules of the old release. */
  old: Set<string>;
  /** What each new file exports, with the additions that have been placed in it. */
  exports: Map<string, Set<string>>;
}

/** What is to change in a file's imports. */
export interface ImportChanges {
  add: Binding[];
  /** The modules to import for their effect alone. */
  load: string[];
  /** Local names. */
  remove: Set<string>;
}

/** The new file that exports a name: the same module if it still does, or else the only one. */
export function findExporter(
  exports: Exporters["exports"],
  name: string,
  module: string,
): string | undefined {
  const files = [...exports].filter(([, names]) => names.has(name)).map(([file]) => file);
  return (
    files.find((file) => moduleOf(file) === module) ?? (files.length === 1 ? files[0] : undefined)
  );
}

/** How `file` can import a name that an edited file imports or declares, if it can. */
export function findBinding(
  edits: Edits,
  name: string,
  file: string,
  { modules, old, exports }: Exporters,
): Binding | undefined {
  const { outline } = edits.yours;
  const imported = bindingsOf(outline).find(({ local }) => local === name);
  const declared = outline.statements.find(({ names }) => names.includes(name));
  const from = imported ? modules.resolve(imported.source, edits.file) : moduleOf(edits.file);
  if (imported && !old.has(from!))
    return { ...imported, source: moveSource(imported.source, edits.file, file) };
  if (!imported && !declared) return undefined;

  const binding = imported ?? { local: name, imported: name, isType: declared!.isType };
  const exporter =
    binding.imported === "*"
      ? [...exports.keys()].find((other) => moduleOf(other) === from)
      : findExporter(exports, binding.imported, from!);
  if (!exporter || exporter === file) return undefined;
  return { ...binding, source: modules.specifierOf(exporter) };
}

/**
 * Carries the imports that no other edit brings along: one that was pointed at another module, and
 * one that is there for its effect. `heirs` are the files that the edits went to, the successor
 * first. Gives the statements that could not be carried.
 */
export function carryImports(
  edits: Edits,
  heirs: Map<string, Outline>,
  exporters: Exporters,
  changesTo: (file: string) => ImportChanges,
): Import[] {
  const { base, yours, redirects } = edits;
  const bindingIn = (outline: Outline, name: string): Binding | undefined =>
    bindingsOf(outline).find(({ local }) => local === name);

  function load(source: string): boolean {
    if (base.outline.imports.some((other) => other.source === source)) return true;
    const [home] = heirs.keys();
    if (home) changesTo(home).load.push(moveSource(source, edits.file, home));
    return Boolean(home);
  }

  function redirect({ local }: Binding): boolean {
    const holders = [...heirs].filter(
      ([, outline]) => bindingIn(outline, local) || freeNamesOf(outline).has(local),
    );
    for (const [file] of holders) {
      const binding = findBinding(edits, local, file, exporters);
      if (!binding) return false;
      const { add, remove } = changesTo(file);
      if (!remove.has(local)) add.push(binding);
      remove.add(local);
    }
    return holders.length > 0;
  }

  /** The new release may have given the name of an added import to something else. */
  function isNameFree({ local }: Binding): boolean {
    if (bindingIn(base.outline, local)) return true;
    return [...heirs].every(([file, outline]) => {
      const [wanted, taken] = [
        findBinding(edits, local, file, exporters),
        bindingIn(outline, local),
      ];
      if (!wanted) return true;
      if (taken) return taken.source === wanted.source && taken.imported === wanted.imported;
      return !outline.statements.some(({ names }) => names.includes(local));
    });
  }

  /** Imports are written anew from their names, which leaves no place for a comment. */
  function hasNewComment(statement: Import): boolean {
    const comments = linesIn(yours.lines, statement).flatMap(
      (line) => /(?<=^|\s)\/[/*].*/.exec(line) ?? [],
    );
    return comments.some((comment) => !base.lines.some((line) => line.endsWith(comment)));
  }

  return yours.outline.imports.filter((statement) => {
    const { source, bindings } = statement;
    const results = bindings.length
      ? bindings.map((name) => (redirects.includes(name) ? redirect(name) : isNameFree(name)))
      : [load(source)];
    return results.includes(false) || hasNewComment(statement);
  });
}

/** What an import of one file has to say in another. */
function moveSource(source: string, from: string, to: string): string {
  if (!source.startsWith(".")) return source;
  const relative = path.relative(path.dirname(to), path.resolve(path.dirname(from), source));
  return (relative.startsWith(".") ? relative : `./${relative}`).replaceAll(path.sep, "/");
}

/** Rewrites only the statements that change, in the file's own quotes and semicolons. */
export function changeImports({ lines, outline }: NewFile, changes: ImportChanges): Replacement[] {
  const last = outline.imports.at(-1);
  const [, quote, semicolon] = /(["'])(;?)$/.exec(last ? lines[last.end - 1] : "") ?? [
    "",
    '"',
    ";",
  ];
  const print = (source: string, bindings: Binding[]): string =>
    `import ${printClause(bindings)}${quote}${source}${quote}${semicolon}`;

  const replacements: Replacement[] = [];
  const waiting = new Set(changes.add);
  for (const statement of outline.imports) {
    const kept = statement.bindings.filter(({ local }) => !changes.remove.has(local));
    const joining = [...waiting].filter((binding) => canJoin(statement, binding));
    if (!joining.length && kept.length === statement.bindings.length) continue;
    for (const binding of joining) waiting.delete(binding);
    const bindings = [...kept, ...joining];
    const printed = bindings.length ? [print(statement.source, bindings)] : [];
    replacements.push({ range: statement, lines: printed });
  }

  const added = changes.load.map((source) => print(source, []));
  for (const first of waiting) {
    const statement = { source: first.source, bindings: [first] };
    const others = [...waiting].filter((other) => other !== first && canJoin(statement, other));
    for (const binding of [first, ...others]) waiting.delete(binding);
    added.push(print(first.source, [first, ...others]));
  }
  if (!added.length) return replacements;
  const line = last?.end ?? outline.statements[0]?.start ?? 0;
  return [
    ...replacements,
    { range: { start: line, end: line }, lines: last ? added : [...added, ""] },
  ];
}

const isNamed = ({ imported }: Binding): boolean => imported !== "*" && imported !== "default";

function canJoin(statement: Pick<Import, "source" | "bindings">, binding: Binding): boolean {
  return statement.source === binding.source && [...statement.bindings, binding].every(isNamed);
}

function printClause(bindings: Binding[]): string {
  if (!bindings.length) return "";
  const areTypes = bindings.every((binding) => binding.isType);
  const named = bindings.filter(isNamed).map(({ local, imported, isType }) => {
    const name = local === imported ? local : `${imported} as ${local}`;
    return isType && !areTypes ? `type ${name}` : name;
  });
  const whole = bindings
    .filter((binding) => !isNamed(binding))
    .map(({ local, imported }) => (imported === "*" ? `* as ${local}` : local));
  const parts = named.length ? [...whole, `{ ${named.join(", ")} }`] : whole;
  return `${areTypes ? "type " : ""}${parts.join(", ")} from `;
}
