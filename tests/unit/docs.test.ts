import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import ts from "typescript";
import { expect, test } from "vitest";

import { findTags } from "@/app/_lib/tags";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import { readRegistry, root } from "@/scripts/registry";

const read = (file: string): string => readFileSync(path.join(root, file), "utf8");
const pages = readdirSync(path.join(root, "docs")).map((file) => `docs/${file}`);

test.each(readRegistry().items.map((item) => item.name))(
  "%s has a page with a preview and its install command",
  (name) => {
    const page = read(`docs/${name}.mdx`);
    expect(findTags(page, "Preview")).not.toEqual([]);
    expect(findTags(page, "Install")).toContainEqual({ item: name });
  },
);

test("every preview has an example, and every example is shown", () => {
  const shown = pages
    .flatMap((page) => findTags(read(page), "Preview"))
    .map(({ name }) => `${name}.tsx`);
  const examples = readdirSync(path.join(root, "registry/formwork/examples"));
  expect([...new Set(shown)].sort()).toEqual(
    examples.filter((file) => file.endsWith(".tsx")).sort(),
  );
});

test("the page on translating lists every general message", () => {
  const keys = [...read("docs/translating.mdx").matchAll(/^\| `(\w+)/gm)].map((match) => match[1]);
  expect(keys).toEqual(expect.arrayContaining(Object.keys(defaultMessages)));
});

/** Each ts or tsx fence as a file in a folder for its page, named by its title or its line. */
function listFences(page: string): [file: string, code: string][] {
  const text = read(page);
  const taken = new Set<string>();
  return [...text.matchAll(/^( *)```(tsx?)\b(.*)\n([^]*?)^\1```$/gm)].map((match) => {
    const [, , extension, meta, code] = match;
    const title = path.basename(/title="(.*?\.tsx?)"/.exec(meta)?.[1] ?? "");
    const line = text.slice(0, match.index).split("\n").length;
    const name = title && !taken.has(title) ? title : `line-${line}.${extension}`;
    taken.add(name);
    return [path.join(root, page, name), code];
  });
}

test("every ts and tsx fence compiles with a user's import paths", () => {
  const sources = [...pages, "README.md"].filter((page) => existsSync(path.join(root, page)));
  const fences = new Map(sources.flatMap(listFences));
  expect(fences.size).toBeGreaterThan(pages.length / 2);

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
  const host = ts.createCompilerHost(options);
  host.fileExists = (file) => fences.has(file) || ts.sys.fileExists(file);
  host.readFile = (file) => fences.get(file) ?? ts.sys.readFile(file);
  host.directoryExists = (folder) => /\.mdx?$/.test(folder) || ts.sys.directoryExists(folder);
  const program = ts.createProgram([...fences.keys()], options, host);

  const errors = [...fences.keys()].flatMap((file) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  });
  expect(errors.map((error) => ts.formatDiagnostic(error, host))).toEqual([]);
}, 120_000);
