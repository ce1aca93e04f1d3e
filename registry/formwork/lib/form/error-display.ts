import { get, set } from "react-hook-form";
import type {
  FieldError,
  FieldErrors,
  FieldValues,
  ResolverOptions,
  UseFormProps,
} from "react-hook-form";

import { listErrors, SERVER_ERROR } from "@/registry/formwork/lib/form/errors";
import type { FormStore } from "@/registry/formwork/lib/form/form-store";
import { namesOf, type Job } from "@/registry/formwork/lib/form/jobs";
import type { Issue, Outcome } from "@/registry/formwork/lib/form/outcome";
import { isBlank, isSameValue } from "@/registry/formwork/lib/form/values";

/** The `useForm` options that say when and how errors show. */
export type Timing = Pick<UseFormProps, "mode" | "reValidateMode" | "criteriaMode" | "delayError">;

/** Turns issues into react-hook-form's errors, and keeps those on show up to date. */
export class ErrorDisplay {
  private readonly store: FormStore;
  private readonly timing: () => Timing;
  /** Tells our errors from those that the app set with `setError`, which are left alone. */
  private readonly ours = new Set<string | undefined>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(store: FormStore, timing: () => Timing) {
    this.store = store;
    this.timing = timing;
  }

  /** The resolver's errors. Until the next submit, a server's errors on those fields stand. */
  toErrors(
    issues: Issue[],
    { fields, names = [] }: ResolverOptions<FieldValues>,
    isSubmit: boolean,
  ): FieldErrors {
    const errors: FieldErrors = {};
    for (const [name, group] of groupByName(issues)) {
      const field = get(fields, name) as { name?: unknown; ref?: FieldError["ref"] } | undefined;
      const key =
        field?.name === name && !this.store.fields.has(name) ? name : this.store.errorKey(name);
      set(errors, key, { ...this.toError(group), ref: field?.ref });
    }
    for (const name of isSubmit ? [] : names) {
      for (const { key, error } of listErrors(this.store.form.getErrors(name), name)) {
        if (error.type === SERVER_ERROR) set(errors, key, error);
      }
    }
    return errors;
  }

  /**
   * react-hook-form updates only the error of the field that was `edited`. This clears or rewords
   * the others, and shows the ones that rules and async checks have newly raised.
   */
  update({ issues, jobs }: Outcome, edited?: string): void {
    const { store } = this;
    const { mode = "onSubmit", delayError } = this.timing();
    const current = groupByName(issues);
    // With an error on a list of plain values, it mistakes that for the edited row's own.
    const handled = edited && !/\.\d+$/.test(edited) ? edited : undefined;

    for (const { name, key, error } of store.errors()) {
      const group = current.get(name);
      current.delete(name);
      if (!this.ours.has(error.message) || error.type === SERVER_ERROR) continue;
      if (!group) {
        if (!jobs.some((job) => job.state === "idle" && job.name === name && name !== edited))
          store.form.clearErrors(key);
      } else if (
        name !== handled &&
        (group[0].message !== error.message ||
          (error.types && !isSameValue(error.types, this.toError(group).types)))
      ) {
        store.form.setError(key, this.toError(group));
      }
    }
    this.showChecking(jobs);

    const raise = (): void => {
      for (const [name, group] of current) {
        const isDue = name === edited || (group[0].indirect && this.isDue(name));
        if (name === handled || !isDue) continue;
        store.form.setError(store.errorKey(name), this.toError(group));
      }
    };
    clearTimeout(this.timer);
    if (mode === "onSubmit" && !store.isSubmitted) return;
    if (delayError) this.timer = setTimeout(raise, delayError);
    else raise();
  }

  /** Marks the fields that a check is running for. */
  showChecking(jobs: Job[]): void {
    const running = jobs.filter((job) => job.state === "running");
    const checking = new Set(running.flatMap((job) => job.target ?? namesOf(job)));
    if (isSameValue([...checking], [...this.store.checking])) return;
    this.store.checking = checking;
    this.store.emit({ type: "state" });
  }

  /** A blank field that nobody has reached yet is not told off. */
  private isDue(name: string): boolean {
    const { form, isSubmitted } = this.store;
    return isSubmitted || !isBlank(this.store.valueAt(name)) || form.getFieldState(name).isTouched;
  }

  private toError(group: Issue[]): FieldError {
    const error: FieldError = { type: group[0].code, message: group[0].message };
    this.ours.add(error.message);
    if (this.timing().criteriaMode !== "all") return error;
    const types: Record<string, string | string[]> = {};
    for (const { code, message } of group)
      types[code] = code in types ? [types[code], message].flat() : message;
    return { ...error, types };
  }
}

function groupByName(issues: Issue[]): Map<string, Issue[]> {
  const groups = new Map<string, Issue[]>();
  for (const issue of issues) {
    const group = groups.get(issue.name);
    if (group) group.push(issue);
    else groups.set(issue.name, [issue]);
  }
  return groups;
}
