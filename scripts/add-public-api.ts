import { writeFileSync } from "node:fs";

import { currentApi, listedApi, listFile } from "./public-api";

// Only ever adds: taking an entry away breaks users, so that is done by hand.
const listed = listedApi();
const added = (await currentApi()).filter((entry) => !listed.includes(entry));
writeFileSync(listFile, [...listed, ...added].sort().join("\n") + "\n");
console.log(added.map((entry) => `+ ${entry}`).join("\n") || "Nothing new to list.");
