import { expectAccessible } from "../support/axe";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/drafts.tsx";
const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const stored = (page) => page.evaluate(() => localStorage.getItem("draft:story"));

/** Answers each dialog as `dialogs.accept` says, and lists their types. */
function watchDialogs(page) {
  const dialogs = { accept: false, seen: [] };
  page.on("dialog", (dialog) => {
    dialogs.seen.push(dialog.type());
    return dialogs.accept ? dialog.accept() : dialog.dismiss();
  });
  return dialogs;
}

test("a draft survives a reload, yields to early typing, and can be discarded", async ({
  page,
  mount,
}) => {
  await mount(file, "Draft", { compiler: true });
  // With timers stopped, only the save on leaving can have written the draft.
  await page.evaluate(() => (window.setTimeout = () => 0));
  await box(page, "Title").fill("Old title");
  await box(page, "Story").fill("Once upon a time");
  await button(page, "Show password").click();
  await box(page, "Password for readers").fill("hush");
  expect(await stored(page)).toBeNull();

  const view = await mount(file, "Draft", { compiler: true, hydrate: false });
  expect(await stored(page)).not.toContain("hush");
  await box(page, "Title").fill("New title");
  await view.hydrate();
  await expect(box(page, "Story")).toHaveValue("Once upon a time");
  await expect(box(page, "Title")).toHaveValue("New title");
  await expect(page.getByRole("status")).toContainText("Your draft was restored.");
  await expectAccessible(page);
  await page.evaluate(() => window.dispatchEvent(new Event("pagehide")));
  expect(await stored(page)).toContain("New title");

  await button(page, "Discard draft").press("Enter");
  await expect(box(page, "Title")).toBeFocused();
  await expect(box(page, "Story")).toHaveValue("");
  await expect(page.getByRole("status")).toBeEmpty();
  expect(await stored(page)).toBeNull();

  await box(page, "Title").fill("Title");
  await box(page, "Story").fill("Story");
  await expect.poll(() => stored(page)).toContain("Story");
  await button(page, "Publish").click();
  await expect.poll(view.submitted).toEqual([{ title: "Title", story: "Story" }]);
  await page.reload();
  expect(await stored(page)).toBeNull();
});

test.describe(() => {
  test.use({ ownTab: true });

  test("the guard holds a router's link and a closing tab until the form is saved", async ({
    page,
    mount,
  }) => {
    const dialogs = watchDialogs(page);
    const view = await mount(file, "Routed", { compiler: true });
    await box(page, "Note").click();
    await page.keyboard.type("Unsaved");
    await page.getByRole("link").press("Enter");
    await page.close({ runBeforeUnload: true });
    await expect.poll(() => dialogs.seen).toEqual(["confirm", "beforeunload"]);
    await expect(box(page, "Note")).toHaveValue("Unsaved");

    await button(page, "Save").click();
    await expect.poll(view.submitted).toHaveLength(1);
    await page.getByRole("link").click();
    await expect(page.getByText("Next page")).toBeVisible();
    expect(dialogs.seen).toHaveLength(2);
  });
});

test("the guard asks only once about a link that loads a page", async ({ page, mount }) => {
  const dialogs = Object.assign(watchDialogs(page), { accept: true });
  await mount(file, "Guard", { compiler: true });
  await box(page, "Note").fill("Unsaved");
  await page.getByRole("link").click();
  await expect(page).toHaveURL(/use-form-draft$/);
  expect(dialogs.seen).toEqual(["confirm"]);
});
