/** Where the chosen style is kept in the browser. */
export const STYLE_KEY = "shadcn-style";

/** Marks the page with a style. The script below holds its source, so it may use nothing outside itself. */
export function showStyle(style: string): void {
  const { dataset } = document.documentElement;
  delete dataset.look;
  dataset.style = style;
  // The last word of a style is its look, and the older styles are Vega.
  if (style) dataset.look = style.split(/^(?:base|radix|aria)-/)[1] ?? "vega";
}

/** Runs before the page is drawn. */
export const restoreStyleScript = `try {
  const style = localStorage.getItem("${STYLE_KEY}");
  if (style) (${showStyle})(style);
} catch {}`;
