import { drive } from "../support/live-app";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/live-data.tsx";
const toRows = (text) =>
  text.split(" ").map(([id, ...title]) => ({ id: +id, title: title.join("") }));
const toText = ({ rows }) => rows.map(({ id = "", title }) => id + title).join(" ");
const titles = (page) =>
  page.getByLabel("Title").evaluateAll((inputs) => inputs.map(({ value }) => value).join(" "));

test.describe("new data arrives", () => {
  test("rows that were moved stay moved, each with its own title", async ({ page, mount }) => {
    const { press, refetch, save, field } = drive(page, await mount(file, "Editor"));
    await press("Move item 1 down");
    await refetch({ note: "New" });
    await expect(field("Note")).toHaveValue("New");
    expect(await titles(page)).toBe("b a c");
    expect(toText(await save())).toBe("2b 1a 3c");
  });

  test("a removed row stays removed", async ({ page, mount }) => {
    const { press, refetch, save } = drive(page, await mount(file, "Editor"));
    await press("Remove item 1");
    await refetch({ rows: toRows("1a 2b 3C") });
    await expect.poll(() => titles(page)).toBe("b C");
    expect(toText(await save())).toBe("2b 3C");
  });

  test("an edit, its focus and its error stay with their record", async ({ page, mount }) => {
    const { refetch, save, field } = drive(page, await mount(file, "Editor"));
    await field("Title").first().fill("mine");
    await page.evaluate(() => window.app.form.setError("rows.0.title", { message: "Odd" }));
    await refetch({ rows: toRows("3c 2b 1a") });
    await expect.poll(() => titles(page)).toBe("c b mine");
    await expect(field("Title").last()).toBeFocused();
    await expect(field("Title").last()).toHaveAccessibleDescription("Odd");
    expect(toText(await save())).toBe("3c 2b 1mine");
  });

  test("an edited field is still dirty after a row is added", async ({ page, mount }) => {
    const { press, field } = drive(page, await mount(file, "Editor"));
    await field("Title").first().fill("mine");
    await press("Add item");
    const isDirty = (row) => window.app.form.getFieldState(`rows.${row}.title`).isDirty;
    expect([await page.evaluate(isDirty, 0), await page.evaluate(isDirty, 1)]).toEqual([
      true,
      false,
    ]);
  });

  test("dirtiness and errors outlast a refetch", async ({ page, mount }) => {
    const { press, refetch, field } = drive(page, await mount(file, "Editor"));
    await field("Name").clear();
    await press("Save");
    await expect(field("Name")).toHaveAccessibleDescription("This field is required");
    await refetch({ note: "New" });
    await expect(field("Note")).toHaveValue("New");
    await expect(field("Name")).toHaveAccessibleDescription("This field is required");
    await expect(page.getByText("Dirty")).toBeVisible();
  });

  test("a reset button brings back the loaded values", async ({ page, mount }) => {
    const { press, refetch, field } = drive(page, await mount(file, "Editor"));
    await field("Name").fill("Typed");
    await refetch({ name: "Bo" });
    await press("Reset");
    await expect(field("Name")).toHaveValue("Bo");
    await expect(page.getByText("Clean")).toBeVisible();
  });

  test("a saved row gets its id, and only what was typed since stays", async ({ page, mount }) => {
    const view = await mount(file, "Editor", { props: { isSlow: true, after: "reset" } });
    const { press, refetch, save, answer, field } = drive(page, view);
    await field("Name").fill("Bo");
    await press("Add item");
    await field("Title").last().fill("d");
    await save();
    await field("Title").last().fill("dd");
    await answer();
    await refetch({ name: "Cy", rows: toRows("1a 2b 3c 4d") });
    await expect(field("Name")).toHaveValue("Cy");
    expect(toText(await save())).toBe("1a 2b 3c 4dd");
  });

  test("a row is not doubled when the refetch comes before the save ends", async ({
    page,
    mount,
  }) => {
    const view = await mount(file, "Editor", { props: { isSlow: true } });
    const { press, refetch, save, answer, field, isGuarded } = drive(page, view);
    await press("Add item");
    await field("Title").last().fill("d");
    await save();
    await refetch({ rows: toRows("1a 2b 3c 4d") });
    await answer();
    expect(await isGuarded()).toBe(false);
    expect(toText(await save())).toBe("1a 2b 3c 4d");
  });

  test("typing and a submit wait for default values that are loading", async ({ page, mount }) => {
    const view = await mount(file, "Loading");
    const { press, field } = drive(page, view);
    await field("Name").fill("Typed");
    await press("Save");
    await expect(page.getByRole("button", { name: "Save" })).toHaveAttribute("aria-busy", "true");
    expect(await view.submitted()).toEqual([]);
    await page.evaluate(() => window.app.load());
    await expect
      .poll(view.submitted)
      .toEqual([{ name: "Typed", note: "Loaded", rows: toRows("1a 2b 3c") }]);
    await expect(page.getByText("Ready")).toBeVisible();
  });

  test("default values that fail to load are never replaced by blanks", async ({ page, mount }) => {
    const view = await mount(file, "Loading");
    const { press, save } = drive(page, view);
    await page.evaluate(() => {
      console.error = () => {};
      window.app.refuse(new Error("Offline"));
    });
    await press("Save");
    await expect(page.getByRole("alert")).toContainText("Something went wrong");
    await page.evaluate(() => window.app.form.reset({ name: "Retried" }));
    expect(await save()).toMatchObject({ name: "Retried" });
    expect(await view.submitted()).toHaveLength(1);
  });

  test("default values are loaded once, however often the page is shown", async ({
    page,
    mount,
  }) => {
    const { press, field } = drive(page, await mount(file, "HiddenLoading"));
    await page.waitForFunction(() => window.app.load);
    await page.evaluate(() => window.app.load());
    await expect(page.getByText("Ready")).toBeVisible();
    await field("Name").fill("Typed");
    await press("Close tab");
    await press("Open tab");
    await expect(field("Name")).toHaveValue("Typed");
    expect(await page.evaluate(() => window.loads)).toBe(1);
  });

  test("values made in a render may hold class instances", async ({ page, mount }) => {
    const { field, isGuarded } = drive(page, await mount(file, "Instances"));
    await field("Name").fill("Typed");
    await expect(page.getByText("Dirty")).toBeVisible();
    await expect(field("Name")).toHaveValue("Typed");
    await page.evaluate(() => window.app.setDay("2028-01-01"));
    await expect(field("Name")).toHaveValue("2028-01-01");
    expect(await isGuarded()).toBe(false);
  });

  test("default values may be a class instance", async ({ page, mount }) => {
    const { press, field } = drive(page, await mount(file, "InstanceDefaults"));
    await field("Name").fill("Typed");
    await field("Note").fill("Typed");
    await press("Reset");
    await expect(field("Name")).toHaveValue("Ann");
    await expect(field("Note")).toHaveValue("From a getter");
  });
});

