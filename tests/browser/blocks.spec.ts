import { expectAccessible } from "../support/axe";
import { tabTo, type } from "../support/keyboard";
import { expect, test } from "../support/mount";

// Each block, from blank to submitted, in each browser. The site's tests give them real servers.

const file = "tests/browser/fixtures/blocks.tsx";
const control = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const heading = (page) => page.getByRole("heading", { level: 2 });
const errors = (page) => page.locator("[data-slot=field-error]");
const amount = (page, label) => page.locator(`dt:text-is("${label}") + dd`);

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
  // With the caret in it as well, Orca would say nothing of the heading.
  expect(await page.evaluate(() => getSelection().rangeCount)).toBe(0);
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

test("the settings block is edited through its cards and add-ons, saved and reset", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Settings");
  await page.getByText("Anyone who has the link.").click();
  await page.getByText("every Monday").click();
  await page.getByText("Email me when I am mentioned").click();
  await page.getByText("example.com/").click();
  await page.keyboard.press("End");
  await page.keyboard.type("-eu");
  await button(page, "Save").click();
  await expect.poll(view.submitted).toEqual([
    {
      name: "Northwind",
      slug: "northwind-eu",
      keepDays: 30,
      visibility: "public",
      mentionEmails: false,
      weeklySummary: true,
    },
  ]);
  await expect(page.getByText("Your settings are saved.")).toBeVisible();

  await control(page, "Workspace name").pressSequentially("s");
  await expect(page.getByText("Your settings are saved.")).toBeHidden();
  await button(page, "Discard changes").click();
  await expect(page.getByLabel("Workspace name")).toHaveValue("Northwind");
  await expect(page.getByLabel("Address")).toHaveValue("northwind-eu");
});

test("signing in says what is missing, and submits by Enter", async ({ page, mount }) => {
  const view = await mount(file, "SignInForm");
  await type(page, "\tann@example.com\n");
  await expect(control(page, "Password")).toBeFocused();
  await type(page, "secret\t\t \n");
  await expect(heading(page)).toBeFocused();
  await expect
    .poll(view.submitted)
    .toEqual([{ email: "ann@example.com", password: "secret", remember: true }]);
  await tabTo(page, button(page, "Use another account"), "\n");
  await expect(control(page, "Email")).toBeFocused();
  await expect(control(page, "Password")).toHaveValue("");
});

test("signing up refuses a taken name, says so, and takes another", async ({ page, mount }) => {
  const view = await mount(file, "SignUp");
  await type(page, "\tada");
  await expect(page.locator("[aria-live=polite]")).toContainText("taken");
  await type(page, "m\tadam@example.com\tcorrect horse\t\tcorrect horse\n");
  await expect
    .poll(view.submitted)
    .toMatchObject([{ username: "adam", password: "correct horse" }]);
});

test("a message is sent, and the form is emptied", async ({ page, mount }) => {
  const view = await mount(file, "Contact");
  await type(page, "\tAnn\tann@example.com\tB\tWhere is my invoice for March?");
  await tabTo(page, button(page, "Send message"), "\n");
  await expect.poll(view.submitted).toMatchObject([{ name: "Ann", topic: "billing" }]);
  await tabTo(page, button(page, "Write another message"), "\n");
  await expect(control(page, "Name")).toBeFocused();
  await expect(control(page, "Message")).toHaveValue("");
});

test("a profile sends only what was changed", async ({ page, mount }) => {
  const view = await mount(file, "Profile");
  await expect(control(page, "Name")).toHaveValue("Ann");
  await tabTo(page, control(page, "Website"), "https://example.com\n");
  await expect.poll(view.submitted).toEqual([{ website: "https://example.com" }]);
});
