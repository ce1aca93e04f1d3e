import { once } from "node:events";
import { pathToFileURL } from "node:url";

// Usage: add-each.mjs <cli> <JSON list of [app folder, item URL]>
// Runs the CLI's entry file afresh for each app. One process loads the CLI's libraries once, which
// takes longer than an install does.
const [node, , cli, jobs] = process.argv;

for (const [index, [folder, url]] of JSON.parse(jobs).entries()) {
  process.chdir(folder);
  process.argv = [node, cli, "add", url];
  await import(`${pathToFileURL(cli)}?run=${index}`);
  await once(process, "beforeExit");
  process.removeAllListeners("SIGINT").removeAllListeners("SIGTERM");
}
