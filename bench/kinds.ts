import type { KindsPage, MountTiming } from "@/bench/contestants/kinds";
import { checkGoal, median, printTable, type Arena } from "@/bench/harness";

declare const page: KindsPage;

/** Mounting 100 fields of each kind, beside 100 text fields. A list of options has 50. */
export async function run(arena: Arena, rounds: number): Promise<void> {
  const samples = new Map<string, MountTiming[]>();
  await arena.visit("bench/contestants/kinds.tsx", async (tab) => {
    const kinds = await tab.evaluate(() => page.kinds);
    // The kinds share most of their code, so whichever came first would pay for compiling it.
    for (const kind of kinds) await tab.evaluate((kind) => page.mount(kind), kind);
    for (let round = 0; round < rounds; round++) {
      for (const kind of kinds) {
        const timing = await tab.evaluate((kind) => page.mount(kind), kind);
        samples.set(kind, [...(samples.get(kind) ?? []), timing]);
      }
    }
  });
  const timeOf = (kind: string, part: keyof MountTiming = "mount"): number =>
    median(samples.get(kind)!.map((timing) => timing[part]));
  const ratioOf = (kind: string): number => timeOf(kind) / timeOf("Text");
  printTable(
    "Mounting 100 fields of one kind",
    ["Field", "ms of script", "Times a text field", "Later, when idle"],
    [...samples.keys()].map((kind) => [kind, timeOf(kind), ratioOf(kind), timeOf(kind, "idle")]),
  );
  for (const kind of ["Select", "Phone"])
    checkGoal(`${kind} / text fields mounted`, ratioOf(kind), "at most", 2);
}
