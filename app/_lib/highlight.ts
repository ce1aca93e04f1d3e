import { getHighlighter } from "fumadocs-core/highlight";

import { themes } from "./code-themes";

const cache = new Map<string, string>();

/** One of the project's own TypeScript files as highlighted HTML, for inside a `<pre>`. */
export async function highlight(code: string): Promise<string> {
  if (!cache.has(code)) {
    const shiki = await getHighlighter("js", { langs: ["tsx"], themes: Object.values(themes) });
    const html = shiki.codeToHtml(code, { lang: "tsx", themes, defaultColor: false });
    cache.set(code, html.replace(/^<pre[^>]*>|<\/pre>$/g, ""));
  }
  return cache.get(code)!;
}
