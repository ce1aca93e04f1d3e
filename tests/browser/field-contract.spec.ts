import { expectAccessible } from "../support/axe";
import { cases, isKey, leadingControls, postedBy, shownIn } from "../support/field-cases";
import { expect, test } from "../support/mount";

const file = "tests/browser/fixtures/field-contract.tsx";
const rows = Object.entries(cases);
const each = (pick) => Object.fromEntries(rows.map(([key, row]) => [key, pick(row)]));
const toJson = (data) =>
  JSON.parse(JSON.stringify(data, (_, value) => (value instanceof File ? value.name : value)));
const values = (which) => toJson(each((row) => row[which].value));
const keysOf = (page, { keys, firefoxKeys }) =>
  (page.context().browser().browserType().name() === "firefox" && firefoxKeys) || keys;
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Runs `read(element, name)` in the page for every row. */
const readAll = (page, read, prefix = "") =>
  page.evaluate(`Object.fromEntries(${JSON.stringify(Object.keys(cases))}.map((key) => {
    const name = "${prefix}" + key;
    return [key, (${read})(document.querySelector(\`[data-case="\${name}"]\`), name)];
  }))`);
const shown = (page, prefix) => readAll(page, shownIn, prefix);
const posted = (page, prefix) =>
  readAll(page, `(root, name) => (${postedBy})(root.closest("form"), name)`, prefix);
const failing = (page, prefix) =>
  readAll(page, (root) => !!root.querySelector("[data-slot=field-error]"), prefix);

// Playwright starts to intercept the file dialog some time after its first listener is added.
test.beforeEach(({ page }) => void page.on("filechooser", () => {}));

/** Tabs to a row's field and enters its value, with no pointer. */
async function enter(page, name, keys) {
  const isThere = ([name, leading]) =>
    document.activeElement.closest("[data-case]")?.dataset.case === name &&
    !document.activeElement.matches(leading);
  for (let tabs = 0; !(await page.evaluate(isThere, [name, leadingControls])); tabs++) {
    expect(tabs, `Tab reaches ${name}`).toBeLessThan(100);
    await page.keyboard.press("Tab");
  }
  for (const key of keys) {
    if (key instanceof File) {
      const chooser = page.waitForEvent("filechooser");
      await page.keyboard.press("Space");
      await (
        await chooser
      ).setFiles({ name: key.name, mimeType: key.type, buffer: Buffer.from("a") });
    } else await (isKey(key) ? page.keyboard.press(key) : page.keyboard.type(key));
    // A list takes focus, and gives it back, a moment after the key.
    if (key === "Enter")
      await page.waitForFunction(
        () =>
          document.activeElement !== document.body &&
          !document.activeElement.matches("[aria-expanded=true], [role=listbox]"),
      );
  }
}

test("the server's HTML holds each starting value, and hydration changes none", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Every", { hydrate: false, props: { isLoaded: true } });
  expect(await shown(page)).toEqual(each((row) => row.loaded.shows));
  expect(await posted(page)).toEqual(each((row) => (row.needsScript ? [] : row.loaded.posts)));
  await view.hydrate();
  expect(await shown(page)).toEqual(each((row) => row.loaded.shows));
  await expect.poll(() => posted(page)).toEqual(each((row) => row.loaded.posts));
  await expectAccessible(page);
  await click(page, "Submit");
  await expect.poll(view.submitted).toEqual([values("loaded")]);
});

test("each field keeps what was entered before hydration", async ({ page, mount }) => {
  const view = await mount(file, "Every", { hydrate: false, props: { isOptional: true } });
  for (const [name, { early, typed }] of rows)
    if (early) await enter(page, name, early === true ? keysOf(page, typed) : early);
  await page.getByRole("button", { name: "Submit" }).focus();
  await view.hydrate();
  await expect.poll(() => shown(page)).toEqual(each((row) => (row.early ? row.typed.shows : [])));
  await click(page, "Submit");
  await expect
    .poll(view.submitted)
    .toEqual([toJson(each((row) => (row.early ? row.typed.value : row.blank)))]);
});

test("text typed over a starting value before hydration is kept", async ({ page, mount }) => {
  const view = await mount(file, "Every", { hydrate: false, props: { isLoaded: true } });
  const expected = values("loaded");
  for (const [name, { typed }] of rows) {
    const control = page.locator(`[data-case=${name}] :is([data-slot=input], textarea)`);
    if (typeof typed.value === "object" || !(await control.count())) continue;
    await control.fill(typed.shows[0]);
    expected[name] = typed.value;
  }
  await page.getByRole("button", { name: "Submit" }).focus();
  await view.hydrate();
  await click(page, "Submit");
  await expect.poll(view.submitted).toEqual([expected]);
});

for (const [title, options] of [
  ["in light", {}],
  ["in dark, right to left, under the React Compiler", { dark: true, dir: "rtl", compiler: true }],
]) {
  test(`each field works by keyboard alone at 320 px and passes axe, ${title}`, async ({
    page,
    mount,
  }) => {
    await page.setViewportSize({ width: 320, height: 640 });
    const view = await mount(file, "Every", options);
    await expectAccessible(page);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await expect.poll(() => failing(page)).toEqual(each(() => true));
    await expectAccessible(page);

    for (const [name, { typed }] of rows) await enter(page, name, keysOf(page, typed));
    await page.keyboard.press("Tab");
    await expect.poll(() => failing(page)).toEqual(each(() => false));
    expect(await shown(page)).toEqual(each((row) => row.typed.shows));
    expect(await posted(page)).toEqual(each((row) => row.typed.posts));
    const [scrollWidth, clientWidth] = await page
      .locator("html")
      .evaluate((html) => [html.scrollWidth, html.clientWidth]);
    expect(scrollWidth).toBe(clientWidth);
    await page.getByRole("button", { name: "Submit" }).press("Enter");
    await expect.poll(view.submitted).toEqual([values("typed")]);
  });
}

