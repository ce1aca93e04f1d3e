import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";

import type { TestProject } from "vitest/node";

import { root } from "../../scripts/registry";
import { buildRegistry } from "../support/built-registry";

declare module "vitest" {
  interface ProvidedContext {
    workspace: string;
    origin: string;
  }
}

/**
 * Makes a folder outside the checkout, and serves the registry from it on loopback.
 *
 *   r/         the built registry, and some of its styles
 *   cli/       the built command
 *   real/      apps that install their own packages
 *   linked/    apps that share the project's node_modules, and whose npm only notes what it is asked
 */
export default async function setup(project: TestProject): Promise<() => void> {
  const workspace = realpathSync(mkdtempSync(path.join(tmpdir(), "formwork-install-")));
  const at = (file: string): string => path.join(workspace, file);
  buildRegistry(at("r"), "base-nova", "radix-maia", "aria-sera", "new-york", "new-york-v4");
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build-cli.ts", at("cli")], {
    cwd: root,
  });
  writeFileSync(at("cli/package.json"), '{ "type": "module" }');
  mkdirSync(at("linked/bin"), { recursive: true });
  symlinkSync(path.join(root, "node_modules"), at("linked/node_modules"));
  writeFileSync(at("linked/bin/npm"), '#!/bin/sh\necho "$@" >> npm.log\n', { mode: 0o755 });

  const server = createServer(async (request, response) => {
    const name = /^\/r(\/[\w-]+)+\.json$/.exec(request.url!)?.[0];
    const body = name && (await readFile(at(name)).catch(() => undefined));
    response.writeHead(body ? 200 : 404, { "content-type": "application/json" }).end(body || "{}");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  project.provide("workspace", workspace);
  project.provide("origin", `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  return () => {
    server.close();
    if (process.env.KEEP_APPS) console.log(`The apps are in ${workspace}`);
    else rmSync(workspace, { recursive: true });
  };
}
