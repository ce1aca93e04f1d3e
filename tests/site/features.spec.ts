import { readdirSync, readFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { read, readRegistry } from "../../scripts/registry";
import { flavours, styleJson } from "../../scripts/styles";
import { expectAccessible } from "../support/axe";
import { visit } from "../support/visit";

const names = readdirSync("docs").flatMap((file) => /(.*)\.mdx$/.exec(file)?.[1] ?? []);
const installed = (file: string): string =>
  readFileSync(`registry/formwork/${file}`, "utf8")
    .replaceAll("@/registry/formwork/", "@/")
    .trimEnd();

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("a preview shows its values, changed fields and output, and the file that it runs", async ({
  page,
}) => {
  await visit(page, "/docs/number-field");
  const preview = page.locator("[data-preview=number-field-demo]");
  const readout = (name: string) => preview.locator(`[data-readout=${name}]`);
  await expect(readout("values")).toHaveText("{ quantity: null, price: 1200, discount: null }");
  await expect(readout("changed")).toHaveText("{}");

  await preview.getByLabel("Quantity").fill("3");
  await expect(readout("changed")).toHaveText("{ quantity: 3 }");
  await preview.getByRole("button", { name: "Save" }).click();
  await expect(readout("submitted")).toHaveText("{ quantity: 3, price: 1200 }");

  await preview.getByRole("tab", { name: "Code" }).click();
  await preview.getByRole("button", { name: "Copy" }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe(installed("examples/number-field-demo.tsx"));
  await preview.getByRole("tab", { name: "Preview" }).click();
  await expect(preview.getByLabel("Quantity")).toHaveValue("3");
});

test("the home page runs the form that it shows", async ({ page }) => {
  await visit(page, "/");
  await expect(page.locator("figure").first()).toContainText('<NumberField form={form} name="age"');
  await page.getByLabel("Email").fill("ann@example.com");
  await page.getByRole("button", { name: "Sign up" }).click();
  await expect(page.locator("[data-readout=submitted]")).toHaveText(
    '{ email: "ann@example.com", plan: "Free" }',
  );
});

test("an install command is copied for the chosen package manager, and its files open", async ({
  page,
  baseURL,
}) => {
  await visit(page, "/docs/text-field");
  const install = page.locator("[data-command]");
  await install.getByRole("tab", { name: "pnpm" }).click();
  await install.getByRole("button", { name: "Copy" }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe(`pnpm dlx shadcn@latest add ${baseURL}/r/text-field.json`);

  await expect(install).toContainText("react-hook-form");
  await install.getByRole("button", { name: "components/form/text-field.tsx" }).click();
  await expect(install.locator("pre").last()).toHaveText(
    installed("components/form/text-field.tsx"),
  );
  await install.getByRole("button", { name: "shared files" }).click();
  await expect(install.getByRole("button", { name: "hooks/use-zod-form.ts" })).toBeVisible();
  await expectAccessible(page, "[data-command]");
});

test("the server's HTML holds the address that the reader used", async ({ request, baseURL }) => {
  const addressFor = async (headers: Record<string, string>) => {
    const html = await (await request.get("/docs/text-field", { headers })).text();
    return />npx shadcn@latest add (.*?)\/r\/text-field\.json</.exec(html)?.[1];
  };
  expect(await addressFor({})).toBe(baseURL);
  expect(
    await addressFor({
      "X-Forwarded-Host": "forms.example, inner:8080",
      "X-Forwarded-Proto": "https, http",
    }),
  ).toBe("https://forms.example");
  expect(await addressFor({ "X-Forwarded-Host": "not a host" })).toBe(baseURL);
});

test("every item is served to any origin, and anything unknown is a 404", async ({ request }) => {
  for (const { name } of readRegistry().items) {
    const response = await request.get(`/r/${name}.json`);
    expect((await response.json()).name).toBe(name);
    expect(response.headers()).toMatchObject({
      "access-control-allow-origin": "*",
      "cache-control": expect.stringContaining("max-age=300"),
    });
  }
  for (const url of ["/r/nowhere.json", "/docs/nowhere.md", "/api/source/examples/home-demo.tsx"])
    expect((await request.get(url)).status(), url).toBe(404);
});

test("an item and the index are served in every style, and an unknown style lists the known", async ({
  request,
}) => {
  const plain = await (await request.get("/r/select-field.json")).text();
  for (const [style, flavour] of flavours) {
    const response = await request.get(`/r/${style}/select-field.json`);
    expect(await response.text(), style).toBe(styleJson(plain, read, flavour));
    expect(response.headers()["access-control-allow-origin"]).toBe("*");
  }
  const index = await (await request.get("/r/radix-nova/registry.json")).json();
  expect(index.items.find(({ name }) => name === "form").dependencies).toContain("radix-ui");

  const unknown = await request.get("/r/base-comic/select-field.json");
  expect(unknown.status()).toBe(404);
  expect((await unknown.json()).message).toMatch(/"base-comic".*base-nova.*new-york/);
  for (const url of [
    "/r/base-nova/nowhere.json",
    "/r/base-nova/..%2F..%2Fpackage.json",
    "/r/constructor/form.json",
  ])
    expect((await request.get(url)).status(), url).toBe(404);
});

test("a props table has the field's own props, and none of the DOM's", async ({ page }) => {
  await visit(page, "/docs/text-field");
  const table = page.locator("[data-props]");
  await expect(table).toContainText("PathsOf<Values, string>");
  await expect(table).toContainText("Rewrites the text on each edit");
  await expect(table).not.toContainText("onClick");
});

test("search finds a page by its text, and the sidebar lists every page", async ({ page }) => {
  await visit(page, "/docs/text-field");
  await expect(page.locator("#nd-sidebar a[href^='/docs']")).toHaveCount(names.length);
  await page.getByRole("button", { name: "Search" }).first().click();
  await page.getByPlaceholder("Search").fill("Optional groups");
  await page.getByRole("dialog").getByText("Optional groups").first().click();
  await expect(page).toHaveURL("/docs/blank-values#optional-groups");
});

test("on a phone, the menu leads to a page and switches the theme", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 800 });
  await visit(page, "/docs/text-field");
  await page.getByRole("button", { name: "Open Sidebar" }).click();
  await page.getByRole("button", { name: "Toggle Theme" }).click();
  await expect(page.locator("html")).toHaveClass(/dark/);
  await page.getByRole("link", { name: "Blank values", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Blank values");
});

test("llms.txt links to every page as Markdown, with its components written out", async ({
  request,
  baseURL,
}) => {
  const index = await (await request.get("/llms.txt")).text();
  const whole = await (await request.get("/llms-full.txt")).text();
  for (const name of names) {
    expect(index).toContain(`](${baseURL}/docs/${name}.md)`);
    const markdown = await (await request.get(`/docs/${name}.md`)).text();
    expect(markdown).toMatch(/^# \w/);
    expect(markdown, name).not.toMatch(/<(Preview|Install|Props|Command)\s+\w+=|"@\/registry\//);
    expect(whole.includes(markdown), name).toBe(true);
  }

  const markdown = await (await request.get("/docs/text-field.md")).text();
  expect(markdown).toContain(installed("examples/text-field-demo.tsx"));
  expect(markdown).toContain(`npx shadcn@latest add ${baseURL}/r/text-field.json`);
  expect(markdown).toMatch(/^\| `normalize` \|.*Rewrites the text/m);
});

test("a chosen style restyles the previews, sets the install commands, and is kept", async ({
  page,
  baseURL,
}) => {
  await visit(page, "/docs/text-field");
  const inputs = page.locator("[data-example] [data-slot=input]");
  await expect(inputs.first()).toHaveCSS("border-radius", "8px");
  await page.getByLabel("shadcn style").first().selectOption("radix-maia");
  await expect(inputs.last()).toHaveCSS("border-radius", "26px");
  await expect(page.getByLabel("shadcn style").last()).toHaveValue("radix-maia");

  await visit(page, "/docs/number-field");
  await expect(page.locator("[data-command] code").first()).toHaveText(
    `npx shadcn@latest add ${baseURL}/r/radix-maia/number-field.json`,
  );
  await expect(inputs.first()).toHaveCSS("border-radius", "26px");
  await page.getByLabel("shadcn style").selectOption("base-nova");
  await expect(inputs.first()).toHaveCSS("height", "32px");
  await page.getByLabel("shadcn style").selectOption("None");
  await expect(inputs.first()).toHaveCSS("height", "36px");
});

test("the gallery names and links every field", async ({ page }) => {
  await visit(page, "/docs/fields");
  const links = await page
    .locator("[data-example] a")
    .evaluateAll((all: HTMLAnchorElement[]) => all.map((link) => link.pathname));
  const fields = readRegistry().items.filter(({ name }) => name.endsWith("-field"));
  expect(new Set(links)).toEqual(new Set(fields.map(({ name }) => `/docs/${name}`)));
});

test("a block's preview has the whole width, and a phone shows the home page's form and all its code", async ({
  page,
}) => {
  await visit(page, "/docs/invoice-form");
  const widthOf = async (selector: string) => (await page.locator(selector).boundingBox())!.width;
  expect(await widthOf("[data-example]")).toBeGreaterThan((await widthOf("[data-preview]")) - 4);

  await page.setViewportSize({ width: 375, height: 740 });
  await visit(page, "/");
  await expect(page.getByLabel("Email")).toBeInViewport();
  const code = page.locator("[data-preview] figure pre");
  expect(await code.evaluate((pre) => pre.scrollWidth - pre.clientWidth)).toBe(0);
});

test("the page on translating shows a form in the chosen language", async ({ page }) => {
  await visit(page, "/docs/translating");
  await page.getByRole("button", { name: "Absenden" }).click();
  await expect(page.getByLabel("Name")).toHaveAccessibleDescription(
    "Geben Sie mindestens 5 Zeichen ein",
  );
  await page.getByLabel("Language", { exact: false }).first().selectOption("ar");
  await expect(page.getByLabel("Name")).toHaveAccessibleDescription("أدخل 5 أحرف على الأقل");
  await expect(page.locator("[data-example] form")).toHaveAttribute("dir", "rtl");
});
