import type { TablePage } from "@/bench/contestants/table";
import { checkGoal, median, printTable, type Arena } from "@/bench/harness";

declare const page: TablePage;

/** Pasting 100 and 1,000 rows of five cells into a table. */
export async function run(arena: Arena, rounds: number): Promise<void> {
  const counts = [100, 1000];
  const samples = counts.map((): Awaited<ReturnType<TablePage["paste"]>>[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, count] of counts.entries()) {
      const timing = await arena.visit("bench/contestants/table.tsx", async (tab) => {
        // On a cold page, compiling would be much of the smaller paste, and flatter the ratio.
        for (let turn = 0; turn < 3; turn++) await tab.evaluate(() => page.paste(100));
        return tab.evaluate((count) => page.paste(count), count);
      });
      samples[index].push(timing);
    }
  }
  const titles = { fresh: "Into a new table", overBad: "Good rows over bad ones" };
  const rows = (["fresh", "overBad"] as const).map((key) => {
    const [small, large] = samples.map((all) => median(all.map((sample) => sample[key].script)));
    return [titles[key], small, large] as const;
  });
  printTable(
    "Pasting rows of 5 cells (ms of script)",
    ["", "100 rows", "1,000 rows"],
    rows.map((row) => [...row]),
  );
  for (const [title, small, large] of rows)
    checkGoal(`1,000 / 100 rows, ${title}`, large / small, "at most", 12);
}
