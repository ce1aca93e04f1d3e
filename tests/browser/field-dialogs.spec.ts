import { cases, isKey } from "../support/field-cases";
import { expect, test } from "../support/mount";

// The part of the field contract that is about dialogs.

const file = "tests/browser/fixtures/dialogs.tsx";
const rows = Object.entries(cases).filter(([, row]) => row.popup);
const kinds = {
  radix: "a Radix dialog",
  oldRadix: "a dialog with another copy of Radix",
  base: "a Base UI dialog",
  aria: "a React Aria modal",
  vaul: "a vaul drawer",
  native: "a native modal dialog",
};

const settle = (page) =>
  page.evaluate(async () => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));
  });

async function setUp(page, mount, kind, names) {
  const view = await mount(file, "Dialogs", { props: { kind, names } });
  const form = page.locator("form:visible");
  return {
    form,
    async open(name) {
      await page.getByRole("button", { name: `Open ${name}`, exact: true }).click();
      await expect(form).toBeVisible();
      await settle(page);
    },
    async expectSubmit(value) {
      const { length } = await view.submitted();
      await form.locator("[type=submit]").click();
      await expect.poll(async () => (await view.submitted())[length]).toEqual(value);
    },
    async close() {
      await settle(page);
      await page.keyboard.press("Escape");
      await expect(form).toHaveCount(0);
    },
  };
}

for (const [kind, title] of Object.entries(kinds)) {
  test(`in ${title}, each list takes the mouse, wheel and keys, and Escape closes only it`, async ({
    page,
    mount,
  }) => {
    const dialog = await setUp(
      page,
      mount,
      kind,
      rows.map(([name]) => name),
    );
    const opener = dialog.form.locator("[aria-expanded]").first();
    const popup = page.locator("[data-slot$=-content]:visible");
    async function openPopup() {
      await opener.click();
      await expect(popup).toBeVisible();
      await settle(page);
    }

    for (const [name, row] of rows) {
      const { click, typed, scrolls } = row.popup;
      await test.step(name, async () => {
        await dialog.open(name);
        await openPopup();
        await page.keyboard.press("Escape");
        await expect(popup).toHaveCount(0);
        await expect(opener).toBeFocused();

        await openPopup();
        const target = page.getByRole(click.role, { name: click.name, exact: true });
        expect((await popup.boundingBox()).height, "It is not cut off").toBeGreaterThan(224);
        if (scrolls) {
          await popup.hover();
          await page.mouse.wheel(0, 5000);
        }
        await expect(target).toBeInViewport({ ratio: 0.9 });
        await target.click();
        // Escape would undo half a range, so this one ends on the day that it starts.
        if (name === "calendarRange") await target.click();
        await settle(page);
        // A list for several choices stays open.
        if (await popup.count()) await page.keyboard.press("Escape");
        await dialog.expectSubmit(click.value);
        await dialog.close();

        await dialog.open(name);
        await opener.focus();
        for (const key of typed.keys) {
          await (isKey(key) ? page.keyboard.press(key) : page.keyboard.type(key));
          await settle(page);
        }
        if (await popup.count()) await page.keyboard.press("Escape");
        await dialog.expectSubmit(typed.value);
        await dialog.close();
      });
    }
  });

  test(`in ${title}, a press outside a select and Escape in an edit leave the dialog open`, async ({
    page,
    mount,
  }) => {
    const dialog = await setUp(page, mount, kind, ["select", "inlineEdit"]);
    await dialog.open("select");
    await page.getByRole("combobox").click();
    await expect(page.getByRole("listbox")).toBeVisible();
    await settle(page);
    await page.mouse.click(5, 300);
    await expect(page.getByRole("listbox")).toHaveCount(0);
    await expect(page.getByRole("combobox")).toBeFocused();
    await dialog.close();

    // The page can be clicked again.
    await dialog.open("inlineEdit");
    await dialog.form.locator("[data-slot=input]").focus();
    await page.keyboard.type("draft");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("button", { name: "Edit Question Not set" })).toBeFocused();
    await dialog.close();
  });
}
