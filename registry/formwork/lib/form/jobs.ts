import type { Outcome } from "@/registry/formwork/lib/form/outcome";
import type { Read } from "@/registry/formwork/lib/form/reads";

/** One run of an async check, on one set of values. */
export interface Job {
  /** The name of the value that the check belongs to. */
  name: string;
  /** The field that a group's rule reports at, if it says. */
  target?: string;
  /** What the check has read or, until it runs, is expected to. */
  reads: Read[];
  state: "idle" | "running" | "done" | "failed";
  answer?: Outcome;
  /** Runs the check after a delay, or again if it failed. Resolves once answered or cancelled. */
  start: (delay?: number) => Promise<void>;
  cancel: () => void;
}

/** Makes a job that waits to be started. `onError` turns a thrown error into an answer. */
export function createJob(
  about: Pick<Job, "name" | "target" | "reads">,
  run: () => Outcome | Promise<Outcome>,
  onError: (error: unknown) => Outcome,
  onAnswer: () => void,
): Job {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let finished = Promise.resolve();
  let finish = (): void => {};

  function settle(state: Job["state"], answer: () => Outcome): void {
    if (job.state !== "running") return;
    job.state = state;
    job.answer = answer();
    finish();
    onAnswer();
  }

  async function execute(): Promise<void> {
    try {
      const answer = await run();
      settle("done", () => answer);
    } catch (error) {
      settle("failed", () => onError(error));
    }
  }

  const job: Job = {
    ...about,
    state: "idle",
    start(delay) {
      if (job.state === "idle" || job.state === "failed") {
        job.state = "running";
        job.answer = undefined;
        finished = new Promise((resolve) => (finish = resolve));
        if (delay) timer = setTimeout(execute, delay);
        else void execute();
      }
      return finished;
    },
    cancel() {
      clearTimeout(timer);
      job.state = "done";
      finish();
    },
  };
  return job;
}

/** The fields that a job depends on or reports at. */
export function namesOf({ name, target, reads }: Job): string[] {
  const names = reads.filter((read) => !read.passing).map((read) => read.name);
  if (!names.length) names.push(name);
  return target ? [target, ...names] : names;
}
