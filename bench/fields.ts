import type { FieldsPage } from "@/bench/contestants/page";
import { writeFigures } from "@/bench/figures";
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
  mount: "Mount, cold",
  mountWarm: "Mount, warm",
  mountPainted: "Mount, cold, with layout and paint",
  heap: "Heap (MB)",
};
type Figures = Record<keyof typeof columns, number>;

const middleOf = (keys: Keystroke[]): number => median(keys.map((key) => key.ms));
// The first two words warm the compiler up, and are not counted.
const type = async (): Promise<Keystroke[]> => (await page.typeInto("field5", 10)).slice(24);

/** Mounts a form over and over in one page, and takes the median once a third of that is done. */
function measureWarmMount(arena: Arena, file: string, count: number): Promise<number> {
  return arena.visit(`bench/contestants/${file}.tsx`, async (tab) => {
    const times: number[] = [];
    for (let turn = 0; turn < (count < 1000 ? 45 : 12); turn++)
      times.push((await tab.evaluate((count) => page.mount(count, "valid"), count)).script);
    return median(times.slice(times.length / 3));
  });
}

/** A key at 1,000 fields, with a Save button that follows `isValid` and `isDirty`. */
async function runWithSaveButton(arena: Arena, rounds: number): Promise<void> {
  const samples = { formwork: [] as number[], controller: [] as number[] };
  for (let round = 0; round < rounds; round++) {
    for (const [file, times] of Object.entries(samples)) {
      await arena.visit(`bench/contestants/${file}.tsx`, async (tab) => {
        await tab.evaluate(() => page.mount(1000, "valid", true));
        times.push(middleOf(await tab.evaluate(type)));
      });
    }
  }
  const [formwork, controller] = Object.values(samples).map(median);
  printTable(
    "1000 fields and a Save button (ms)",
    ["", "Formwork", "Controller + zodResolver"],
    [["Key, others valid", formwork, controller]],
  );
  checkGoal("Controller / Formwork, with a Save button", controller / formwork, "at least", 3);
}

async function measure(arena: Arena, file: string, count: number): Promise<Figures> {
  const entry = `bench/contestants/${file}.tsx`;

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
  const mountWarm = await measureWarmMount(arena, file, count);
  return arena.visit(entry, async (tab) => {
    await tab.evaluate((count) => page.mount(count, "x"), count);
    const invalid = middleOf(await tab.evaluate(type));
    await tab.evaluate(() => page.submit());
    return { ...filled, mountWarm, invalid, showing: middleOf(await tab.evaluate(type)) };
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
  writeFigures({
    keyMs: formwork.valid.toFixed(2),
    timesController: `${Math.floor(controller.valid / formwork.valid)}`,
    timesTanStack: `${Math.floor(tanstack.valid / formwork.valid)}`,
  });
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
  checkGoal("Formwork / Controller, cold mount", formwork.mount / controller.mount, "at most", 1);
  for (const [count, result] of Object.entries({ "100": small, "1,000": results[1] })) {
    const ratio = result.formwork.mountWarm / result.controller.mountWarm;
    checkGoal(`Formwork / Controller, warm mount of ${count}`, ratio, "at most", 1);
  }
  for (const key of ["valid", "mount", "heap"] as const) {
    checkGoal(
      `1,000 / 100 fields, ${columns[key]}`,
      formwork[key] / small.formwork[key],
      "at most",
      11,
    );
  }
  await runWithSaveButton(arena, rounds);
}
