import { expect } from "@playwright/test";

import { expectAccessible } from "../support/axe";
import { test } from "../support/shared-tab";

const GENERAL = "Something went wrong. Your answers are still here, so try again.";
const poster = { name: "affiche é.png", mimeType: "image/png", buffer: Buffer.from("12345") };

/** Opens a page's first example, and waits for it to hydrate if it is going to. */
async function open(page, name, hydrates = true) {
  await page.goto(`/docs/${name}`, { waitUntil: hydrates ? "load" : "commit" });
  const preview = page.locator(`[data-preview=${name}-demo]`);
  const form = preview.locator("form");
  const ready = () => expect(preview.locator("[data-readout=values]")).toContainText(":");
  if (hydrates) await ready();
  return {
    form,
    ready,
    field: (label) => form.getByLabel(label, { exact: true }),
    submit: () => form.locator("[type=submit]").click(),
    submitted: preview.locator("[data-readout=submitted]"),
  };
}

/** Operates each field that has a native control, in the same way with and without JavaScript. */
async function fillEvent({ form, field }, day) {
  await field("Title").fill("Zoë’s <b>talk</b>");
  await field("About").fill("one\ntwo");
  await field("Floor").selectOption("2");
  await field("projector").uncheck();
  await field("microphone").check();
  await form.getByRole("textbox", { name: "Tags" }).fill("a, b");
  await form.getByRole("slider").first().press("ArrowRight");
  await field("Day").fill(day);
  await field("Doors open").fill("18:30");
  await field("Billing month").fill("2027-04");
  await field("Sales end (Paris)").fill("2027-03-14T09:30");
  await field("Check in").fill("2027-03-14");
  await field("Check out").fill("2027-03-16");
  await field("Price").fill("$1,250.50");
  await field("Tax").fill("15");
  await field("List it publicly").uncheck();
  await field("Send reminders").check();
  await fillSecrets({ field });
}

async function fillSecrets({ field }) {
  await field("Poster").setInputFiles(poster);
  await field("Door code").fill("7391");
  await field("Host key").fill("s3cret-k3y");
}

const EVENT = `{
  title: "Zoë’s <b>talk</b>", about: "one\\ntwo", kind: "talk", floor: 2, needs: ["microphone"],
  extras: [], tags: ["a", "b"], ages: [19, 65], day: Date(2027-03-15T00:00:00.000Z), doors: "18:30",
  billingMonth: "2027-04", salesEnd: Date(2027-03-14T08:30:00.000Z),
  stay: { from: "2027-03-14", to: "2027-03-16" }, tickets: [ { price: 1250.5, tax: 0.15 } ],
  poster: File("affiche é.png", 5 bytes), doorCode: "7391", hostKey: "s3cret-k3y",
  isPublic: false, remind: true
}`;

