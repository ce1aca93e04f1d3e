import { expectAccessible } from "../support/axe";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/inputs.tsx";
const control = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const click = (page, name) => button(page, name).click();
const posted = (page, name) =>
  page.evaluate(
    (name) => new FormData(document.forms[0]).getAll(name).map((value) => value.name ?? value),
    name,
  );

// Each loaded stamp is in the second pass of an hour that the zone repeats.
for (const { zone, stamp, shown, skipped, after, instant, offset } of [
  {
    zone: "Pacific/Auckland",
    stamp: "2025-04-05T14:30:00.123Z",
    shown: "2025-04-06T02:30",
    skipped: "2025-09-28T02:30",
    after: "2025-09-28T03:30",
    instant: "2025-09-27T14:30:00.000Z",
    offset: "+13:00",
  },
  {
    zone: "America/Los_Angeles",
    stamp: "2025-11-02T09:30:00.123Z",
    shown: "2025-11-02T01:30",
    skipped: "2025-03-09T02:30",
    after: "2025-03-09T03:30",
    instant: "2025-03-09T10:30:00.000Z",
    offset: "-07:00",
  },
]) {
  test.describe(`in ${zone}`, () => {
    test.use({ timezoneId: zone });

    test("keeps loaded dates, stores the day that was picked, and refuses a skipped time", async ({
      page,
      mount,
    }) => {
      const loaded = { day: new Date("2024-03-15"), at: new Date(stamp), stamp };
      const view = await mount(file, "Dates", { props: { loaded } });
      await expect(control(page, "Day")).toHaveValue("2024-03-15");
      for (const label of ["At", "Stamp"]) {
        await expect(control(page, label)).toHaveValue(shown);
        await control(page, label).press("Shift");
      }
      await click(page, "Submit");
      await expect
        .poll(view.submitted)
        .toEqual([{ day: "2024-03-15T00:00:00.000Z", at: stamp, stamp }]);
      await expect(page.locator("output")).toHaveText("untouched");
      expect(await posted(page, "$zone:at")).toEqual([zone]);

      await control(page, "Day").pressSequentially("03152025");
      await control(page, "At").fill(skipped);
      await click(page, "Submit");
      await expect(control(page, "At")).toHaveAccessibleDescription(/clocks skip this time/);
      await expect(control(page, "At")).toHaveValue(skipped);
      await control(page, "At").fill(after);
      await control(page, "Stamp").fill(after);
      await click(page, "Submit");
      await expect
        .poll(async () => (await view.submitted()).slice(1))
        .toEqual([{ day: "2025-03-15T00:00:00.000Z", at: instant, stamp: `${after}:00${offset}` }]);
    });

    test("reads a time that was typed before hydration as local", async ({ page, mount }) => {
      // A post without JavaScript comes back with a Date as its input's text.
      const loaded = { day: "2025-03-15" };
      const view = await mount(file, "Dates", { hydrate: false, props: { loaded } });
      await control(page, "At (UTC)").fill(after);
      await control(page, "Time").pressSequentially("09");
      await view.hydrate();
      await expect(control(page, "At")).toHaveValue(after);
      await click(page, "Submit");
      await expect(control(page, "Time")).toHaveAccessibleDescription("Enter a complete time");
      await control(page, "Time").fill("09:30");
      await click(page, "Submit");
      await expect
        .poll(view.submitted)
        .toEqual([{ day: "2025-03-15T00:00:00.000Z", time: "09:30:00", at: instant }]);
    });
  });
}

test("a half-typed date is an error though it is optional, until it is finished, erased or reset", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Dates");
  const isHalfTyped = (label) => control(page, label).evaluate((input) => input.validity.badInput);
  const errors = page.locator("[data-slot=field-error]");

  // The digit's key is still down, so only Enter itself can notice it.
  await control(page, "Day").focus();
  await page.keyboard.down("3");
  await page.keyboard.press("Enter");
  await page.keyboard.up("3");
  await expect(errors).toHaveText(["Enter a real date, with a day, month and year"]);
  await page.keyboard.type("152025");
  await expect(control(page, "Day")).toHaveValue("2025-03-15");
  await expect(errors).toHaveCount(0);
  await page.keyboard.press("Backspace");
  await expect(errors).toHaveCount(1);
  await page.keyboard.type("2026");
  await expect(control(page, "Day")).toHaveValue("2026-03-15");

  await control(page, "Time").pressSequentially("1");
  await expect(errors).toHaveCount(1);
  await page.keyboard.press("Backspace");
  await expect(errors).toHaveCount(0);

  const labels = ["Time", "Month", "At", "From", "End"];
  for (const label of labels) await control(page, label).pressSequentially("11");
  await click(page, "Submit");
  for (const label of labels)
    await expect(control(page, label)).toHaveAccessibleDescription(/^Enter a/);
  await expectAccessible(page);
  expect(await view.submitted()).toEqual([]);

  await click(page, "Reset");
  for (const label of labels) expect(await isHalfTyped(label)).toBe(false);
  await click(page, "Submit");
  await expect.poll(view.submitted).toEqual([{}]);
});

test("a date range must be in order, and a time range may pass midnight", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Dates");
  await control(page, "From").fill("2025-03-15");
  await control(page, "Start").fill("22:00");
  await control(page, "End").fill("06:00");
  await click(page, "Submit");
  await expect(control(page, "To")).toBeFocused();
  await control(page, "To").fill("2025-03-14");
  await click(page, "Submit");
  await expect(control(page, "From")).toBeFocused();
  await expect(control(page, "To")).toHaveAccessibleDescription(/on or after the start date/);
  await control(page, "From").fill("2025-03-14");
  await expect(page.locator("[aria-invalid]")).toHaveCount(0);
  await click(page, "Submit");
  await expect
    .poll(view.submitted)
    .toEqual([
      { stay: { from: "2025-03-14", to: "2025-03-14" }, shift: { from: "22:00", to: "06:00" } },
    ]);
  expect(await posted(page, "stay.to")).toEqual(["2025-03-14"]);
});