test("each field's value and error follow its row, and it edits the row in its new place", async ({
  page,
  mount,
}) => {
  const view = await mount(file, "Rows");
  await click(page, "Submit");
  await expect.poll(() => failing(page, "rows.1.")).toEqual(each(() => true));
  await click(page, "Move item 2 up");
  await expect.poll(() => failing(page, "rows.0.")).toEqual(each(() => true));
  expect(await failing(page, "rows.1.")).toEqual(each(() => false));
  expect(await shown(page, "rows.0.")).toEqual(each(() => []));
  expect(await shown(page, "rows.1.")).toEqual(each((row) => row.loaded.shows));
  expect(await posted(page, "rows.1.")).toEqual(each((row) => row.loaded.posts));
  const ids = await page.locator("[id]").evaluateAll((all) => all.map(({ id }) => id));
  expect(new Set(ids).size).toBe(ids.length);

  await page.locator("input").first().focus();
  for (const [name, { typed }] of rows) await enter(page, `rows.0.${name}`, keysOf(page, typed));
  await page.keyboard.press("Tab");
  await click(page, "Submit");
  await expect.poll(view.submitted).toEqual([{ rows: [values("typed"), values("loaded")] }]);
});

for (const [title, props] of [
  ["that is read-only", { fieldProps: { readOnly: true } }],
  ["in a disabled fieldset", { isDisabled: true }],
]) {
  test(`no pointer, key or drop changes a field ${title}`, async ({ page, mount }) => {
    const view = await mount(file, "Every", { props: { isLoaded: true, ...props } });
    let dialogs = 0;
    page.on("filechooser", () => dialogs++);
    const targets = page.locator(
      "[data-case] :is(input, textarea, button, label, [data-slot=chip-box]):visible",
    );
    for (const target of await targets.elementHandles()) {
      await target.evaluate((element) => element.scrollIntoView({ block: "center" }));
      const { x, y, height } = await target.boundingBox();
      await page.mouse.click(x + 8, y + height / 2);
      await expect(page.getByRole("listbox")).toHaveCount(0);
    }
    await page.locator("[data-slot=drop-zone]").evaluateAll((zones) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["b"], "dropped.txt"));
      for (const zone of zones)
        zone.dispatchEvent(
          new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
        );
    });

    if (props.fieldProps) {
      await page.locator("input").first().focus();
      for (const [name, { typed, field }] of rows) {
        const keys = typed.keys[0] instanceof File ? ["Space"] : keysOf(page, typed);
        // Enter in a read-only input submits, and Space opens a native select's own list.
        const edits =
          field === "NativeSelectField" ? ["ArrowUp"] : [...keys, "Backspace", "ArrowUp", "o"];
        await enter(
          page,
          name,
          edits.filter((key) => key !== "Enter" && key !== "Tab"),
        );
      }
      await expectAccessible(page);
      expect(await posted(page)).toEqual(each((row) => row.loaded.posts));
    }
    expect(dialogs).toBe(0);
    expect(await shown(page)).toEqual(each((row) => row.loaded.shows));
    await click(page, "Submit");
    await expect.poll(view.submitted).toEqual([values("loaded")]);
  });
}

/** Where a field's label, hint and first control are. */
function locateParts(root) {
  const box = (element) => element.getBoundingClientRect().toJSON();
  const field = [...root.querySelectorAll(":scope > [data-slot=field]")].pop();
  const control = field.querySelector(
    "[data-slot=chip-box], [data-slot=drop-zone], input:not([type=hidden]), textarea, select, button",
  );
  const hint = [...field.querySelectorAll("div")].findLast(
    ({ textContent }) => textContent === "A hint.",
  );
  return {
    label: box(field.querySelector("[id$=-label]")),
    control: box(control),
    hint: box(hint),
    isInline: field.querySelector("[data-inline]") !== null,
  };
}

test("in a horizontal form each label is beside its control, and above it when narrow", async ({
  page,
  mount,
}) => {
  await mount(file, "Every", { props: { orientation: "horizontal" } });
  const starts = [];
  for (const [name, { label, control, isInline }] of Object.entries(
    await readAll(page, locateParts),
  )) {
    if (!isInline) expect(label.right, name).toBeLessThan(control.left);
    starts.push(control.left);
  }
  // An input inside a box starts after the box's border.
  expect(Math.max(...starts) - Math.min(...starts), "The controls line up").toBeLessThan(2);
  await expectAccessible(page);

  await page.setViewportSize({ width: 360, height: 640 });
  for (const [name, { label, control, isInline }] of Object.entries(
    await readAll(page, locateParts),
  )) {
    if (!isInline) expect(label.bottom, name).toBeLessThan(control.top);
    expect(control.left, name).toBeLessThan(20);
  }
});

test("each field can have its hint above the control, and its label out of sight", async ({
  page,
  mount,
}) => {
  const fieldProps = { descriptionPosition: "above", hideLabel: true, labelAction: "Help" };
  await mount(file, "Every", { props: { fieldProps } });
  for (const [name, { label, control, hint, isInline }] of Object.entries(
    await readAll(page, locateParts),
  )) {
    if (!isInline) expect(hint.bottom, name).toBeLessThan(control.top);
    expect(label.width, name).toBe(1);
  }
  await expectAccessible(page);
});
