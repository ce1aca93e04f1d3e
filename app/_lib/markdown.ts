import { readFileSync } from "node:fs";
import path from "node:path";

import { installedPath } from "@/scripts/styles";

import { addArguments, shadcnCommand } from "./commands";
import type { Page } from "./pages";
import { getItem, getProps, readExample } from "./reference";
import { replaceTags, type Tag } from "./tags";

const fence = (language: string, code: string): string => `\`\`\`${language}\n${code}\n\`\`\``;
const list = (names: string[]): string => names.map((name) => `\`${name}\``).join(", ");
const row = (...cells: string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " ")).join(" | ")} |`;

function expand({ name, attributes }: Tag, origin: string): string | undefined {
  if (name === "Preview")
    return readExample(attributes.name)
      .map(({ title, code }) => fence(title ? `ts title="${title}"` : "tsx", code))
      .join("\n\n");
  if (name === "Command") return fence("sh", shadcnCommand(attributes.args, origin));
  if (name === "Install") {
    const { files, packages } = getItem(attributes.item);
    return [
      fence("sh", shadcnCommand(addArguments(attributes.item), origin)),
      `Files: ${list(files.map((file) => installedPath(file.path)))}.`,
      `Packages: ${list(packages) || "none"}.`,
    ].join("\n\n");
  }
  if (name === "Props") {
    const rows = getProps(attributes.file, attributes.type).map((prop) =>
      row(
        `\`${prop.name}\`${prop.required ? " (required)" : ""}`,
        `\`\` ${prop.type} \`\``,
        prop.description,
      ),
    );
    return [row("Name", "Type", "Description"), row("---", "---", "---"), ...rows].join("\n");
  }
}

/** A page as plain Markdown, with its components written out and its links made absolute. */
export function toMarkdown(page: Page, origin: string): string {
  const mdx = readFileSync(path.join(process.cwd(), "docs", page.path), "utf8")
    .replace(/^---\n[^]*?\n---\n+/, "")
    .replaceAll("](/", () => `](${origin}/`);
  const body = replaceTags(mdx, (tag) => expand(tag, origin));
  return `# ${page.data.title}\n\n${page.data.description}\n\n${body}`;
}
