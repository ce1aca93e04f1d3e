import { expectAccessible } from "../support/axe";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/structure.tsx";
const control = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const heading = (page) => page.getByRole("heading", { level: 2 });
const valuesOf = (inputs) => () => inputs.evaluateAll((all) => all.map(({ value }) => value));
const errors = (page) => page.locator("[data-slot=field-error]");
const amount = (page, label) => page.locator(`dt:text-is("${label}") + dd`);

/** Types text, with a tab for Tab and a line break for Enter. */
async function type(page, text) {
  for (const [index, part] of text.split("\t").entries()) {
    if (index) await page.keyboard.press("Tab");
    await page.keyboard.type(part);
  }
}

/** Presses Tab until an element has focus, and then types. */
async function tabTo(page, target, text = "", key = "Tab") {
  const element = await target.elementHandle();
  for (let left = 40; left && !(await element.evaluate((it) => it.matches(":focus"))); left--)
    await page.keyboard.press(key);
  await expect(target).toBeFocused();
  await type(page, text);
}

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

test("the invoice is completed by keyboard, and is right to the cent", async ({ page, mount }) => {
  const view = await mount(file, "InvoiceForm", { compiler: true });
  await type(page, "\t\n");
  await expect(errors(page)).toHaveCount(4);
  await expectAccessible(page);
  await type(page, "Acme\tpay@example.com");
  await tabTo(page, control(page, "Description"), "Screws\t1.5\t0.29");
  await tabTo(page, button(page, "Duplicate item 1"), "\nNails\t3\t19.99");
  await tabTo(page, button(page, "Add item"), "\nSpare\t\t5");
  await expect(amount(page, "Line total")).toHaveText(["$0.44", "$59.97", "$5.00"]);
  await tabTo(page, button(page, "Remove item 3"), "\n");
  await tabTo(page, button(page, "Move item 2 up"), "\n", "Shift+Tab");
  await tabTo(page, control(page, "Tax rate (%)"), "8.875");
  await expect(amount(page, "Total")).toHaveText("$65.77");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  const cents = { lines: [5997, 44], subtotal: 6041, tax: 536, total: 6577 };
  await expect.poll(view.submitted).toMatchObject([{ client: "Acme", cents }]);
});

test("the account form is completed by keyboard, with one type's fields", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "AccountTypeForm", { compiler: true });
  await expectAccessible(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await type(page, "\tAnn\tann@example.com\tAcme\tmany\n");
  await expect(errors(page)).toHaveText(["Enter a number"]);
  await expectAccessible(page);
  await tabTo(page, control(page, "Business"), "", "Shift+Tab");
  await page.keyboard.press("ArrowDown");
  await type(page, "\t\t\tTrees\t42");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  const variant = { type: "nonprofit", organization: "Trees", registration: "42" };
  await expect
    .poll(view.submitted)
    .toEqual([{ name: "Ann", email: "ann@example.com", ...variant }]);
});

test("the checkout is completed by keyboard, across a reload in mid-step", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "CheckoutForm", { compiler: true });
  const arrive = async (title) => {
    await expect(heading(page)).toHaveText(title);
    await expectAccessible(page);
  };
  await arrive("Contact");
  await type(page, "\tAnn\tann@example.com\n");
  await arrive("Delivery");
  await type(page, "\t\n");
  await arrive("Address");
  await type(page, "\t1 High St\t\tWell");

  const asked = [];
  page.on("dialog", (dialog) => (asked.push(dialog.type()), dialog.accept()));
  await page.reload();
  await view.hydrate();
  expect(asked).toEqual(["beforeunload"]);
  await expect(page.getByText("Your saved draft was restored.")).toBeVisible();
  await arrive("Address");
  await tabTo(page, control(page, "City"));
  await page.keyboard.press("End");
  await type(page, "ington\t\t6011\tNZ\n");
  await arrive("Review");
  await expect(amount(page, "Address")).toHaveText("1 High St Wellington 6011 NZ");

  await tabTo(page, button(page, "Change delivery"), "\n");
  await expect(control(page, "Standard shipping")).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await arrive("Review");
  await expect(heading(page)).toHaveAccessibleDescription("Step 3 of 3");
  await tabTo(page, button(page, "Place order"), "\n");
  const order = { name: "Ann", email: "ann@example.com", delivery: { method: "pickup" } };
  await expect.poll(view.submitted).toEqual([order]);
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(0);
});

test("a restored checkout can be discarded", async ({ page, mount }) => {
  const view = await mount(file, "CheckoutForm");
  await type(page, "\tAnn\tann@example.com\n");
  await expect(heading(page)).toHaveText("Delivery");
  page.on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await view.hydrate();
  await button(page, "Discard draft").click();
  await expect(control(page, "Full name")).toBeFocused();
  await expect(control(page, "Full name")).toHaveValue("");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
