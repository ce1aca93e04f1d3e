import { execFile, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

import { expect, test } from "@playwright/test";

import { read, shadcn } from "../../scripts/registry";

/** Starts the real `shadcn mcp` in an app, and gives a way to call its tools over stdio. */
async function connect(options) {
  const server = spawn(process.execPath, [shadcn, "mcp"], {
    ...options,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
  const send = (message) =>
    server.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  let lastId = 0;
  async function request(method, params) {
    send({ id: ++lastId, method, params });
    for (;;) {
      const { id, result, error } = JSON.parse((await lines.next()).value);
      if (id === lastId) return error ? Promise.reject(new Error(error.message)) : result;
    }
  }
  await request("initialize", {
    protocolVersion: "2025-06-18",
    capabilities: {},
    clientInfo: { name: "test", version: "1" },
  });
  send({ method: "notifications/initialized" });
  return {
    call: async (name, input) =>
      (await request("tools/call", { name, arguments: input })).content[0].text,
    stop: () => server.kill(),
  };
}

test("through shadcn mcp, an assistant finds items, reads an example and installs", async ({
  baseURL,
}) => {
  const cwd = mkdtempSync(path.join(tmpdir(), "formwork-mcp-"));
  const files = {
    "package.json": JSON.stringify({ dependencies: { react: "*" } }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@/*": ["./*"] } } }),
    "index.css": '@import "tailwindcss";',
    // The CLI's packages are another test's business, so this npm installs nothing.
    npm: "#!/bin/sh\n",
    "components.json": JSON.stringify({
      style: "base-nova",
      tsx: true,
      tailwind: { config: "", css: "index.css", baseColor: "", cssVariables: true },
      aliases: { components: "@/components", utils: "@/lib/utils", lib: "@/lib", hooks: "@/hooks" },
      registries: { "@formwork": `${baseURL}/r/{style}/{name}.json` },
    }),
  };
  for (const [name, text] of Object.entries(files))
    writeFileSync(path.join(cwd, name), text, { mode: 0o755 });
  const env = {
    ...process.env,
    PATH: cwd + path.delimiter + process.env.PATH,
    REGISTRY_URL: `${baseURL}/none/r`,
  };
  const mcp = await connect({ cwd, env });
  const registries = ["@formwork"];

  try {
    for (const [query, item] of Object.entries({
      "date picker": "calendar-field",
      wizard: "multi-step-form",
      upload: "upload-field",
      "multi select": "combobox-field",
      repeater: "field-array",
      currency: "money-field",
    }))
      expect(
        await mcp.call("search_items_in_registries", { registries, query, limit: 4 }),
        query,
      ).toContain(`- ${item} `);

    const example = await mcp.call("get_item_examples_from_registries", {
      registries,
      query: "money-field-demo",
    });
    expect(example).toContain('import { MoneyField } from "@/components/form/money-field";');
    expect(example.length).toBeLessThan(10_000);

    const items = ["money-field", "money-field-demo", "form", "skill"].map(
      (name) => `@formwork/${name}`,
    );
    const [, command] = /shadcn\S* (add .*)/.exec(
      await mcp.call("get_add_command_for_items", { items }),
    );
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [shadcn, ...command.split(" ")],
      { cwd, env },
    );
    expect(stdout).toContain("not shadcn's");
    expect(stdout).toContain("It uses these Formwork items: use-zod-form, form, money-field.");
    const installed = (file) => readFileSync(path.join(cwd, file), "utf8");
    expect(installed("components/examples/money-field-demo.tsx")).toContain(
      '"@/hooks/use-zod-form"',
    );
    expect(installed("components/form/controls/input.tsx")).toContain("rounded-lg h-8");
    expect(installed(".claude/skills/formwork/SKILL.md")).toBe(read("registry/SKILL.md"));
  } finally {
    mcp.stop();
    rmSync(cwd, { recursive: true });
  }
});
