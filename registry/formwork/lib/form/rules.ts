import { $ZodCheck, $ZodUnknown } from "zod/v4/core";
import type { $ZodRawIssue, $ZodType, ParsePayload } from "zod/v4/core";

import { createJob, type Job } from "@/registry/formwork/lib/form/jobs";
import type { Wording } from "@/registry/formwork/lib/form/messages";
import {
  absorb,
  crashed,
  createParser,
  passed,
  type Outcome,
} from "@/registry/formwork/lib/form/outcome";
import {
  INVALID,
  look,
  reread,
  track,
  type Read,
  type Subject,
} from "@/registry/formwork/lib/form/reads";
import { defOf } from "@/registry/formwork/lib/form/schema-walker";
import { isContainer, isSameValue, toPath, type Path } from "@/registry/formwork/lib/form/values";

/** One schema at one place in the values, with the latest job of each of its async checks. */
export interface Site {
  schema: $ZodType;
  path: Path;
  jobs?: Map<object, Job>;
  host: { wording: () => Wording; onAnswer: () => void };
}

// A function that returns a promise without being declared `async` is found out by calling it.
const knownAsync = new WeakSet<object>();

function isAsync(owner: $ZodCheck | $ZodType): boolean {
  const { fn, transform } = owner._zod.def as { fn?: object; transform?: object };
  return knownAsync.has(owner) || (fn ?? transform)?.constructor.name === "AsyncFunction";
}

/** Runs a check or a parse. An async one becomes a job, kept until a value it read changes. */
export function attempt(
  site: Site,
  owner: $ZodCheck | $ZodType,
  subject: Subject,
  run: (reads: Read[], async: boolean) => Outcome | Promise<Outcome>,
): Outcome {
  const name = site.path.join(".");
  const isParse = owner === site.schema;
  const { path } = owner._zod.def as { path?: Path };
  const target = path?.length ? [...site.path, ...path].join(".") : undefined;
  // Without an answer, a check leaves the value as it was; a parse leaves none.
  const unanswered = isParse
    ? { ...passed(subject.value), invalid: [name], stop: 1, aborted: true }
    : passed(subject.value);
  const fail = (error: unknown): Outcome => ({
    ...unanswered,
    issues: [crashed(error, target ?? name, site.host.wording())],
  });

  let job = site.jobs?.get(owner);
  let reads = job ? reread(job.reads, subject) : [];
  if (!job || !isSameValue(reads, job.reads)) {
    let begun: Outcome | Promise<Outcome> | undefined;
    if (!isAsync(owner)) {
      try {
        begun = run(reads, false);
      } catch (error) {
        return fail(error);
      }
      if (!(begun instanceof Promise)) return begun;
      knownAsync.add(owner);
    } else if (!reads.length) reads = [look(subject, [], true)];

    const next = (): Outcome | Promise<Outcome> => {
      if (begun) return begun;
      reads.length = 0;
      return run(reads, true);
    };
    job?.cancel();
    job = createJob({ name, target, reads }, next, fail, site.host.onAnswer);
    (site.jobs ??= new Map()).set(owner, job);
    if (begun) void job.start();
    begun = undefined;
  }

  if (reads.some((read) => read.seen === INVALID)) return unanswered;
  const answer = job.answer ?? unanswered;
  return {
    ...answer,
    value: isParse ? answer.value : subject.value,
    issues: answer.issues.map((issue) => ({ ...issue, indirect: true })),
    jobs: job.state === "done" ? [] : [job],
  };
}

/**
 * Runs a schema's checks on an outcome, in zod's order. Where zod would skip a group's rule
 * because some field failed, `early` runs it anyway, unless it reads such a field.
 */
export function runChecks(site: Site, base: Outcome, early: boolean): Outcome {
  const { checks } = defOf(site.schema);
  if (!checks?.length) return base;
  const outcome = { ...passed(base.value), aborted: base.aborted };
  absorb(outcome, base);

  let stop = base.aborted ? 2 : base.stop;
  for (const check of checks) {
    const { when, check: kind } = check._zod.def;
    const subject: Subject = { value: outcome.value, path: site.path };
    if (when ? stop > 1 || !when(payloadOf(outcome, site.path)) : stop) {
      // The rules after a skipped `.overwrite()` would see the wrong value.
      if (kind === "overwrite") early = false;
      if (!early || when || kind !== "custom") continue;
      subject.invalid = new Set(base.invalid);
    }

    const result = attempt(site, check, subject, (reads) => runCheck(site, check, subject, reads));
    absorb(outcome, result);
    outcome.value = result.value;
    // zod has begun the later checks by the time an async one aborts.
    if (result.stop && !isAsync(check)) [stop, early] = [Math.max(stop, result.stop), false];
  }
  return outcome;
}

function runCheck(
  site: Site,
  check: $ZodCheck,
  subject: Subject,
  reads: Read[],
): Outcome | Promise<Outcome> {
  const given = check._zod.def.check === "overwrite" ? subject.value : track(subject, reads);
  const payload: ParsePayload = { value: given, issues: [] };
  const isBlocked = (): boolean => reads.some((read) => read.seen === INVALID);

  const finish = (): Outcome => {
    const value = payload.value === given ? subject.value : payload.value;
    if (!payload.issues.length || isBlocked()) return passed(value);
    return { ...word(site, payload.issues, subject.value), value };
  };
  const recover = (error: unknown): Outcome => {
    if (isBlocked()) return passed(subject.value);
    throw error;
  };
  try {
    const result = check._zod.check(payload as ParsePayload<never>);
    return result instanceof Promise ? result.then(finish, recover) : finish();
  } catch (error) {
    return recover(error);
  }
}

/** Passes a check's raw issues through zod, which gives each its message. */
function word({ schema, path, host }: Site, issues: $ZodRawIssue[], value: unknown): Outcome {
  const replay = new $ZodCheck({ check: "custom" });
  replay._zod.check = (payload) => void payload.issues.push(...issues);
  const carrier = new $ZodUnknown({ type: "unknown", error: defOf(schema).error });
  const outcome = createParser(carrier, [replay], value, path, host.wording()).sync();
  if (!isContainer(value)) return outcome;
  return {
    ...outcome,
    invalid: [],
    issues: outcome.issues.map((issue) => ({ ...issue, indirect: true })),
  };
}

/** What a check's own `when` is given. */
function payloadOf({ value, issues }: Outcome, path: Path): ParsePayload {
  return {
    value,
    get issues() {
      return issues.map((issue) => {
        const keys = toPath(issue.name).map((key) => (/^\d+$/.test(key) ? +key : key));
        return { ...issue, path: keys.slice(path.length), input: undefined } as $ZodRawIssue;
      });
    },
  };
}
