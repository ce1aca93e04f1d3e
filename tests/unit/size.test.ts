import { readFileSync } from "node:fs";

import { expect, test } from "vitest";

import { BUDGET, measureSizes } from "@/bench/size";

const [formwork, handWired] = await measureSizes("esbuild");

// The budget is missed, as the Performance page says. Once it is met, this fails until `.fails` goes.
test.fails("a sign-in form stays within its budget over the hand-wired one", () => {
  expect(formwork - handWired).toBeLessThanOrEqual(BUDGET);
});

test("a sign-in form is no larger than the Performance page says", () => {
  const [, published] = /^\| esbuild .*\| ([\d.]+) +\|$/m.exec(
    readFileSync("docs/performance.mdx", "utf8"),
  );
  expect(formwork - handWired).toBeLessThanOrEqual(Number(published) + 0.5);
});
