import {
  defaultDebounce,
  getEngine,
  hasOwnIssue,
  type EngineOptions,
} from "@/registry/formwork/lib/form/core/resolver";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import type { Job } from "@/registry/formwork/lib/form/validation/async-checks";
import type { Issue } from "@/registry/formwork/lib/form/validation/result";

/** What a schema says of a form's values at this moment. */
export interface Verdict {
  /** Nothing is wrong, and every async check has answered. */
  isValid: boolean;
  issues: Issue[];
  /** The async checks that are due and have no answer yet. */
  pending: Job[];
}

const waiting = new WeakMap<Job, Set<() => void>>();

/** Validates without showing errors. Given `onAnswer`, it starts the async checks that are due. */
export function judge(store: FormStore, onAnswer?: () => void): Verdict {
  const { issues, jobs } = getEngine(store.form).judge();
  const pending = jobs.filter((job) => !job.failed && !hasOwnIssue(issues, job.name));

  for (const job of onAnswer ? pending : []) {
    const told = waiting.get(job) ?? new Set();
    if (told.has(onAnswer!)) continue;
    waiting.set(job, told.add(onAnswer!));
    void job.start((store.settings as EngineOptions).debounce ?? defaultDebounce).then(onAnswer);
  }
  return { issues, pending, isValid: !issues.length && !jobs.length };
}
