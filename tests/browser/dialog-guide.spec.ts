import { expect, test } from "../support/mount";

const example = (name) => `registry/formwork/examples/${name}-demo.tsx`;
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("a button in a dialog's footer submits the form above it", async ({ page, mount }) => {
  const view = await mount(example("dialog-footer"));
  await press(page, "Invite someone");
  await page.getByLabel("Email").fill("ann@example.com");
  await page.getByRole("combobox").click();
  await page.getByRole("option", { name: "Editor" }).click();
  await press(page, "Send invitation");
  await expect.poll(view.submitted).toEqual([{ email: "ann@example.com", role: "Editor" }]);
  await press(page, "Invite someone");
  await expect(page.getByLabel("Email")).toHaveValue("");
});

test("one dialog shows each record, with nothing left from the last", async ({ page, mount }) => {
  const view = await mount(example("dialog-records"));
  await press(page, "Edit Notebook");
  await page.getByLabel("Name").fill("");
  await press(page, "Save");
  await page.keyboard.press("Escape");
  await press(page, "Edit Pencil");
  await expect(page.locator("[data-slot=field-error]")).toHaveCount(0);
  await page.getByLabel("In stock").fill("7");
  await press(page, "Save");
  await expect.poll(view.submitted).toEqual([{ id: 2, name: "Pencil", stock: 7 }]);
});

test("an edited dialog asks before it closes, and an untouched one does not", async ({
  page,
  mount,
}) => {
  await mount(example("dialog-guard"));
  const questions = [];
  page.on("dialog", (dialog) =>
    questions.push(dialog.message()) > 1 ? dialog.accept() : dialog.dismiss(),
  );
  await press(page, "Add a note");
  await page.getByRole("textbox").press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  await press(page, "Add a note");
  await page.getByRole("textbox").fill("Call Ann");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("textbox")).toHaveValue("Call Ann");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(questions).toEqual(["Discard this note?", "Discard this note?"]);
});

test("a failed submit opens the tab that holds the error", async ({ page, mount }) => {
  await mount(example("dialog-tabs"));
  await press(page, "Save");
  await expect(page.getByLabel("Email for invoices")).toBeFocused();
  await expect(page.getByRole("tab", { name: "Billing" })).toHaveAttribute("aria-selected", "true");
});
