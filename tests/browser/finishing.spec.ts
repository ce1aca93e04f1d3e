import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

import { compileStyles } from "../../scripts/tailwind";
import { expectAccessible } from "../support/axe";
import { expect, loadServer, test } from "../support/mount";
import { makeOnce } from "../support/run-cache";

// How each block ends, with and without JavaScript, on a small phone.

test.use({ viewport: { width: 320, height: 480 } });

const file = "tests/browser/fixtures/finishing.tsx";
const control = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const status = (page, text) =>
  page.getByRole("status").or(page.locator("[data-slot=form-done]")).filter({ hasText: text });

const [Email, Password] = ["ann@example.com", "correct horse"];
const blocks = {
  account: { send: "Create account", says: "has been created", fill: { "Your name": "Bo" } },
  checkout: { send: "Place order", says: "has been placed", fill: { "Full name": "Bo" } },
  contact: {
    send: "Send message",
    says: "has been sent",
    fill: { Name: "Bo", Email, Message: "Hi" },
  },
  invoice: { send: "Save invoice", says: "has been saved", fill: { Client: "Bo" } },
  profile: {
    send: "Save changes",
    says: /are saved|no changes/,
    fill: { Name: "Bo" },
    stays: true,
  },
  settings: { send: "Save", says: "are saved", fill: { "Workspace name": "Bo" }, stays: true },
  signIn: { send: "Sign in", says: "are signed in", fill: { Email, Password } },
  signUp: {
    send: "Create account",
    says: "has been created",
    fill: { Username: "anna", Email, Password, "Confirm password": Password },
  },
};

async function fillIn(page, name) {
  if (name === "profile") await expect(control(page, "Name")).toHaveValue("Ann");
  for (const [label, text] of Object.entries(blocks[name].fill))
    await control(page, label).fill(text);
  if (name === "contact") await control(page, "Topic").selectOption("billing");
}

async function open(page, mount, name, options) {
  const view = await mount(file, "Block", { props: { name }, ...options });
  await fillIn(page, name);
  for (const step of name === "checkout" ? ["Delivery", "Review"] : []) {
    await button(page, "Next").click();
    await expect(page.getByRole("heading", { name: step })).toBeFocused();
  }
  return { ...view, send: button(page, blocks[name].send) };
}

/** Whether the page would ask before it is left. */
const isGuarded = (page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

for (const [name, { says, stays }] of Object.entries(blocks)) {
  test(`${name} is sent once by a double click, and not again once it has finished`, async ({
    page,
    mount,
  }) => {
    const { send, submitted } = await open(page, mount, name, { compiler: true });
    await send.dblclick();
    await expect(status(page, says)).toBeInViewport({ ratio: 1 });
    if (stays) await send.click();
    else {
      await expect(send).toHaveCount(0);
      await page.locator("form").evaluate((form) => form.requestSubmit());
    }
    await expectAccessible(page);
    expect(await submitted()).toHaveLength(1);
    expect(await isGuarded(page)).toBe(false);
    await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(0);
  });

  test(`${name} keeps everything when it is refused, and then finishes with focus`, async ({
    page,
    mount,
  }) => {
    const { send, submitted } = await open(page, mount, name);
    await page.evaluate(() => (window.answer = () => ({ success: false, message: "Not now" })));
    await send.click();
    await expect(page.getByRole("alert")).toHaveText("Not now");
    await expect(status(page, says)).toHaveCount(0);
    expect(await isGuarded(page)).toBe(name === "checkout");

    await page.evaluate(() => (window.answer = undefined));
    await send.press("Enter");
    await expect(status(page, says)).toBeInViewport({ ratio: 1 });
    await expect(stays ? send : status(page, says).getByRole("heading")).toBeFocused();
    if (!stays) await expect(page.locator("[data-slot=form-announcements]")).toContainText(says);
    // Orca would say nothing of a heading that takes focus inside a new live region.
    await expect(page.locator(":is([role=status], [aria-live]) :focus")).toHaveCount(0);
    await expect(status(page, /not sent|not saved/)).toHaveCount(0);
    const [refused, accepted] = await submitted();
    expect(accepted).toEqual(refused);
  });
}

for (const [name, label] of Object.entries({
  contact: "Message",
  invoice: "Notes",
  profile: "Bio",
  settings: "Workspace name",
})) {
  test(`${name} keeps what is typed while it sends, and does not call that sent`, async ({
    page,
    mount,
  }) => {
    const { send, submitted } = await open(page, mount, name);
    await page.evaluate(
      () => (window.answer = () => new Promise((resolve) => (window.release = resolve))),
    );
    await send.click();
    await expect.poll(submitted).toHaveLength(1);
    await control(page, label).fill("Later");
    await page.evaluate(() => ((window.answer = undefined), window.release()));
    await expect(status(page, /not sent|not saved/)).toBeVisible();
    if (!blocks[name].stays) await button(page, "Go back to your changes").click();
    await expect(control(page, label)).toHaveValue("Later");

    await send.click();
    await expect(status(page, blocks[name].says)).toBeVisible();
    expect(Object.values((await submitted())[1])).toContain("Later");
  });
}

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false, timezoneId: "America/New_York" });

  let server;
  test.afterEach(() => void server.close().closeAllConnections());

  /** Opens a form that posts to a server of its own, and gives what the handler gets. */
  async function serve(page, name, mode) {
    const { respond } = await loadServer('export * from "./tests/browser/fixtures/posts";', {
      mode,
    });
    const sheet = await makeOnce(["sheet", undefined], () => compileStyles("tests/browser"));
    const received = [];
    server = createServer(async (request, response) => {
      const { method, headers } = request;
      const post =
        method === "POST"
          ? await new Response(await buffer(request), { headers }).formData()
          : undefined;
      const form = await respond(name, (data) => void received.push(data), post);
      response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
      response.end(
        `<!doctype html><style>${sheet}</style><main style="padding: 100vh 1rem">${form}`,
      );
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    await page.goto(`http://127.0.0.1:${server.address().port}`);
    return received;
  }

  for (const name of ["account", "checkout", "contact", "invoice", "signUp"]) {
    test(`${name} comes back finished, in view and with nothing to press`, async ({
      page,
      mode,
    }) => {
      const received = await serve(page, name, mode);
      await fillIn(page, name);
      await button(page, blocks[name].send).click();
      const heading = status(page, blocks[name].says).getByRole("heading");
      await expect(heading).toBeFocused();
      await expect(heading).toBeInViewport();
      await expect(page.getByRole("button")).toHaveCount(0);
      expect(received).toHaveLength(1);
    });
  }

  test("a post changes only what the person could change", async ({ page, mode }) => {
    const received = await serve(page, "member", mode);
    await expect(control(page, "Start (UTC)")).toHaveValue("2027-03-14T09:30:15");
    await control(page, "Site").fill("");
    await control(page, "Verified").click();
    await control(page, "Plate").fill("AB 123");
    await control(page, "Car").uncheck();
    await button(page, "Save").click();
    await expect(page.getByRole("alert")).toContainText("updated to fit your answers");
    await expect(control(page, "Plate")).toBeHidden();
    await button(page, "Save").click();
    const start = new Date("2027-03-14T09:30:15.250Z");
    await expect
      .poll(() => received)
      .toEqual([{ role: "admin", site: null, isVerified: false, hasCar: false, start }]);
  });
});
