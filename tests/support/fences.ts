import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { root } from "../../scripts/registry";

/** Each ts or tsx fence of a project's docs, as a file in a folder for its page. */
export function listFences(project: string): Map<string, string> {
  const pages = readdirSync(path.join(project, "docs")).map((file) => `docs/${file}`);
  const fences = new Map<string, string>();
  const others = ["README.md", "registry/SKILL.md"].filter((file) =>
    existsSync(path.join(project, file)),
  );
  for (const page of [...pages, ...others]) {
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
