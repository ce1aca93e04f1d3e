import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

import { expect, test } from "@playwright/test";

import { serveScript } from "./page-server";

const source = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Fails if axe finds anything on the page, or inside `selector`. */
export async function expectAccessible(page, selector = "html") {
  // The same test checks the same markup in the production build.
  if (test.info().project.name === "development") return;
  if (!(await page.evaluate(() => "axe" in window)))
    await page.addScriptTag({ url: await serveScript(source) });
  const found = await page.evaluate(async (selector) => {
    // A colour that is halfway through a transition is not the one that people see.
    const finite = document
      .getAnimations()
      .filter(({ effect }) => effect.getTiming().iterations !== Infinity);
    await Promise.allSettled(finite.map((animation) => animation.finished));
    const { violations } = await window.axe.run(selector, { resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
    );
  }, selector);
  expect(found).toEqual([]);
}
