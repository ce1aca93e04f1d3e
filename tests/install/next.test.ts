import { chromium, expect as expectPage } from "@playwright/test";
import { expect, onTestFinished, test } from "vitest";

import { launchOptions } from "@/scripts/browsers";

import { createApp, importEverything } from "./apps";
import { items, run, shadcn, urlOf } from "./commands";
import { next, serve } from "./next-server";

const layout = `
  import "./globals.css";
  export default function Layout({ children }: { children: React.ReactNode }) {
    return <html lang="en"><body>{children}</body></html>;
  }`;

const page = `"use client";
  import { useEffect, useState } from "react";
  import * as z from "zod";
  import { Form, SubmitButton } from "@/components/form/form";
  import { NumberField } from "@/components/form/number-field";
  import { SelectField } from "@/components/form/select-field";
  import { TextField } from "@/components/form/text-field";
  import { useZodForm } from "@/hooks/use-zod-form";
  import { everything } from "./everything";

  const schema = z.object({
    email: z.email(),
    age: z.int().min(18).optional(),
    plan: z.enum(["free", "pro"]).default("free"),
  });

  export default function SignUp() {
    const form = useZodForm({ schema });
    const [saved, save] = useState<z.output<typeof schema>>();
    useEffect(() => void (document.title = "Loaded " + everything.length), []);
    // @ts-expect-error A number's name does not fit a text field.
    void (<TextField form={form} name="age" label="Age" />);
    return (
      <Form form={form} onSubmit={(data) => save(data)}>
        <TextField form={form} name="email" label="Email" />
        <NumberField form={form} name="age" label="Age" />
        <SelectField form={form} name="plan" label="Plan" />
        <SubmitButton>Sign up</SubmitButton>
        <pre>{JSON.stringify(saved)}</pre>
      </Form>
    );
  }`;

test("a Next app on base-nova installs every item for real, builds, and submits a form", async () => {
  const app = createApp("real/next");
  await run(app.dir, "npm", "install");
  await shadcn(app.dir, "add", ...items.map((item) => urlOf(item.name)));
  app.expectInstalled(items);
  app.write({
    "postcss.config.mjs": 'export default { plugins: ["@tailwindcss/postcss"] };',
    "app/layout.tsx": layout,
    "app/page.tsx": page,
    "app/everything.ts": importEverything(app, items),
  });
  expect(await run(app.dir, process.execPath, next, "build")).toContain("Running TypeScript");

  const browser = await chromium.launch(launchOptions());
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  const errors: Error[] = [];
  tab.on("pageerror", (error) => errors.push(error));
  const server = await serve(app.dir);
  onTestFinished(server.stop);
  await tab.goto(server.origin);
  await tab.waitForFunction(() => document.title.startsWith("Loaded"));

  const email = tab.getByRole("textbox", { name: "Email" });
  const submit = tab.getByRole("button", { name: "Sign up" });
  await expectPage(email).toHaveCSS("border-top-width", "1px");
  await submit.click();
  await expectPage(email).toBeFocused();
  await expectPage(email).toHaveAttribute("aria-invalid", "true");

  await email.fill("ada@example.com");
  await tab.getByLabel("Age").fill("36");
  await tab.getByRole("combobox", { name: "Plan" }).click();
  await tab.getByRole("option", { name: "pro" }).click();
  await submit.click();
  await expectPage(tab.locator("pre")).toHaveText(
    '{"email":"ada@example.com","age":36,"plan":"pro"}',
  );
  expect(errors).toEqual([]);
});
