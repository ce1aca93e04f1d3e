import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import tailwind from "@tailwindcss/postcss";
import type { Plugin } from "esbuild";
import postcss from "postcss";

import { read, root } from "./registry";
import { applyStyle, flavours } from "./styles";

// For pages outside the site, which get the components as an app of some style would.

/** The stylesheet of a stock shadcn app that has installed everything, and has these sources too. */
export async function compileStyles(sources: string, style = ""): Promise<string> {
  const folder = mkdtempSync(path.join(tmpdir(), "formwork-"));
  const installed = readdirSync(path.join(root, "registry/formwork"), { recursive: true })
    .filter((file) => `${file}`.endsWith(".tsx"))
    .map((file) => applyStyle(read(`registry/formwork/${file}`), flavours.get(style)));
  writeFileSync(path.join(folder, "installed.tsx"), installed.join("\n"));

  const lines = [folder, `./${sources}`].map((source) => `@source ${JSON.stringify(source)};`);
  const css = ['@import "./app/theme.css";', ...lines].join("\n");
  const result = await postcss([tailwind({ base: root })]).process(css, {
    from: path.join(root, `${path.basename(folder)}.css`),
  });
  rmSync(folder, { recursive: true });
  return result.css;
}

/** Has esbuild read the components in a style. */
export function stylePlugin(style = ""): Plugin {
  return {
    name: "style",
    setup(builder) {
      builder.onLoad({ filter: /registry.formwork.*\.tsx$/ }, (file) => ({
        contents: applyStyle(readFileSync(file.path, "utf8"), flavours.get(style)),
        loader: "tsx",
      }));
    },
  };
}
