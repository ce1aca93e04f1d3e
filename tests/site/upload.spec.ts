import { expect, test } from "@playwright/test";

import { visit } from "../support/visit";

const pdf = (size) => ({
  name: "deal.pdf",
  mimeType: "application/pdf",
  buffer: Buffer.alloc(size),
});

test("the upload preview sends a real request with progress, which a submit waits for", async ({
  page,
}) => {
  await visit(page, "/docs/upload-field");
  const preview = page.locator("[data-preview]");
  const save = preview.getByRole("button", { name: "Save" });
  const session = await page.context().newCDPSession(page);
  const setNetwork = (conditions) =>
    session.send("Network.emulateNetworkConditions", {
      ...{ offline: false, latency: 0, downloadThroughput: -1, uploadThroughput: -1 },
      ...conditions,
    });
  await session.send("Network.enable");

  await setNetwork({ uploadThroughput: 100_000 });
  await preview.getByLabel("Contract").setInputFiles(pdf(3_000_000));
  await expect(preview.getByRole("progressbar")).toHaveAttribute("aria-valuenow", /^[1-9]\d?$/);
  const aborted = page.waitForEvent("requestfailed", (request) =>
    request.url().endsWith("/upload"),
  );
  await preview.getByRole("button", { name: "Cancel deal.pdf" }).click();
  await aborted;

  await setNetwork({ offline: true });
  await preview.getByLabel("Contract").setInputFiles(pdf(150_000));
  await expect(preview.getByText("Failed", { exact: true })).toBeVisible();
  await save.click();
  await expect(preview.getByLabel("Contract")).toHaveAccessibleDescription(/could not be uploaded/);

  await setNetwork({ uploadThroughput: 100_000 });
  const answer = page.waitForResponse("**/api/demo/upload");
  await preview.getByRole("button", { name: "Retry deal.pdf" }).click();
  await save.click();
  const { id, size } = await (await answer).json();
  expect(size).toBe(150_000);
  await expect(preview.locator("[data-readout=submitted] pre")).toContainText(id);
});

test("the upload route refuses a body that is too large", async ({ request }) => {
  const response = await request.post("/api/demo/upload", { data: Buffer.alloc(4_000_001) });
  expect(response.status()).toBe(413);
});
