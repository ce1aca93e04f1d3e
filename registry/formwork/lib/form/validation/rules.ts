import { $ZodUnknown } from "zod/v4/core";
import type { $ZodCheck, $ZodRawIssue, ParsePayload } from "zod/v4/core";

import { attempt, type Site } from "@/registry/formwork/lib/form/validation/async-checks";
import {
  absorb,
  INVALID,
  outcomeOf,
  parseWith,
  toCheck,
  type Outcome,
} from "@/registry/formwork/lib/form/validation/result";
import { track, type Read } from "@/registry/formwork/lib/form/validation/dependencies";
import { defOf } from "@/registry/formwork/lib/form/schema/schema-walker";
import { isContainer } from "@/registry/formwork/lib/form/shared/values";

/**
 * Runs a schema's checks on an outcome, in zod's order. zod skips a group's rules once any field
 * has stopped; here a rule is skipped only if it reads such a field.
 */
export function runChecks(site: Site, base: Outcome): Outcome {
  const { checks } = defOf(site.schema);
  if (!checks?.length || base.halfway) return base;
  const outcome = outcomeOf(base.value);
  absorb(outcome, base);

  for (const check of checks) {
    const { when, check: kind } = check._zod.def;
    const { value } = outcome;
    // The rules after a skipped `.overwrite()` would see the wrong value.
    if (value === INVALID || (outcome.stopped && kind === "overwrite")) break;
    if (when && !when(payloadOf(outcome, site))) continue;

    const result = attempt(site, check, value, (reads) => runCheck(site, check, value, reads));
    absorb(outcome, result);
    outcome.value = result.value;
  }
  // An async check that aborts does so only after zod has begun the later ones.
  if (outcome.stopped && !base.stopped) outcome.value = INVALID;
  return outcome;
}

function runCheck(
  { schema, path, host }: Site,
  check: $ZodCheck,
  value: unknown,
  reads: Read[],
): Outcome | Promise<Outcome> {
  const given = check._zod.def.check === "overwrite" ? value : track(value, reads);
  const payload: ParsePayload = { value: given, issues: [] };

  function finish(...errors: unknown[]): Outcome {
    if (reads.some(([, seen]) => seen === INVALID)) return outcomeOf(value);
    if (errors.length) throw errors[0];
    const result = payload.value === given ? value : payload.value;
    if (!payload.issues.length) return outcomeOf(result);

    // The raw issues are passed through zod, which gives each its message.
    const carrier = new $ZodUnknown({ type: "unknown", error: defOf(schema).error });
    const replay = toCheck(({ issues }) => issues.push(...payload.issues));
    const outcome = parseWith(carrier, [replay], result, path, host.wording()) as Outcome;
    for (const issue of outcome.issues) issue.indirect = isContainer(value);
    return outcome;
  }

  let result;
  try {
    result = check._zod.check(payload as ParsePayload<never>);
  } catch (error) {
    return finish(error);
  }
  return result instanceof Promise ? result.then(() => finish(), finish) : finish();
}

/** What a check's own `when` is given. */
function payloadOf({ value, issues }: Outcome, { path }: Site): ParsePayload {
  return {
    value,
    issues: issues.map(
      (issue) => ({ ...issue, path: issue.path.slice(path.length) }) as unknown as $ZodRawIssue,
    ),
  };
}
