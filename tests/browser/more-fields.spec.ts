import { expectAccessible } from "../support/axe";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/more-fields.tsx";
const button = (page, name) => page.getByRole("button", { name, exact: true });

for (const timezoneId of ["Pacific/Kiritimati", "Pacific/Pago_Pago"]) {
  test.describe(`in ${timezoneId}`, () => {
    test.use({ timezoneId });

    test("a calendar shows and stores the same day", async ({ page, mount }) => {
      await page.setViewportSize({ width: 320, height: 640 });
      const view = await mount(file, "Days");
      for (const opener of await button(page, "Choose a date").all()) {
        await opener.click();
        await expect(button(page, "Sonntag, 1. März 2026")).toBeFocused();
        await expect(page.getByRole("dialog")).toBeInViewport({ ratio: 1 });
        await button(page, "Dienstag, 31. März 2026").click();
      }
      await expect(page.getByRole("textbox", { name: "Date" })).toHaveValue("31.03.2026");
      await button(page, "Submit").click();
      await expect
        .poll(view.submitted)
        .toEqual(['{"text":"2026-03-31","date":"2026-03-31T00:00:00.000Z"}']);

      await button(page, "Choose a date").first().click();
      await expect(button(page, "Montag, 30. März 2026")).toBeDisabled();
      await expect(page.locator("th").first()).toHaveAttribute("aria-label", "Montag");
      await expectAccessible(page);
    });
  });
}

/** Puts text on the real clipboard, with any HTML, and pastes it by keyboard. */
async function paste(target, text, html) {
  const page = target.page();
  await page.evaluate(
    ([text, html]) => {
      function copy(event) {
        event.clipboardData.setData("text/plain", text);
        if (html) event.clipboardData.setData("text/html", html);
        event.preventDefault();
      }
      document.addEventListener("copy", copy, { once: true });
    },
    [text, html],
  );
  await page.getByLabel("Item 1", { exact: true }).selectText();
  await page.keyboard.press("ControlOrMeta+c");
  await target.focus();
  await target.evaluate((element) => element.scrollIntoView({ block: "end" }));
  await page.keyboard.press("ControlOrMeta+v");
}

test("a paste's notes are in view in a long table at 320 px", async ({ page, mount }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await mount(file, "LongTable");
  const cell = (label) => page.getByLabel(label, { exact: true });
  const notes = page.locator("[data-slot=paste-note]");

  await paste(cell("Count 30"), "2\r\nfew\r\n".repeat(19));
  await expect(notes).toContainText("5 rows did not fit");
  await expect(notes).toContainText("16 cells need correcting.");
  await expect(notes).toBeInViewport({ ratio: 0.99 });
  await expect(cell("Count 30")).toBeFocused();
  await expect(cell("Count 30")).toBeInViewport();
  await expectAccessible(page);

  await paste(cell("Bin 3"), "two\nlines", "<table><tr><td>two<br>lines</td></tr></table>");
  await expect(cell("Bin 3")).toHaveValue("two lines");
  await expect(cell("Bin 4")).toHaveValue("A");
  await expect(notes).toHaveCount(0);
});

test("cells from the clipboard fill a table at 320 px, from a select too", async ({
  page,
  mount,
}) => {
  await page.setViewportSize({ width: 320, height: 640 });
  const view = await mount(file, "Table");
  await paste(button(page, "Add row"), "Item\tQuantity\tUnit\r\nNails\t1,200\tCrate\r\n");
  await expect(page.getByLabel("Unit 2")).toHaveAccessibleDescription(/“Crate” could not be used/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  await expectAccessible(page);
  await paste(page.getByLabel("Unit 2"), "pallet\t3/15/2026");
  await button(page, "Save").click();
  await expect.poll(view.submitted).toEqual([
    {
      stock: [
        { item: "Hinges", quantity: 40, unit: "Box" },
        { item: "Nails", quantity: 1200, unit: "Pallet", due: "2026-03-15" },
      ],
    },
  ]);
});

test.describe("dragging a row", () => {
  const expectOrder = (page, order) =>
    expect
      .poll(() =>
        page.getByRole("textbox").evaluateAll((all) => all.map(({ value }) => value).join(" ")),
      )
      .toBe(order);
  const expectSaid = (page, text) => expect(page.locator("[id^=DndLiveRegion]")).toHaveText(text);
  async function centreOf(page, number) {
    const { x, y, width, height } = await button(page, `Drag tree ${number}`).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }
  async function dragByMouse(page) {
    const [from, to] = [await centreOf(page, 1), await centreOf(page, 3)];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 5 });
  }
  async function pickUp(page, number) {
    await button(page, `Drag tree ${number}`).press("Space");
    await expectSaid(page, `Picked up tree ${number} of 3`);
    // dnd-kit listens for the next key from a timer.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  }

  test("by mouse is announced, and is one step to undo", async ({ page, mount }) => {
    await mount(file, "Sortable");
    await dragByMouse(page);
    await expectSaid(page, "Position 3 of 3");
    await page.mouse.up();
    await expectOrder(page, "elm oak ash");
    await expectSaid(page, "Moved tree to position 3 of 3");
    await expectAccessible(page);
    await button(page, "Undo").click();
    await expectOrder(page, "ash elm oak");
  });

  test("does nothing in a disabled list", async ({ page, mount }) => {
    await mount(file, "Sortable", { props: { disabled: true } });
    await dragByMouse(page);
    await expect(page.locator("[data-dragging]")).toHaveCount(0);
    await page.mouse.up();
    await expectOrder(page, "ash elm oak");
  });

  test("by touch", async ({ page, mount, browserName }) => {
    test.skip(browserName !== "chromium", "Only Chromium's protocol can move a finger.");
    await mount(file, "Sortable");
    const [from, to] = [await centreOf(page, 3), await centreOf(page, 1)];
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", from);
    for (const y of [from.y - 20, from.y - 40, to.y]) await touch("touchMove", { x: to.x, y });
    await expectSaid(page, "Position 1 of 3");
    await touch("touchEnd");
    await expectOrder(page, "oak ash elm");
  });

  test("by keyboard keeps focus, and Escape leaves its dialog open", async ({ page, mount }) => {
    await mount(file, "SortableInDialog");
    await button(page, "Open").click();
    await pickUp(page, 1);
    await page.keyboard.press("ArrowDown");
    await expectSaid(page, "Position 2 of 3");
    await page.keyboard.press("Space");
    await expectOrder(page, "elm ash oak");
    await expect(button(page, "Drag tree 2")).toBeFocused();

    await pickUp(page, 2);
    await page.keyboard.press("Escape");
    await expectSaid(page, "Put tree 2 back");
    await button(page, "Move tree 2 down").click();
    await expectOrder(page, "elm oak ash");
    await expect(button(page, "Move tree 3 up")).toBeFocused();
  });
});
