import { expectAccessible } from "../support/axe";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/choices.tsx";
const untouched = { spares: [], tags: [], span: [20, 80], odd: 3.14 };
const submit = (page, options) => page.getByRole("button", { name: "Submit" }).click(options);

test("a combobox renders 100 of 10,000 options, and reaches any of them", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Choices");
  const part = page.getByRole("combobox", { name: "Part" });
  await part.click();
  await expect(page.getByRole("option")).toHaveCount(100);
  await expect(page.getByRole("status")).toContainText("Showing 100 of 10,000");
  await expectAccessible(page, "[data-slot=field]:has([role=listbox])");
  // The list is not cut off by the scrolling panel that the field is in.
  await page.getByRole("option", { name: "Part 5", exact: true }).click();
  await expect(part).toHaveValue("Part 5");
  await part.fill("9999");
  await page.keyboard.press("Enter");
  await expect(part).toHaveValue("Part 9999");

  await page.getByRole("combobox", { name: "Spares" }).click();
  for (const name of ["Part 2", "Part 0", "Part 1"])
    await page.getByRole("option", { name, exact: true }).click();
  await page.getByRole("button", { name: "Remove Part 1" }).click();
  await page.keyboard.press("Escape");
  await submit(page);
  await expect.poll(view.submitted).toEqual([{ ...untouched, part: 9999, spares: [2, 0] }]);
});

for (const dir of ["ltr", "rtl"]) {
  test(`a slider's thumbs follow the pointer and never cross, ${dir}`, async ({ page, mount }) => {
    const view = await mount(file, "Choices", { dir });
    const [low, high] = ["minimum", "maximum"].map((end) =>
      page.getByRole("slider", { name: `Span ${end}` }),
    );
    async function drag(slider, ...shares) {
      const { x, y, width, height } = await slider.boundingBox();
      for (const share of shares) {
        await page.mouse.move(
          x + 8 + (width - 16) * (dir === "rtl" ? 1 - share : share),
          y + height / 2,
        );
        if (share === shares[0]) await page.mouse.down();
      }
      await page.mouse.up();
    }
    await drag(low, 0.1);
    await drag(low, 0.6);
    await expect(low).toHaveValue("10");
    await expect(high).toHaveValue("60");
    await drag(low, 0.1, 0.4, 0.9);
    await expect(low).toHaveValue("60");
    await drag(low, 0.61, 0.7);
    await drag(page.getByRole("slider", { name: "Level" }), 0);
    await submit(page);
    await expect.poll(view.submitted).toEqual([{ ...untouched, span: [60, 70], level: 0 }]);
  });
}

test("arrow keys move through radios, and one click both adds a long tag and submits", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Choices");
  await page.getByRole("radio", { name: "Yes" }).focus();
  await page.keyboard.press("ArrowDown");
  const tag = "long ".repeat(40).trim();
  await page.getByLabel("Tags").fill(tag);
  await submit(page, { delay: 100 });
  await expect.poll(view.submitted).toEqual([{ ...untouched, gift: false, tags: [tag] }]);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a blank slider is typed, and tags say where their text splits", async ({ page, mount }) => {
    await mount(file, "Choices", { hydrate: false });
    await expect(page.getByRole("slider", { name: "Level" })).toHaveCount(0);
    await page.getByRole("textbox", { name: "Level" }).fill("7");
    await page.getByLabel("Tags").fill("a, b");
    const posted = await page.evaluate(() => [...new FormData(document.forms[0])]);
    expect(posted.filter(([name]) => /level|tags/.test(name))).toEqual([
      ["level", "7"],
      ["tags", "a, b"],
      ["$split:tags", ",،，、"],
    ]);
  });
});
