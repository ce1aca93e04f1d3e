import next from "eslint-config-next/core-web-vitals";
import typescript from "eslint-config-next/typescript";
import { defineConfig, globalIgnores } from "eslint/config";

// Imports run one way: app → examples → blocks → components → hooks → lib.
const layers = ["lib", "hooks", "components", "blocks", "examples"];

function restrict(layer, index) {
  const above = layers.slice(index + 1).join("|") || "$^";
  const patterns = [
    {
      regex: `^@/registry/formwork/(${above})/`,
      message: `${layer}/ may not import from a layer above it.`,
    },
    {
      regex: "^@/(?!registry/formwork/|lib/utils$)",
      message: "Installed code has only itself and `cn`.",
    },
    { regex: "^\\.\\./", message: "Import through @/registry/formwork, which the CLI rewrites." },
  ];
  if (layer !== "blocks")
    patterns.push({ regex: "^next($|/)", message: "Only blocks may import Next." });
  if (layer === "lib")
    patterns.push({ regex: "^react(-dom)?($|/)", message: "lib/ is plain TypeScript." });
  return {
    files: [`registry/formwork/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig([
  globalIgnores([".next", ".source", "public", "test-results", "next-env.d.ts"]),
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
  layers.map(restrict),
]);
