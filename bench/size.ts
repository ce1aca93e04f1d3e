import { gzipSync } from "node:zlib";

import { loadBindings, minify } from "next/dist/build/swc/index.js";

import { writeFigures } from "@/bench/figures";
import { bundle, checkGoal, printTable } from "@/bench/harness";

/** How many kB larger than the hand-wired form ours may be, as esbuild minifies both. */
export const BUDGET = 12;

const external = ["react", "react-dom", "cn"];
const minifiers = {
  async swc(entry: string): Promise<string> {
    await loadBindings();
    const code = await bundle(entry, { external, minify: false });
    return (await minify(code, { module: true, compress: true, mangle: true })).code;
  },
  esbuild: (entry: string): Promise<string> => bundle(entry, { external, minify: true }),
};

/** The min+gzip kB of a sign-in form without React and `cn`: ours, then the hand-wired one. */
export function measureSizes(minifier: keyof typeof minifiers): Promise<number[]> {
  const entries = [
    "registry/formwork/blocks/sign-in-form/sign-in-form.tsx",
    "bench/size/hand-wired.tsx",
  ];
  return Promise.all(
    entries.map(
      async (entry) => gzipSync(await minifiers[minifier](entry), { level: 9 }).length / 1000,
    ),
  );
}

/** The download size of a sign-in form. */
export async function run(): Promise<void> {
  const [swc, esbuild] = [await measureSizes("swc"), await measureSizes("esbuild")];
  printTable(
    "A sign-in form (kB, min+gzip)",
    ["Minifier", "Formwork", "Hand-wired", "Added"],
    [
      ["SWC, as in Next", ...swc, swc[0] - swc[1]],
      ["esbuild", ...esbuild, esbuild[0] - esbuild[1]],
    ],
  );
  writeFigures({
    addedBySwc: (swc[0] - swc[1]).toFixed(1),
    addedByEsbuild: (esbuild[0] - esbuild[1]).toFixed(1),
  });
  checkGoal("Formwork - hand-wired, kB", esbuild[0] - esbuild[1], "at most", BUDGET);
}
