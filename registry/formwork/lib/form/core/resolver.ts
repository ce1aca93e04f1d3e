import { validateFieldsNatively } from "@hookform/resolvers";
import type { FieldValues, Resolver, ResolverResult, UseFormReturn } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { adapt } from "@/registry/formwork/lib/form/core/form-methods";
import { parseValues } from "@/registry/formwork/lib/form/schema/blanks";
import { createDisplay, type Timing } from "@/registry/formwork/lib/form/core/error-updates";
import {
  readValues,
  getStore,
  valueAt,
  type FormStore,
  type Settings,
} from "@/registry/formwork/lib/form/core/store";
import { crashed, type Job } from "@/registry/formwork/lib/form/validation/async-checks";
import { toIssues, type Issue, type Outcome } from "@/registry/formwork/lib/form/validation/result";
import {
  createValidator,
  settle,
  type Validator,
} from "@/registry/formwork/lib/form/validation/validator";
import { isBlank, isSameValue, overlaps } from "@/registry/formwork/lib/form/shared/values";

/** Everything about a form that validation depends on. */
export interface EngineOptions extends Settings, Timing {
  schema: $ZodType;
  warnings?: $ZodType;
  debounce?: number;
}

/** Validates one form: as react-hook-form's resolver, and between its calls. */
export interface Engine {
  resolver: Resolver;
  /** Validates the current values now, showing nothing and starting no async check. */
  judge: () => Outcome;
  /** Takes the latest options, and returns a number that changes when `refresh` is due. */
  configure: (options: EngineOptions) => number;
  /** Starts following the form, and brings its fields and errors in line with the options. */
  refresh: () => () => void;
}

// Keeps `isValid` false while a check on some other field has no answer.
const UNANSWERED: Issue = { name: "root.unanswered", path: [], code: "custom", message: "" };

/** How many milliseconds an async check waits for typing to pause, unless the form says. */
export const defaultDebounce = 300;

/** True when a field's own value is wrong, so that no async check need be asked about it. */
export function hasOwnIssue(issues: Issue[], name?: string): boolean {
  return issues.some((issue) => issue.name === name && !issue.indirect);
}

