import { $ZodCheck, clone, safeParse, safeParseAsync } from "zod/v4/core";
import type { $ZodIssue, $ZodType, ParsePayload, util } from "zod/v4/core";

import type { Job } from "@/registry/formwork/lib/form/validation/async-checks";
import { createErrorMap, type Wording } from "@/registry/formwork/lib/form/messages";
import { defOf } from "@/registry/formwork/lib/form/schema/schema-walker";
import type { Path } from "@/registry/formwork/lib/form/shared/values";

/** Stands in for a value that did not parse, and is thrown at a rule that reads one. */
export const INVALID = Symbol();

/** One thing that is wrong with a form's values. */
export interface Issue {
  /** The dotted name of the field, or "" for the whole form. */
  name: string;
  path: Path;
  /** zod's code for the issue. */
  code: string;
  message: string;
  /** It can come or go without an edit to its field: it is from a group's rule, or async. */
  indirect?: boolean;
}

/** What validating one part of the values gave. */
export interface Outcome {
  /** The parsed value, with `INVALID` wherever parsing stopped. */
  value: unknown;
  issues: Issue[];
  /** The async checks that are unanswered or have failed. */
  jobs: Job[];
  /** zod would skip the checks that follow, and the rules of the groups around it. */
  stopped?: boolean;
  /** A pipe got halfway. That skips its own checks, but not those rules. */
  halfway?: boolean;
}

/** An outcome with nothing wrong, unless its value is `INVALID`. */
export function outcomeOf(value: unknown): Outcome {
  return { value, issues: [], jobs: [], stopped: value === INVALID };
}

/** Adds a part's issues and jobs to those of the whole. */
export function absorb(whole: Outcome, part: Outcome): void {
  for (const issue of part.issues) whole.issues.push(issue);
  for (const job of part.jobs) whole.jobs.push(job);
  whole.stopped ||= part.stopped;
}

/** Names zod's issues for a value at `base`. */
export function toIssues(issues: $ZodIssue[] = [], base: Path = []): Issue[] {
  return issues.map(({ code, message, path: inner }) => {
    const path = [...base, ...inner];
    return { name: path.join("."), path, code, message };
  });
}

/** Makes a zod check from a function. */
export function toCheck(run: (payload: ParsePayload) => unknown): $ZodCheck {
  const check = new $ZodCheck({ check: "custom" });
  check._zod.check = (payload) => void run(payload);
  return check;
}

/** Has zod parse `input`, with these checks in place of the schema's own. */
export function parseWith(
  schema: $ZodType,
  checks: $ZodCheck[],
  input: unknown,
  path: Path,
  wording: Wording,
  async?: boolean,
): Outcome | Promise<Outcome> {
  // A failed parse tells neither its value nor whether it stopped. One more check learns both.
  let value: unknown = INVALID;
  const last = toCheck((payload) => (value = payload.value));
  const copy = clone(schema, { ...defOf(schema), checks: [...checks, last] });
  const context = { error: createErrorMap(wording, input), jitless: true };
  const read = ({ error }: util.SafeParseResult<unknown>): Outcome => ({
    ...outcomeOf(value),
    issues: toIssues(error?.issues, path),
  });
  return async
    ? safeParseAsync(copy, input, context).then(read)
    : read(safeParse(copy, input, context));
}
