/** Where the chosen style is kept in the browser. */
export const STYLE_KEY = "shadcn-style";

/** Runs before the page is drawn. The last word of a style is its look, and the older styles are Vega. */
export const restoreStyleScript = `try {
  const style = localStorage.getItem("${STYLE_KEY}");
  if (style) Object.assign(document.documentElement.dataset, { style, look: style.split(/^(?:base|radix|aria)-/)[1] ?? "vega" });
} catch {}`;
