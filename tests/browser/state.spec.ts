import { expectAccessible } from "../support/axe";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/state.tsx";
const control = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const fill = (label, text) => (page) => control(page, label).fill(text);
const type = (label, text) => (page) => control(page, label).pressSequentially(text);
const click = (label) => (page) => control(page, label).click();
const choose = (name) => async (page) => {
  await page.getByRole("combobox", { name, exact: true }).click();
  await page.locator("[role=option]:visible", { hasText: "Green" }).click();
  await page.keyboard.press("Escape");
};

// Each is one step.
const edits = {
  text: type("Text", "ab"),
  textarea: type("Textarea", "a\nb"),
  password: type("Password", "ab"),
  number: type("Number", "1.5"),
  select: choose("Select"),
  native: (page) => control(page, "Native").selectOption("Green"),
  radio: (page) => page.getByRole("radio", { name: "Green" }).click(),
  checkbox: click("Checkbox"),
  switch: click("Switch"),
  boxes: click("Jam"),
  combobox: choose("Combobox"),
  several: choose("Several"),
  tags: type("Tags", "ab\n"),
  async slider(page) {
    for (const key of ["ArrowRight", "ArrowRight"]) await control(page, "Slider").press(key);
  },
  date: fill("Date", "2026-03-15"),
  time: fill("Time", "09:30"),
  month: fill("Month", "2026-03"),
  datetime: fill("Datetime", "2026-03-15T09:30"),
  stay: fill("Arrive", "2026-03-15"),
  hours: fill("Open", "09:30"),
  otp: type("Code", "123"),
  file: (page) =>
    page
      .locator("[type=file]")
      .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("a") }),
  address: type("City", "Ly"),
  async inline(page) {
    await page.getByText("Draft", { exact: true }).click();
    await page.keyboard.type("ab\n");
  },
  move: (page) => button(page, "Move row 1 down").click(),
  add: (page) => button(page, "Add row").click(),
  remove: (page) => button(page, "Remove row 1").click(),
};

/** What the form shows once focus has left it. Announcements are not part of that. */
const look = (page) =>
  page.locator("form").evaluate(async (form) => {
    document.activeElement.blur();
    await new Promise(requestAnimationFrame);
    const copy = form.cloneNode(true);
    for (const live of copy.querySelectorAll("[role=status], [aria-live]")) live.remove();
    const controls = [...form.querySelectorAll("input, textarea, select")].map(
      ({ name, type, value, checked, files }) =>
        `${name}: ${files ? [...files].map((held) => held.name) : value} ${/radio|checkbox/.test(type) && checked}`,
    );
    return [copy.textContent, ...controls];
  });

test("undo and redo restore every kind of field on screen, under the React Compiler", async ({
  page,
  mount,
}) => {
  await mount(file, "EveryField", { compiler: true });
  const screens = [["start", await look(page)]];
  for (const [name, edit] of Object.entries(edits)) {
    await edit(page);
    await expect.poll(() => look(page), name).not.toEqual(screens.at(-1)[1]);
    screens.push([name, await look(page)]);
  }
  for (const [name, route] of [
    ["Undo", screens.toReversed()],
    ["Redo", screens],
  ]) {
    for (const [step, screen] of route.slice(1)) {
      await button(page, name).dispatchEvent("click");
      await expect.poll(() => look(page), `${name} to ${step}`).toEqual(screen);
    }
    await expect(button(page, name)).toBeDisabled();
  }
});

test("every kind of field shows the kept value after a refusal", async ({ page, mount }) => {
  await mount(file, "EveryField", { compiler: true, props: { refuse: true } });
  const start = await look(page);
  for (const [name, edit] of Object.entries(edits)) {
    await edit(page);
    await expect.poll(() => look(page), name).toEqual(start);
  }
  await expect(button(page, "Undo")).toBeDisabled();
});

test("the caret stays put when middleware alters or refuses a key", async ({ page, mount }) => {
  await mount(file, "Middleware", { compiler: true });
  for (const [label, keys, text] of [
    ["Username", "b c", "abcd"],
    ["Coupon", "bc", "ABCD"],
  ]) {
    await control(page, label).fill("ad");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type(keys);
    await expect(control(page, label)).toHaveValue(text);
  }
});

test("a selector, a store and a simple form follow edits under the React Compiler", async ({
  page,
  mount,
}) => {
  await mount(file, "Selector", { compiler: true });
  await control(page, "Tickets").fill("5");
  await expect(page.locator("output")).toHaveText("Total: $100");

  await mount(file, "Store", { compiler: true });
  await control(page, "Name").fill("Ann");
  await button(page, "Add a guest").click();
  await expect(control(page, "Guests")).toHaveValue("3");
  await expect(page.locator("output")).toHaveText("A table for 3, for Ann");

  const view = await mount(file, "Simple", { compiler: true });
  await control(page, "Email").fill("ann@example.com");
  await control(page, "Age").pressSequentially("17.0");
  // Leaving the field shows an error above the button, and the click must still land.
  await button(page, "Join").click();
  await expect(control(page, "Age")).toBeFocused();
  await expect(control(page, "Age")).toHaveAccessibleDescription("Enter 18 or more");
  await expectAccessible(page);
  await control(page, "Age").fill("18");
  await button(page, "Join").click();
  await expect.poll(view.submitted).toEqual([{ email: "ann@example.com", age: 18 }]);
});
