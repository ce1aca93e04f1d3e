import { cpSync, symlinkSync } from "node:fs";
import path from "node:path";

import { chromium, expect as expectPage } from "@playwright/test";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";

import { launchOptions } from "@/scripts/browsers";

import { createApp, nextConfig } from "./apps";
import { run, shadcn, urlOf } from "./commands";
import { next, serve } from "./next-server";

// Server actions in a real Next app. Where React or Next decides what a form action does, each test
// runs on ours and on a plain `<form action>`, and expects the same of both.

const fields = "text number date file checkbox checkbox-group computed".split(" ");
const needed = [
  "form-action",
  "field-array",
  "use-form-draft",
  ...fields.map((kind) => `${kind}-field`),
];
const forms = [
  ["ours", "/"],
  ["plain", "/plain"],
];
let app, browser;

beforeAll(async () => {
  app = createApp("linked/actions");
  symlinkSync("../node_modules", path.join(app.dir, "node_modules"));
  await shadcn(app.dir, "add", ...needed.map(urlOf));
  cpSync(path.join(import.meta.dirname, "actions-app"), path.join(app.dir, "app"), {
    recursive: true,
  });
  browser = await chromium.launch(launchOptions());
  return () => browser.close();
});

describe.each([false, true])("with cacheComponents %s", (cacheComponents) => {
  let origin;
  beforeAll(async () => {
    const experimental = { ...nextConfig.experimental, authInterrupts: true };
    const config = {
      ...nextConfig,
      cacheComponents,
      experimental,
      // The app's packages are linked from the checkout, and Turbopack reads nothing outside its root.
      turbopack: { root: path.parse(app.dir).root },
      typescript: { ignoreBuildErrors: true },
    };
    app.write({ "next.config.mjs": `export default ${JSON.stringify(config)};` });
    await run(app.dir, process.execPath, next, "build");
    const server = await serve(app.dir);
    origin = server.origin;
    return server.stop;
  });

  async function open(address, { javaScriptEnabled = true } = {}) {
    const tab = await browser.newPage({ javaScriptEnabled });
    onTestFinished(() => tab.close());
    await tab.goto(origin + address);
    if (javaScriptEnabled) await tab.getByText("Idle").waitFor();
    const field = (label) => tab.getByLabel(label, { exact: true }).filter({ visible: true });
    const press = () => tab.getByRole("button", { name: "Send" }).click();
    async function send(outcome) {
      await field("Outcome").fill(outcome);
      await field("Password").fill("hunter2");
      await press();
    }
    return { tab, field, press, send };
  }

  describe.each(forms)("%s", (name, address) => {
    const errorPages = [
      ["notFound", "Missing"],
      ["forbidden", "Forbidden"],
      ["unauthorized", "Unauthorized"],
    ];

    test.each(errorPages)(
      "shows the page for %s(), and keeps the draft",
      async (outcome, heading) => {
        const { tab, field, send } = await open(address);
        await send(outcome);
        await expectPage(tab.getByRole("heading", { name: heading })).toBeVisible();
        await tab.reload();
        if (name === "ours") await expectPage(field("Outcome")).toHaveValue(outcome);
      },
    );

    test.each(errorPages)("answers %s() without JavaScript", async (outcome) => {
      const { tab, send } = await open(address, { javaScriptEnabled: false });
      const answer = tab.waitForResponse((response) => response.request().method() === "POST");
      await send(outcome);
      // Next answers all three so, when it is the browser that posts.
      expect((await answer).status()).toBe(404);
    });

    describe.each([true, false])("with JavaScript %s", (javaScriptEnabled) => {
      test("is empty after a redirect to the same page", async () => {
        const { field, send } = await open(address, { javaScriptEnabled });
        await send(address);
        await expectPage(field("Password")).toHaveValue("");
        await expectPage(field("Outcome")).toHaveValue("");
      });

      test("is empty on coming back by a link after a redirect", async () => {
        const { tab, field, send } = await open(address, { javaScriptEnabled });
        await send("/done");
        await tab.getByRole("link", { name: `Back to ${name}` }).click();
        await expectPage(field("Password")).toHaveValue("");
        await expectPage(field("Outcome")).toHaveValue("");
      });
    });

    test("makes useFormStatus pending until the answer", async () => {
      const { tab, send } = await open(address);
      const held = new Promise((resolve) => tab.route(origin + address, resolve));
      await send("accept");
      await expectPage(tab.getByText("Pending")).toBeVisible();
      await (await held).continue();
      await expectPage(tab.getByText("Idle")).toBeVisible();
    });
  });

  test("says that a file over Next's limit is too large", async () => {
    const { tab, field, send } = await open("/");
    const file = { name: "scan.pdf", mimeType: "application/pdf", buffer: Buffer.alloc(2e6) };
    await tab.locator("[type=file]").setInputFiles(file);
    await send("accept");
    await expectPage(tab.getByText("This is too large to send")).toBeVisible();
    await expectPage(field("Outcome")).toHaveValue("accept");
  });

  test("says to reload when the server no longer has the action", async () => {
    const { tab, send } = await open("/");
    await tab.route(`${origin}/`, (route) => {
      const headers = route.request().headers();
      return route.continue({
        headers: { ...headers, "next-action": headers["next-action"].replace(/.{8}$/, "00000000") },
      });
    });
    await send("accept");
    await expectPage(tab.getByText("This page is out of date")).toBeVisible();
  });

  test("sends no secret back in the page of a refused post", async () => {
    const { tab, field, send } = await open("/", { javaScriptEnabled: false });
    await field("Spare").fill("hunter3");
    await field("Copy to").fill("bo@example.com");
    await send("refuse");
    await expectPage(tab.getByText("Refused")).toBeVisible();
    await expectPage(field("Copy to")).toHaveValue("bo@example.com");
    expect(await tab.content()).not.toContain("hunter");
  });

  test.each([true, false])(
    "gives the handler the same data with JavaScript %s",
    async (javaScriptEnabled) => {
      const { tab, field, press } = await open("/order", { javaScriptEnabled });
      await field("Count").fill("3");
      await press();
      if (!javaScriptEnabled) {
        await expectPage(field("Total")).toHaveValue("30");
        await expectPage(field("Total")).toHaveAccessibleDescription(/worked out again/);
        await press();
      }
      await expectPage(tab.locator("pre")).not.toBeEmpty();
      expect(JSON.parse(await tab.locator("pre").textContent())).toEqual({
        count: 3,
        total: 30,
        placed: "2026-03-15T00:00:00.000Z",
        isPaid: true,
        sizes: ["m"],
        steps: [{ isDone: true }, { isDone: false }],
        notes: [{ text: "Fragile" }],
        news: { mail: false },
      });
    },
  );
});