const upload = (name, mimeType = "image/png", size = 5) => ({
  name,
  mimeType,
  buffer: Buffer.alloc(size),
});

test("says which file was refused and why, and keeps and posts the others", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Files", { hydrate: false });
  const photos = control(page, "Photos");
  const refusals = page.getByRole("alert").locator("p");
  await photos.setInputFiles([upload("a.png"), upload("notes.txt", "text/plain")]);
  await view.hydrate();
  await expect(refusals).toHaveText(["notes.txt was not added. Its type must be PNG or JPEG"]);

  await photos.setInputFiles([
    upload("big.png", "image/png", 2001),
    upload("b.png"),
    upload("c.png"),
  ]);
  await expect(refusals).toHaveText([
    "big.png was not added. It is too large: the limit is 2 kB",
    "c.png was not added. Choose at most 2 files",
  ]);
  await expect(photos).toHaveAccessibleDescription(/big.png was not added/);
  expect(await posted(page, "photos")).toEqual(["a.png", "b.png"]);
  await expectAccessible(page);

  await button(page, "Remove a.png").press("Enter");
  await expect(photos).toBeFocused();
  await expect(refusals).toHaveCount(0);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["x"], "dropped.jpg", { type: "image/jpeg" }));
    return transfer;
  });
  await photos.dispatchEvent("drop", { dataTransfer });
  await photos.setInputFiles([]);
  expect(await posted(page, "photos")).toEqual(["b.png", "dropped.jpg"]);

  for (const [name, size] of [
    ["old.txt", 1],
    ["new.txt", 1],
    ["long.txt", 11],
  ])
    await control(page, "Resume").setInputFiles(upload(name, "text/plain", size));
  await expect(refusals).toHaveText(["long.txt was not added. Keep it short"]);
  expect(await posted(page, "resume")).toEqual(["new.txt"]);
  await click(page, "Submit");
  await expect.poll(view.submitted).toEqual([["new.txt", "b.png", "dropped.jpg"]]);

  await click(page, "Reset");
  await expect(page.getByRole("listitem")).toHaveCount(0);
  await expect(refusals).toHaveCount(0);
  expect(await photos.evaluate((input) => input.files.length)).toBe(0);
});

test("a dropped folder is refused, with the reason", async ({ page, mount }) => {
  await mount(file, "Files");
  const { x, y } = await control(page, "Photos").boundingBox();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [import.meta.dirname], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: x + 20, y: y + 20, data });
  await expect(page.getByRole("alert")).toHaveText(
    "browser was not added. It is a folder. Choose the files in it",
  );
  await expect(page.getByRole("listitem")).toHaveCount(0);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a file field shows the browser's own control", async ({ page, mount }) => {
    await mount(file, "Files", { hydrate: false });
    await expect(control(page, "Photos")).toHaveCSS("opacity", "1");
    await expect(control(page, "Photos")).toHaveAttribute("accept", "image/png,image/jpeg");
  });
});

for (const compiler of [false, true]) {
  test(`inline text is kept by Enter and restored by Escape${compiler ? " under the React Compiler" : ""}`, async ({
    page,
    mount,
  }) => {
    const view = await mount(file, "Texts", { hydrate: false, compiler });
    const input = page.getByRole("textbox", { name: "Title" });
    await input.fill("Pl");
    await view.hydrate();
    await page.keyboard.type("an");
    await page.keyboard.press("Enter");
    await expect(button(page, "Edit Title Plan")).toBeFocused();
    await expect(input).toHaveCount(0);
    await expectAccessible(page);

    await page.keyboard.press("Enter");
    await expect(input).toBeFocused();
    await page.keyboard.type("ned");
    await page.keyboard.press("Escape");
    await expect(button(page, "Edit Title Plan")).toBeFocused();
    expect(await posted(page, "title")).toEqual(["Plan"]);

    await page.keyboard.press("Space");
    await input.fill("A");
    await page.keyboard.press("Tab");
    await expect(control(page, "Code")).toBeFocused();
    await click(page, "Submit");
    await expect(input).toBeFocused();
    await page.keyboard.type("ims");
    await expect(input).toHaveValue("Aims");
    // "A" was too short to be committed.
    expect(await view.submitted()).toEqual(["Plan"]);
    await page.keyboard.press("Enter");
    await expect.poll(view.submitted).toEqual(["Plan", "Aims"]);
  });
}

test("a pasted code loses its spaces but no digit, and an address has autofill tokens", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Texts");
  const code = control(page, "Code");
  await code.focus();
  await page.keyboard.insertText("１２３-4567");
  await expect(code).toHaveValue("1234567");
  await code.clear();
  await page.keyboard.insertText("123 456");
  await expect(code).toHaveValue("123456");

  const home = page.getByRole("group", { name: "Home" });
  const tokens = await home
    .locator("input, select")
    .evaluateAll((all) => all.map((part) => part.autocomplete));
  expect(tokens).toEqual(["billing address-line1", "billing postal-code", "billing country"]);
  await control(page, "Street address").fill("1 Queen St");
  await click(page, "Submit");
  await expect(control(page, "Postal code")).toBeFocused();
  await page.keyboard.type("1010");
  await control(page, "Country").selectOption("NZ");
  await click(page, "Submit");
  await expect.poll(view.submitted).toEqual([
    "123456",
    {
      title: "Report",
      code: "123456",
      home: { street: "1 Queen St", zip: "1010", country: "NZ" },
    },
  ]);
});
