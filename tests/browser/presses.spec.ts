import { writeFileSync } from "node:fs";

import { expectAccessible } from "../support/axe";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/presses.tsx";
const button = (page, name) => page.getByRole("button", { name, exact: true });
const open = (mount, kind, props) => mount(file, "One", { props: { kind, ...props } });
const rows = (texts) => [...texts].map((text) => ({ text: text.trim() }));
const textFile = (name) => ({ name, mimeType: "text/plain", buffer: Buffer.from("Hi") });

async function expectSent(page, view, value) {
  await button(page, "Save").click();
  await expect.poll(view.submitted).toEqual([{ value, isAgreed: false }]);
}

async function answer(page) {
  await page.waitForFunction(() => window.answer);
  await page.evaluate(() => window.answer());
}

test.describe("a double click acts once", () => {
  for (const [kind, name, value] of [
    ["list", "Remove item 1", rows("bc")],
    ["list", "Remove item 3", rows("ab")],
    ["list", "Duplicate item 1", rows("aabc")],
    ["list", "Move item 1 down", rows("bac")],
    ["list", "Add item", rows("abc ")],
    ["sortable", "Remove item 1", rows("bc")],
    ["sortable", "Duplicate item 1", rows("aabc")],
    ["sortable", "Add item", rows("abc ")],
    ["table", "Remove row 1", rows("bc")],
    ["table", "Add row", rows("abc ")],
    ["pairs", "Remove row 1", { b: "2", c: "3" }],
    ["tags", "Remove a", ["b", "c"]],
    ["chips", "Remove a", ["b", "c"]],
    ["files", "Remove a", ["b", "c"]],
    ["files", "Remove c", ["a", "b"]],
    ["uploads", "Remove a", ["b", "c"]],
    ["uploads", "Remove c", ["a", "b"]],
  ]) {
    test(`on "${name}" of ${kind}`, async ({ page, mount }) => {
      const view = await open(mount, kind);
      await button(page, name).dblclick();
      await expectSent(page, view, value);
    });
  }

  test("on Add of pairs, whose new row keeps focus", async ({ page, mount }) => {
    await open(mount, "pairs");
    await button(page, "Add row").dblclick();
    await expect(page.getByLabel(/^Key/)).toHaveCount(4);
    await expect(page.getByLabel("Key 4")).toBeFocused();
  });

  test("on Clear", async ({ page, mount }) => {
    const view = await open(mount, "choice");
    await page.getByRole("radio").first().check();
    await button(page, "Clear").dblclick();
    await expectSent(page, view, undefined);
  });

  test("on Retry and on Cancel", async ({ page, mount }) => {
    const view = await open(mount, "uploads");
    await page.getByLabel("Value").setInputFiles(["slow.txt", "flaky.txt"].map(textFile));
    await button(page, "Retry flaky.txt").dblclick();
    await button(page, "Cancel slow.txt").dblclick();
    await expectSent(page, view, ["a", "b", "c", "flaky.txt"]);
  });

  test("on Add and Remove of an optional group", async ({ page, mount }) => {
    await mount(file, "Group");
    await page.getByRole("button", { name: /^Add/ }).dblclick();
    await expect(page.getByLabel("Street")).toBeVisible();
    await page.getByRole("button", { name: /^Remove/ }).dblclick();
    await expect(page.getByLabel("Street")).toBeHidden();
  });

  test("on a submit that is over before the second click", async ({ page, mount }) => {
    const view = await open(mount, "tags");
    await button(page, "Save").dblclick({ delay: 50 });
    await button(page, "Remove a").click();
    await button(page, "Save").click();
    await expect
      .poll(view.submitted)
      .toMatchObject([{ value: ["a", "b", "c"] }, { value: ["b", "c"] }]);
  });

  test("on Next, Back and Submit", async ({ page, mount }) => {
    const view = await mount(file, "Steps");
    for (const [name, title] of [
      ["Next", "Two"],
      ["Next", "Three"],
      ["Back", "Two"],
      ["Next", "Three"],
    ]) {
      await button(page, name).dblclick({ delay: 50 });
      await expect(page.getByRole("heading", { level: 2 })).toHaveText(title);
    }
    expect(await view.submitted()).toEqual([]);
    await button(page, "Submit").dblclick({ delay: 50 });
    await expect.poll(view.submitted).toHaveLength(1);
  });

  for (const name of ["Keep mine", "Use theirs"]) {
    test(`on "${name}", which is described by its value`, async ({ page, mount }) => {
      await mount(file, "Conflicts");
      await page.getByLabel("Name").fill("Cy");
      await page.getByLabel("City").fill("Rome");
      await answer(page);
      await expect(button(page, name)).toHaveCount(2);
      await button(page, name).first().dblclick();
      await expect(button(page, "Keep mine")).toHaveAccessibleDescription("Your version Rome");
      await expect(button(page, "Use theirs")).toHaveAccessibleDescription("Their version Bern");
    });
  }

  test("but two keys, or two single clicks, act twice", async ({ page, mount }) => {
    const view = await open(mount, "list");
    await button(page, "Duplicate item 3").click();
    await button(page, "Duplicate item 3").click();
    await button(page, "Remove item 1").press("Enter");
    await page.keyboard.press("Enter");
    await expectSent(page, view, rows("ccc"));
  });
});

