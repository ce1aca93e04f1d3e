import { defineConfig } from "fumadocs-mdx/config";

import { themes } from "./app/_lib/code-themes";
import { buildReference } from "./app/_lib/build-reference";

export default defineConfig({
  mdxOptions: { rehypeCodeOptions: { themes, icon: false } },
  plugins: [
    {
      name: "reference",
      emit: async () => [
        { path: "reference.json", content: JSON.stringify(await buildReference()) },
      ],
    },
  ],
});
