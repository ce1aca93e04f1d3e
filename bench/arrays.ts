import type { ListPage } from "@/bench/contestants/list-page";
import { checkGoal, median, printTable, type Arena } from "@/bench/harness";

declare const page: ListPage;

const columns = { key: "Key", add: "Add", remove: "Remove", move: "Move", mount: "Mount" };
type Column = keyof typeof columns;
type Figures = Record<Column, number>;

function measure(arena: Arena, file: string, count: number): Promise<Figures> {
  return arena.visit(`bench/contestants/${file}.tsx`, async (tab) => {
    const mount = await tab.evaluate((count) => page.mount(count), count);
    // The first two words warm the compiler up, and are not counted.
    const keys = (await tab.evaluate(() => page.typeInto("items.5.c", 6))).slice(24);
    const [adds, removes, moves]: number[][] = [[], [], []];
    // Removing the middle row renames half of the others.
    for (let turn = 0; turn < 5; turn++) {
      adds.push((await tab.evaluate(() => page.add())).script);
      removes.push((await tab.evaluate((row) => page.remove(row), count / 2)).script);
      moves.push((await tab.evaluate((row) => page.moveDown(row), count / 2)).script);
    }
    return {
      key: median(keys.map(({ ms }) => ms)),
      add: median(adds),
      remove: median(removes),
      move: median(moves),
      mount: mount.script,
    };
  });
}

/** Lists of 200 and 2,000 rows of 5 text fields, validating on change. */
export async function run(arena: Arena, rounds: number): Promise<void> {
  const keys = Object.keys(columns) as Column[];
  const entries = [
    { title: "Formwork, 200 rows", file: "list-formwork", count: 200 },
    { title: "useFieldArray + Controller, 200 rows", file: "list-controller", count: 200 },
    { title: "Formwork, 2,000 rows", file: "list-formwork", count: 2000 },
  ];
  const samples = entries.map((): Figures[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, { file, count }] of entries.entries())
      samples[index].push(await measure(arena, file, count));
  }
  const results = samples.map((all) => (key: Column) => median(all.map((sample) => sample[key])));
  printTable(
    "Rows of 5 fields (ms of script)",
    ["", ...Object.values(columns)],
    entries.map(({ title }, index) => [title, ...keys.map(results[index])]),
  );

  const [formwork, controller, large] = results;
  checkGoal("useFieldArray / Formwork, Key", controller("key") / formwork("key"), "at least", 2);
  for (const key of ["add", "remove", "move"] as const)
    checkGoal(
      `Formwork / useFieldArray, ${columns[key]}`,
      formwork(key) / controller(key),
      "at most",
      1,
    );
  for (const key of keys)
    checkGoal(`2,000 / 200 rows, ${columns[key]}`, large(key) / formwork(key), "at most", 11);
}
