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

const fields = (kinds: string): string[] => kinds.split(" ").map((kind) => `${kind}-field`);

const outline: Record<string, string[]> = {
  "Get started": ["index", "styles", "fields", "coding-assistants"],
  "Build a form": [
    "use-zod-form",
    "form",
    "loading-and-saving",
    "blank-values",
    "layout",
    "dialogs",
  ],
  "Ask for text": fields("text textarea password otp phone address color tags inline-edit"),
  "Ask for a number": fields("number money slider rating computed"),
  "Offer choices": [
    ...fields(
      "checkbox switch radio-group checkbox-group toggle-group select native-select combobox",
    ),
    "options",
  ],
  "Ask for a date": fields(
    "calendar calendar-range date date-range time time-range datetime month",
  ),
  "Take files": fields("file upload"),
  "Repeat, hide and split": [
    "field-array",
    "sortable-field-array",
    ...fields("table key-value"),
    "conditional",
    "multi-step-form",
    "auto-form",
  ],
  "Check answers": ["validation", "error-summary", "validate-fields"],
  "Send to a server": ["server", "form-action"],
  "Keep people's work": ["use-autosave", "use-form-draft", "use-leave-guard", "use-undo-redo"],
  "Reach everyone": ["translating", "form-config", "accessibility"],
  "Start from a whole form": inCategory("blocks"),
  "Read and change values": [
    "use-form-selector",
    "use-field-effect",
    "use-form-middleware",
    "use-zod-store",
    "use-simple-form",
    "use-form-elements",
  ],
  "Make your own": ["custom-fields", "your-own-input", ...inCategory("utilities")],
  "Move over and update": ["adopting", "coming-from-another-library", "updating"],
  "Know the project": ["performance", "hosting", "architecture"],
};

const pages = new Map(source.getPages().map((page) => [nameOf(page), page]));

/** Every page, by what a reader wants to do. A test fails if one has no place here. */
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