test.describe("a combobox whose text names no option", () => {
  for (const kind of ["country", "search", "chips"]) {
    for (const isTabbed of [false, true]) {
      test(`stops a submit: ${kind}${isTabbed ? ", after Tab" : ""}`, async ({ page, mount }) => {
        const view = await open(mount, kind, { above: 400 });
        const input = page.getByRole("combobox");
        await input.fill("Swed");
        if (isTabbed) await input.press("Tab");
        await page.locator("[type=submit]").click({ position: { x: 4, y: 30 } });
        await expect(input).toHaveAccessibleDescription("Choose an option from the list");
        await expect(input).toBeFocused();
        await expect(input).toHaveValue("Swed");
        expect(await view.submitted()).toEqual([]);

        await input.press("Escape");
        await expect(input).toHaveAccessibleDescription("");
        await expectSent(page, view, kind === "chips" ? ["a", "b", "c"] : "Norway");
      });
    }
  }

  test("takes the option that a late answer has for it", async ({ page, mount }) => {
    const view = await open(mount, "search");
    await page.getByRole("combobox").fill("Sweden");
    await page.keyboard.press("Tab");
    await expect(async () => {
      await answer(page);
      expect(await page.locator("[type=hidden][name=value]").inputValue()).toBe("Sweden");
    }).toPass();
    await expectSent(page, view, "Sweden");
  });
});