test.describe("with JavaScript", () => {
  test.use({ timezoneId: "Pacific/Auckland" });

  test("the handler gets the output that the form computed", async ({ page }) => {
    const view = await open(page, "server");
    const received = view.form.locator("pre");
    await fillEvent(view, "2027-03-15");
    await view.submit();
    await expect(received).toHaveText(EVENT);
    await expect(view.submitted).toHaveText(EVENT);

    await view.field("Floor").selectOption("");
    await view.field("Sales end (Paris)").fill("");
    await view.field("microphone").uncheck();
    await view.form.getByRole("button", { name: "Add ticket" }).click();
    await view.field("Price").last().fill("0");
    await view.submit();
    await expect(received).toHaveText(
      /floor: null,\s+needs: \[\],[^]*salesEnd: null[^]*price: 0,\s+tax: null/,
    );
    await expect(view.submitted).toHaveText(await received.textContent());
  });

  test("an action refuses, throws, accepts and redirects", async ({ page }) => {
    const pageErrors = [];
    page.on("pageerror", (error) => pageErrors.push(error.message));
    const { form, field, submit } = await open(page, "form-action");
    await field("Email").fill("taken@example.com");
    await field("Teams").fill("red, blue");
    await submit();
    await expect(field("Email")).toBeFocused();
    await field("Teams").fill("red, green");
    await expect(field("Email")).toHaveAccessibleDescription("That person is already a member");

    await field("Email").fill("crash@example.com");
    const answer = page.waitForResponse((response) => response.request().method() === "POST");
    await submit();
    await expect(form.getByRole("alert")).toHaveText(GENERAL);
    const sent = (await answer).request();
    const again = await page.request.fetch(sent);
    expect(await again.text()).toContain(GENERAL);
    expect(await again.text()).not.toContain("database");

    await field("Email").fill("ann@example.com");
    await submit();
    await expect(form.getByRole("status")).toHaveText(
      'The server got these teams: ["red","green"]',
    );
    await expect(field("Teams")).toHaveValue("red, green");

    // A request that skips the client is validated all the same.
    for (const [input, message] of [
      [{ email: "nobody", teams: "a" }, "Enter an email address"],
      ["text", '"root"'],
      [{ teams: Array(20_001).fill(0) }, "more than 20,000 entries"],
    ]) {
      const forged = await page.request.fetch(sent, { data: JSON.stringify([null, input]) });
      expect(await forged.text()).toContain(message);
    }

    await form.evaluate((element) => {
      window.flashes = 0;
      const count = () => (window.flashes += element.querySelectorAll("[role=alert]").length);
      new MutationObserver(count).observe(element, { childList: true, subtree: true });
    });
    await form.getByRole("checkbox").check();
    await submit();
    await expect(page).toHaveURL("/docs/server");
    expect(await page.evaluate(() => window.flashes)).toBe(0);
    expect(pageErrors).toEqual([]);
    await page.goBack();
    await expect(page).toHaveURL("/docs/form-action");
  });

  test("a post made before hydration keeps its errors and values after it", async ({ page }) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route("**/_next/**/*.js", (route) => held.then(() => route.continue()));
    const view = await open(page, "server", false);
    await fillEvent(view, "2027-03-14");
    await view.submit();
    await expect(view.field("Day")).toHaveAccessibleDescription(/closed on Sundays/);
    await expect(page).toHaveURL("/docs/server");
    await view.field("Doors open").fill("19:00");

    release();
    await view.ready();
    await expect(view.field("Day")).toHaveAccessibleDescription(/closed on Sundays/);
    await view.field("Day").fill("2027-03-15");
    await expect(view.field("Day")).not.toHaveAttribute("aria-invalid");
    await fillSecrets(view);
    await view.submit();
    await expect(view.form.locator("pre")).toHaveText(EVENT.replace("18:30", "19:00"));
    expect(faults).toEqual([]);
  });

  test("signing up checks the username, and shows the server's errors", async ({ page }) => {
    const { form, field, submit, submitted } = await open(page, "sign-up-form");
    await field("Username").fill("Ann");
    await expect(field("Username")).toHaveAccessibleDescription(/That username is taken/);
    await field("Username").fill("Anna");
    await field("Email").fill("taken@example.com");
    await field("Password").fill("password1");
    await field("Confirm password").fill("password1");
    await submit();
    await expect(field("Email")).toHaveAccessibleDescription("That address has an account");
    await expect(field("Password")).toHaveAccessibleDescription(/easy to guess/);
    await expectAccessible(page, "[data-example]");
    await field("Email").fill("anna@example.com");
    await submit();
    await expect(submitted).toContainText('username: "anna"');
    await expect(
      form.getByRole("heading", { name: "Your account has been created" }),
    ).toBeFocused();
    await expect(form.getByRole("alert")).toHaveCount(0);
  });

  test("a profile is patched through a route handler", async ({ page, request }) => {
    const { form, field, submit } = await open(page, "profile-form");
    await expect(field("Name")).toHaveValue("Ann Lee");
    await field("Website").fill("");
    await field("Bio").fill("Hello");
    const answer = page.waitForResponse((response) => response.request().method() === "PATCH");
    await submit();
    expect((await answer).request().postDataJSON()).toEqual({ website: null, bio: "Hello" });
    await expect(form.getByRole("status")).toHaveText("Your changes are saved.");

    const patch = async (data) => (await request.patch("/api/demo/profile", { data })).json();
    expect(await patch({ website: null })).toEqual({
      name: "Ann Lee",
      email: "ann@example.com",
      newsletter: true,
    });
    expect(await patch({ name: null })).toEqual({ errors: { name: "Enter your name" } });
    expect((await patch({ bio: "x".repeat(10_500_000) })).errors.root).toContain("10 MB");
    expect((await (await request.get("/api/demo/profile")).json()).bio).toBeNull();
  });
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a refused post comes back without its secrets, and a good one gives the same output", async ({
    page,
  }) => {
    const view = await open(page, "server", false);
    await fillEvent(view, "2027-03-14");
    await view.field("Tax").fill("15x");
    await view.submit();
    await expect(view.field("Tax")).toHaveAccessibleDescription("Enter a number");
    await expect(view.field("Tax")).toHaveValue("15x");
    expect(await page.content()).not.toMatch(/s3cret-k3y|["\\]7391["\\]/);

    await view.field("Tax").fill("15");
    await view.field("Day").fill("2027-03-15");
    await fillSecrets(view);
    await view.submit();
    await expect(view.form.locator("pre")).toHaveText(EVENT);
  });

  test("a thrown error leaks nothing, and a redirect navigates", async ({ page }) => {
    const { form, field, submit } = await open(page, "form-action", false);
    await field("Email").fill("crash@example.com");
    await field("Teams").fill("red");
    await form.getByRole("checkbox").check();
    await submit();
    await expect(form.getByRole("alert")).toHaveText(GENERAL);
    expect(await page.content()).not.toContain("database is down");
    await field("Email").fill("ann@example.com");
    await submit();
    await expect(page).toHaveURL("/docs/server");
  });
});

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a message is sent with its attachment", async ({ page }) => {
      const { form, field, submit } = await open(page, "contact-form", javaScriptEnabled);
      await field("Name").fill("Ann");
      await field("Email").fill("ann@example.com");
      await field("Topic").selectOption("billing");
      await submit();
      await expect(field("Message")).toHaveAccessibleDescription(/Enter your message/);
      await expect(field("Attachment")).not.toHaveAttribute("aria-invalid");

      await field("Message").fill("Hello");
      await field("Attachment").setInputFiles(poster);
      await submit();
      await expect(
        form.getByRole("heading", { name: "Your message has been sent" }),
      ).toBeInViewport();
      await expect(form.locator("[type=submit]")).toHaveCount(0);
    });
  });
}
