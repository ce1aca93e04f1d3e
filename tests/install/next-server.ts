import { spawn } from "node:child_process";

import { environment } from "./commands";

export const next = "node_modules/next/dist/bin/next";

/** Serves a built Next app on loopback, until `stop` is called. */
export function serve(cwd: string): Promise<{ origin: string; stop: () => void }> {
  const args = [next, "start", "--hostname", "127.0.0.1", "--port", "0"];
  const server = spawn(process.execPath, args, { cwd, env: environment(cwd) });
  return new Promise((resolve, reject) => {
    let output = "";
    server.stderr.on("data", (text) => (output += text));
    server.stdout.on("data", (text) => {
      const address = /(http:\/\/127\.0\.0\.1:\d+)\s/.exec((output += text));
      if (address) resolve({ origin: address[1], stop: () => void server.kill() });
    });
    server.on("close", () => reject(new Error(`next start stopped.\n${output}`)));
  });
}
