import type { $ZodIssue, $ZodRawIssue } from "zod/v4/core";

import type { Path } from "@/registry/formwork/lib/form/shared/values";

// What validation gives back: issues, the parsed value, and the async checks still to be heard.

/** Stands in for a value that did not parse, and is thrown at a rule that reads one. */
export const INVALID = Symbol();

/** One thing that is wrong with a form's values. */
export interface Issue {
  /** The dotted name of the field, or "" for the whole form. */
  name: string;
  /** The same name, as keys. */
  path: Path;
  /** zod's code for the issue. */
  code: string;
  /** What to tell the user. */
  message: string;
  /** What raised it. Only a "field" issue needs an edit to its own field to come or go. */
  source: "field" | "rule" | "async";
  /** The limit that was passed, if the message is one of ours. A field may then say it better. */
  limit?: Limit;
}

/** A limit that a built-in check sets. */
export interface Limit {
  /** What it limits: "number", "date", "array" and so on. */
  origin: string;
  side: "min" | "max" | "step";
  /** A number, a length, or a date's milliseconds. */
  value: number;
  isInclusive?: boolean;
  /** No other length will do. */
  isExact?: boolean;
}

/** A path that a check has read, and what it saw there. */
export type Dependency = [path: Path, seen: unknown];

/** One run of an async check, on one set of values. */
export interface AsyncCheck {
  /** The field that it reports at, as far as is known. */
  name: string;
  /** The source text of its function, by which a schema written inline finds it again. */
  source: string;
  /** The path of the value that it is given. */
  path: Path;
  /** What it has read of that value or, until it runs, is expected to. */
  dependencies: Dependency[];
  /** Calls the check. */
  ask: () => Promise<ValidationResult>;
  /** Hears that it has answered. */
  onAnswer: () => void;
  /** Set from when it is started until it has answered. */
  running?: Promise<void>;
  /** What it said last. */
  answer?: ValidationResult;
  /** A later run, a submit or a reset has taken its place. It never starts, and counts as passed. */
  isCancelled?: boolean;
}

/** What validating one part of the values gave. */
export interface ValidationResult {
  /** The parsed value, with `INVALID` wherever parsing stopped. */
  value: unknown;
  /** What is wrong. */
  issues: Issue[];
  /** The async checks that have no answer, or that threw. */
  pendingChecks: AsyncCheck[];
  /** zod would skip the checks that follow, and the rules of the groups around it. */
  aborted?: boolean;
  /** The input of a pipe has an issue. That skips the pipe's own checks, but not those rules. */
  pipeAborted?: boolean;
  /** The check threw, so its issue says only that it could not be made. */
  threw?: boolean;
}

/** A result with nothing wrong, unless its value is `INVALID`. */
export function createResult(value: unknown): ValidationResult {
  return { value, issues: [], pendingChecks: [], aborted: value === INVALID };
}

/** Adds a part's issues and pending checks to those of the whole. */
export function mergeResult(whole: ValidationResult, part: ValidationResult): void {
  for (const issue of part.issues) whole.issues.push(issue);
  for (const check of part.pendingChecks) whole.pendingChecks.push(check);
  whole.aborted ||= part.aborted;
}

/** Names zod's issues for a value at `base`. */
export function toIssues(
  issues: $ZodIssue[] = [],
  base: Path = [],
  worded?: Map<string, $ZodRawIssue>,
): Issue[] {
  return issues.map(({ code, message, path: inner }) => {
    const path = [...base, ...inner];
    const limit = toLimit(worded?.get(message));
    return {
      name: toErrorName(path),
      path,
      code,
      message,
      source: "field",
      ...(limit && { limit }),
    };
  });
}

// react-hook-form would keep an error under such a key of a record somewhere else, or nowhere.
const UNUSABLE_KEY = /[[\]"']|(^|\.)(constructor|prototype|)(\.|$)/;

/** The name of an issue's field. For a key that cannot be part of a name, it is the record's. */
function toErrorName(path: Path): string {
  const end = path.findIndex((key, index) => index > 0 && UNUSABLE_KEY.test(String(key)));
  return (end < 0 ? path : path.slice(0, end)).join(".");
}

function toLimit(issue: $ZodRawIssue | undefined): Limit | undefined {
  if (!issue) return undefined;
  const { origin, minimum, maximum, divisor, inclusive, exact } = issue as Record<string, unknown>;
  const value = minimum ?? maximum ?? divisor;
  if (value === undefined) return undefined;
  const side = divisor ? "step" : minimum === undefined ? "max" : "min";
  return {
    origin: `${origin}`,
    side,
    value: Number(value),
    isInclusive: !!inclusive,
    isExact: !!exact,
  };
}

/** True when a field's own value is wrong, so that no async check need be asked about it. */
export function hasOwnIssue(issues: Issue[], name: string | undefined): boolean {
  return issues.some((issue) => issue.name === name && issue.source === "field");
}
