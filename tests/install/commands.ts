import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";

import { inject } from "vitest";

import { root, shadcn as cli } from "@/scripts/registry";
import { readItems } from "@/tests/support/built-registry";

export const workspace = inject("workspace");
export const items = readItems(path.join(workspace, "r"));
export const urlOf = (item: string): string => `${inject("origin")}/r/${item}.json`;

/** The environment of a user's terminal in `folder`: nothing from `npm test` or Vitest. */
export function environment(folder: string): NodeJS.ProcessEnv {
  const ours = /^(NODE_ENV|NODE_PATH|VITEST.*|npm_(package_.*|config_(local_prefix|include)))$/;
  const linked = path.join(workspace, "linked");
  const PATH = process.env.PATH!.split(path.delimiter).filter((entry) => !entry.startsWith(root));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name))),
    PATH: [...(folder.startsWith(linked) ? [`${linked}/bin`] : []), ...PATH].join(path.delimiter),
    // Stands in for shadcn's own registry and has nothing, so an item that needs it fails.
    REGISTRY_URL: `${inject("origin")}/shadcn/r`,
    NEXT_TELEMETRY_DISABLED: "1",
    NO_COLOR: "1",
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_update_notifier: "false",
  } as unknown as NodeJS.ProcessEnv;
}

/** Runs a command with no input. Gives all that it printed, or throws that if it fails. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const child = spawn(command, args, {
    cwd,
    env: environment(cwd),
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const [code] = await once(child, "close");
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} failed in ${cwd}\n${output}`);
  return output;
}

/** Runs the real CLI. It exits with 0 at a question that gets no answer, so a question throws. */
export async function shadcn(cwd: string, ...args: string[]): Promise<string> {
  const output = await run(cwd, process.execPath, cli, ...args);
  if (output.includes("?")) throw new Error(`The CLI asked a question in ${cwd}\n${output}`);
  return output;
}

/** Runs one of the project's own tools, such as Vite, in an app. `tsgo` is TypeScript 7, as a new Vite app has. */
export function tool(cwd: string, name: string, ...args: string[]): Promise<string> {
  return run(cwd, path.join(root, "node_modules/.bin", name), ...args);
}
