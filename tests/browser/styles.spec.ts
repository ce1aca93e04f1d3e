import { readFileSync } from "node:fs";

import { expectAccessible } from "../support/axe";
import { expect, test } from "../support/mount";

// The computed values of shadcn's stock components in a window of 1280 px, under the neutral theme.
// Colours are theme tokens with an opacity, and text is size/weight, then case and letter spacing.
const stock = JSON.parse(readFileSync("tests/fixtures/shadcn-styles.json", "utf8"));
const file = "tests/browser/fixtures/styles.tsx";

/** Describes an element as the fixture does. A colour is the list of tokens that give it. */
function measure(element) {
  const style = getComputedStyle(element);
  const { width, height } = element.getBoundingClientRect();
  const probe = document.body.appendChild(document.createElement("div"));
  const tokens = ["input", "border", "ring", "destructive", "primary", "background", "popover"];
  const colours = [...tokens, "foreground"].flatMap((token) =>
    [100, 90, 50, 40, 30, 20, 10, 5].map((share) => {
      const colour = `var(--${token})`;
      probe.style.color =
        share < 100 ? `color-mix(in oklab, ${colour} ${share}%, transparent)` : colour;
      return [share < 100 ? `${token}/${share}` : token, getComputedStyle(probe).color];
    }),
  );
  probe.remove();
  const namesOf = (colour) =>
    colour === "rgba(0, 0, 0, 0)"
      ? ["none"]
      : colours.filter(([, value]) => value === colour).map(([name]) => name);
  const edge = (side) =>
    parseFloat(style[`border${side}Width`]) ? namesOf(style[`border${side}Color`]) : ["none"];
  const shadows = [...style.boxShadow.matchAll(/(\w+\(.*?\)) (\S+) (\S+) (\S+) (\S+?)(,|$)/g)]
    .map(([, colour, , , blur, spread]) => ({ colour, blur, spread }))
    .filter(({ colour }) => colour !== "rgba(0, 0, 0, 0)");
  const ring = shadows.find(({ blur, spread }) => blur === "0px" && spread !== "0px");
  const isUnderlined = edge("Top")[0] === "none" && edge("Bottom")[0] !== "none";
  const radius = parseFloat(style.borderTopLeftRadius);
  const spacing = parseFloat(style.letterSpacing);

  return {
    width: Math.round(width * 10) / 10,
    height: Math.round(height * 10) / 10,
    padding: parseFloat(style.paddingLeft),
    text: [
      `${parseFloat(style.fontSize)}/${style.fontWeight}`,
      style.textTransform !== "none" && style.textTransform,
      spacing && `+${spacing}`,
    ]
      .filter(Boolean)
      .join(" "),
    radius: radius > 1000 ? "full" : radius,
    fill: namesOf(style.backgroundColor),
    border: edge("Bottom").map((name) => (isUnderlined ? `${name} below only` : name)),
    ring: ring ? namesOf(ring.colour).map((name) => `${ring.spread} ${name}`) : ["none"],
    shadow: shadows.some(({ blur }) => blur !== "0px"),
  };
}

/** "border ring, ring none" as `{ border: "ring", ring: "none" }`. */
const parse = (text) =>
  Object.fromEntries(text.split(", ").map((part) => /(\w+) (.*)/.exec(part).slice(1)));

async function expectLook(locator, expected) {
  const wanted = Object.entries(expected).map(([key, value]) => [
    key,
    /fill|border|ring/.test(key) ? expect.arrayContaining([value]) : value,
  ]);
  await expect
    .poll(() => locator.evaluate(measure), { message: `${locator}` })
    .toMatchObject(Object.fromEntries(wanted));
}

async function gap(first, second, axis = "y") {
  const [a, b] = [await first.boundingBox(), await second.boundingBox()];
  return Math.round(b[axis] - a[axis] - a[axis === "y" ? "height" : "width"]);
}

for (const [name, look] of Object.entries(stock)) {
  test(`in ${name}, the controls measure as shadcn's do`, async ({ page, mount }) => {
    await page.setViewportSize({ width: 1280, height: 1200 });
    await mount(file, "Stock", { style: `base-${name}` });
    const control = (label) => page.getByLabel(label, { exact: true });
    const label = (text) => page.locator("label", { hasText: text });
    const slot = (slot) => page.locator(`[data-slot=${slot}]`);
    const button = (name) => page.getByRole("button", { name });
    const { padding: _, text: __, ...frame } = look.input;

    await expectLook(control("Input"), look.input);
    await expectLook(control("Combobox"), look.input);
    await expectLook(slot("chip-box"), frame);
    await expectLook(slot("input-group"), frame);
    await expectLook(control("Textarea"), look.textarea);
    await expectLook(slot("select-trigger"), look.select);
    await expectLook(control("Native"), look.select);
    await expectLook(button("Submit"), look.button);
    await expectLook(button("Outline"), look.outlineButton);
    await expectLook(control("Checkbox"), look.checkbox);
    await expectLook(control("Switch"), look.switch);
    await expectLook(label("Input"), { text: look.label });
    await expectLook(label("Checkbox"), { text: look.inlineLabel });
    await expectLook(page.getByText("A hint."), { text: look.description });
    expect(await gap(label("Input"), control("Input"))).toBe(look.gapInField);
    expect(await gap(control("Input"), page.getByText("A hint.").locator(".."))).toBe(
      look.gapInField,
    );
    expect(await gap(control("Checkbox"), label("Checkbox"), "x")).toBe(look.gapBesideBox);
    expect(await gap(slot("field").nth(0), slot("field").nth(1))).toBe(look.gapBetweenFields);

    for (const kind of ["select", "combobox"]) {
      await slot(`${kind}-trigger`).click();
      await expectLook(slot(`${kind}-content`), look.list);
      await expectLook(page.getByRole("option", { name: "Two" }).last(), look.option);
      await page.keyboard.press("Escape");
      await expect(slot(`${kind}-content`)).toBeHidden();
    }

    for (const [text, border] of [["Input"], ["Tags", "chip-box"], ["Add-on", "input-group"]]) {
      await control(text).focus();
      await expectLook(border ? slot(border) : control(text), parse(look.inputFocused));
    }
    await page.evaluate(() => document.documentElement.classList.add("dark"));
    await expectLook(control("Input"), parse(look.inputDark));
    await expectLook(button("Outline"), parse(look.outlineButtonDark));
    await page.evaluate(() => document.documentElement.classList.remove("dark"));

    await button("Submit").click();
    await expectLook(slot("field-error"), { text: look.error });
    await button("Outline").focus();
    await expectLook(control("Input"), parse(look.inputInvalid));

    // iOS zooms in on an input whose text is smaller.
    await page.setViewportSize({ width: 375, height: 800 });
    for (const text of ["Input", "Textarea", "Native", "Tags", "Add-on"])
      await expect(control(text)).toHaveCSS("font-size", "16px");
  });

  test(`in ${name}, the gallery fits 320 px and passes axe`, async ({ page, mount }) => {
    await page.setViewportSize({ width: 320, height: 640 });
    await mount(file, "Gallery", { style: `base-${name}` });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    await expectAccessible(page);
  });
}
