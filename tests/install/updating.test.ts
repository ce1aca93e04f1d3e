import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { beforeAll, expect, test } from "vitest";

import { root } from "@/scripts/registry";
import { filesOf, readItems } from "@/tests/support/built-registry";
import { findTypeErrors } from "@/tests/support/doc-code";
import { listFences } from "@/tests/support/fences";
import { checkOutRelease } from "@/tests/support/release";

import { createApp, type App } from "./apps";
import { items, run, shadcn, tool, urlOf, workspace } from "./commands";

const release = path.join(workspace, "release");
const released = createApp("linked/released", { framework: "vite" });
let names: string[];

// With a store of its own, the number field would not know the form's locale.
const page = `
  import { renderToString } from "react-dom/server";
  import * as z from "zod";
  import { Form } from "@/components/form/form";
  import { NumberField } from "@/components/form/number-field";
  import { TextField } from "@/components/form/text-field";
  import { useLeaveGuard } from "@/hooks/use-leave-guard";
  import { useZodForm } from "@/hooks/use-zod-form";

  const schema = z.object({ name: z.string(), price: z.number() });
  function Page() {
    const form = useZodForm({ schema, locale: "de-DE", defaultValues: { price: 1.5 } });
    useLeaveGuard(form);
    return (
      <Form form={form}>
        <TextField form={form} name="name" label="Name" />
        <NumberField form={form} name="price" label="Price" />
      </Form>
    );
  }
  console.log(renderToString(<Page />));`;

beforeAll(async () => {
  checkOutRelease(release);
  await run(release, process.execPath, "--import", "tsx", "scripts/build-registry.ts", "r");
  names = readItems(path.join(release, "r")).map(({ name }) => name);
  await shadcn(released.dir, "add", ...names.map((name) => path.join(release, `r/${name}.json`)));
  released.write({ "src/page.tsx": page });
});

function copyReleasedApp(name: string): App {
  const app = createApp(`linked/${name}`, { framework: "vite" });
  cpSync(released.dir, app.dir, { recursive: true });
  return app;
}

async function render(app: App): Promise<string> {
  await tool(app.dir, "vite", "build", "--ssr", "src/page.tsx", "--configLoader", "native");
  return run(app.dir, process.execPath, "dist/page.js");
}

test("an app with the released items goes through the Updating page", async () => {
  const app = copyReleasedApp("updated");
  await shadcn(app.dir, "add", ...names.map(urlOf), "--overwrite");
  const updated = items.filter(({ name }) => names.includes(name));
  app.expectInstalled(updated);
  await tool(app.dir, "tsgo");

  const guide = readFileSync(path.join(root, "docs/updating.mdx"), "utf8");
  const src = path.join(app.dir, "src");
  await run(src, "sh", "-c", /```sh\n(\(cd [^]*?)```/.exec(guide)![1]);
  const left = readdirSync(src, { recursive: true, encoding: "utf8" }).filter((file) =>
    /\.tsx?$/.test(file),
  );
  const wanted = filesOf(updated).map(({ target }) => target.slice(1));
  expect(left.sort()).toEqual(
    [...wanted, "components/ui/input.tsx", "lib/utils.ts", "page.tsx"].sort(),
  );
  await tool(app.dir, "tsgo");
  expect(await render(app)).toContain('value="1,5"');
});

test("an old field beside a new core is stopped, with the fix", async () => {
  const app = copyReleasedApp("old-field");
  await shadcn(app.dir, "add", urlOf("text-field"), "--overwrite");
  await expect(render(app)).rejects.toThrow("Add all items again with --overwrite");
});

test("a new hook beside an old core is stopped, with the fix", async () => {
  const app = copyReleasedApp("old-core");
  const before = app.read("src/lib/form/form-store.ts");
  await shadcn(app.dir, "add", urlOf("use-leave-guard"), "--overwrite");
  // As if the CLI's question about this file had been answered with no.
  app.write({ "src/lib/form/form-store.ts": before });
  await expect(render(app)).rejects.toThrow("Add all items again with --overwrite");
});

test("the released examples and the released docs' code compile unchanged", () => {
  const files = listFences(release);
  const examples = path.join(release, "registry/formwork/examples");
  for (const name of readdirSync(examples)) {
    const code = readFileSync(path.join(examples, name), "utf8");
    files.set(path.join(root, "registry/formwork/examples", name), code);
  }
  expect(existsSync(path.join(release, "registry/formwork/lib/form/engine.ts"))).toBe(true);
  expect(findTypeErrors(files)).toEqual([]);
});
