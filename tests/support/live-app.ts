import { expect } from "./mount";

/** The things that a user does on the pages of tests/browser/fixtures/live-*.tsx. */
export function drive(page, view) {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  return {
    press,
    field: (label) => page.getByLabel(label, { exact: true }),
    refetch: (changes) => page.evaluate((changes) => window.app.refetch(changes), changes),
    /** Presses Save, and gives what was submitted. */
    async save(name = "Save") {
      const { length } = await view.submitted();
      await press(name);
      await expect.poll(async () => (await view.submitted()).length).toBe(length + 1);
      return (await view.submitted()).at(-1);
    },
    /** Lets the pending save answer, and waits until the form has taken that in. */
    async answer(result) {
      await page.evaluate((result) => window.app.answer(result), result);
      await expect(page.locator("[aria-busy]")).toHaveCount(0);
    },
    isGuarded: () =>
      page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true }))),
    /** The values in the stored draft, once it has been written. */
    draft: () =>
      page.evaluate(() => {
        dispatchEvent(new Event("pagehide"));
        return JSON.parse(localStorage.getItem("draft"))?.values ?? null;
      }),
  };
}
