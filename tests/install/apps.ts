import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

import { expect } from "vitest";

import manifest from "@/package.json";
import { root } from "@/scripts/registry";
import { filesOf, type BuiltItem } from "@/tests/support/built-registry";

import { workspace } from "./commands";

export interface AppOptions {
  framework?: "next" | "vite";
  style?: string;
  tsx?: boolean;
  /** What imports start with: the `@` of `@/lib/utils`. */
  alias?: string;
  folders?: Partial<typeof stockFolders>;
  prefix?: string;
}

export type App = ReturnType<typeof createApp>;

const stockFolders = {
  components: "components",
  ui: "components/ui",
  hooks: "hooks",
  lib: "lib",
  utils: "lib/utils",
};

// Keeps Next off the network, and from writing a cache that no second build will read.
export const nextConfig = {
  agentRules: false,
  experimental: { agentUpgrade: false, turbopackFileSystemCacheForBuild: false },
};

const common = {
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "react-jsx",
  strict: true,
  noEmit: true,
  skipLibCheck: true,
};

/** The compiler options that create-next-app and create-vite write. */
export const stockOptions = {
  next: {
    ...common,
    target: "ES2017",
    lib: ["dom", "dom.iterable", "esnext"],
    allowJs: true,
    esModuleInterop: true,
    resolveJsonModule: true,
    isolatedModules: true,
  },
  vite: {
    ...common,
    target: "ES2023",
    lib: ["ES2023", "DOM"],
    types: ["vite/client"],
    allowImportingTsExtensions: true,
    verbatimModuleSyntax: true,
    moduleDetection: "force",
    erasableSyntaxOnly: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noFallthroughCasesInSwitch: true,
    allowArbitraryExtensions: true,
  },
};

const versions = (...names: (keyof typeof manifest.devDependencies)[]) =>
  Object.fromEntries(names.map((name) => [name, manifest.devDependencies[name]]));

/** Writes an app as `shadcn init` leaves it, with an Input and a `cn` that its owner has edited. */
export function createApp(name: string, options: AppOptions = {}) {
  const { framework = "next", style = "base-nova", tsx = true, alias = "@", prefix = "" } = options;
  const folders = { ...stockFolders, ...options.folders };
  const dir = path.join(workspace, name);
  const next = framework === "next";
  const src = next ? "" : "src/";
  const css = next ? "app/globals.css" : "src/index.css";
  const script = tsx ? "ts" : "js";

  const read = (file: string): string => readFileSync(path.join(dir, file), "utf8");
  function write(files: Record<string, string | object>): void {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
      const text = typeof content === "string" ? content : JSON.stringify(content, null, 2);
      writeFileSync(path.join(dir, file), text);
    }
  }

  const own = {
    [`${src}${folders.utils}.${script}`]: 'export { cn } from "cn";\nexport const mine = true;\n',
    [`${src}${folders.ui}/input.${script}x`]: 'export const Input = () => <input id="mine" />;\n',
    [css]: readFileSync(path.join(root, "app/theme.css"), "utf8").replace(" source(none)", ""),
  };
  write({
    ...own,
    "package.json": {
      private: true,
      type: "module",
      dependencies: versions(framework, "react", "react-dom", "cn"),
      devDependencies: versions(
        "tailwindcss",
        "@tailwindcss/postcss",
        "typescript",
        "@types/node",
        "@types/react",
        "@types/react-dom",
      ),
    },
    [`${script}config.json`]: {
      compilerOptions: { ...stockOptions[framework], paths: { [`${alias}/*`]: [`./${src}*`] } },
      include: [`${src}**/*`],
    },
    [`${framework}.config.mjs`]: next
      ? `export default ${JSON.stringify(nextConfig)};`
      : `export default { resolve: { alias: { "${alias}": import.meta.dirname + "/src" } } };`,
    "components.json": {
      style,
      rsc: next,
      tsx,
      tailwind: { config: "", css, baseColor: "", cssVariables: true, prefix },
      iconLibrary: "lucide",
      aliases: Object.fromEntries(
        Object.entries(folders).map(([key, folder]) => [key, `${alias}/${folder}`]),
      ),
    },
  });

  const inFolders = (target: string): string =>
    target.replace(/^@(\w+)/, (_, key: keyof typeof folders) => folders[key]);
  /** Where a file with this target belongs in the app. */
  const fileAt = (target: string): string =>
    src + inFolders(target).replace(/\.ts(x?)$/, `.${script}$1`);
  /** How the app imports a file with this target. */
  const importOf = (target: string): string =>
    `${alias}/${inFolders(target).replace(/\.tsx?$/, "")}`;

  /** Checks that the items' files are in place, changed only as the app asks, beside its own. */
  function expectInstalled(installed: BuiltItem[]): void {
    for (const { target, content } of filesOf(installed)) {
      const text = read(fileAt(target));
      if (!tsx || prefix) continue;
      const expected = content
        // The CLI drops an opening comment. The registry's own test names any file that has one.
        .replace(/^(\/\*[^]*?\*\/\s*|\/\/.*\s*)+/, "")
        .replaceAll('"@/lib/utils"', `"${importOf("@utils")}"`)
        .replace(/"@\/registry\/formwork\/(.+?)"/g, (_, rest) => `"${importOf(`@${rest}`)}"`);
      expect(text, fileAt(target)).toBe(expected);
    }
    for (const [file, text] of Object.entries(own)) expect(read(file), file).toBe(text);
  }

  return { dir, read, write, fileAt, importOf, expectInstalled };
}

/** A module that loads every file of these items, and keeps a bundler from dropping any. */
export function importEverything(app: App, installed: BuiltItem[]): string {
  const paths = filesOf(installed).map((file) => app.importOf(file.target));
  const imports = paths.map((from, index) => `import * as file${index} from "${from}";`);
  return `${imports.join("\n")}\nexport const everything = [${paths.map((_, index) => `file${index}`)}];`;
}
