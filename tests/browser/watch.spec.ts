import { expect, test } from "../support/mount";

for (const compiler of [true, false]) {
  test(`form.watch follows typing and resets ${compiler ? "under" : "without"} the React Compiler`, async ({
    page,
    mount,
  }) => {
    await mount("tests/browser/fixtures/watch", "default", { compiler });
    const outputs = page.getByRole("status").filter({ hasText: /./ });
    await expect(outputs).toHaveText(["Hello, Ann", "3", "York"]);
    for (const turn of [1, 2]) {
      await page.getByLabel("Name").press("End");
      await page.keyboard.type("ie");
      await page.getByLabel("City").fill("Leeds");
      await expect(outputs, `turn ${turn}`).toHaveText(["Hello, Annie", "5", "Leeds"]);
      await page.getByRole("button", { name: "Discard" }).click();
      await expect(outputs).toHaveText(["Hello, Ann", "3", "York"]);
    }
  });
}
