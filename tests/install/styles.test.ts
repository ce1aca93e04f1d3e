import { readdirSync } from "node:fs";
import path from "node:path";

import { chromium, expect as expectPage } from "@playwright/test";
import { expect, onTestFinished, test } from "vitest";

import { launchOptions } from "@/scripts/browsers";
import { read } from "@/scripts/registry";
import { readItems } from "@/tests/support/built-registry";

import { createApp, type App } from "./apps";
import { run, shadcn, tool, urlOf, workspace } from "./commands";

const all = ["fields", "settings-form"];
const itemsIn = (style: string, names = all) =>
  readItems(path.join(workspace, "r", style)).filter(({ name }) => names.includes(name));

async function addInStyle(app: App, names = all): Promise<void> {
  await shadcn(app.dir, "registry", "add", `@formwork=${urlOf("{style}/{name}")}`);
  await shadcn(app.dir, "add", ...names.map((name) => `@formwork/${name}`));
  const files = readdirSync(path.join(app.dir, "src"), { recursive: true, encoding: "utf8" });
  for (const file of files.filter((file) => /\.tsx?$/.test(file)))
    expect(app.read(`src/${file}`), file).not.toMatch(/\bcn-[a-z]/);
}

test.each([
  ["aria-sera", "border-b-input"],
  ["new-york", "shadow-xs dark:bg-input/30 rounded-md h-9 px-2.5"],
])("an app on %s gets that style through the namespace", async (style, classes) => {
  const app = createApp(`linked/${style}`, { framework: "vite", style });
  await addInStyle(app, ["settings-form"]);
  app.expectInstalled(itemsIn(style, ["settings-form"]));
  expect(app.read("src/components/form/controls/input.tsx")).toContain(classes);
});

test("an app on base-nova changes its style with the documented command", async () => {
  const app = createApp("linked/restyled", { framework: "vite", style: "base-nova" });
  await addInStyle(app);
  app.expectInstalled(itemsIn("base-nova"));
  expect(app.read("src/components/form/controls/input.tsx")).toContain("rounded-lg h-8");

  const config = JSON.parse(app.read("components.json"));
  app.write({ "components.json": { ...config, style: "radix-maia" } });
  const [, command] = /## Changing style[^]*?<Command args="(.*?)"/.exec(read("docs/styles.mdx"));
  await shadcn(app.dir, ...command.split(" "));
  app.expectInstalled(itemsIn("radix-maia"));
});

const page = `
  import "./index.css";
  import { zodResolver } from "@hookform/resolvers/zod";
  import { Dialog } from "radix-ui";
  import { useState } from "react";
  import { createRoot } from "react-dom/client";
  import { useForm } from "react-hook-form";
  import { z } from "zod";
  import { Form, SubmitButton } from "@/components/form/form";
  import { SelectField } from "@/components/form/select-field";
  import { useZodForm } from "@/hooks/use-zod-form";

  function OldForm() {
    const schema = z.object({ name: z.string().min(1, "Say who you are") });
    const form = useForm({ resolver: zodResolver(schema), defaultValues: { name: "" } });
    return (
      <form onSubmit={form.handleSubmit(() => {})}>
        <input {...form.register("name")} />
        <button>Send the old form</button>
        <p>{form.formState.errors.name?.message}</p>
      </form>
    );
  }

  const schema = z.object({ plan: z.enum(["Free", "Pro"]) });
  function App() {
    const form = useZodForm({ schema });
    const [saved, save] = useState("");
    return (
      <Dialog.Root>
        <OldForm />
        <Dialog.Trigger>Open</Dialog.Trigger>
        <Dialog.Portal>
          <Dialog.Overlay className="fixed inset-0" />
          <Dialog.Content className="fixed top-1/2 left-1/2 w-80 -translate-1/2">
            <Dialog.Title>Chosen: {saved}</Dialog.Title>
            <Form form={form} onSubmit={({ plan }) => save(plan)}>
              <SelectField form={form} name="plan" label="Plan" />
              <SubmitButton>Save</SubmitButton>
            </Form>
          </Dialog.Content>
        </Dialog.Portal>
      </Dialog.Root>
    );
  }
  createRoot(document.getElementById("root")!).render(<App />);`;

test("in an app on radix-maia, radix-ui 1.4.3 and zod 3, a select and its own forms work", async () => {
  const app = createApp("real/radix", { framework: "vite", style: "radix-maia" });
  const old = ["radix-ui@1.4.3", "zod@3.25", "@hookform/resolvers@3.10", "react-hook-form@7.54"];
  await run(app.dir, "npm", "install", "--save-exact", ...old);
  await addInStyle(app);
  app.expectInstalled(itemsIn("radix-maia"));
  const { dependencies } = JSON.parse(app.read("package.json"));
  expect(Object.entries(dependencies).filter(([name]) => name.includes("radix"))).toEqual([
    ["radix-ui", "1.4.3"],
  ]);

  app.write({
    "postcss.config.mjs": 'export default { plugins: { "@tailwindcss/postcss": {} } };',
    "index.html": '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
    "src/main.tsx": page,
  });
  await tool(app.dir, "tsgo");
  await run(app.dir, "npx", "--no", "vite", "build");

  const browser = await chromium.launch(launchOptions());
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  const errors: Error[] = [];
  tab.on("pageerror", (error) => errors.push(error));
  await tab.route("http://localhost/**", (route) => {
    const { pathname } = new URL(route.request().url());
    const file = pathname === "/" ? "index.html" : pathname;
    return route.fulfill({ path: path.join(app.dir, "dist", file) });
  });
  await tab.goto("http://localhost/");

  await tab.getByRole("button", { name: "Open" }).click();
  const select = tab.getByRole("combobox", { name: "Plan" });
  await expectPage(select).toHaveCSS("border-radius", "26px");
  await select.press("Enter");
  await expectPage(tab.getByRole("option", { name: "Free" })).toBeFocused();
  await tab.keyboard.press("ArrowDown");
  await expectPage(tab.getByRole("option", { name: "Pro" })).toBeFocused();
  await tab.keyboard.press("Enter");
  await tab.getByRole("button", { name: "Save" }).click();
  await expectPage(tab.getByRole("heading")).toHaveText("Chosen: Pro");
  await tab.keyboard.press("Escape");

  await tab.getByRole("button", { name: "Send the old form" }).click();
  await expectPage(tab.getByText("Say who you are")).toBeVisible();
  expect(errors).toEqual([]);
});
