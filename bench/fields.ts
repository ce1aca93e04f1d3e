import type { FieldsPage } from "@/bench/contestants/page";
import { checkGoal, heapOf, median, printTable, type Arena } from "@/bench/harness";
import type { Keystroke } from "@/bench/typing";

declare const page: FieldsPage;

const contestants = {
  Formwork: "formwork",
  "Controller + zodResolver": "controller",
  "TanStack Form": "tanstack",
  Conform: "conform",
  "One useState per field": "use-state",
};
const columns = {
  valid: "Key, others valid",
  invalid: "Key, others invalid",
  showing: "Key, all errors showing",
  flip: "Key that changes the error",
  painted: "Key, with layout and paint",
  mount: "Mount",
  mountPainted: "Mount, with layout and paint",
  heap: "Heap (MB)",
};
type Figures = Record<keyof typeof columns, number>;

async function measure(arena: Arena, file: string, count: number): Promise<Figures> {
  const entry = `bench/contestants/${file}.tsx`;
  const middleOf = (keys: Keystroke[]): number => median(keys.map((key) => key.ms));
  // The first two words warm the compiler up, and are not counted.
  const type = async (): Promise<Keystroke[]> => (await page.typeInto("field5", 10)).slice(24);

  const filled = await arena.visit(entry, async (tab) => {
    const before = await heapOf(tab);
    const mount = await tab.evaluate((count) => page.mount(count, "valid"), count);
    const keys = await tab.evaluate(type);
    return {
      valid: middleOf(keys),
      flip: middleOf(keys.filter((key) => key.flips)),
      painted: middleOf(await tab.evaluate(() => page.typeInto("field5", 2, true))),
      mount: mount.script,
      mountPainted: mount.painted,
      heap: ((await heapOf(tab)) - before) / 1e6,
    };
  });
  return arena.visit(entry, async (tab) => {
    await tab.evaluate((count) => page.mount(count, "x"), count);
    const invalid = middleOf(await tab.evaluate(type));
    await tab.evaluate(() => page.submit());
    return { ...filled, invalid, showing: middleOf(await tab.evaluate(type)) };
  });
}

/** Flat forms of 100 and 1,000 text fields, validating on change. */
export async function run(arena: Arena, rounds: number): Promise<void> {
  const keys = Object.keys(columns) as (keyof Figures)[];
  const results: Record<string, Figures>[] = [];
  for (const count of [100, 1000]) {
    const samples = new Map(Object.values(contestants).map((file) => [file, [] as Figures[]]));
    for (let round = 0; round < rounds; round++) {
      for (const [file, figures] of samples) figures.push(await measure(arena, file, count));
    }
    const middle = (figures: Figures[]): Figures =>
      Object.fromEntries(
        keys.map((key) => [key, median(figures.map((sample) => sample[key]))]),
      ) as Figures;
    const result = Object.fromEntries(
      [...samples].map(([file, figures]) => [file, middle(figures)]),
    );
    const rows = Object.entries(contestants).map(([name, file]) => [
      name,
      ...keys.map((key) => result[file][key]),
    ]);
    printTable(`${count} fields (ms)`, ["", ...Object.values(columns)], rows);
    results.push(result);
  }

  const [small, { formwork, controller, tanstack }] = results;
  checkGoal(
    "Controller / Formwork, others valid",
    controller.valid / formwork.valid,
    "at least",
    3,
  );
  checkGoal(
    "Controller / Formwork, others invalid",
    controller.invalid / formwork.invalid,
    "at least",
    5,
  );
  for (const key of ["valid", "invalid"] as const) {
    checkGoal(`TanStack / Formwork, others ${key}`, tanstack[key] / formwork[key], "at least", 10);
  }
  checkGoal("Formwork / Controller, mount", formwork.mount / controller.mount, "at most", 1);
  for (const key of ["valid", "mount", "heap"] as const) {
    checkGoal(
      `1,000 / 100 fields, ${columns[key]}`,
      formwork[key] / small.formwork[key],
      "at most",
      11,
    );
  }
}
