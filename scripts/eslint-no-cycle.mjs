import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

import ts from "typescript";

// eslint-plugin-import's rule of this name passes over imports of types.

const root = path.join(import.meta.dirname, "..");
const importsByFile = new Map();

function resolve(specifier, importer) {
  if (!/^(@\/|\.)/.test(specifier)) return undefined;
  const base = specifier.startsWith("@/")
    ? path.join(root, specifier.slice(2))
    : path.join(path.dirname(importer), specifier);
  return [`${base}.ts`, `${base}.tsx`].find(existsSync);
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    importsByFile.set(
      file,
      importedFiles.flatMap(({ fileName }) => resolve(fileName, file) ?? []),
    );
  }
  return importsByFile.get(file);
}

/** The files by which `file` imports `target`, if it does. */
function findRoute(file, target, seen) {
  if (file === target) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const route = findRoute(next, target, seen);
    if (route) return [file, ...route];
  }
}

/** Forbids an import that leads back to its own file. */
export const noCycle = {
  create(context) {
    // An editor lints again after other files have changed.
    importsByFile.clear();
    const seen = new Set();
    function check(node) {
      const file = node.source && resolve(node.source.value, context.filename);
      const route = file && findRoute(file, context.filename, seen);
      if (!route) return;
      const names = route.map((step) => path.basename(step)).join(" → ");
      context.report({ node, message: `This import makes a cycle: ${names}` });
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
