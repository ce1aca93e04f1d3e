import { gzipSync } from "node:zlib";

import { build } from "esbuild";
import { expect, test } from "vitest";

test("use-form-elements imports only React, and is under 1 kB min+gzip", async () => {
  const entry = "registry/formwork/hooks/use-form-elements.ts";
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    external: ["react"],
    metafile: true,
    write: false,
  });
  expect(Object.keys(metafile.inputs)).toEqual([entry]);
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(1000);
});