function createEngine(store: FormStore): Engine {
  const display = createDisplay(store);
  let options: EngineOptions;
  let inputs: unknown[];
  let validator: Validator;
  let warner: Validator | undefined;
  // The names edited since the errors on show were last brought up to date.
  let edited: string[] = [];
  let isSubmit = false;

  const create = (schema: $ZodType): Validator =>
    createValidator(schema, {
      wording: () => options,
      onAnswer() {
        show(run());
        warn();
      },
    });

  /** Validates, with what the fields themselves refuse in front. */
  function run(check = validator, values?: FieldValues, afresh?: boolean): Outcome {
    const outcome = check(readValues(store, values), afresh);
    for (const { name, problem: message } of store.exceptions) {
      if (!message) continue;
      const others = outcome.issues.filter((issue) => issue.name !== name);
      outcome.issues = [{ name, path: [name], code: "invalid_type", message }, ...others];
    }
    return outcome;
  }

  /** Starts the async checks that concern `names`, but not for a field that is already wrong. */
  function start({ issues, jobs }: Outcome, names: string[], retry?: boolean): Job[] {
    const isAsked = (read: string): boolean => names.some((name) => overlaps(read, name));
    return jobs.filter((job) => {
      if (job.failed && !retry) return false;
      if (options.criteriaMode !== "all" && hasOwnIssue(issues, job.name)) return false;
      return (
        (!names.length || job.names().some(isAsked)) &&
        job.start(options.debounce ?? defaultDebounce)
      );
    });
  }

  function publish<Key extends "checking" | "warnings">(key: Key, value: FormStore[Key]): void {
    if (isSameValue(value, store[key])) return;
    store[key] = value;
    store.emit("state");
  }

  function show(outcome: Outcome, name?: string): void {
    const running = outcome.jobs.filter((job) => job.running);
    const names = running.flatMap((job) => (store.fields.has(job.name) ? job.name : job.names()));
    publish("checking", names);
    display.update(outcome, name);
  }

  function warn(): void {
    const outcome = warner?.(readValues(store));
    const warnings: FormStore["warnings"] = {};
    for (const { name, code, message } of outcome?.issues ?? []) {
      const isDue = store.state.isSubmitted || !isBlank(valueAt(store, name));
      if (isDue && code !== "invalid_type") warnings[name] ??= message;
    }
    if (outcome) start(outcome, []);
    publish("warnings", warnings);
  }

  /** Does for `setValue`, and for errors that `trigger` raised, what the resolver does for typing. */
  function afterEdit(): void {
    const { mode = "onSubmit", reValidateMode = "onChange" } = options;
    const timing = store.state.isSubmitted || mode === "onSubmit" ? reValidateMode : mode;
    const names = edited.splice(0);
    warn();
    if (!names.length || !(store.errors().length || store.checking.length)) return;
    if ((timing === "onBlur" || timing === "onSubmit") && names.some((name) => name !== "root"))
      return;
    const outcome = run();
    start(outcome, names);
    show(outcome);
  }

  /** Validates while editing, and waits for the async checks that concern `names`. */
  async function validate(
    check: Validator,
    names: string[],
    values?: FieldValues,
  ): Promise<Issue[]> {
    const name = names.length === 1 ? names[0] : undefined;
    const outcome = run(check, values);
    const { issues } = outcome;
    // A check that failed is tried again once for each call of the resolver, which gives `values`.
    const jobs = start(outcome, names, !!values);
    if (name) {
      edited = [];
      show(outcome, name);
    }
    if (jobs.length && !hasOwnIssue(issues, name)) {
      await Promise.all(jobs.map((job) => job.running));
      return validate(check, names);
    }
    if (!name) return issues;
    // react-hook-form reads only the errors around that name, and whether there are any at all.
    const near = issues.filter((issue) => overlaps(issue.name, name));
    return near.length || !(issues.length + outcome.jobs.length) ? near : [issues[0] ?? UNANSWERED];
  }

  /** Validates with nothing remembered. zod itself has the last word, and makes the output. */
  async function submit(check: Validator): Promise<[Issue[], unknown?]> {
    const dropJobs = (): void => run(check).jobs.forEach((job) => (job.stale = true));
    let refusals: Issue[] = [];
    dropJobs();
    // With a field already wrong, zod's parse would only call each async check a second time.
    if (run(check, undefined, true).issues.every((issue) => issue.indirect)) {
      dropJobs();
      try {
        const { data, error } = await parseValues(options.schema, readValues(store), options);
        if (!error) return [[], data];
        refusals = toIssues(error.issues);
      } catch (error) {
        refusals = [crashed(error, [], options)];
      }
      run(check, undefined, true);
    }
    const { issues } = await settle(() => run(check));
    return [issues.length ? issues : refusals];
  }

  adapt(store, () => (isSubmit = true));

  return {
    judge: run,

    async resolver(values, _context, request) {
      const isFresh = isSubmit;
      isSubmit = false;
      // The field that is being edited catches up first.
      await undefined;
      const [issues, data = {}] = isFresh
        ? await submit(validator)
        : [await validate(validator, request.names ?? [], values)];
      const errors = display.toErrors(issues, request, isFresh);
      if (request.shouldUseNativeValidation) validateFieldsNatively(errors, request);
      return { values: data, errors } as ResolverResult;
    },

    configure(next) {
      options = store.settings = next;
      const { schema, warnings, locale, messages } = next;
      // Functions written inline are new on every render, so only the rest can show a new language.
      const latest = [schema, warnings, locale, JSON.stringify(messages)];
      if (!isSameValue(latest, inputs)) {
        inputs = latest;
        validator = create(schema);
        warner = warnings && create(warnings);
        store.version++;
      }
      return store.version;
    },

    refresh() {
      const note = (name: string): void => {
        edited.push(name);
        queueMicrotask(afterEdit);
      };
      store.emit("state");
      note("root");
      return store.subscribe((event, name) => {
        // If react-hook-form validates this change, it does so before the microtask runs.
        if (event === "values") note(name);
        else if (event === "fields" || event === "failure") note("root");
      });
    },
  };
}

const engines = new WeakMap<object, Engine>();

/** The engine of a form. */
export function getEngine(form: UseFormReturn): Engine {
  if (!engines.has(form.control)) engines.set(form.control, createEngine(getStore(form)));
  return engines.get(form.control)!;
}
