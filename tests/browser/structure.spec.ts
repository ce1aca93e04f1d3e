import { expectAccessible } from "../support/axe";
import { type } from "../support/keyboard";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/structure.tsx";
const control = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const heading = (page) => page.getByRole("heading", { level: 2 });
const valuesOf = (inputs) => () => inputs.evaluateAll((all) => all.map(({ value }) => value));
const errors = (page) => page.locator("[data-slot=field-error]");

for (const compiler of [false, true]) {
  const under = compiler ? " under the React Compiler" : "";

  test(`rows keep their values, errors, half-typed text and focus${under}`, async ({
    page,
    mount,
  }) => {
    const view = await mount(file, "Lists", { compiler });
    const words = control(page, "Text");
    await button(page, "Submit").click();
    await expect.poll(view.submitted).toMatchObject([{ words: ["a", "", "c"] }]);

    await words.first().fill("long");
    await button(page, "Move word 1 down").press("Enter");
    await expect(button(page, "Move word 2 down")).toBeFocused();
    await button(page, "Move word 2 up").press("Enter");
    await expect(button(page, "Move word 1 down")).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(page.getByText("Moved word to position 2 of 3")).toBeAttached();
    await page.keyboard.press("Enter");
    await expect(button(page, "Move word 3 up")).toBeFocused();
    await expect.poll(valuesOf(words)).toEqual(["", "c", "long"]);
    await expect(words.last()).toHaveAccessibleDescription("Enter at most 3 characters");
    await expect(errors(page)).toHaveCount(1);
    await expectAccessible(page);

    await button(page, "Remove word 3").press("Enter");
    await expect(button(page, "Remove word 2")).toBeFocused();
    await expect(errors(page)).toHaveCount(0);
    await type(page, "\n\n");
    await expect(button(page, "Add word")).toBeFocused();
    await expect(page.getByRole("group", { name: "Words" })).toHaveAccessibleDescription(
      "Add two words",
    );
    await page.keyboard.press("Enter");
    await expect(words).toBeFocused();

    const [dates, hours] = [control(page, "Date"), control(page, "Hours")];
    await dates.first().pressSequentially("04");
    await hours.first().fill("1x");
    await button(page, "Move day 1 down").click();
    await expect.poll(valuesOf(hours)).toEqual(["8", "1x"]);
    await button(page, "Submit").click();
    await expect(dates.last()).toHaveAttribute("aria-invalid", "true");
    expect(await dates.last().evaluate((input) => input.validity.badInput)).toBe(true);
    await expect(dates.first()).toHaveValue("2026-03-15");
  });

  test(`steps validate one at a time, and only the last submits${under}`, async ({
    page,
    mount,
  }) => {
    const view = await mount(file, "Steps", { compiler });
    await control(page, "Password").fill("abc");
    await control(page, "Again").fill("abd");
    await button(page, "Next").click();
    await expect(control(page, "Again")).toBeFocused();
    await expect(errors(page)).toHaveText(["They differ"]);
    await control(page, "Again").fill("abc");
    await expect(errors(page)).toHaveCount(0);
    await page.keyboard.press("Enter");
    await expect(heading(page)).toHaveText("Profile");
    await expect(heading(page)).toBeFocused();
    await expect(errors(page)).toHaveCount(0);

    await control(page, "User").fill("ann");
    await button(page, "Back").click();
    await expect(control(page, "Password")).toHaveValue("abc");
    await expect(errors(page)).toHaveCount(0);
    await button(page, "Profile").click();
    await button(page, "Add pet").click();
    await button(page, "Next").click();
    await expect(errors(page)).toHaveText(["Taken", /required/, /required/]);
    await type(page, "a\t30");
    await button(page, "Remove pet 2").click();
    await button(page, "Next").click();
    await expect(heading(page)).toHaveText("Done");
    await button(page, "Submit").dispatchEvent("click", { detail: 2 });
    await button(page, "Back").click();
    expect(await view.submitted()).toEqual([]);
    await button(page, "Next").click();
    await button(page, "Submit").click();
    await expect.poll(view.submitted).toMatchObject([{ age: 30, pets: ["cat"] }]);
  });
}

test("the server's HTML has the open step, the progress and computed values", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Steps", { hydrate: false, props: { defaultStep: "Profile" } });
  await expect(heading(page)).toHaveText("Profile");
  await expect(page.locator("[aria-current=step]")).toContainText("Profile");
  const before = await heading(page).boundingBox();
  await control(page, "User").fill("bob");
  await view.hydrate();
  expect(await heading(page).boundingBox()).toEqual(before);
  await expect(control(page, "User")).toHaveValue("bob");

  const computed = await mount(file, "Computed", { hydrate: false, compiler: true });
  await expect(control(page, "Boxes of tiles")).toHaveValue("14");
  await computed.hydrate();
  await control(page, "Width (m)").fill("3");
  await expect(control(page, "Boxes of tiles")).toHaveValue("10");
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the steps are one long form, whose rows post by name", async ({ page, mount }) => {
    await mount(file, "Steps", { hydrate: false, props: { method: "post" } });
    await expect(heading(page)).toHaveText(["Secret", "Profile", "Done"]);
    await expect(button(page, "Next")).toBeHidden();
    await control(page, "Age").fill("30");
    const request = page.waitForRequest((request) => request.method() === "POST");
    await button(page, "Submit").click();
    expect((await request).postData()).toBe("password=&again=&user=&age=30&pets.0=cat");
  });
});
