import type { Root } from "fumadocs-core/page-tree";
import { loader } from "fumadocs-core/source";
import { defineDocs } from "fumadocs-mdx/macro";

import { items } from "./reference";

const docs = defineDocs({ dir: "docs" });

/** The pages of docs/. */
export const source = loader({ baseUrl: "/docs", source: docs.toFumadocsSource() });

/** One page of the docs. */
export type Page = ReturnType<typeof source.getPages>[number];

/** A page's file name, without its extension. */
export function nameOf(page: Page): string {
  return page.slugs[0] ?? "index";
}

const inCategory = (category: string): string[] =>
  items.filter((item) => item.category === category).map((item) => item.name);

const outline: Record<string, string[]> = {
  "Start here": ["index", "styles", "fields", "blank-values", "validation", "server"],
  Core: inCategory("core"),
  Fields: inCategory("fields")
    .filter((name) => name !== "fields")
    .sort(),
  Structure: inCategory("structure"),
  Blocks: inCategory("blocks"),
  Server: inCategory("server"),
  State: inCategory("state"),
  Utilities: inCategory("utilities"),
  Guides: [
    "layout",
    "options",
    "dialogs",
    "custom-fields",
    "your-own-input",
    "translating",
    "adopting",
    "coming-from-another-library",
    "updating",
  ],
  Project: ["accessibility", "performance", "hosting", "architecture"],
};

const pages = new Map(source.getPages().map((page) => [nameOf(page), page]));
const placed = Object.values(outline).flat();
outline.Guides.push(...[...pages.keys()].filter((name) => !placed.includes(name)));

/** Every page, by section: items by their category, and any page not named above as a guide. */
export const sections = Object.entries(outline)
  .map(([title, names]) => ({ title, pages: names.flatMap((name) => pages.get(name) ?? []) }))
  .filter((section) => section.pages.length > 0);

/** The sections, as the sidebar takes them. */
export const tree: Root = {
  name: "Docs",
  children: sections.flatMap(({ title, pages }) => [
    { type: "separator" as const, name: title },
    ...pages.map(({ data, url }) => ({ type: "page" as const, name: data.title, url })),
  ]),
};
