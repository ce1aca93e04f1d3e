import { $ZodCheck, clone, safeParse, safeParseAsync } from "zod/v4/core";
import type { $ZodType, ParsePayload, util } from "zod/v4/core";

import type { Job } from "@/registry/formwork/lib/form/jobs";
import {
  createErrorMap,
  defaultMessages,
  wordsOf,
  type Wording,
} from "@/registry/formwork/lib/form/messages";
import { defOf } from "@/registry/formwork/lib/form/schema-walker";
import type { Path } from "@/registry/formwork/lib/form/values";

/** One thing that is wrong with a form's values. */
export interface Issue {
  /** The dotted name of the field, or "" for the whole form. */
  name: string;
  /** zod's code for the issue. */
  code: string;
  message: string;
  /** It can come or go without an edit to its field: it is from a group's rule, or async. */
  indirect?: boolean;
}

/** What validating one part of the values gave. */
export interface Outcome {
  /** The parsed value, as far as parsing got. */
  value: unknown;
  issues: Issue[];
  /** The async checks that have no answer yet. */
  jobs: Job[];
  /** The names of the values that have not parsed, which a rule may not read early. */
  invalid: string[];
  /** As in zod: 1 skips the checks that follow, and 2 even those that have a `when`. */
  stop: number;
  /** A pipe stopped halfway. That skips its own checks, but not those of the group around it. */
  aborted?: boolean;
}

/** An outcome with nothing wrong. */
export function passed(value: unknown): Outcome {
  return { value, issues: [], jobs: [], invalid: [], stop: 0 };
}

/** Reports a check that threw, and gives the issue that stands in for its answer. */
export function crashed(error: unknown, name: string, wording: Wording): Issue {
  console.error(error);
  const message = wordsOf(wording, defaultMessages).checkFailed;
  return { name, code: "custom", message, indirect: true };
}

/** Adds a part's issues and jobs to those of the whole. */
export function absorb(whole: Outcome, part: Outcome): void {
  for (const issue of part.issues) whole.issues.push(issue);
  for (const job of part.jobs) whole.jobs.push(job);
  for (const name of part.invalid) whole.invalid.push(name);
  if (part.stop > whole.stop) whole.stop = part.stop;
}

/** Has zod parse `input` with these checks in place of the schema's own. */
export function createParser(
  schema: $ZodType,
  checks: $ZodCheck[],
  input: unknown,
  path: Path,
  wording: Wording,
): { sync: () => Outcome; async: () => Promise<Outcome> } {
  // zod's result leaves out the value and whether it stopped; a last check's `when` sees both.
  let last: ParsePayload | undefined;
  const spy = new $ZodCheck({ check: "custom", when: (payload) => !(last = payload) });
  const spied = clone(schema, { ...defOf(schema), checks: [...checks, spy] });
  const context = { error: createErrorMap(wording, input), jitless: true };

  const read = (result: util.SafeParseResult<unknown>): Outcome => ({
    value: last ? last.value : input,
    issues: (result.error?.issues ?? []).map((issue) => ({
      name: [...path, ...issue.path].join("."),
      code: issue.code,
      message: issue.message,
    })),
    jobs: [],
    invalid: result.success ? [] : [path.join(".")],
    stop: !last ? 2 : last.issues.some((issue) => !issue.continue) ? 1 : 0,
  });
  return {
    sync: () => read(safeParse(spied, input, context)),
    async: () => safeParseAsync(spied, input, context).then(read),
  };
}
