import type { OrderPage } from "@/bench/contestants/order-page";
import { checkGoal, median, printTable, type Arena } from "@/bench/harness";

declare const page: OrderPage;

const COUNTS = [50, 500];
const TWICE_AS_FAST = /^(Add|Move|Remove|Refetch|Submit with)/;

/** What is done to a list of 50 and 500 rows of 5 fields, beside the same list wired by hand. */
export async function run(arena: Arena, rounds: number): Promise<void> {
  const entries = ["formwork", "controller"].flatMap((file) =>
    COUNTS.map((count) => ({ file, count, samples: [] as Record<string, number>[] })),
  );
  for (let round = 0; round < rounds; round++) {
    for (const { file, count, samples } of entries) {
      const times = await arena.visit(`bench/contestants/order-${file}.tsx`, async (tab) => {
        // On a cold page, compiling would be much of the smaller list's time, and flatter the ratio.
        for (let turn = 0; turn < 2; turn++) await tab.evaluate(() => page.run(50));
        return tab.evaluate((count) => page.run(count), count);
      });
      samples.push(times);
    }
  }

  const rows = Object.keys(entries[0].samples[0]).map((title) => ({
    title,
    times: entries.map(({ samples }) => median(samples.map((sample) => sample[title]))),
  }));
  printTable(
    "An order's rows of 5 fields (ms of script)",
    ["Operation", "Formwork, 50 rows", "500 rows", "Hand-wired, 50 rows", "500 rows"],
    rows.map(({ title, times }) => [title, ...times]),
  );
  for (const { title, times } of rows) {
    const [small, large, , handWired] = times;
    checkGoal(`500 / 50 rows, ${title}`, large / small, "at most", 15);
    if (TWICE_AS_FAST.test(title))
      checkGoal(`Hand-wired / Formwork, ${title}`, handWired / large, "at least", 2);
  }
}
