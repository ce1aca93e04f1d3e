import { drive } from "../support/live-app";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/live-state.tsx";
const afterFrames = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
  });

for (const name of ["ZodTerms", "PlainTerms"]) {
  test(`a box beside a registered input is ticked again after a reset (${name})`, async ({
    page,
    mount,
  }) => {
    const { field, save } = drive(page, await mount(file, name));
    await field("Code").fill("x");
    await field("Agreed").check();
    await page.evaluate(() => window.app.form.reset());
    await expect(field("Agreed")).not.toBeChecked();
    await expect(field("Code")).toHaveValue("");
    await field("Agreed").check();
    expect(await save()).toEqual({ code: "", agreed: true });
  });
}

const fixes = [
  ["the bad row is removed", { rows: [""] }, ({ press }) => press("Remove item 1")],
  ["a computed field fills", { count: null }, ({ field }) => field("Count").fill("2")],
  ["the schema changes", { count: 11 }, (_, page) => page.evaluate(() => window.app.setMax(20))],
  [
    "setValue hides a bad field",
    { code: "x" },
    (_, page) => page.evaluate(() => window.app.form.setValue("isOn", false)),
  ],
];
for (const [title, defaultValues, fix] of fixes) {
  test(`isValid follows when ${title}`, async ({ page, mount }) => {
    for (const mode of ["onSubmit", "onBlur", "onChange"]) {
      const app = drive(page, await mount(file, "Validity", { props: { defaultValues, mode } }));
      await expect(page.getByRole("status")).toHaveText("Invalid");
      await fix(app, page);
      await expect(page.getByRole("status")).toHaveText("Valid");
      await app.press("Add item");
      await expect(page.getByRole("status")).toHaveText("Invalid");
    }
  });
}

test("a row's effect runs for its own edits, and not when rows move", async ({ page, mount }) => {
  const { field, press, save } = drive(page, await mount(file, "Places"));
  await press("Remove item 1");
  await expect(page.getByRole("status")).toHaveText("IT");
  await press("Move item 1 down");
  await expect(page.getByRole("status")).toHaveText("ES");
  await field("Country").last().fill("DE");
  expect((await save()).rows).toEqual([
    { country: "ES", city: "Vigo" },
    { country: "DE", city: "" },
  ]);
});

test("the app's error stays, even in words that the schema once gave", async ({ page, mount }) => {
  const { field } = drive(page, await mount(file, "Errors"));
  await field("Name").clear();
  await expect(field("Name")).toHaveAccessibleDescription("This field is required");
  await field("Name").fill("c");
  await page.evaluate(() =>
    window.app.form.setError("name", { message: "This field is required" }),
  );
  await field("Other").fill("c");
  await expect(field("Other")).toHaveAccessibleDescription("The same");
  await expect(field("Name")).toHaveAccessibleDescription("This field is required");
});

test.describe(() => {
  test.use({ ownTab: true });

  test("nothing pending outlives a reset", async ({ page, mount }) => {
    await page.clock.install();
    const { field } = drive(page, await mount(file, "Errors", { props: { delayError: 60_000 } }));
    await field("User").fill("Ann");
    await expect(page.getByText("Checking…")).toBeVisible();
    await field("Name").fill("b");
    await page.evaluate(() => window.app.form.reset());
    await expect(page.getByText("Checking…")).toBeHidden();
    await page.evaluate(() => window.app.answer(false));
    await page.clock.runFor(120_000);
    expect(await page.evaluate(() => window.app.form.getErrors())).toEqual({});
  });
});

test("a part that hydrates after reset(data) shows the loaded values", async ({ page, mount }) => {
  const { field, save } = drive(page, await mount(file, "Late"));
  const data = { name: "New", agreed: true, size: "M", note: "Hi", rows: ["b", "c"] };
  await page.evaluate((data) => window.app.form.reset(data), data);
  await page.evaluate(() => window.loadCode());
  await expect(field("Name")).toHaveValue("New");
  await expect(field("Agreed")).toBeChecked();
  await expect(field("Size")).toHaveValue("M");
  await expect(field("Note")).toBeVisible();
  await expect(field("Row").last()).toHaveValue("c");
  expect(await save()).toEqual(data);
});

test("a stable ref runs once, and a new format rewrites the text", async ({ page, mount }) => {
  const { field } = drive(page, await mount(file, "Props"));
  const calls = await page.evaluate(() => window.refCalls);
  await expect(field("Price")).toHaveValue("$12.00");
  await field("Price").focus();
  await page.evaluate(() => window.app.setCurrency("EUR"));
  await expect(field("Price")).toHaveValue("€12.00");
  await expect(field("Price")).toBeFocused();
  expect(await page.evaluate(() => window.refCalls)).toBe(calls);
});

test("async checks in inline schemas are asked once", async ({ page, mount }) => {
  await drive(page, await mount(file, "InlineChecks"))
    .field("Name")
    .fill("Ann");
  await expect(page.getByRole("status")).toHaveText("Common, true");
  await afterFrames(page);
  expect(await page.evaluate(() => [window.app.warnings, window.app.checks])).toEqual([1, 1]);
});
