import { readdirSync } from "node:fs";

import { expect, type Page } from "@playwright/test";

import { expectAccessible } from "../support/axe";
import { test } from "../support/shared-tab";

const names = readdirSync("docs").flatMap((file) => /(.*)\.mdx$/.exec(file)?.[1] ?? []);
const docs = names.map((name) => (name === "index" ? "/docs" : `/docs/${name}`));
const missing = ["/nowhere", "/docs/nowhere"];
// The frame around a page's content is checked on one page of each kind.
const frames = ["/", "/docs/text-field", ...missing];
const views = [
  { width: 1280, theme: "light" },
  { width: 1280, theme: "dark" },
  { width: 375, theme: "light" },
  { width: 375, theme: "dark" },
] as const;

async function show(page: Page, { width, theme }: (typeof views)[number]): Promise<void> {
  await page.setViewportSize({ width, height: 800 });
  await page.emulateMedia({ colorScheme: theme });
  await page.waitForFunction((theme) => document.documentElement.classList.contains(theme), theme);
}

/** What sticks out of the window. The layout clips it, so the page's own width would not tell. */
function findOverflow(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const { clientWidth, scrollWidth } = document.documentElement;
    const scrolls = (element: Element | null): boolean =>
      !!element &&
      (/auto|scroll|hidden/.test(getComputedStyle(element).overflowX) ||
        scrolls(element.parentElement));
    const wide = [...document.querySelectorAll("main *")].filter(
      (element) =>
        element.getBoundingClientRect().right > clientWidth + 1 && !scrolls(element.parentElement),
    );
    if (scrollWidth > clientWidth) wide.push(document.body);
    return wide.slice(0, 3).map((element) => element.outerHTML.slice(0, 200));
  });
}

const targets = new Map<string, Promise<string | undefined>>();

async function findBrokenLinks(page: Page): Promise<string[]> {
  const { origin, pathname } = new URL(page.url());
  const hrefs = await page
    .locator("a[href]")
    .evaluateAll((links: HTMLAnchorElement[]) => links.map((link) => link.href));
  const broken = [];
  for (const url of [...new Set(hrefs)].map((href) => new URL(href))) {
    // Each page of the docs is loaded by its own test.
    if (url.origin !== origin || (!url.hash && docs.includes(url.pathname))) continue;
    const id = decodeURIComponent(url.hash.slice(1));
    if (url.pathname === pathname) {
      if (id && !(await page.evaluate((id) => !!document.getElementById(id), id)))
        broken.push(url.href);
      continue;
    }
    if (!targets.has(url.pathname))
      targets.set(
        url.pathname,
        fetch(url).then((response) => (response.ok ? response.text() : undefined)),
      );
    const body = await targets.get(url.pathname);
    if (body === undefined || (id && !body.includes(` id="${id}"`))) broken.push(url.href);
  }
  return broken;
}

/** Empties and submits each preview's form, and waits for its errors, or for it to be accepted. */
async function provokeErrors(page: Page): Promise<void> {
  for (const preview of await page.locator("[data-preview]:has(form [type=submit])").all()) {
    const typed = preview.locator(
      ":is(textarea, input:is([type=text], [type=email], [type=url], [type=date], :not([type]))):read-write:visible",
    );
    const texts = await typed.evaluateAll((inputs: HTMLInputElement[]) =>
      inputs.map((input) => input.value),
    );
    for (const index of texts
      .flatMap((text, index) => (text ? [index] : []))
      .slice(0, 2)
      .reverse())
      await typed.nth(index).clear();
    await preview.locator("form [type=submit]").first().press("Enter");
    await expect(
      preview
        .locator(
          "[data-invalid], [role=alert], [aria-invalid=true], :user-invalid, [data-readout=submitted] pre",
        )
        .first(),
    ).toBeAttached();
  }
}

for (const url of ["/", ...docs, ...missing]) {
  test(`${url} is sound in both themes, on a phone and a desktop`, async ({ page }) => {
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => {
      const isOwnStatus = missing.includes(url) && message.location().url === page.url();
      if (/error|warning/.test(message.type()) && !isOwnStatus)
        problems.push(`${message.text()} ${message.location().url}`);
    });

    const response = await page.goto(url);
    expect(response?.status()).toBe(missing.includes(url) ? 404 : 200);
    await expect(page.locator("h1")).toHaveCount(1);
    await page.waitForFunction(() =>
      [...document.querySelectorAll("h1, [data-example] > *")].every((element) =>
        Object.keys(element).some((key) => key.startsWith("__reactFiber")),
      ),
    );
    expect.soft(await findBrokenLinks(page), "broken links").toEqual([]);

    // Only the frame has colours that change with the width, so content needs each theme and width once.
    const isFrame = frames.includes(url);
    for (const view of isFrame ? views : [views[0], views[3]]) {
      await show(page, view);
      expect.soft(await findOverflow(page), `overflow at ${view.width} px`).toEqual([]);
      await expectAccessible(page, isFrame ? "html" : "main");
    }

    if (await page.locator("[data-example]").count()) {
      await provokeErrors(page);
      expect.soft(await findOverflow(page), "overflow with errors").toEqual([]);
      await expectAccessible(page, "[data-example]");
      await show(page, views[0]);
      await expectAccessible(page, "[data-example]");
    }
    expect(problems).toEqual([]);
  });
}
