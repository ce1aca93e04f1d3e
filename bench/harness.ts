import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

import { chromium, type Page } from "@playwright/test";
import { build, type BuildOptions } from "esbuild";

import { launchOptions } from "@/scripts/browsers";
import { compileStyles, stylePlugin } from "@/scripts/tailwind";

/** Opens production builds of contestants in Chromium. */
export interface Arena {
  version: string;
  /** Loads an entry file into a new page, runs `measure` on it and closes it. */
  visit: <Result>(entry: string, measure: (page: Page) => Promise<Result>) => Promise<Result>;
  close: () => Promise<void>;
}

/** Bundles a file as a production app would. PROFILE=1 keeps the names of functions. */
export async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: !process.env.PROFILE,
    format: "esm",
    define: { "process.env.NODE_ENV": '"production"' },
    plugins: [stylePlugin()],
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/** Starts Chromium, and a server whose headers unlock its 5 µs clock. */
export async function openArena(): Promise<Arena> {
  const styles = await compileStyles("bench");
  const scripts = new Map<string, string>();
  const server = createServer(({ url = "" }, response) => {
    const script = scripts.get(url.slice("/script/".length));
    response.writeHead(200, {
      "content-type": script ? "text/javascript" : "text/html; charset=utf-8",
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    });
    response.end(
      script ??
        `<!doctype html><style>${styles}</style><main></main><script type="module" src="/script${url}"></script>`,
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launch(launchOptions());

  return {
    version: browser.version(),
    async visit(entry, measure) {
      if (!scripts.has(entry)) scripts.set(entry, await bundle(entry));
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${entry}`);
      return measure(page).finally(() => page.close());
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** The bytes of JavaScript heap in use, after a collection. */
export async function heapOf(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  return (await session.send("Runtime.getHeapUsage")).usedSize;
}

/** The middle value. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Prints a Markdown table. */
export function printTable(title: string, columns: string[], rows: (string | number)[][]): void {
  const cell = (value: string | number): string =>
    typeof value === "string" ? value : value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
  const lines = [columns, columns.map(() => "---"), ...rows].map(
    (row) => `| ${row.map(cell).join(" | ")} |`,
  );
  console.log(`\n## ${title}\n\n${lines.join("\n")}\n`);
}

/** Prints whether a goal is met, and fails the run if it is not. */
export function checkGoal(
  goal: string,
  measured: number,
  bound: "at least" | "at most",
  limit: number,
): void {
  const isMet = bound === "at least" ? measured >= limit : measured <= limit;
  console.log(`${isMet ? "met   " : "MISSED"} ${goal}: ${measured.toFixed(2)} (${bound} ${limit})`);
  if (!isMet) process.exitCode = 1;
}
