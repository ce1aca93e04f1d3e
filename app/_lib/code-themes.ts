/** Syntax colours that all meet WCAG AA on the site's surfaces. */
export const themes = { light: "github-light-high-contrast", dark: "github-dark-default" } as const;
