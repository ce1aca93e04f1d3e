import plugin from "tailwindcss/plugin";

import { formwork } from "../../registry/styles/formwork";

/** Makes each `cn-*` placeholder a utility, so that the previews run the components' own source. */
export default plugin(({ addUtilities }) => {
  for (const [key, classes] of Object.entries(formwork))
    addUtilities({ [`.cn-${key}`]: { [`@apply ${classes}`]: {} } });
});
