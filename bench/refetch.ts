import type { RefetchPage } from "@/bench/contestants/list-refetch";
import { checkGoal, median, printTable, type Arena } from "@/bench/harness";

declare const page: RefetchPage;

function measure(arena: Arena, count: number): Promise<number> {
  return arena.visit("bench/contestants/list-refetch.tsx", async (tab) => {
    await tab.evaluate((count) => page.mount(count), count);
    const times: number[] = [];
    for (let turn = 0; turn < 5; turn++)
      times.push((await tab.evaluate(() => page.refetch())).script);
    return median(times);
  });
}

/** New data for an edited list of 200 and 2,000 rows of 5 text fields. */
export async function run(arena: Arena, rounds: number): Promise<void> {
  const samples: number[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    for (const [index, count] of [200, 2000].entries())
      samples[index].push(await measure(arena, count));
  }
  const [small, large] = samples.map(median);
  printTable(
    "A refetch (ms of script)",
    ["", "200 rows", "2,000 rows"],
    [["Formwork", small, large]],
  );
  checkGoal("2,000 / 200 rows, Refetch", large / small, "at most", 11);
}
