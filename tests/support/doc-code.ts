import path from "node:path";

import ts from "typescript";

import { root } from "../../scripts/registry";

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
      // next-intl has its hooks from there, and brings a compiler besides.
      "next-intl": ["./node_modules/use-intl/dist/esm/production/index.d.ts"],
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
