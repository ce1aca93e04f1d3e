import { validateFieldsNatively } from "@hookform/resolvers";
import type { FieldValues, ResolverOptions, ResolverResult, UseFormReturn } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { parseValues } from "@/registry/formwork/lib/form/blanks";
import { ErrorDisplay, type Timing } from "@/registry/formwork/lib/form/error-display";
import { getStore, type FormStore, type Settings } from "@/registry/formwork/lib/form/form-store";
import { namesOf, type Job } from "@/registry/formwork/lib/form/jobs";
import { createErrorMap } from "@/registry/formwork/lib/form/messages";
import { crashed, type Issue, type Outcome } from "@/registry/formwork/lib/form/outcome";
import { getStartingValue } from "@/registry/formwork/lib/form/starting-values";
import { createValidator, settle } from "@/registry/formwork/lib/form/validator";
import {
  isBlank,
  isSameValue,
  overlaps,
  toPath,
  withAt,
} from "@/registry/formwork/lib/form/values";

/** Everything about a form that validation depends on. */
export interface EngineOptions extends Settings, Timing {
  schema: $ZodType;
  warnings?: $ZodType;
  debounce?: number;
}

/** Validates one form: as react-hook-form's resolver, and between its calls. */
export class Engine {
  private readonly store: FormStore;
  private readonly display: ErrorDisplay;
  private options!: EngineOptions;
  private validator!: (values: unknown) => Outcome;
  private warner?: (values: unknown) => Outcome;
  /** The names edited since the errors on show were last brought up to date. */
  private edited: string[] = [];
  private isSubmit = false;

  constructor(store: FormStore) {
    this.store = store;
    this.display = new ErrorDisplay(store, () => this.options);
    const { handleSubmit, reset, resetDefaultValues } = store.form;
    // Loaded data gets the same defaults and blanks as the starting values.
    const start = (given: unknown): FieldValues =>
      getStartingValue(this.options.schema, given) as FieldValues;
    store.form.reset = (given, keep) =>
      reset(
        given && start(typeof given === "function" ? given(store.form.getValues()) : given),
        keep,
      );
    store.form.resetDefaultValues = (given, keep) => resetDefaultValues(start(given), keep);
    // A resolver is not told why it is called, but a submit calls it before its first `await`.
    store.form.handleSubmit = store.form.control.handleSubmit = (onValid, onInvalid) => (event) => {
      this.isSubmit = true;
      return handleSubmit(onValid, onInvalid)(event);
    };
  }

  /** Takes new options. What was worked out under the old ones is forgotten only if they differ. */
  configure(options: EngineOptions): EngineOptions {
    if (isSameValue(options, this.options)) return this.options;
    const old: Partial<EngineOptions> = this.options ?? {};
    this.options = this.store.settings = options;
    // Functions written inline are new on every render, so only the rest can show a new language.
    const isReworded =
      JSON.stringify([old.locale, old.messages]) !==
      JSON.stringify([options.locale, options.messages]);
    if (isReworded || options.schema !== old.schema)
      this.validator = this.createValidator(options.schema);
    if (isReworded || options.warnings !== old.warnings)
      this.warner = options.warnings && this.createValidator(options.warnings);
    return options;
  }

  /** Follows the form's changes, until the returned function is called. */
  listen(): () => void {
    return this.store.subscribe(({ type, name = "" }) => {
      if (type === "failure") this.warn();
      if (type !== "values" && type !== "fields") return;
      // If react-hook-form validates this change, it does so before the microtask runs.
      this.edited.push(type === "values" ? name : "root");
      queueMicrotask(() => this.afterEdit());
    });
  }

  /** Brings the fields and their errors in line with the options. */
  refresh(): void {
    this.store.emit({ type: "state" });
    this.edited.push("root");
    this.afterEdit();
  }

  /** The resolver. */
  async resolve(options: ResolverOptions<FieldValues>): Promise<ResolverResult> {
    const { isSubmit } = this;
    const names = options.names ?? [];
    this.isSubmit = false;
    const { issues, data = {} } = isSubmit ? await this.submit() : await this.validate(names);
    const errors = this.display.toErrors(issues, options, isSubmit);
    if (options.shouldUseNativeValidation) validateFieldsNatively(errors, options);
    return { values: data, errors } as ResolverResult;
  }

  /** Validates while editing, and waits for the async checks that concern `names`. */
  private async validate(names: string[]): Promise<{ issues: Issue[]; data?: undefined }> {
    const { validator } = this;
    const single = names.length === 1 ? names[0] : undefined;
    if (single) this.edited = [];

    for (let retry = true; ; retry = false) {
      const outcome = this.run(validator);
      const jobs = this.start(outcome, names, retry);
      const isWaiting =
        jobs.length > 0 &&
        !outcome.issues.some((issue) => issue.name === single && !issue.indirect);
      if (single) this.display.update(jobs.length ? this.run(validator) : outcome, single);
      else this.display.showChecking(outcome.jobs);
      if (isWaiting) await Promise.all(jobs.map((job) => job.start()));
      else if (!single) return outcome;
      else return { issues: narrow(outcome, single) };
    }
  }

