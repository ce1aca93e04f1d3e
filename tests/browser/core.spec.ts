import { expectAccessible } from "../support/axe";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/core.tsx";
const control = (page, label) => page.getByLabel(label, { exact: true });
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
async function choose(page, label, name) {
  await page.getByRole("combobox", { name: label }).click();
  await page.getByRole("option", { name, exact: true }).click();
}

for (const compiler of [false, true]) {
  test(`shows errors, follows edits and submits typed output${compiler ? " under the React Compiler" : ""}`, async ({
    page,
    mount,
  }) => {
    const view = await mount(file, "Everything", { compiler });
    await expectAccessible(page);
    await click(page, "Submit");
    await expect(control(page, "Email")).toBeFocused();
    await expect(control(page, "Email")).toHaveAccessibleName("Email");
    await expect(control(page, "Terms")).toHaveAccessibleDescription(
      "Read them first. Accept the terms",
    );
    await expectAccessible(page);

    await control(page, "Email").fill(" ann@example.com ");
    await expect(control(page, "Email")).toHaveAccessibleDescription("For receipts.");
    await control(page, "Password").fill(" secret ");
    await control(page, "Price").fill("$1,200.00");
    await choose(page, "Seats", "5");
    await control(page, "Bio").fill("Hello 😀");
    await expect(page.getByText("7 of 10 characters")).toBeVisible();
    await control(page, "Terms").check();
    await expect(page.getByTestId("values")).toContainText('"price":1200');
    await click(page, "Submit");
    await expect.poll(view.submitted).toEqual([
      {
        email: "ann@example.com",
        password: " secret ",
        price: 1200,
        plan: "free",
        seats: 5,
        bio: "Hello 😀",
        terms: true,
      },
    ]);

    await click(page, "Reset");
    await expect(control(page, "Price")).toHaveValue("");
    await expect(page.getByRole("combobox", { name: "Seats" })).toHaveText("Choose");
  });
}

for (const options of [{ defaultValues: { bio: "Hi" } }, { values: { bio: "Hi" } }]) {
  test(`keeps what was typed before hydration, with ${Object.keys(options)}`, async ({
    page,
    mount,
  }) => {
    const view = await mount(file, "Everything", { hydrate: false, props: { options } });
    await expect(control(page, "Bio")).toHaveValue("Hi");
    await expect(page.getByRole("combobox", { name: "Plan" })).toHaveText("free");
    await control(page, "Email").fill("ann@example.com");
    await control(page, "Price").fill("1,234.5");
    await control(page, "Bio").fill("Hi there");
    await control(page, "Terms").check();
    await control(page, "Password").fill("secret");
    await page.keyboard.press("Enter");
    expect(page.url()).toMatch(/^http:\/\/[\d.:]+\/$/);

    await view.hydrate();
    await click(page, "Submit");
    await expect.poll(view.submitted).toEqual([
      {
        email: "ann@example.com",
        password: "secret",
        price: 1234.5,
        plan: "free",
        bio: "Hi there",
        terms: true,
      },
    ]);
  });
}

test("keeps the caret in place in a masked value, and the input's name and type", async ({
  page,
  mount,
}) => {
  await mount(file, "Everything");
  await control(page, "Card").pressSequentially("12345678");
  await control(page, "Card").evaluate((input) => input.setSelectionRange(2, 2));
  await page.keyboard.type("00x0");
  await expect(control(page, "Card")).toHaveValue("1200 0345 678");
  expect(await control(page, "Card").evaluate((input) => input.selectionStart)).toBe(6);

  await control(page, "Password").pressSequentially("abc");
  await click(page, "Show password");
  await expect(control(page, "Password")).toHaveAttribute("type", "text");
  expect(await page.evaluate(() => new FormData(document.forms[0]).get("password"))).toBe("abc");
});

test("leaves a half-typed number alone, refuses one that is not, and steps by arrow key", async ({
  page,
  mount,
}) => {
  await mount(file, "Everything", { props: { options: { mode: "onChange" } } });
  const price = control(page, "Price");
  for (const [text, error] of [
    ["1.", ""],
    ["-", "Enter a number"],
    ["12abc", "Enter a number"],
    ["9007199254740993", "Enter a number with fewer digits"],
    ["1.234,5", "Use “.” before decimals, like 1234.5"],
  ]) {
    await price.fill("");
    await price.pressSequentially(text);
    await expect(price).toHaveAccessibleDescription(error);
    await expect(price).toHaveValue(text);
  }
  await price.blur();
  await expect(price).toHaveValue("1.234,5");
  await price.fill("0.1");
  await price.press("ArrowUp");
  await expect(price).toHaveValue("$1.10");
  await price.press("ArrowDown");
  await price.press("ArrowDown");
  await expect(price).toHaveValue("$0.00");
});

test("a select follows reset and setValue, and clears only if it is optional", async ({
  page,
  mount,
}) => {
  await mount(file, "Everything");
  const [plan, seats] = ["Plan", "Seats"].map((name) => page.getByRole("combobox", { name }));
  await choose(page, "Plan", "pro");
  await click(page, "Reset");
  await expect(plan).toHaveText("free");
  await click(page, "Load");
  await expect(seats).toHaveText("10");
  await click(page, "Set");
  await expect(seats).toHaveText("1");
  await expect(page.getByTestId("values")).toContainText('"plan":"pro","seats":1');
  await choose(page, "Seats", "None");
  await expect(seats).toHaveText("Choose");
  await plan.click();
  await expect(page.getByRole("option")).toHaveText(["free", "pro"]);
});

test("an empty required select takes focus, and adds no scrollbar to the page", async ({
  page,
  mount,
}) => {
  await mount(file, "Small");
  await control(page, "Name").fill("Ann");
  await click(page, "Submit");
  await expect(page.getByRole("combobox")).toBeFocused();
  expect(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight)).toBe(
    true,
  );
});

test("a select works on a page that the browser has translated", async ({ page, mount }) => {
  await mount(file, "Small");
  // As Chrome's translator does, this swaps every text node for a <font> element.
  const translate = () =>
    page.evaluate(() => {
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      const nodes = [];
      while (walker.nextNode()) nodes.push(walker.currentNode);
      for (const node of nodes.filter(
        (node) => !node.parentElement.matches("font, script, style"),
      )) {
        node.replaceWith(Object.assign(document.createElement("font"), { textContent: node.data }));
      }
    });
  for (const name of ["M", "S"]) {
    await translate();
    await page.getByRole("combobox").click();
    await translate();
    await page.getByRole("option", { name, exact: true }).click();
    await expect(page.getByRole("combobox")).toHaveText(name);
  }
});

test("a click below a field lands while its error appears or vanishes on blur", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Small");
  for (const [text, errors] of [
    ["A", 1],
    ["Ann", 0],
  ]) {
    await control(page, "Name").fill(text);
    await page.getByRole("button", { name: "Below" }).click({ delay: 100 });
    await expect(page.locator("[data-slot=field-error]")).toHaveCount(errors);
  }
  expect(await view.submitted()).toEqual(["clicked", "clicked"]);
});
