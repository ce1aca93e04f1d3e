import path from "node:path";

import tailwind from "@tailwindcss/postcss";
import postcss from "postcss";

const root = path.join(import.meta.dirname, "..");

/** The stylesheet of a stock shadcn app that has installed everything, for pages outside the site. */
export async function compileStyles(...sources: string[]): Promise<string> {
  const lines = ["registry", ...sources].map((source) => `@source "./${source}";`);
  const css = ['@import "./app/theme.css";', ...lines].join("\n");
  const result = await postcss([tailwind({ base: root })]).process(css, {
    from: path.join(root, "styles.css"),
  });
  return result.css;
}
