import plugin from "tailwindcss/plugin";

import { formwork, type Style } from "../../registry/styles/formwork";
import { looks } from "../../scripts/styles";

/**
 * Makes each `cn-*` placeholder a utility, so that the previews run the components' own source. It has
 * the classes of the look that `data-look` on the page's root names, or else Formwork's own.
 */
export default plugin(({ addUtilities }) => {
  for (const key of Object.keys(formwork) as (keyof Style)[]) {
    const rootsByClasses = new Map([[formwork[key], [":root:not([data-look])"]]]);
    for (const [name, look] of Object.entries(looks))
      rootsByClasses.set(look[key], [
        ...(rootsByClasses.get(look[key]) ?? []),
        `[data-look=${name}]`,
      ]);
    const rules = [...rootsByClasses].map(([classes, roots]) => [
      `:where(${roots.join(", ")}) &`,
      { [`@apply ${classes}`]: {} },
    ]);
    addUtilities({ [`.cn-${key}`]: Object.fromEntries(rules) });
  }
});
