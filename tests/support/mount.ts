import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import path from "node:path";

import { expect } from "@playwright/test";
import { build } from "esbuild";

import { applyStyle } from "../../scripts/styles";
import { compileStyles, stylePlugin } from "../../scripts/tailwind";
import { servePage, serveScript } from "./page-server";
import { makeOnce } from "./run-cache";
import { test as base } from "./shared-tab";

const root = path.join(import.meta.dirname, "../..");
const require = createRequire(import.meta.url);
const servers = new Map();

/** A file as the React Compiler leaves it. */
function compile(filename) {
  return makeOnce([filename], async () => {
    const { transformAsync } = await import("@babel/core");
    const { code } = await transformAsync(applyStyle(readFileSync(filename, "utf8")), {
      filename,
      parserOpts: { plugins: filename.endsWith("x") ? ["typescript", "jsx"] : ["typescript"] },
      plugins: ["babel-plugin-react-compiler"],
    });
    return code;
  });
}

const reactCompiler = {
  name: "react-compiler",
  setup(builder) {
    builder.onLoad({ filter: /(registry|fixtures).*\.tsx?$/ }, async ({ path: filename }) => {
      return { contents: await compile(filename), loader: filename.endsWith("x") ? "tsx" : "ts" };
    });
  },
};

async function bundle(contents, platform, { compiler, mode, style }) {
  const options = {
    stdin: { contents, loader: "tsx", resolveDir: root },
    bundle: true,
    write: false,
    platform,
    // Node loads a package once for all of a worker's pages.
    packages: platform === "node" ? "external" : "bundle",
    jsx: "automatic",
    alias: { "@": root },
    define: { "process.env.NODE_ENV": JSON.stringify(mode) },
    minifyWhitespace: true,
    plugins: [compiler ? reactCompiler : stylePlugin(style)],
  };
  const key = [contents, compiler, mode, style];
  return makeOnce(key, async () => (await build(options)).outputFiles[0].text);
}

/** Bundles code for Node, and gives its exports. */
export async function loadServer(app, options) {
  const render = `export { renderToString } from "react-dom/server";`;
  const code = await bundle(app + render, "node", options);
  if (!servers.has(code)) {
    // This picks React's build. A worker serves one project, and so one mode.
    process.env.NODE_ENV = options.mode;
    const server = { exports: {} };
    new Function("module", "require", code)(server, require);
    servers.set(code, server.exports);
  }
  return servers.get(code);
}

/**
 * Opens one export of a file as a server-rendered page, with a stock shadcn theme. Strict Mode takes
 * effect in the development build. Its `onSubmit` prop adds to `submitted()`. With `hydrate: false`, call `hydrate()` later.
 */
async function mount(
  page,
  mode,
  file,
  name = "default",
  { hydrate = true, compiler = false, dark = false, dir = "ltr", style, props = {} } = {},
) {
  const app = `
    import { StrictMode } from "react";
    import * as file from "./${file}";
    export const app = (name, props, onSubmit) => {
      const Page = file[name];
      return <StrictMode><Page onSubmit={onSubmit} {...props} /></StrictMode>;
    };`;
  const server = await loadServer(app, { compiler, mode, style });
  const client = await bundle(
    `${app}
    import { useEffect } from "react";
    import { hydrateRoot } from "react-dom/client";
    window.submitted = [];
    window.start = (name, props) => new Promise((done) => {
      const Ready = () => (useEffect(() => void setTimeout(done), []), app(name, props, (data) => void submitted.push(data)));
      hydrateRoot(document.getElementById("root"), <Ready />);
    });`,
    "browser",
    { compiler, mode, style },
  );

  const sheet = await makeOnce(["sheet", style], () => compileStyles("tests/browser", style));
  const body = `<!doctype html><html lang="en" dir="${dir}" class="${dark ? "dark" : ""}">
    <meta name="viewport" content="width=device-width"><title>Test</title><style>${sheet}</style>
    <main style="max-width: 32rem; margin: auto; padding: 1rem"><h1 class="sr-only">Test</h1>
    <div id="root">${server.renderToString(server.app(name, props))}</div></main>`;
  await page.goto(await servePage(body));

  const view = {
    async hydrate() {
      await page.addScriptTag({ url: await serveScript(client) });
      await page.evaluate(([name, props]) => window.start(name, props), [name, props]);
    },
    submitted: () => page.evaluate(() => window.submitted),
  };
  if (hydrate) await view.hydrate();
  return view;
}

/** Playwright's `test` with `mount`. A console error or an uncaught one fails the test. */
export const test = base.extend({
  mode: ["production", { option: true }],
  // Firefox calls its maker whatever its settings say, so it gets a proxy that hangs up.
  launchOptions: [
    async ({ launchOptions, browserName }, provide) => {
      if (browserName !== "firefox") return provide(launchOptions);
      const proxy = createServer((socket) => socket.destroy());
      await once(proxy.listen(0, "127.0.0.1"), "listening");
      const firefoxUserPrefs = {
        "network.proxy.type": 1,
        "network.proxy.failover_direct": false,
        // As in Chromium, a test is over before the optimising compiler has earned its time.
        "javascript.options.ion": false,
        // None of this is about the page: history, spare processes, old pages, add-ons, a blinking caret.
        "places.history.enabled": false,
        "browser.formfill.enable": false,
        "browser.sessionstore.interval": 3_600_000,
        "browser.sessionstore.privacy_level": 2,
        "browser.sessionhistory.max_total_viewers": 0,
        "dom.ipc.processPrelaunch.enabled": false,
        "extensions.formautofill.addresses.supported": "off",
        "extensions.formautofill.creditCards.supported": "off",
        "extensions.webcompat.enable_shims": false,
        "browser.translations.enable": false,
        "reader.parse-on-load.enabled": false,
        "layout.spellcheckDefault": 0,
        "ui.caretBlinkTime": 0,
      };
      for (const kind of ["http", "ssl"]) {
        firefoxUserPrefs[`network.proxy.${kind}`] = "127.0.0.1";
        firefoxUserPrefs[`network.proxy.${kind}_port`] = proxy.address().port;
      }
      await provide({ ...launchOptions, firefoxUserPrefs });
      proxy.close();
    },
    { scope: "worker" },
  ],
  mount: async ({ page, mode }, provide) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      // The browser notes the status of a conflict or an outage, which is no fault of the page.
      if (message.type() === "error" && !/status of (412|503)/.test(message.text()))
        errors.push(message.text());
    });
    await provide((...args) => mount(page, mode, ...args));
    await servePage("");
    expect(errors).toEqual([]);
  },
});

export { expect };
