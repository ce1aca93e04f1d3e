import { getHighlighter } from "fumadocs-core/highlight";

import { codeStyle } from "./code-style";

const cache = new Map<string, string>();

/** One of the project's own TypeScript files as highlighted HTML, for inside a `<pre>`. */
export async function highlight(code: string): Promise<string> {
  if (!cache.has(code)) {
    const shiki = await getHighlighter("oniguruma", {
      langs: ["tsx"],
      themes: Object.values(codeStyle.themes),
    });
    const html = shiki.codeToHtml(code, { lang: "tsx", ...codeStyle });
    cache.set(code, html.replace(/^<pre[^>]*>|<\/pre>$/g, ""));
  }
  return cache.get(code)!;
}
