import { drive } from "../support/live-app";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/live-tabs.tsx";
const untouched = { isGift: false, quantity: 1, total: 5, isWrapped: false };

for (const how of ["unmount", "activity"]) {
  test.describe(`in a tab that is closed (${how})`, () => {
    test("a condition still hides its field, and shows it again", async ({ page, mount }) => {
      const { field, press, save } = drive(page, await mount(file, "Order", { props: { how } }));
      await field("Gift").check();
      await field("Message").fill("Enjoy");
      await field("Gift").uncheck();
      await press("Close tab");
      expect(await save()).toEqual(untouched);
      await field("Gift").check();
      expect(await save()).toMatchObject({ message: "Enjoy" });
      await field("Gift").uncheck();
      expect(await save()).toEqual(untouched);
    });

    test("a total is still computed", async ({ page, mount }) => {
      const { field, press, save } = drive(page, await mount(file, "Order", { props: { how } }));
      await press("Close tab");
      await field("Quantity").fill("3");
      expect(await save()).toMatchObject({ total: 15 });
      await press("Open tab");
      await expect(field("Total")).toHaveValue("15");
    });

    test("a question still needs an answer", async ({ page, mount }) => {
      const view = await mount(file, "Question", { props: { how } });
      const { press } = drive(page, view);
      await press("Close tab");
      await press("Save");
      await expect(page.getByRole("alert")).toContainText("smokes is not on this page");
      expect(await view.submitted()).toEqual([]);
    });

    test("rules follow rows that a refetch moves or removes", async ({ page, mount }) => {
      const view = await mount(file, "Lines", { props: { how } });
      const { field, press, refetch, save } = drive(page, view);
      await press("Close tab");
      const [first, second] = [
        { id: 1, count: 3, note: "one" },
        { id: 2, count: 1, note: "two" },
      ];
      await refetch({ rows: [second, first] });
      expect((await save()).rows).toEqual([
        { id: 2, count: 1, cost: 5 },
        { ...first, cost: 15 },
      ]);
      await refetch({ rows: [{ ...first, count: 4 }] });
      expect((await save()).rows).toEqual([{ ...first, count: 4, cost: 20 }]);
      await press("Open tab");
      await expect(field("Note")).toHaveValue("one");
    });
  });
}

test("a tab that Activity has never shown has its rules too", async ({ page, mount }) => {
  const props = { how: "activity", startsOpen: false };
  const { field, save } = drive(page, await mount(file, "Order", { props }));
  await field("Message").waitFor({ state: "attached" });
  await field("Quantity").fill("2");
  expect(await save()).toEqual({ ...untouched, quantity: 2, total: 10 });
});

test("rules outlast a tab whose components React reuses", async ({ page, mount }) => {
  const { field, press, save } = drive(page, await mount(file, "AlikeTabs"));
  await press("Next tab");
  expect(await save()).toEqual({ on: false, b: "b" });
  await field("On").check();
  expect(await save()).toEqual({ on: true, a: "a" });
});

test("a question in a variant that was not chosen needs no answer", async ({ page, mount }) => {
  const { press, save } = drive(page, await mount(file, "Question", { props: { how: "unmount" } }));
  await press("Close tab");
  await page.evaluate(() => window.app.form.setValue("kind", "skipped"));
  expect(await save()).toEqual({ kind: "skipped" });
});

test("shouldUnregister ends a field's rules with its value", async ({ page, mount }) => {
  const props = { how: "unmount", shouldUnregister: true };
  const { field, press, save } = drive(page, await mount(file, "Order", { props }));
  await press("Close tab");
  await field("Quantity").fill("2");
  expect(await save()).toEqual({ isGift: false, quantity: 2 });
});

test("a page that is shown again keeps its history, and takes no focus", async ({
  page,
  mount,
}) => {
  const { field, press } = drive(page, await mount(file, "HiddenPage"));
  await press("Add item");
  await press("Close tab");
  await press("Open tab");
  await expect(field("Row")).toBeVisible();
  await expect(page.getByRole("button", { name: "Close tab" })).toBeFocused();
  await press("Undo");
  await expect(field("Row")).toHaveCount(0);
});
