import js from "@eslint/js";
import next from "eslint-config-next/core-web-vitals";
import typescript from "eslint-config-next/typescript";
import reactHooks from "eslint-plugin-react-hooks";
import reactRefresh from "eslint-plugin-react-refresh";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

import { noCycle } from "./scripts/eslint-no-cycle.mjs";

// Each layer has its folder or files under registry/formwork, and the layers that it may import.
const shared = ["shared"];
const schema = [...shared, "schema"];
const validation = [...schema, "validation"];
const core = [...validation, "core"];
const hooks = [...core, "fields", "tools", "hooks"];
const blocks = [...hooks, "components", "server", "blocks"];
const layers = {
  shared: {
    paths: [
      "lib/form/shared/",
      "lib/form/locales/",
      "lib/form/{messages,paths,type-utils,form-store,send-file}",
    ],
    may: shared,
  },
  schema: {
    paths: ["lib/form/schema/", "lib/form/{schema-utils,tagged-unions}", "lib/form-utils"],
    may: schema,
  },
  validation: { paths: ["lib/form/validation/"], may: validation },
  server: { paths: ["lib/form/server/", "lib/form/form-action"], may: [...schema, "server"] },
  core: { paths: ["lib/form/core/"], may: core },
  fields: { paths: ["lib/form/fields/"], may: [...core, "fields"] },
  tools: {
    paths: ["lib/form/tools/", "lib/form/{validate-fields,zod-store}"],
    may: [...core, "tools"],
  },
  hooks: { paths: ["hooks/"], may: hooks },
  components: { paths: ["components/"], may: [...hooks, "components"] },
  blocks: { paths: ["blocks/"], may: blocks },
  examples: { paths: ["examples/"], may: [...blocks, "examples"] },
};
const withoutReact = ["shared", "schema", "validation", "server"];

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
  if (layer === "components" || layer === "blocks")
    patterns.push({
      regex: "^@/registry/formwork/lib/form/core/(?!use-)",
      message: "Components reach the core through its hooks.",
    });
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
