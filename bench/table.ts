import type { TablePage } from "@/bench/contestants/table";
import { checkGoal, median, printTable, type Arena } from "@/bench/harness";

declare const page: TablePage;

/** Pasting 100 and 1,000 rows of five cells into a table. */
export async function run(arena: Arena, rounds: number): Promise<void> {
  const counts = [100, 1000];
  const samples = counts.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, count] of counts.entries()) {
      const timing = await arena.visit("bench/contestants/table.tsx", async (tab) => {
        // On a cold page, compiling would be much of the smaller paste, and flatter the ratio.
        for (let turn = 0; turn < 3; turn++) await tab.evaluate(() => page.paste(100));
        return tab.evaluate((count) => page.paste(count), count);
      });
      samples[index].push(timing.script);
    }
  }
  const [small, large] = samples.map(median);
  printTable(
    "Pasting rows of 5 cells (ms of script)",
    ["100 rows", "1,000 rows"],
    [[small, large]],
  );
  checkGoal("1,000 / 100 rows pasted", large / small, "at most", 12);
}
