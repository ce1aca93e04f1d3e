import { expect } from "./mount";

/** Types text, with a tab for Tab and a line break for Enter. */
export async function type(page, text) {
  for (const [index, part] of text.split("\t").entries()) {
    if (index) await page.keyboard.press("Tab");
    await page.keyboard.type(part);
  }
}

/** Presses Tab until an element has focus, and then types. */
export async function tabTo(page, target, text = "", key = "Tab") {
  const element = await target.elementHandle();
  for (let left = 40; left && !(await element.evaluate((it) => it.matches(":focus"))); left--)
    await page.keyboard.press(key);
  await expect(target).toBeFocused();
  await type(page, text);
}
