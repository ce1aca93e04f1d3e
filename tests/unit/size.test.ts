import { expect, test } from "vitest";

import { BUDGET, measureSizes } from "@/bench/size";

test("a sign-in form stays within its budget over the hand-wired one", async () => {
  const [formwork, handWired] = await measureSizes("swc");
  expect(formwork - handWired).toBeLessThanOrEqual(BUDGET);
});
