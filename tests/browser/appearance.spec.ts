import { cases, leadingControls } from "../support/field-cases";
import { expect, test } from "../support/mount";

// What has to stay visible when a person's settings take colours or motion away, or translate the page.

const contract = "tests/browser/fixtures/field-contract.tsx";

/** A picture of an element and a little around it. */
async function picture(page, element) {
  const { x, y, width, height } = await element.boundingBox();
  const clip = { x: x - 5, y: y - 5, width: width + 10, height: height + 10 };
  return (await page.screenshot({ clip, animations: "disabled" })).toString("base64");
}

test.describe("in forced colours", () => {
  test.use({ contextOptions: { forcedColors: "active" }, viewport: { width: 600, height: 6400 } });

  test("each control looks different focused and invalid", async ({ page, mount }) => {
    await mount(contract, "Every");
    // A date must not pass for the highlight on one of its parts.
    await page.addStyleTag({ content: "input::-webkit-datetime-edit { opacity: 0 }" });
    const looks = Object.fromEntries(Object.keys(cases).map((name) => [name, new Set()]));
    async function look(isFocused) {
      for (const name of Object.keys(cases)) {
        const control = page
          .locator(
            `[data-case=${name}] :is(input, textarea, select, button):not(${leadingControls}):visible`,
          )
          .first();
        if (isFocused) await control.focus();
        looks[name].add(await picture(page, control));
      }
    }
    await page.keyboard.press("Shift");
    await look(false);
    await look(true);
    await page.getByRole("button", { name: "Submit" }).press("Enter");
    await expect(page.locator("input").first()).toBeFocused();
    await page.getByRole("button", { name: "Submit" }).focus();
    await look(false);
    for (const [name, seen] of Object.entries(looks)) expect(seen.size, name).toBe(3);

    const input = page.locator("input").first();
    await input.focus();
    await expect(input).toHaveCSS("outline-style", "solid");
    await expect(page.locator("[data-slot=field-error]").first()).toHaveCSS(
      "border-left-width",
      "4px",
    );
  });

  test("a tick, a highlighted option and a button's focus can be seen", async ({ page, mount }) => {
    await mount(contract, "Every");
    async function expectChange(element, change) {
      const before = await picture(page, element);
      await change();
      await expect.poll(() => picture(page, element), { message: `${element}` }).not.toBe(before);
    }
    for (const name of [
      "checkbox",
      "switch",
      "radioGroup",
      "checkboxGroup",
      "toggleGroup",
      "rating",
    ]) {
      const box = page.locator(`[data-case=${name}] input`).first();
      await box.focus();
      await expectChange(box, () => page.keyboard.press("Space"));
    }
    for (const name of ["select", "combobox"]) {
      const control = page.locator(`[data-case=${name}] [role=combobox]`);
      await control.press("ArrowDown");
      await expect(page.locator("[role=option][data-highlighted]")).toHaveText("One");
      const option = page.getByRole("listbox").getByRole("option", { name: "Five" });
      await page.keyboard.press("ArrowDown");
      await expect(option).toHaveAttribute("data-highlighted");
      await expect(option).toHaveCSS("outline-style", "solid");
      await expectChange(option, () => page.keyboard.press("ArrowUp"));
      await page.keyboard.press("Escape");
      await expect(page.getByRole("listbox")).toHaveCount(0);
      // A select gives focus back a moment later, which would close the next list.
      await expect(control).toBeFocused();
    }
    for (const name of ["Show password", "Submit"]) {
      const button = page.getByRole("button", { name });
      await expectChange(button, () => button.focus());
    }
  });
});

test("under reduced motion, the spinner stands still", async ({ page, mount }) => {
  await mount(contract, "Slow");
  await page.getByRole("button").click();
  const spinner = page.locator("[aria-busy] > [aria-hidden]");
  await expect(spinner).toHaveCSS("animation-name", "spin");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(spinner).toHaveCSS("animation-name", "none");
});

test("on a translated page, each field's label and hint still change", async ({ page, mount }) => {
  await mount(contract, "Reworded");
  // Chrome's translator puts elements of its own in place of the text nodes.
  await page.evaluate(() => {
    const walker = document.createTreeWalker(document.forms[0], NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    for (const node of nodes.filter(
      (text) => text.data.trim() && !text.parentElement.closest("option, noscript"),
    ))
      node.replaceWith(Object.assign(document.createElement("font"), { textContent: node.data }));
  });
  await page.getByRole("button", { name: "Reword" }).click();
  await expect(page.locator("form")).not.toContainText(/old (label|hint|form)/);
  expect(await page.getByText("new label").count()).toBeGreaterThanOrEqual(
    Object.keys(cases).length,
  );
});
