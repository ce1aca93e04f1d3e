import { cpus } from "node:os";

import { openArena, type Arena } from "@/bench/harness";

// `npm run bench -- fields size` runs only those.
const all = [
  "fields",
  "arrays",
  "refetch",
  "orders",
  "table",
  "kinds",
  "bulk",
  "parsing",
  "types",
  "size",
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const rounds = Number(process.env.ROUNDS ?? 5);

const arena = await openArena();
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, Chromium ${arena.version}, ${rounds} rounds`,
);
try {
  for (const name of chosen) {
    const suite: { run: (arena: Arena, rounds: number) => unknown } = await import(`./${name}.ts`);
    await suite.run(arena, rounds);
  }
} finally {
  await arena.close();
}
