import { defineConfig } from "fumadocs-mdx/config";

import { buildReference } from "./app/_lib/build-reference";
import { codeStyle } from "./app/_lib/code-style";

export default defineConfig({
  mdxOptions: { rehypeCodeOptions: { ...codeStyle, engine: "oniguruma", icon: false } },
  plugins: [
    {
      name: "reference",
      emit: async () => [
        { path: "reference.json", content: JSON.stringify(await buildReference()) },
      ],
    },
  ],
});
