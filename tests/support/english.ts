import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import ts from "typescript";

import { root } from "../../scripts/registry";

const folder = path.join(root, "registry/formwork");

/** Every English message in the registry's source: its key, and a function's typed parameters. */
export function listEnglishMessages() {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    /^(lib|hooks|components)\/.*\.tsx?$/.test(file),
  );
  return files.flatMap((file) => {
    const text = readFileSync(path.join(folder, file), "utf8");
    if (!/^(export )?const \w*[mM]essages = \{/m.test(text)) return [];
    const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
    return source.statements
      .flatMap((statement) => statement.declarationList?.declarations ?? [])
      .filter(({ name }) => /messages$/i.test(name.getText()))
      .flatMap(({ initializer }) => initializer.properties.filter(ts.isPropertyAssignment))
      .map(({ name, initializer }) => ({
        key: name.getText(),
        parameters: initializer.parameters?.map((one) => [one.name.getText(), one.type.getText()]),
      }));
  });
}
