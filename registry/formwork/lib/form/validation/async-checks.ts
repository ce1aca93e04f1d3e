import type { $ZodCheck, $ZodType } from "zod/v4/core";

import { defaultMessages, wordsOf, type Wording } from "@/registry/formwork/lib/form/messages";
import {
  INVALID,
  outcomeOf,
  type Issue,
  type Outcome,
} from "@/registry/formwork/lib/form/validation/result";
import { GROUP, look, type Read } from "@/registry/formwork/lib/form/validation/dependencies";
import { isSameValue, type Path } from "@/registry/formwork/lib/form/shared/values";

/** One schema at one place in the values, with the latest job of each of its async checks. */
export interface Site {
  schema: $ZodType;
  path: Path;
  jobs?: Map<object, Job>;
  host: { wording: () => Wording; onAnswer: () => void };
}

/** One run of an async check, on one set of values. */
export interface Job {
  /** The field that it reports at, as far as is known. */
  name: string;
  /** The fields that it depends on or reports at. */
  names: () => string[];
  /** What the check has read or, until it runs, is expected to. */
  reads: Read[];
  /** Runs the check after a delay. A check that failed runs again. */
  start: (delay?: number) => Promise<void>;
  running?: Promise<void>;
  answer?: Outcome;
  failed?: boolean;
  /** A later run, or a submit, has taken its place. It never starts, and counts as passed. */
  stale?: boolean;
}

type OwnerDef = { fn?: object; transform?: object; path?: Path };

// A function that returns a promise without being declared `async` is found out by calling it.
const knownAsync = new WeakSet<object>();

/** Reports a check that threw, and gives the issue that stands in for its answer. */
export function crashed(error: unknown, path: Path, wording: Wording): Issue {
  console.error(error);
  return {
    name: path.join("."),
    path,
    code: "custom",
    message: wordsOf(wording, defaultMessages).checkFailed,
  };
}

/** Runs a check or a parse. An async one becomes a job, kept until a value it read changes. */
export function attempt(
  site: Site,
  owner: $ZodCheck | $ZodType,
  value: unknown,
  run: (reads: Read[], async?: boolean) => Outcome | Promise<Outcome>,
): Outcome {
  const { fn, transform, path = [] } = owner._zod.def as OwnerDef;
  const target = [...site.path, ...path];
  // Without an answer, a check leaves the value as it was; a parse leaves none.
  const unanswered = outcomeOf(owner === site.schema ? INVALID : value);
  const fail = (error: unknown): Outcome => ({
    ...unanswered,
    issues: [crashed(error, target, site.host.wording())],
  });

  let job = site.jobs?.get(owner);
  let reads = job ? job.reads.map(([path, seen]) => look(value, path, seen !== GROUP)) : [];
  if (!job || !isSameValue(reads, job.reads)) {
    let begun: Outcome | Promise<Outcome> | undefined;
    if (!knownAsync.has(owner) && (fn ?? transform)?.constructor.name !== "AsyncFunction") {
      try {
        begun = run(reads);
      } catch (error) {
        return fail(error);
      }
      if (!(begun instanceof Promise)) return begun;
      knownAsync.add(owner);
    } else if (!job) reads = [[[], value]];

    if (job) job.stale = true;
    const next: Job = (job = {
      name: target.join("."),
      reads,
      names: () => [
        ...reads
          .filter(([, seen]) => seen !== GROUP)
          .map(([path]) => [...site.path, ...path].join(".")),
        ...(path.length ? [next.name] : []),
      ],
      start: (delay) => (next.running ??= execute(delay)),
    });
    const execute = async (delay?: number): Promise<void> => {
      next.answer = next.failed = undefined;
      if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
      if (next.stale) return;
      if (!begun) reads.length = 0;
      try {
        next.answer = await (begun ?? run(reads, true));
      } catch (error) {
        next.answer = fail(error);
        next.failed = true;
      }
      next.running = begun = undefined;
      site.host.onAnswer();
    };
    (site.jobs ??= new Map()).set(owner, job);
    if (begun) void job.start();
  }

  if (reads.some(([, seen]) => seen === INVALID)) return unanswered;
  const { issues, stopped, value: answer } = job.answer ?? unanswered;
  return {
    // The answer may be older than the parts of the value that the check did not read.
    value: owner === site.schema ? answer : value,
    issues: issues.map((issue) => ({ ...issue, indirect: true })),
    jobs: job.stale || (job.answer && !job.failed) ? [] : [job],
    stopped,
  };
}
