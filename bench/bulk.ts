import type { BulkPage } from "@/bench/contestants/bulk";
import { checkGoal, median, printTable, type Arena } from "@/bench/harness";

declare const page: BulkPage;

/** Bringing 500 and 5,000 files or lines into a field at once. */
export async function run(arena: Arena, rounds: number): Promise<void> {
  const entry = "bench/contestants/bulk.tsx";
  const rows: [title: string, small: number, large: number][] = [];
  for (const title of await arena.visit(entry, (tab) => tab.evaluate(() => page.cases))) {
    await arena.visit(entry, async (tab) => {
      const bring = (count: number): Promise<number> =>
        tab.evaluate(({ title, count }) => page.bring(title, count), { title, count });
      // On a cold page, compiling would be much of the smaller count, and flatter the ratio.
      for (let turn = 0; turn < 2; turn++) await bring(500);
      const small: number[] = [];
      const large: number[] = [];
      for (let round = 0; round < rounds; round++) {
        small.push(await bring(500));
        large.push(await bring(5000));
      }
      rows.push([title, median(small), median(large)]);
    });
  }
  printTable("Many files or lines at once (ms of script)", ["", "500", "5,000"], rows);
  for (const [title, small, large] of rows)
    checkGoal(`${title}, 5,000 / 500`, large / small, "at most", 15);
}
