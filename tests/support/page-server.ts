import { once } from "node:events";
import { createServer } from "node:http";

// A worker's pages and scripts come from a real server, so that the browser caches the scripts and
// their compiled code. Sending them through Playwright takes longer than most tests do.

const scriptPaths = new Map<string, string>();
const scripts = new Map<string, string>();
let html = "";

const server = createServer(({ url }, response) => {
  const script = scripts.get(url);
  response.writeHead(200, {
    "content-type": `text/${script ? "javascript" : "html"}; charset=utf-8`,
    "cache-control": script ? "max-age=3600" : "no-cache",
  });
  response.end(script ?? html);
}).unref();
let listening;

async function getOrigin() {
  await (listening ??= once(server.listen(0, "127.0.0.1"), "listening"));
  return `http://127.0.0.1:${server.address().port}`;
}

/** Gives a script an address. */
export async function serveScript(code) {
  if (!scriptPaths.has(code)) {
    scriptPaths.set(code, `/${scripts.size}.js`);
    scripts.set(scriptPaths.get(code), code);
  }
  return (await getOrigin()) + scriptPaths.get(code);
}

/** Has every other address answer with this page, and gives the first. */
export async function servePage(page) {
  html = page;
  return `${await getOrigin()}/`;
}
