import { spawn } from "node:child_process";
import { once } from "node:events";

import { root } from "./registry";

type Outcome = "passed" | "FAILED" | "skipped";

interface Step {
  name: string;
  command: string;
  /** An earlier step without which this one can only fail. */
  needs?: string;
}

// With Node's small default heap for new objects, compilers and jsdom spend much of their time collecting.
const LESS_COLLECTING = "--max-semi-space-size=64";

const findBrowsers = `tsx -e "import('./scripts/browsers.ts').then((file) => [file.launchOptions(), file.firefoxOptions()])"`;

// Tools that keep one core busy, in lanes that run side by side. tsc follows the build, which
// rewrites the route types that it reads.
const lanes: Step[][] = [
  [
    { name: "build", command: "npm run -s build" },
    { name: "tsc", command: "tsc" },
  ],
  [
    { name: "prettier", command: "prettier --check ." },
    { name: "eslint", command: "eslint . --max-warnings 0" },
  ],
  [{ name: "browsers", command: findBrowsers }],
];

// Each of these has workers of its own, and timeouts that a busy machine would trip.
const suites: Step[] = [
  { name: "unit", command: "npm run -s test:unit" },
  { name: "browser", command: "npm run -s test:browser", needs: "browsers" },
  { name: "site", command: "npm run -s test:site", needs: "build" },
  { name: "install", command: "npm run -s test:install", needs: "browsers" },
];

const results = new Map<string, { outcome: Outcome; time: string }>();
const since = (start: number): string => `${Math.round((performance.now() - start) / 1000)} s`;

async function runInTurn(steps: Step[], stdio: "pipe" | "inherit"): Promise<void> {
  for (const { name, command, needs } of steps) {
    if (needs && results.get(needs)?.outcome !== "passed") {
      results.set(name, { outcome: "skipped", time: "" });
      continue;
    }
    const start = performance.now();
    const child = spawn(command, {
      cwd: root,
      env: { NODE_OPTIONS: LESS_COLLECTING, ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
      shell: true,
      stdio: ["ignore", stdio, stdio],
    });
    const output: Buffer[] = [];
    for (const stream of [child.stdout, child.stderr])
      stream?.on("data", (chunk) => output.push(chunk));
    const [code] = await once(child, "close");
    const result = { outcome: code === 0 ? "passed" : "FAILED", time: since(start) } as const;
    results.set(name, result);
    console.log(`${Buffer.concat(output)}── ${name} ${result.outcome} in ${result.time}\n`);
  }
}

console.log("Building, and checking format, lint rules and types…\n");
await Promise.all(lanes.map((lane) => runInTurn(lane, "pipe")));
await runInTurn(suites, "inherit");

for (const [name, { outcome, time }] of results)
  console.log(`${name.padEnd(10)}${outcome.padEnd(8)}${time.padStart(6)}`);
console.log(`${"total".padEnd(18)}${since(0).padStart(6)}`);

const count = (outcome: Outcome): number =>
  [...results.values()].filter((result) => result.outcome === outcome).length;
console.log(
  `steps: ${count("passed")} passed, ${count("FAILED")} failed, ${count("skipped")} skipped`,
);
if (count("passed") < results.size) process.exitCode = 1;
