import { GCProfiler } from "node:v8";
import { gzipSync } from "node:zlib";

import * as z from "zod";

import { checkGoal, median, printTable } from "@/bench/harness";
import { parseFormData, parseRequest } from "@/registry/formwork/lib/form/form-action";

const SIZES = [1_500, 15_000];
const RUNS = 15;
const ALL_WRONG = "parseRequest, JSON with every value wrong";
const row = z.object({ sku: z.string().min(1), quantity: z.int().min(1), gift: z.boolean() });
const schema = z.object({ items: z.array(row) });

type Parse = () => Promise<{ data?: z.output<typeof schema>; truncated?: boolean }>;

/** Each way in, with a body of `size` entries that is made before the clock starts. */
async function parsersFor(size: number): Promise<Record<string, Parse>> {
  const items = Array.from({ length: size / 3 }, (_, at) => ({
    sku: `A-${at}`,
    quantity: at + 1,
    gift: true,
  }));
  const entries = items.flatMap((item, at) =>
    Object.entries(item).map(([key, value]): [string, string] => [
      `items[${at}][${key}]`,
      `${value}`,
    ]),
  );
  const formData = new FormData();
  for (const entry of entries) formData.append(...entry);

  async function post(sent: Response): Promise<Parse> {
    const init = { method: "POST", headers: sent.headers, body: await sent.arrayBuffer() };
    return () => parseRequest(schema, new Request("http://localhost/", init));
  }
  const gzipHeaders = { "content-type": "application/json", "content-encoding": "gzip" };
  const unnumbered = entries.map(([name, value]) => [name.replace(/\d+/, ""), value]);
  const wrongItems = items.map(() => ({ sku: 1, quantity: "1", gift: "on" }));
  return {
    parseFormData: () => parseFormData(schema, formData),
    "parseRequest, JSON": await post(Response.json({ items })),
    "parseRequest, URL-encoded": await post(new Response(new URLSearchParams(entries))),
    "parseRequest, multipart": await post(new Response(formData)),
    "parseRequest, gzip JSON": await post(
      new Response(gzipSync(JSON.stringify({ items })), { headers: gzipHeaders }),
    ),
    "parseRequest, unnumbered rows": await post(new Response(new URLSearchParams(unnumbered))),
    [ALL_WRONG]: await post(Response.json({ items: wrongItems })),
  };
}

/** The median CPU milliseconds of a parse, and the megabytes that it allocates, garbage included. */
async function measure(name: string, parse: Parse, size: number): Promise<number[]> {
  const times: number[] = [];
  const heaps: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const profiler = new GCProfiler();
    profiler.start();
    const heap = process.memoryUsage().heapUsed;
    const start = process.cpuUsage();
    const { data, truncated } = await parse();
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
    let bytes = process.memoryUsage().heapUsed - heap;
    for (const { beforeGC, afterGC } of profiler.stop().statistics)
      bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
    heaps.push(bytes / 1e6);
    const isRight = name === ALL_WRONG ? truncated : data?.items.at(-1)?.quantity === size / 3;
    if (!isRight) throw new Error("The body was misread.");
  }
  return [median(times), median(heaps)];
}

/** How the server's time and memory grow with the number of entries. */
export async function run(): Promise<void> {
  const [small, large] = await Promise.all(SIZES.map(parsersFor));
  const rows: [string, ...number[]][] = [];
  for (const name in small) {
    // The large body goes first, so that the small one is not charged for compiling the code.
    const [largeTime, largeHeap] = await measure(name, large[name], SIZES[1]);
    const [smallTime, smallHeap] = await measure(name, small[name], SIZES[0]);
    rows.push([name, smallTime, largeTime, smallHeap, largeHeap]);
  }

  printTable(
    "Reading and validating a request",
    [
      "Body",
      "1,500 entries, CPU ms",
      "15,000, CPU ms",
      "1,500, MB allocated",
      "15,000, MB allocated",
    ],
    rows,
  );
  // Ten times the entries cost ten times as much if the work is linear, and 100 if it is quadratic.
  const growth = (column: number): number =>
    Math.max(...rows.map((row) => +row[column + 1] / +row[column]));
  checkGoal("Time for 10 times the entries, ratio", growth(1), "at most", 15);
  checkGoal("Memory for 10 times the entries, ratio", growth(3), "at most", 15);
}
