import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

import { build } from "esbuild";

import { writeRelease } from "../cli/releases";
import { describeRelease } from "./describe-release";
import { read, root } from "./registry";

// Usage: build-cli.ts [folder]. The default, dist, is emptied first.
// The command is one file that holds its libraries, so the package has no dependencies, and renders
// files with the version of shadcn that the tests ran on.
const [folder] = process.argv.slice(2);
const output = path.resolve(folder ?? path.join(root, "dist"));
if (!folder) rmSync(output, { recursive: true, force: true });

// The libraries that were written as CommonJS ask for these.
const commonJs = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url), __filename = import.meta.filename, __dirname = import.meta.dirname;`;

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: ["cli/main.ts"],
  outfile: path.join(output, "formwork.js"),
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node20.19",
  minify: true,
  banner: { js: commonJs },
  metafile: true,
  logLevel: "error",
});

const libraries = Object.keys(metafile.inputs).flatMap(
  (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
);
writeFileSync(
  path.join(output, "LICENSES.txt"),
  [...new Set(libraries)].map(noticeOf).join("\n\n"),
);

const releases = path.join(output, "releases");
cpSync(path.join(root, "releases"), releases, { recursive: true });
writeRelease(releases, await describeRelease(root, JSON.parse(read("package.json")).version));

/** A bundled library's name and licence, which have to go wherever its code goes. */
function noticeOf(library: string): string {
  const readThere = (file: string): string =>
    readFileSync(path.resolve(root, library, file), "utf8");
  const { name, version, license } = JSON.parse(readThere("package.json"));
  const texts = readdirSync(path.resolve(root, library))
    .filter((file) => /^(licen[cs]e|third-party-notices)/i.test(file))
    .map(readThere);
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}
