import { cpSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { beforeAll, describe, expect, test } from "vitest";

import { root } from "@/scripts/registry";
import { findTypeErrors } from "@/tests/support/doc-code";
import { listFences } from "@/tests/support/fences";
import { checkOutRelease, RELEASES } from "@/tests/support/release";

import { createApp, type App } from "./apps";
import { run, shadcn, tool, urlOf, workspace } from "./commands";

const imports = `
  import * as z from "zod";
  import { Conditional } from "@/components/form/conditional";
  import { Form } from "@/components/form/form";
  import { NumberField } from "@/components/form/number-field";
  import { TextField } from "@/components/form/text-field";
  import { useZodForm } from "@/hooks/use-zod-form";
  const schema = z.object({ name: z.string(), price: z.number() });`;

// With a store of its own, the number field would not know the form's locale.
const serverPage = `${imports}
  import { renderToString } from "react-dom/server";
  function Page() {
    const form = useZodForm({ schema, locale: "de-DE", defaultValues: { price: 1.5 } });
    return <Form form={form}><NumberField form={form} name="price" label="Price" /></Form>;
  }
  console.log(renderToString(<Page />));`;

// With a store of its own, the condition would not keep the name from being sent.
const browserPage = `${imports}
  import { createRoot } from "react-dom/client";
  function Page() {
    const form = useZodForm({ schema });
    return (
      <Form form={form}>
        <Conditional form={form} when={(values) => values.price > 1}>
          <TextField form={form} name="name" label="Name" />
        </Conditional>
      </Form>
    );
  }
  const onUncaughtError = (error) => { console.error(error); process.exit(1); };
  createRoot(document.body, { onUncaughtError }).render(<Page />);`;

const inJsdom = `
  import { JSDOM } from "jsdom";
  const { window } = new JSDOM("", { url: "http://localhost" });
  for (const key of Object.getOwnPropertyNames(window)) if (!(key in globalThis)) globalThis[key] = window[key];
  await import("./dist/page.js");`;

async function render(app: App, page: string): Promise<string> {
  app.write({ "src/page.tsx": page, "in-jsdom.mjs": inJsdom });
  await tool(app.dir, "vite", "build", "--ssr", "src/page.tsx", "--configLoader", "native");
  return run(app.dir, process.execPath, page === serverPage ? "dist/page.js" : "in-jsdom.mjs");
}

describe.each(Object.keys(RELEASES))("an app on %s", (version) => {
  const release = path.join(workspace, `release-${version}`);
  const released = createApp(`linked/on-${version}`, { framework: "vite" });

  beforeAll(async () => {
    checkOutRelease(version, release);
    await run(release, process.execPath, "--import", "tsx", "scripts/build-registry.ts", "r");
    const names = ["text-field", "number-field", "conditional"];
    await shadcn(released.dir, "add", ...names.map((name) => path.join(release, `r/${name}.json`)));
  });

  async function addToCopy(item: string, name: string): Promise<App> {
    const app = createApp(`linked/${name}-${version}`, { framework: "vite" });
    cpSync(released.dir, app.dir, { recursive: true });
    await shadcn(app.dir, "add", urlOf(item), "--overwrite");
    return app;
  }

  test("is stopped, with the fix, when its field or its condition meets a new form", async () => {
    expect(await render(released, serverPage)).toContain('value="1,5"');
    await render(released, browserPage);

    const app = await addToCopy("text-field", "new-form");
    await expect(render(app, serverPage)).rejects.toThrow("Run `formwork update`");
    await expect(render(app, browserPage)).rejects.toThrow("Run `formwork update`");
  });

  test("is stopped, with the fix, when a new field meets its form", async () => {
    const app = await addToCopy("number-field", "new-field");
    // As if each of the CLI's questions but that about the field had been answered with no.
    const field = app.read("src/components/form/number-field.tsx");
    cpSync(released.dir, app.dir, { recursive: true });
    app.write({ "src/components/form/number-field.tsx": field });
    await expect(render(app, serverPage)).rejects.toThrow("RUN_FORMWORK_UPDATE");
  });

  test("has examples and code in its manual that compile unchanged", () => {
    const files = listFences(release);
    const examples = path.join(release, "registry/formwork/examples");
    for (const name of readdirSync(examples)) {
      const code = readFileSync(path.join(examples, name), "utf8");
      files.set(path.join(root, "registry/formwork/examples", name), code);
    }
    expect(files.size).toBeGreaterThan(100);
    expect(findTypeErrors(files)).toEqual([]);
  });
});