test.describe("what counts as saved", () => {
  test("not what is typed while a save is pending", async ({ page, mount }) => {
    const view = await mount(file, "Editor", { props: { isSlow: true } });
    const { field, save, answer, draft, isGuarded } = drive(page, view);
    await field("Name").fill("Bo");
    await save();
    await field("Note").fill("Later");
    await answer(true);
    // The data has no key, so the next visit may start without what was saved.
    expect([await draft(), await isGuarded()]).toEqual([{ name: "Bo", note: "Later" }, true]);
    await field("Note").fill("");
    expect([await draft(), await isGuarded()]).toEqual([null, false]);
  });

  test("not the loaded value, once another has been saved", async ({ page, mount }) => {
    const view = await mount(file, "Editor", { props: { isSlow: true } });
    const { field, save, answer, draft, isGuarded } = drive(page, view);
    await field("Name").fill("Bo");
    await save();
    await answer(true);
    expect(await isGuarded()).toBe(false);
    await field("Name").fill("Ann");
    expect([await draft(), await isGuarded()]).toEqual([{ name: "Ann" }, true]);
  });

  test("not a submit that set an error", async ({ page, mount }) => {
    const view = await mount(file, "Editor", { props: { after: "setError" } });
    const { field, save, draft, isGuarded } = drive(page, view);
    await field("Name").fill("Bo");
    await save();
    await expect(field("Name")).toBeFocused();
    expect([await draft(), await isGuarded()]).toEqual([{ name: "Bo" }, true]);
  });

  test("not an optimistic update that is rolled back", async ({ page, mount }) => {
    const view = await mount(file, "Editor", { props: { isSlow: true, isOptimistic: true } });
    const { field, save, answer, refetch, isGuarded } = drive(page, view);
    await field("Name").fill("Bo");
    await save();
    await expect(page.getByText("Clean")).toBeVisible();
    await expect(page.getByRole("button", { name: "Save" })).toHaveAttribute("aria-busy", "true");
    await answer({ errors: { root: "Offline" } });
    await refetch({ name: "Ann", note: "Rolled back" });
    await expect(field("Note")).toHaveValue("Rolled back");
    await expect(field("Name")).toHaveValue("Bo");
    expect(await isGuarded()).toBe(true);
  });

  for (const how of ["activity", "unmount"]) {
    test(`a submit that succeeds after its page has gone (${how})`, async ({ page, mount }) => {
      const view = await mount(file, "HiddenEditor", { props: { isSlow: true, how } });
      const { field, save, press, draft } = drive(page, view);
      await field("Name").fill("Bo");
      await save();
      await press("Close tab");
      await expect.poll(draft).toEqual({ name: "Bo" });
      await page.evaluate(() => window.app.answer(true));
      await expect.poll(draft).toBeNull();
    });
  }

  test("a draft's rows follow data that changed between visits", async ({ page, mount }) => {
    const first = drive(page, await mount(file, "Editor"));
    await first.field("Title").first().fill("mine");
    await first.draft();
    const { refetch, save } = drive(page, await mount(file, "Editor"));
    await refetch({ rows: toRows("2B 1a 5e") });
    await expect.poll(() => titles(page)).toBe("B mine e");
    expect(toText(await save())).toBe("2B 1mine 5e");
  });

  for (const resetWith of ["data", "copy"]) {
    test(`reset with onSubmit's ${resetWith} shows what was sent`, async ({ page, mount }) => {
      const { field, save } = drive(page, await mount(file, "Priced", { props: { resetWith } }));
      await field("Price").fill("5");
      await field("Seats").clear();
      const sent = await save();
      await expect(field("Price")).toHaveValue("5");
      await expect(field("Seats")).toHaveValue("");
      expect(await save()).toEqual({ id: sent.id, price: 500 });
    });
  }

  test("a bare reset makes a new id", async ({ page, mount }) => {
    const { save } = drive(page, await mount(file, "Priced", { props: { resetWith: "nothing" } }));
    expect((await save()).id).not.toBe((await save()).id);
  });
});
