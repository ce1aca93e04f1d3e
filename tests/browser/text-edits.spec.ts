import fc from "fast-check";

import { expect, test } from "../support/mount";
import { kinds, locales, look, play, scripts } from "../support/text-edits";

const file = "tests/browser/fixtures/edited-text.tsx";
const answer = (page) => page.locator("#answer");
const submit = (page) => page.getByRole("button", { name: "Submit" }).click();

for (const [index, kind] of kinds.entries()) {
  test(`a ${kind} field that is edited key by key sends what is seen`, async ({ page, mount }) => {
    await mount(file, "Scripts");
    const field = {
      look: () => page.evaluate(look),
      select: (...range) =>
        page.evaluate((range) => document.activeElement.setSelectionRange(...range), range),
      press: (key) => page.keyboard.press(key),
      send: () => page.evaluate(() => window.send()),
    };
    let sent = 0;
    // Between them, the four fields meet every locale.
    for (const [seed, locale] of locales.entries()) {
      if (seed % kinds.length !== index) continue;
      for (const script of fc.sample(scripts(kind, locale), {
        seed,
        numRuns: Number(process.env.RUNS ?? 2),
      })) {
        await page.evaluate((script) => window.show(script), script);
        await answer(page).focus();
        sent += await play(script, field, expect);
      }
    }
    expect(sent).toBeGreaterThan(0);
  });
}

const yen = { kind: "money", value: 50_000, props: { currency: "JPY" } };

test("Backspace in an amount takes one digit, and undo brings no stray comma back", async ({
  page,
  mount,
}) => {
  await mount(file, "Edited", { props: yen });
  await answer(page).press("End");
  await page.keyboard.press("Backspace");
  await expect(answer(page)).toHaveValue("¥5000");
  expect(await page.evaluate(() => window.send())).toEqual({ value: 5000 });
  await page.keyboard.press("ControlOrMeta+z");
  const text = await answer(page).inputValue();
  expect(await page.evaluate(() => window.send())).toEqual({
    value: Number(text.replace(/\D/g, "")),
  });
});

test("a digit from an input method joins an amount", async ({ page, mount, browserName }) => {
  test.skip(browserName !== "chromium", "Only Chromium can be made to compose text.");
  await mount(file, "Edited", { props: yen });
  await answer(page).press("End");
  const session = await page.context().newCDPSession(page);
  for (const text of ["１", "１２"])
    await session.send("Input.imeSetComposition", {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  await session.send("Input.insertText", { text: "１２" });
  await expect(answer(page)).toHaveValue("¥50000１２");
  expect(await page.evaluate(() => window.send())).toEqual({ value: 5_000_012 });
});

test("a short year is seen whole before a click sends it, even a double one", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Edited", {
    props: { kind: "calendar", props: { max: "2020-12-31" } },
  });
  await answer(page).pressSequentially("3/4/22");
  await page
    .getByRole("button", { name: "Submit" })
    .dblclick({ delay: 40, position: { x: 20, y: 30 } });
  await expect(page.locator("[data-slot=field-error]")).toContainText("03/04/1922");
  expect(await view.submitted()).toEqual([]);
  await submit(page);
  await expect.poll(view.submitted).toEqual([{ answer: "1922-03-04" }]);
});

test("a month is read by its name where the browser has no picker", async ({
  page,
  mount,
  browserName,
}) => {
  test.skip(browserName === "chromium", "Chromium has one.");
  const view = await mount(file, "Edited", { props: { kind: "month" } });
  await answer(page).pressSequentially("March 2026");
  await submit(page);
  await expect.poll(view.submitted).toEqual([{ answer: "2026-03" }]);
  await expect(answer(page)).toHaveValue("2026-03");
});

test("useSimpleForm refuses what a number input cannot read, until it is erased", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Simple");
  const input = page.getByLabel("Count");
  for (const text of ["10-20", "-"]) {
    await input.pressSequentially(text);
    await input.press("Enter");
    await expect(page.getByRole("alert")).toHaveText("Enter a number");
    expect(await input.evaluate(({ validity }) => validity.badInput)).toBe(true);
    await input.press("ControlOrMeta+a");
    await input.press("Backspace");
    await input.blur();
    await expect(page.getByRole("alert")).toBeEmpty();
  }
  expect(await view.submitted()).toEqual([]);
  await submit(page);
  await expect.poll(view.submitted).toEqual([{}]);
});

test.describe("in Berlin", () => {
  test.use({ timezoneId: "Europe/Berlin" });

  test("a Date at local midnight is shown and sent as that day", async ({ page, mount }) => {
    const view = await mount(file, "LocalDays");
    await expect(page.getByLabel("Native")).toHaveValue("2027-03-15");
    await expect(page.getByRole("textbox", { name: "Typed" })).toHaveValue("03/15/2027");
    await submit(page);
    await expect
      .poll(view.submitted)
      .toEqual(['{"native":"2027-03-15T00:00:00.000Z","typed":"2027-03-15"}']);
  });
});
