import { drive } from "../support/live-app";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/live-submit.tsx";
const requestSubmit = (page) => page.evaluate(() => document.forms[0].requestSubmit());

test("requestSubmit during a save runs once afterwards, if there is an edit", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Buttons");
  const { field, save, answer } = drive(page, view);
  await save();
  await field("Name").fill("Bo");
  await requestSubmit(page);
  await field("Name").fill("Cy");
  await requestSubmit(page);
  await page.evaluate(() => window.app.answer());
  await expect.poll(view.submitted).toEqual([{ name: "Ann" }, { name: "Cy" }]);
  await requestSubmit(page);
  await answer();
  expect(await view.submitted()).toHaveLength(2);
});

test("a press during a save is ignored", async ({ page, mount }) => {
  const view = await mount(file, "Buttons");
  const { field, save, answer } = drive(page, view);
  await save();
  await field("Name").fill("Bo");
  await field("Name").press("Enter");
  await answer();
  expect(await view.submitted()).toEqual([{ name: "Ann" }]);
});

for (const name of ["By id", "By object", "In a portal"]) {
  test(`the button “${name}” submits, and alone spins`, async ({ page, mount }) => {
    const { save, answer } = drive(page, await mount(file, "Buttons"));
    expect(await save(name)).toEqual({ name: "Ann" });
    await expect(page.locator("[aria-busy]")).toHaveText([name]);
    await expect(page.locator("[aria-disabled]")).toHaveCount(4);
    await answer();
  });
}

test("a reset button outside the form resets the input and the value", async ({ page, mount }) => {
  const { field, press, save } = drive(page, await mount(file, "Buttons"));
  await field("Name").fill("Bo");
  await expect(page.getByText("Hello Bo")).toBeVisible();
  await press("Reset");
  await expect(field("Name")).toHaveValue("Ann");
  expect(await save()).toEqual({ name: "Ann" });
});

for (const [keepDirtyValues, note] of [
  [true, "New"],
  [false, ""],
]) {
  test(`a submit outlasts a refetch during its check (keepDirtyValues: ${keepDirtyValues})`, async ({
    page,
    mount,
  }) => {
    const view = await mount(file, "Checked", { props: { keepDirtyValues } });
    const { field, press, refetch } = drive(page, view);
    await page.evaluate(() => {
      window.app.check = new Promise((resolve) => (window.app.pass = resolve));
    });
    await field("Name").fill("Bo");
    await press("Save");
    await page.waitForFunction(() => window.app.asked);
    await refetch({ name: "Ann", note: "New" });
    await expect(field("Note")).toHaveValue("New");
    await page.evaluate(() => window.app.pass(true));
    await expect.poll(view.submitted).toEqual([{ name: "Bo", note }]);
  });
}

test("createFormControl's own handleSubmit gets the data, whatever else validates", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "OwnControl");
  await page.evaluate(() => {
    const { form, submit } = window.app;
    form.subscribe({
      formState: { isSubmitting: true },
      callback: () => void form.trigger("name"),
    });
    void form.trigger();
    void submit();
  });
  await expect.poll(view.submitted).toEqual([{ name: "Ann" }]);
  await page.getByLabel("Name").fill("Bo");
  await page.evaluate(() => void window.app.submit());
  await expect.poll(view.submitted).toEqual([{ name: "Ann" }, { name: "Bo" }]);
});

test("hidden inputs and the pressed button add what no field holds", async ({ page, mount }) => {
  const { save } = drive(page, await mount(file, "Extras"));
  await expect(page.getByText("Valid", { exact: true })).toBeVisible();
  const data = { name: "Ann", id: 42, tags: ["a", "b"], version: new Date(5), event: "submit" };
  expect(await save("Publish")).toEqual({ ...data, intent: "publish" });
  expect(await save()).toEqual({ ...data, intent: "draft" });
});

test("a button's own action runs, and a dialog's Cancel closes it", async ({ page, mount }) => {
  const view = await mount(file, "InDialog");
  const { field, press } = drive(page, view);
  await field("Name").fill("Bo");
  await press("Preview");
  await expect(page.getByRole("status")).toHaveText("Bo");
  await expect(field("Name")).toHaveValue("Bo");
  await press("Cancel");
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await view.submitted()).toEqual([]);
});

test("an action runs in a transition", async ({ page, mount }) => {
  const { press, answer } = drive(page, await mount(file, "WithAction"));
  await press("Save");
  await expect(page.getByRole("status")).toHaveText("Sending");
  await answer({});
  await expect(page.getByRole("status")).toHaveText("Idle");
});

test("a rule may clone the values", async ({ page, mount }) => {
  const { field, press, save } = drive(page, await mount(file, "Cloning"));
  await press("Save");
  await expect(field("Again")).toHaveAccessibleDescription("They differ");
  await field("Again").fill("Ann");
  await expect(field("Again")).toHaveAccessibleDescription("");
  expect(await save()).toEqual({ name: "Ann", again: "Ann" });
});

test("198 errors that are not on the page make a few lines and a count", async ({
  page,
  mount,
}) => {
  await drive(page, await mount(file, "Virtual")).press("Save");
  const lines = page.getByRole("alert").locator("p");
  await expect(lines).toHaveCount(6);
  await expect(lines.last()).toHaveText("And 193 more problems");
});

test("onReveal can scroll to a row, which then takes focus", async ({ page, mount }) => {
  const { press, field } = drive(
    page,
    await mount(file, "Virtual", { props: { canScroll: true } }),
  );
  await press("Save");
  await expect(field("Row 2")).toBeFocused();
});

test("a summary's link reveals a field that is not on the page", async ({ page, mount }) => {
  const props = { canScroll: true, hasSummary: true };
  const { press, field } = drive(page, await mount(file, "Virtual", { props }));
  await press("Save");
  await expect(page.getByRole("group", { name: "There are 198 problems" })).toBeFocused();
  await page.getByRole("link", { name: /^rows\.6 / }).click();
  await expect(field("Row 6")).toBeFocused();
});

for (const how of ["unmount", "activity"]) {
  test(`onReveal opens the tab that holds the first error (${how})`, async ({ page, mount }) => {
    const { press, field } = drive(page, await mount(file, "Revealing", { props: { how } }));
    await press("Save");
    await expect(field("Name")).toBeFocused();
    await expect(page.getByRole("alert")).toHaveText("There is 1 problem");
    expect(await page.evaluate(() => window.app.revealed.current)).toEqual(["name"]);
  });
}
