import { existsSync, readdirSync } from "node:fs";
import path from "node:path";

import { listFilesBeside } from "./example-files";
import { read, root, type RegistryItem } from "./registry";

// Items for coding assistants. Unlike those in registry.json, they bring nothing along: `shadcn mcp`
// prints an item's files whole, and an example has to fit in an answer.

const examples = "registry/formwork/examples";

const skill: RegistryItem = {
  name: "skill",
  type: "registry:file",
  title: "Skill",
  description: "One page that teaches a coding assistant to write a Formwork form.",
  categories: ["assistants"],
  files: [
    {
      path: "registry/SKILL.md",
      type: "registry:file",
      target: "~/.claude/skills/formwork/SKILL.md",
    },
  ],
};

/** The skill, and each example as an item of its own. */
export function listExtraItems(items: RegistryItem[]): RegistryItem[] {
  const pages = readdirSync(path.join(root, "docs")).map((file) => read(`docs/${file}`));
  const demos = readdirSync(path.join(root, examples))
    .filter((file) => file.endsWith("-demo.tsx"))
    .map((file) => toDemoItem(file.replace(".tsx", ""), items, pages));
  return [skill, ...demos];
}

function toDemoItem(name: string, items: RegistryItem[], pages: string[]): RegistryItem {
  const source = read(`${examples}/${name}.tsx`);
  const page = pages.find((text) => text.includes(`<Preview name="${name}"`)) ?? "";
  const title = /^title: "?(.*?)"?$/m.exec(page)?.[1] ?? name;
  const beside = listFilesBeside(source, (file) => existsSync(path.join(root, examples, file)));
  const files = [`${name}.tsx`, ...beside];

  const code = files.map((file) => read(`${examples}/${file}`)).join("\n");
  const isImported = (file: { path: string }): boolean =>
    code.includes(`"@/${file.path.replace(/\.tsx?$/, "")}"`);
  const needed = items.filter((item) => item.files.some(isImported)).map((item) => item.name);
  return {
    name,
    type: "registry:example",
    title: `${title} example`,
    description: `Example: ${title}.`,
    categories: ["examples"],
    docs: `This is the example alone. It uses these Formwork items: ${needed.join(", ")}.`,
    files: files.map((file) => ({
      path: `${examples}/${file}`,
      type: "registry:component",
      target: `@components/examples/${file}`,
    })),
  };
}
