/** How all code is highlighted. */
export const codeStyle = {
  // Every colour of these two meets WCAG AA on the site's surfaces.
  themes: { light: "github-light-high-contrast", dark: "github-dark-default" },
  defaultColor: false,
  // With a limit, a busy machine leaves the rest of a line in the wrong colour.
  tokenizeTimeLimit: 0,
} as const;
