import { drive } from "../support/live-app";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/leave-guard.tsx";

test.use({ ownTab: true });

/** Opens a page, and answers each dialog as `dialogs.accept` says. */
async function open({ page, mount }, name, props) {
  const dialogs = { accept: false, seen: [] };
  page.on("dialog", (dialog) => {
    dialogs.seen.push(dialog.type());
    return dialogs.accept ? dialog.accept() : dialog.dismiss();
  });
  const view = await mount(file, name, { props });
  return { dialogs, view, ...drive(page, view) };
}

const goBack = (page) => page.evaluate(() => history.back());
const list = (page) => page.getByRole("button", { name: "Edit" });

test("Back inside the app asks, and only about unsaved work", async ({ page, mount }) => {
  const { dialogs, field, press } = await open({ page, mount }, "Routed");
  await press("Edit");
  await goBack(page);
  await press("Edit");
  expect(dialogs.seen).toEqual([]);

  await field("Note").pressSequentially("Unsaved");
  await goBack(page);
  await expect.poll(() => dialogs.seen).toEqual(["confirm"]);
  await expect(page).toHaveURL(/edit$/);
  await expect(field("Note")).toHaveValue("Unsaved");

  dialogs.accept = true;
  await field("Note").click();
  await goBack(page);
  await expect(list(page)).toBeVisible();
  expect(dialogs.seen).toEqual(["confirm", "confirm"]);
});

test("the browser's own Back asks while a submit is sending", async ({ page, mount }) => {
  const { dialogs, field, press, save } = await open({ page, mount }, "Routed");
  await press("Edit");
  await field("Note").fill("Unsaved");
  await save();
  const session = await page.context().newCDPSession(page);
  const { entries, currentIndex } = await session.send("Page.getNavigationHistory");
  await session.send("Page.navigateToHistoryEntry", { entryId: entries[currentIndex - 1].id });
  await expect.poll(() => dialogs.seen).toEqual(["confirm"]);
  await expect(field("Note")).toHaveValue("Unsaved");
});

test("closing the tab asks while a submit waits for an upload", async ({ page, mount }) => {
  const { dialogs, view, field, press } = await open({ page, mount }, "Editor");
  const buffer = Buffer.from("a");
  await field("Files").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer });
  await press("Save");
  await expect(page.getByRole("button", { name: "Save" })).toHaveAttribute("aria-busy", "true");
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => dialogs.seen).toEqual(["beforeunload"]);
  expect(await view.submitted()).toEqual([]);
});

for (const then of ["hang", "setQuery"]) {
  test(`closing the tab asks while a submit is sending (${then})`, async ({ page, mount }) => {
    const { dialogs, field, save } = await open({ page, mount }, "Editor", { then });
    await field("Note").fill("Unsaved");
    await save();
    await page.close({ runBeforeUnload: true });
    await expect.poll(() => dialogs.seen).toEqual(["beforeunload"]);
    await expect(field("Note")).toHaveValue("Unsaved");
  });
}

for (const then of ["load", "loadLater", "loadAndWait", "loadFromCallback"]) {
  test(`onSubmit loads the next page with no question (${then})`, async ({ page, mount }) => {
    const { dialogs, field, press } = await open({ page, mount }, "Editor", { then });
    await field("Note").fill("Saved");
    await press("Save");
    await expect(page).toHaveURL(/next$/);
    expect(dialogs.seen).toEqual([]);
  });
}

test("going back after a submit that failed asks", async ({ page, mount }) => {
  const { dialogs, field, press } = await open({ page, mount }, "Routed", { then: "fail" });
  await press("Edit");
  await field("Note").fill("Unsaved");
  await press("Save");
  await expect.poll(() => dialogs.seen).toEqual(["confirm"]);
  await expect(field("Note")).toHaveValue("Unsaved");
});

test("onSubmit goes back with no question", async ({ page, mount }) => {
  const { dialogs, field, press } = await open({ page, mount }, "Routed", { then: "back" });
  await press("Edit");
  await field("Note").fill("Saved");
  await press("Save");
  await expect(list(page)).toBeVisible();
  expect(dialogs.seen).toEqual([]);
});
