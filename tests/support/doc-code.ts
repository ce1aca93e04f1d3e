import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import ts from "typescript";

import { root } from "../../scripts/registry";

/** Each ts or tsx fence of a project's docs, as a file in a folder for its page. */
export function listFences(project: string): Map<string, string> {
  const pages = readdirSync(path.join(project, "docs")).map((file) => `docs/${file}`);
  const fences = new Map<string, string>();
  for (const page of [...pages, "README.md"]) {
    const text = readFileSync(path.join(project, page), "utf8");
    for (const match of text.matchAll(/^( *)```(tsx?)\b(.*)\n([^]*?)^\1```$/gm)) {
      const [, , extension, meta, code] = match;
      const title = path.basename(/title="(.*?\.tsx?)"/.exec(meta)?.[1] ?? "");
      const line = text.slice(0, match.index).split("\n").length;
      const isFree = title && !fences.has(path.join(root, page, title));
      fences.set(path.join(root, page, isFree ? title : `line-${line}.${extension}`), code);
    }
  }
  return fences;
}

/** Compiles files that are not on disk against today's registry, with a user's import paths. */
export function findTypeErrors(files: Map<string, string>): string[] {
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const options: ts.CompilerOptions = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
    incremental: false,
    noUnusedLocals: false,
    noUnusedParameters: false,
    moduleDetection: ts.ModuleDetectionKind.Force,
    paths: {
      // Formwork's controls stand in for the user's own shadcn components.
      "@/components/ui/*": ["./registry/formwork/components/form/controls/*"],
      "@/components/*": ["./registry/formwork/components/*", "./registry/formwork/blocks/*"],
      "@/*": ["./registry/formwork/*", "./*"],
    },
  };
  const folders = new Set([...files.keys()].map((file) => path.dirname(file)));
  const host = ts.createCompilerHost(options);
  host.fileExists = (file) => files.has(file) || ts.sys.fileExists(file);
  host.readFile = (file) => files.get(file) ?? ts.sys.readFile(file);
  host.directoryExists = (folder) => folders.has(folder) || ts.sys.directoryExists(folder);
  const program = ts.createProgram([...files.keys()], options, host);

  return [...files.keys()]
    .map((file) => program.getSourceFile(file))
    .flatMap((source) => [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ])
    .map((error) => ts.formatDiagnostic(error, host));
}
