import { gzipSync } from "node:zlib";

import { bundle, checkGoal, printTable } from "@/bench/harness";

/** How many kB larger than the hand-wired form ours may be. */
export const BUDGET = 8;

/** The min+gzip kB of a sign-in form, both ways, without React and `cn`. */
export async function measureSizes(): Promise<{ formwork: number; handWired: number }> {
  const size = async (entry: string): Promise<number> =>
    gzipSync(await bundle(entry, ["react", "react-dom", "cn"]), { level: 9 }).length / 1000;
  return {
    formwork: await size("registry/formwork/blocks/sign-in-form/sign-in-form.tsx"),
    handWired: await size("bench/size/hand-wired.tsx"),
  };
}

/** The download size of a sign-in form. */
export async function run(): Promise<void> {
  const { formwork, handWired } = await measureSizes();
  printTable(
    "A sign-in form",
    ["", "kB, min+gzip"],
    [
      ["Formwork", formwork],
      ["Controller + zodResolver", handWired],
    ],
  );
  checkGoal("Formwork - hand-wired, kB", formwork - handWired, "at most", BUDGET);
}
