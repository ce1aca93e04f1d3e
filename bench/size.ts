import path from "node:path";
import { gzipSync } from "node:zlib";

import type { Plugin } from "esbuild";
import { loadBindings, minify } from "next/dist/build/swc/index.js";

import { writeFigures } from "@/bench/figures";
import { bundle, checkGoal, printTable } from "@/bench/harness";
import { stylePlugin } from "@/scripts/tailwind";

/** The most kB that ours may add to the hand-wired form, and weigh in all with `zod/mini`, by esbuild. */
const GOALS = { added: 27, withMini: 56 };

const external = ["react", "react-dom", "cn"];
const entries = [
  "registry/formwork/blocks/sign-in-form/sign-in-form.tsx",
  "bench/size/hand-wired.tsx",
];

/** Gives both forms the same schema, written with `zod/mini`. */
const miniSchema: Plugin = {
  name: "mini-schema",
  setup(build) {
    build.onResolve({ filter: /sign-in-schema$/ }, () => ({
      path: path.resolve("bench/size/mini-schema.ts"),
    }));
  },
};

interface Build {
  minifier: "swc" | "esbuild";
  isMini?: boolean;
}

/** The min+gzip kB of a sign-in form without React and `cn`: ours, then the hand-wired one. */
export function measureSizes({ minifier, isMini }: Build): Promise<number[]> {
  const plugins = [...(isMini ? [miniSchema] : []), stylePlugin()];
  return Promise.all(
    entries.map(async (entry) => {
      let code = await bundle(entry, { external, plugins, minify: minifier === "esbuild" });
      if (minifier === "swc") {
        await loadBindings();
        ({ code } = await minify(code, { module: true, compress: true, mangle: true }));
      }
      return gzipSync(code, { level: 9 }).length / 1000;
    }),
  );
}

/** The download size of a sign-in form. */
export async function run(): Promise<void> {
  const swc = await measureSizes({ minifier: "swc" });
  const esbuild = await measureSizes({ minifier: "esbuild" });
  const mini = await measureSizes({ minifier: "esbuild", isMini: true });
  printTable(
    "A sign-in form (kB, min+gzip)",
    ["Build", "Formwork", "Hand-wired", "Added"],
    [
      ["SWC, as in Next", ...swc, swc[0] - swc[1]],
      ["esbuild", ...esbuild, esbuild[0] - esbuild[1]],
      ["esbuild, zod/mini", ...mini, mini[0] - mini[1]],
    ],
  );
  writeFigures({
    addedBySwc: (swc[0] - swc[1]).toFixed(1),
    addedByEsbuild: (esbuild[0] - esbuild[1]).toFixed(1),
  });
  checkGoal("Formwork - hand-wired, kB", esbuild[0] - esbuild[1], "at most", GOALS.added);
  checkGoal("Formwork with zod/mini, kB", mini[0], "at most", GOALS.withMini);
}