  /** Validates with nothing remembered. zod itself has the last word, and makes the output. */
  private async submit(): Promise<{ issues: Issue[]; data?: unknown }> {
    const { options } = this;
    for (const job of this.run().jobs) job.cancel();
    const validator = (this.validator = this.createValidator(options.schema));
    let refusals: Issue[] = [];

    // With a field already wrong, zod's parse would only call each async check a second time.
    if (this.run().issues.every((issue) => issue.indirect)) {
      try {
        const context = (input: unknown) => ({ error: createErrorMap(options, input) });
        const result = await parseValues(options.schema, this.values(), context);
        if (result.success) return { issues: [], data: result.data };
        refusals = result.error.issues.map((issue) => ({ ...issue, name: issue.path.join(".") }));
      } catch (error) {
        refusals = [crashed(error, "", options)];
      }
    }
    const { issues } = await settle(() => this.run(validator));
    return { issues: issues.length ? issues : refusals };
  }

  private afterEdit(): void {
    const { edited, store } = this;
    const { mode = "onSubmit", reValidateMode = "onChange" } = this.options;
    this.edited = [];
    this.warn();
    if (!edited.length || !(store.errors().length || store.checking.size)) return;
    // An error from `trigger`, or a change from `setValue`, gets the same care as any other.
    const timing = store.isSubmitted || mode === "onSubmit" ? reValidateMode : mode;
    const isLive = timing !== "onBlur" && timing !== "onSubmit";
    if (!isLive && edited.some((name) => name !== "root")) return;
    this.start(this.run(), edited, false);
    this.display.update(this.run());
  }

  /** Starts the async checks that concern `names`, but not for a field that is already wrong. */
  private start({ issues, jobs }: Outcome, names: string[], retry: boolean): Job[] {
    const { criteriaMode, debounce = 300 } = this.options;
    const due = jobs.filter((job) => {
      if (job.state === "failed" && !retry) return false;
      if (
        criteriaMode !== "all" &&
        issues.some((issue) => issue.name === job.name && !issue.indirect)
      )
        return false;
      return (
        !names.length || namesOf(job).some((read) => names.some((name) => overlaps(read, name)))
      );
    });
    for (const job of due) void job.start(debounce);
    return due;
  }

  private warn(): void {
    const { store } = this;
    const outcome = this.warner?.(this.values());
    const warnings = new Map<string, string>();
    for (const job of outcome?.jobs ?? []) {
      if (job.state === "idle" && !isBlank(store.valueAt(job.name)))
        void job.start(this.options.debounce ?? 300);
    }
    for (const { name, code, message } of outcome?.issues ?? []) {
      const isDue = store.isSubmitted || !isBlank(store.valueAt(name));
      if (isDue && code !== "invalid_type" && !warnings.has(name)) warnings.set(name, message);
    }
    if (isSameValue([...warnings], [...store.warnings])) return;
    store.warnings = warnings;
    store.emit({ type: "state" });
  }

  /** Validates the current values, with what the fields themselves refuse in front. */
  private run(validator = this.validator): Outcome {
    const outcome = validator(this.values());
    const refused = new Map<string, Issue>();
    for (const named of this.store.fields.values()) {
      for (const { name, problem, scope } of named) {
        if (problem && !scope.hidden)
          refused.set(name, { name, code: "invalid_type", message: problem });
      }
    }
    if (!refused.size) return outcome;
    const others = outcome.issues.filter((issue) => !refused.has(issue.name));
    return { ...outcome, issues: [...refused.values(), ...others] };
  }

  /** The form's values, with hidden fields blank and each empty control read as it means. */
  private values(): unknown {
    let values = this.store.valueAt("");
    for (const [name, named] of this.store.fields) {
      for (const { value, scope, options } of named) {
        const isHidden = scope.hidden && !this.store.fieldFor(name);
        const isEmpty = value === undefined || (value === null && options.blank !== undefined);
        if (isHidden) values = withAt(values, toPath(name), null);
        else if (isEmpty && !scope.hidden)
          values = withAt(values, toPath(name), options.blank ?? null);
      }
    }
    return values;
  }

  private createValidator(schema: $ZodType): (values: unknown) => Outcome {
    const onAnswer = (): void => {
      this.display.update(this.run());
      this.warn();
    };
    return createValidator(schema, { wording: () => this.options, onAnswer });
  }
}

const engines = new WeakMap<object, Engine>();

/** The engine of a form. */
export function getEngine(form: UseFormReturn): Engine {
  let engine = engines.get(form.control);
  if (!engine) engines.set(form.control, (engine = new Engine(getStore(form))));
  return engine;
}

/**
 * react-hook-form reads only the issues around the edited field, and whether there are any at all.
 * One more issue from elsewhere, or an unanswered check, keeps its `isValid` right.
 */
function narrow({ issues, jobs }: Outcome, name: string): Issue[] {
  const near = issues.filter((issue) => overlaps(issue.name, name));
  if (near.length || !(issues.length || jobs.length)) return near;
  return [issues[0] ?? { name: "root.pending", code: "custom", message: "" }];
}
