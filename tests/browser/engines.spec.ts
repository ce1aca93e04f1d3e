import { expect, test } from "../support/mount";

// What only a real browser shows, and what browsers do differently. It runs in each of them.

const file = "tests/browser/fixtures/engines.tsx";
const control = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });

test("editing one part of a loaded date or time keeps the others", async ({ page, mount }) => {
  const defaultValues = { day: "2027-03-30", time: "09:30", at: "2027-03-30T09:30" };
  await mount(file, "Dates", { props: { defaultValues } });
  for (const [label, value] of [
    ["Day", "2027-04-30"],
    ["Time", "04:30"],
    ["At", "2027-04-30T09:30"],
  ]) {
    await control(page, label).focus();
    await page.keyboard.press("Backspace");
    await page.keyboard.type("04");
    await expect(control(page, label)).toHaveValue(value);
  }
});

test("a reset clears a half-typed date", async ({ page, mount }) => {
  const view = await mount(file, "Dates");
  await control(page, "Day").pressSequentially("11");
  await button(page, "Reset").click();
  expect(await control(page, "Day").evaluate((input) => input.validity.badInput)).toBe(false);
  await button(page, "Submit").click();
  await expect.poll(view.submitted).toEqual([{}]);
});

test("where a month is a text input, a whole date is an error", async ({ page, mount }) => {
  const view = await mount(file, "Dates");
  const type = await control(page, "Month").evaluate((input) => input.type);
  test.skip(type === "month", "This browser has a month picker.");
  await control(page, "Month").pressSequentially("2027-03-15");
  await button(page, "Submit").click();
  await expect(page.locator("[data-slot=field-error]")).toHaveText("Enter a month and a year");
  expect(await view.submitted()).toEqual([]);
});

test("after a reload, what the server disables is disabled", async ({ page, mount }) => {
  const view = await mount(file, "List");
  await button(page, "Add item").click();
  await button(page, "Unlock").click();
  await expect(button(page, "Remove item 1")).toBeEnabled();
  await page.reload();
  await view.hydrate();
  await expect(button(page, "Remove item 1")).toBeDisabled();
  await expect(button(page, "Move item 1 down")).toBeDisabled();
  await expect(control(page, "Note")).toBeDisabled();
});

test("a submit before hydration leaves an open dialog open", async ({ page, mount }) => {
  const view = await mount(file, "InOpenDialog", { hydrate: false });
  await control(page, "Name").fill("Ann");
  await page.keyboard.press("Enter");
  await button(page, "Submit").click();
  await expect(control(page, "Name")).toBeVisible();
  await view.hydrate();
  await control(page, "Name").press("Enter");
  await expect.poll(view.submitted).toEqual([{ name: "Ann" }]);
});

test("keys and the clipboard do what people expect in masks, numbers and sliders", async ({
  page,
  mount,
}) => {
  await mount(file, "Inputs");
  async function placeCaret(label, at) {
    await control(page, label).focus();
    await control(page, label).evaluate((input, at) => input.setSelectionRange(at, at), at);
  }
  await placeCaret("Slug", 2);
  await page.keyboard.type(" first");
  await expect(control(page, "Slug")).toHaveValue("my-first-post");
  await placeCaret("Code", 2);
  await page.keyboard.press("Delete");
  await expect(control(page, "Code")).toHaveValue("12-4");

  await control(page, "Zoom").press("End");
  await expect(control(page, "Zoom")).toHaveAttribute("aria-valuetext", "2");

  await control(page, "Price").pressSequentially("1");
  await control(page, "Price").dispatchEvent("keydown", { key: ".", code: "NumpadDecimal" });
  await page.keyboard.type("250");
  await expect(control(page, "Price")).toHaveValue("1,250");
  await control(page, "Cells").selectText();
  await page.keyboard.press("ControlOrMeta+c");
  await control(page, "Price").selectText();
  await page.keyboard.press("ControlOrMeta+v");
  await expect(control(page, "Price")).toHaveValue("12; 345");
});