test.describe("a dragged row", () => {
  const said = (page) => page.locator("[id^=DndLiveRegion]");

  async function pickUp(page, n) {
    await button(page, `Drag item ${n}`).press("Space");
    await expect(said(page)).toHaveText(`Picked up item ${n} of 3`);
    // dnd-kit listens for keys from the next task on.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  }
  async function step(page, key, place) {
    await page.keyboard.press(key);
    await expect(said(page)).toHaveText(`Position ${place} of 3`);
  }

  test("is sent where it shows, when Save is clicked before it is dropped", async ({
    page,
    mount,
  }) => {
    const view = await open(mount, "sortable");
    await pickUp(page, 1);
    await step(page, "ArrowDown", 2);
    await expectSent(page, view, rows("bac"));
    await expect(page.locator("[data-dragging]")).toHaveCount(0);
  });

  test("is sent where it shows, when code submits", async ({ page, mount }) => {
    const view = await open(mount, "sortable");
    await pickUp(page, 1);
    await step(page, "ArrowDown", 2);
    await page.evaluate(() => document.forms[0].requestSubmit());
    await expect.poll(view.submitted).toMatchObject([{ value: rows("bac") }]);
  });

  test("is dropped by a click in an input, which keeps focus", async ({ page, mount }) => {
    const view = await open(mount, "sortable");
    await pickUp(page, 1);
    await step(page, "ArrowDown", 2);
    await page.getByLabel("Text").last().click();
    await page.keyboard.type(" d", { delay: 50 });
    await expectSent(page, view, [...rows("ba"), { text: "c d" }]);
  });

  for (const room of [0, 1000]) {
    test(`that is tall goes up and down by keys${room ? ", as the page scrolls" : ""}`, async ({
      page,
      mount,
    }) => {
      const view = await open(mount, "tall", { above: room, below: room });
      await pickUp(page, 3);
      await step(page, "ArrowUp", 2);
      await step(page, "ArrowDown", 3);
      await step(page, "ArrowUp", 2);
      await step(page, "ArrowUp", 1);
      await page.keyboard.press("Space");
      await expect(button(page, "Drag item 1")).toBeFocused();
      await expectSent(page, view, rows("cab"));
    });
  }

  test("that is short passes a tall one, and comes back, as the page scrolls", async ({
    page,
    mount,
  }) => {
    await open(mount, "tall", { above: 1000, below: 1000 });
    await pickUp(page, 1);
    await step(page, "ArrowDown", 2);
    await step(page, "ArrowDown", 3);
    await step(page, "ArrowUp", 2);
    await step(page, "ArrowUp", 1);
  });

  test("that is tall reaches the top by mouse", async ({ page, mount }) => {
    const view = await open(mount, "tall");
    const { x, y } = await button(page, "Drag item 1").boundingBox();
    await button(page, "Drag item 3").hover();
    await page.mouse.down();
    await page.mouse.move(x + 10, y + 10, { steps: 5 });
    await expect(said(page)).toHaveText("Position 1 of 3");
    await page.mouse.up();
    // dnd-kit stops clicks for a moment after a drop.
    await button(page, "Save").press("Enter");
    await expect.poll(view.submitted).toMatchObject([{ value: rows("cab") }]);
  });
});

test.describe("a range's calendar at 320 px", () => {
  test.use({ viewport: { width: 320, height: 720 } });
  const day = (page, n) => page.locator(`[data-day="2027-03-${n}"]`);
  const background = (cell) =>
    cell.evaluate((element) => getComputedStyle(element).backgroundColor);

  test("keeps its month buttons in place when it opens upward", async ({ page, mount }) => {
    await open(mount, "range", { above: 500 });
    await button(page, "Choose dates").click();
    const next = button(page, "Next month");
    await next.hover();
    const place = await next.boundingBox();
    expect(place.y).toBeLessThan(500);
    // March and April have five weeks, and May has six.
    await next.dblclick();
    await expect(page.getByRole("grid", { name: "May 2027" })).toBeVisible();
    await next.hover();
    expect(await next.boundingBox()).toEqual(place);
  });

  test("hints at the last day, previews it, and restores the range on Escape", async ({
    page,
    mount,
  }) => {
    const view = await open(mount, "range");
    await button(page, "Choose dates").click();
    const hint = page.getByRole("dialog").getByText("Now choose the last day");
    await expect(hint).toBeHidden();
    await day(page, 10).click();
    await expect(hint).toBeVisible();
    const plain = await background(day(page, 12));
    await day(page, 15).hover();
    await expect.poll(() => background(day(page, 12))).not.toBe(plain);
    expect(await background(day(page, 16))).toBe(plain);
    await page.keyboard.press("Escape");
    await expectSent(page, view, { from: "2027-03-24", to: "2027-04-08" });
  });

  test("shows each year whole, and marks no day past the month", async ({ page, mount }) => {
    await open(mount, "range");
    for (const input of await page.getByRole("textbox").all())
      expect(await input.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    await button(page, "Choose dates").click();
    await expect(day(page, 31)).toBeVisible();
    await expect(page.locator('[data-day="2027-04-01"]')).toHaveCSS("visibility", "hidden");
  });
});

test.describe("an upload field", () => {
  test("says that a cancelled file has stopped the submit", async ({ page, mount }) => {
    const view = await open(mount, "uploads");
    await page.getByLabel("Value").setInputFiles(textFile("slow.txt"));
    await button(page, "Save").click();
    await button(page, "Cancel slow.txt").click();
    const note = page
      .getByRole("alert")
      .getByText("The form was not sent, because slow.txt was cancelled");
    await expect(note).toBeVisible();
    await expectSent(page, view, ["a", "b", "c"]);
    await expect(note).toBeHidden();
  });

  test("retries a failed file that is chosen again", async ({ page, mount }, testInfo) => {
    const view = await open(mount, "uploads");
    const path = testInfo.outputPath("flaky.txt");
    writeFileSync(path, "Hi");
    await page.getByLabel("Value").setInputFiles(path);
    await expect(button(page, "Retry flaky.txt")).toBeVisible();
    await page.getByLabel("Value").setInputFiles(path);
    await expectSent(page, view, ["a", "b", "c", "flaky.txt"]);
  });

  test("announces a removal, and has its input name the file that is left", async ({
    page,
    mount,
  }) => {
    await open(mount, "uploads");
    await button(page, "Remove a").click();
    await expect(page.locator("[aria-live]").getByText("Removed a")).toBeAttached();
    await button(page, "Remove b").click();
    const session = await page.context().newCDPSession(page);
    const { nodes } = await session.send("Accessibility.getFullAXTree");
    const input = nodes.find(
      ({ role, name }) => role?.value === "button" && name.value.startsWith("Value"),
    );
    expect([input.name.value.trim(), input.value?.value]).toEqual(["Value", "c"]);
    // Orca would say the label's own text before the name.
    const texts = nodes.filter(({ role }) => role?.value === "StaticText");
    expect(texts.map(({ name }) => name.value)).not.toContain("Value");
  });

  for (const kind of ["uploads", "files"]) {
    test(`says a refusal once, and drops it when the form is sent: ${kind}`, async ({
      page,
      mount,
    }) => {
      const view = await open(mount, kind);
      const input = page.getByLabel("Value");
      await input.focus();
      await input.setInputFiles({ ...textFile("a.png"), mimeType: "image/png" });
      const refusal = page.getByRole("alert").getByText("a.png was not added");
      await expect(refusal).toBeVisible();
      await expect(input).toHaveAccessibleDescription("");
      await input.blur();
      await expect(input).toHaveAccessibleDescription(/a.png was not added/);
      await expectSent(page, view, ["a", "b", "c"]);
      await expect(refusal).toBeHidden();
    });
  }
});

for (const key of ["a ", " a", "a\u00a0"]) {
  test(`the key "${encodeURI(key)}" repeats "a", and is told so under its own row`, async ({
    page,
    mount,
  }) => {
    const view = await open(mount, "pairs");
    await page.getByLabel("Key 2").fill(key);
    await button(page, "Save").click();
    await expect(page.getByLabel("Key 2")).toHaveAccessibleDescription(/is there twice/);
    await expect(page.locator("[data-slot=pair]").nth(1)).toContainText("is there twice");
    await expect(page.locator("[data-slot=field-error]")).toHaveCount(1);
    expect(await view.submitted()).toEqual([]);
    await expectAccessible(page);
  });
}

test("two pressed toggles have a line between them", async ({ page, mount }) => {
  await open(mount, "toggles");
  const second = page.locator("[data-slot=toggle]").nth(1);
  await expect(second).toHaveCSS(
    "border-left-color",
    await second.evaluate((toggle) => getComputedStyle(toggle).color),
  );
});

test("only the chosen swatch has a tick", async ({ page, mount }) => {
  await open(mount, "color");
  await button(page, "#000000").click();
  await expect(page.locator("[data-slot=color-swatch]:has(svg)")).toHaveAccessibleName("#000000");
});

test("in forced colours, each of two thumbs has a ring above and below it", async ({
  page,
  mount,
}) => {
  await page.emulateMedia({ forcedColors: "active" });
  await open(mount, "slider");
  for (const thumb of await page.getByRole("slider").all()) {
    const { x, y, width, height } = await thumb.boundingBox();
    for (const top of [y, y + height - 2]) {
      const picture = () => page.screenshot({ clip: { x, y: top, width, height: 2 } });
      await button(page, "Save").focus();
      const before = await picture();
      await thumb.press("Shift");
      expect((await picture()).equals(before)).toBe(false);
    }
  }
});
