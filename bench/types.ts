import path from "node:path";

import ts from "typescript";

import { checkGoal, printTable } from "@/bench/harness";

const FROM = "@/registry/formwork";
const imports = `
  import * as z from "zod";
  import { zodResolver } from "@hookform/resolvers/zod";
  import { Controller, useForm } from "react-hook-form";
  import { NumberField } from "${FROM}/components/form/number-field";
  import { SelectField } from "${FROM}/components/form/select-field";
  import { TextField } from "${FROM}/components/form/text-field";
  import { useZodForm } from "${FROM}/hooks/use-zod-form";`;

// Thirty groups of ten: seven texts, two numbers and a choice.
const kinds = [...Array<string>(7).fill("Text"), "Number", "Number", "Select"];
const types: Record<string, string> = {
  Text: "z.string()",
  Number: "z.number()",
  Select: 'z.enum(["a", "b"])',
};
const groups = Array.from({ length: 30 }, (_, index) => `group${index}`);
const shape = (group: string): string =>
  kinds.map((kind, index) => `${group}_${index}: ${types[kind]}`).join();
const schema = `const schema = z.object({ ${groups.map((group) => `${group}: z.object({ ${shape(group)} })`).join()} });`;

function page(hook: string, field: (kind: string, name: string) => string): string {
  const fields = groups.flatMap((group) =>
    kinds.map((kind, index) => field(kind, `${group}.${group}_${index}`)),
  );
  return `export function Page() { const form = ${hook}; return <>${fields.join("\n")}</>; }`;
}

/** The type instantiations that checking one file takes. */
function count(body: string): number {
  const file = path.resolve("bench/page.tsx");
  const config = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    process.cwd(),
  );
  const options = { ...config.options, incremental: false, noUnusedLocals: false };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) =>
    path.resolve(name) === file ? imports + schema + body : readFile(name);
  const program = ts.createProgram([file], options, host);
  const [error] = program.getSemanticDiagnostics(program.getSourceFile(file));
  if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, "\n"));
  return program.getInstantiationCount();
}

/** What a form of 300 fields adds to the type checker's work, over its schema alone. */
export function run(): void {
  const base = count("");
  const formwork =
    count(
      page(
        "useZodForm({ schema })",
        (kind, name) => `<${kind}Field form={form} name="${name}" label="A" />`,
      ),
    ) - base;
  const controller =
    count(
      page(
        "useForm({ resolver: zodResolver(schema) })",
        (_, name) =>
          `<Controller control={form.control} name="${name}" render={({ field }) => <input {...field} />} />`,
      ),
    ) - base;
  printTable(
    "300 fields",
    ["", "Type instantiations added"],
    [
      ["Formwork", formwork],
      ["Controller + zodResolver", controller],
    ],
  );
  checkGoal("Formwork / Controller, instantiations", formwork / controller, "at most", 0.75);
}
