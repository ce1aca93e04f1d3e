import js from "@eslint/js";
import next from "eslint-config-next/core-web-vitals";
import typescript from "eslint-config-next/typescript";
import reactHooks from "eslint-plugin-react-hooks";
import reactRefresh from "eslint-plugin-react-refresh";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

import { noCycle } from "./scripts/eslint-no-cycle.mjs";

// Each layer has its folder or files under registry/formwork, and the layers that it may import.
// Outside the engine, only six of its files can be imported: the three of `data`, and those of `edge`.
const data = ["data", "words"];
const formats = [...data, "formats"];
const hooks = [...formats, "edge", "fields", "tools", "hooks"];
const blocks = [...hooks, "components", "server", "blocks"];
const layers = {
  engine: { paths: ["lib/form/engine/"], may: ["words"] },
  data: { paths: ["lib/form/engine/{values,schema,protocol}"], may: ["words"] },
  edge: { paths: ["lib/form/engine/{store,use-field,use-form}"], may: ["words"] },
  words: { paths: ["lib/form/{messages,paths,version}"], may: data },
  formats: {
    paths: [
      "lib/form/formats/",
      "lib/form/locales/",
      "lib/form/{schema-utils,tagged-unions,type-utils,send-file}",
      "lib/form-utils",
    ],
    may: formats,
  },
  server: { paths: ["lib/form/server/", "lib/form/form-action"], may: [...formats, "server"] },
  fields: { paths: ["lib/form/fields/"], may: [...formats, "edge", "fields"] },
  tools: {
    paths: ["lib/form/tools/", "lib/form/{validate-fields,zod-store}"],
    may: [...formats, "edge", "tools"],
  },
  hooks: { paths: ["hooks/"], may: hooks },
  components: { paths: ["components/"], may: [...hooks, "components"] },
  blocks: { paths: ["blocks/"], may: blocks },
  examples: { paths: ["examples/"], may: [...blocks, "examples"] },
};
const withoutReact = ["data", "words", "formats", "server"];

const toGlob = (path) => `registry/formwork/${path}${path.endsWith("/") ? "**" : ".ts"}`;
const toRegex = (path) =>
  path.replace("{", "(").replace("}", ")").replaceAll(",", "|") + (path.endsWith("/") ? "" : "$");

function restrict([layer, { paths, may }]) {
  const allowed = may.flatMap((other) => layers[other].paths.map(toRegex)).join("|");
  const patterns = [
    {
      regex: `^@/registry/formwork/(?!${allowed})`,
      message: `The ${layer} layer may import only from: ${may.join(", ")}.`,
    },
    {
      regex: "^@/(?!registry/formwork/|lib/utils$)",
      message: "Installed code has only itself and `cn`.",
    },
    { regex: "^\\.\\./", message: "Import through @/registry/formwork, which the CLI rewrites." },
  ];
  if (layer !== "blocks")
    patterns.push({ regex: "^next($|/)", message: "Only blocks may import Next." });
  if (withoutReact.includes(layer))
    patterns.push({ regex: "^react(-dom)?($|/)", message: `The ${layer} layer has no React.` });
  return { files: paths.map(toGlob), rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig([
  globalIgnores([".next", ".source", "dist", "public", "test-results", "next-env.d.ts"]),
  next,
  typescript,
  {
    rules: {
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  // What we ship is linted in other people's apps: by Next's set-up above, Vite's, and common extras.
  {
    files: ["registry/formwork/**"],
    extends: [js.configs.recommended, tseslint.configs.recommended, reactRefresh.configs.vite],
    rules: {
      ...reactHooks.configs.flat.recommended.rules,
      "@typescript-eslint/no-unused-vars": ["error", {}],
      // Like shadcn's own files, four give a hook beside their components. Fast Refresh copes with that.
      "react-refresh/only-export-components": [
        "error",
        { allowExportNames: ["useField", "useActionAnswer", "useArrayField", "useSteps"] },
      ],
      "no-console": "error",
      "no-duplicate-imports": "error",
    },
  },
  Object.entries(layers).map(restrict),
  {
    files: ["registry/**"],
    plugins: { formwork: { rules: { "no-cycle": noCycle } } },
    rules: { "formwork/no-cycle": "error" },
  },
]);
