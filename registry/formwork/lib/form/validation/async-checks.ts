import type { $ZodCheck, $ZodType } from "zod/v4/core";

import { defaultMessages, wordsOf, type Wording } from "@/registry/formwork/lib/form/messages";
import { logError } from "@/registry/formwork/lib/form/shared/log-error";
import { overlaps } from "@/registry/formwork/lib/form/shared/names";
import { isSameValue, type Path } from "@/registry/formwork/lib/form/shared/values";
import {
  GROUP,
  hasInvalidDependency,
  readDependency,
} from "@/registry/formwork/lib/form/validation/dependencies";
import {
  createResult,
  INVALID,
  type AsyncCheck,
  type Dependency,
  type Issue,
  type ValidationResult,
} from "@/registry/formwork/lib/form/validation/result";
import type { SchemaNode } from "@/registry/formwork/lib/form/validation/schema-node";

// Validation itself never waits. A check that returns a promise is handed back as an `AsyncCheck`,
// for the form to start when it is due, and its answer is kept until a value that it read changes.

/** A check or a parse, ready to be called. */
export interface CheckCall {
  /** Its place in the schema. */
  id: string;
  /** zod's check or, for a parse, the node's schema. */
  owner: $ZodCheck | $ZodType;
  /** The value that it is given. */
  value: unknown;
  /** Calls it, and adds what it reads to `dependencies`. */
  call: (
    dependencies: Dependency[],
    isAsync?: boolean,
  ) => ValidationResult | Promise<ValidationResult>;
}

type OwnerDef = { fn?: object; transform?: object; path?: Path };

// A function that returns a promise without being declared `async` is found out by calling it.
const knownAsync = new WeakSet<object>();

const TIME_LIMIT = 15_000;

/** Gives a check's answer, or throws if that takes too long. */
export function withTimeLimit<Answer>(answer: Answer | Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const message = `An async check gave no answer in ${TIME_LIMIT / 1000} seconds.`;
    const timer = setTimeout(() => reject(new Error(message)), TIME_LIMIT);
    Promise.resolve(answer)
      .finally(() => clearTimeout(timer))
      .then(resolve, reject);
  });
}

/** Reports a check that threw, and gives the issue that takes the place of its answer. */
export function reportThrow(error: unknown, path: Path, wording: Wording): Issue {
  logError(error);
  const message = wordsOf(wording, defaultMessages).checkFailed;
  return { name: path.join("."), path, code: "custom", message, source: "rule" };
}

/** Runs a check or a parse. An async one gives its last answer, if that still holds. */
export function runCheck(
  node: SchemaNode,
  { id, owner, value, call }: CheckCall,
): ValidationResult {
  const { asyncChecks, getWording, onAnswer } = node.context;
  const { fn, transform, path: errorPath = [] } = owner._zod.def as OwnerDef;
  const target = [...node.path, ...errorPath];
  // Without an answer, a check leaves the value as it was. A parse leaves none.
  const isParse = owner === node.schema;
  const unanswered = createResult(isParse ? INVALID : value);

  function toFailure(error: unknown): ValidationResult {
    return { ...unanswered, threw: true, issues: [reportThrow(error, target, getWording())] };
  }

  let check = asyncChecks.get(id);
  let dependencies = check?.dependencies.map((last) => readDependency(value, last)) ?? [];
  const getSource = (): string => `${fn ?? transform}`;
  if (!check || check.source !== getSource() || !isSameValue(dependencies, check.dependencies)) {
    if (check) check.isCancelled = true;
    let firstCall: Promise<ValidationResult> | undefined;

    if (!knownAsync.has(owner) && (fn ?? transform)?.constructor.name !== "AsyncFunction") {
      dependencies = [];
      try {
        const result = call(dependencies);
        if (!(result instanceof Promise)) {
          asyncChecks.delete(id);
          return result;
        }
        firstCall = result;
        knownAsync.add(owner);
      } catch (error) {
        return toFailure(error);
      }
    } else if (!check) dependencies = [[[], value]];

    const ask = async (): Promise<ValidationResult> => {
      if (!firstCall) dependencies.length = 0;
      try {
        return await withTimeLimit(firstCall ?? call(dependencies, true));
      } catch (error) {
        return toFailure(error);
      } finally {
        firstCall = undefined;
      }
    };
    const name = target.join(".");
    check = { name, source: getSource(), path: node.path, dependencies, ask, onAnswer };
    asyncChecks.set(id, check);
    if (firstCall) void startCheck(check);
  }

  if (hasInvalidDependency(check.dependencies)) return unanswered;
  const answer = check.answer ?? unanswered;
  const isPending = !check.isCancelled && (!check.answer || answer.threw);
  return {
    // The answer may be older than the parts of the value that the check did not read.
    value: isParse ? answer.value : value,
    issues: answer.issues.map((issue) => ({ ...issue, source: "async" })),
    pendingChecks: isPending ? [check] : [],
    aborted: answer.aborted,
  };
}

/** Starts a check after a delay, unless it is running already. One that threw runs again. */
export function startCheck(check: AsyncCheck, delay = 0): Promise<void> {
  async function run(): Promise<void> {
    check.answer = undefined;
    if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
    if (check.isCancelled) return;
    check.answer = await check.ask();
    check.running = undefined;
    if (!check.isCancelled) check.onAnswer();
  }
  return (check.running ??= run());
}

/** The names of the fields that a check has read. */
export function getDependencyNames({ path, dependencies }: AsyncCheck): string[] {
  const fields = dependencies.filter(([, seen]) => seen !== GROUP);
  return fields.map(([inner]) => [...path, ...inner].join("."));
}

/** True when a check reads one of these names, or is a group's rule that reports at one. */
export function concernsNames(check: AsyncCheck, names: string[]): boolean {
  const ownNames = getDependencyNames(check);
  if (check.name !== check.path.join(".")) ownNames.push(check.name);
  return ownNames.some((own) => names.some((name) => overlaps(own, name)));
}

/** Validates until every async check has answered. One answer can make another check due. */
export async function awaitAsyncChecks(
  validate: () => ValidationResult,
): Promise<ValidationResult> {
  const result = validate();
  const dueChecks = result.pendingChecks.filter((check) => !check.answer);
  if (dueChecks.length === 0) return result;
  await Promise.all(dueChecks.map((check) => startCheck(check)));
  return awaitAsyncChecks(validate);
}
