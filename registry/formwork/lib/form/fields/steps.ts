"use client";

import {
  createContext,
  useCallback,
  useContext,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type SubmitEvent,
} from "react";
import { flushSync } from "react-dom";
import { set, type FieldValues } from "react-hook-form";

import {
  awaitTasks,
  createSchemaValidator,
  emit,
  findField,
  focusFirst,
  getErrorKey,
  getErrors,
  getInvalidNames,
  getStore,
  getValue,
  hasRunningTask,
  inPageOrder,
  showInputErrors,
  toInput,
  validateSilently,
  type FormStore,
  type Issue,
  type ValidationResult,
} from "@/registry/formwork/lib/form/engine/store";
import {
  hasOwnTarget,
  useEnclosingForm,
  useStoreSelector,
} from "@/registry/formwork/lib/form/engine/use-form";
import {
  copyValue,
  isContainer,
  isWithin,
  overlaps,
} from "@/registry/formwork/lib/form/engine/values";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// The steps of a form all stay mounted, and one of them is open. This file keeps their list, moves
// between them, and validates each on the way forward. A step owns the fields that render in it.

/** The words of `MultiStepForm`. */
export const stepMessages = {
  stepBack: "Back",
  stepNext: "Next",
  stepSubmit: "Submit",
  stepProgress: "Progress",
  stepFinished: "finished",
  stepPosition: (n: number, count: number): string => `Step ${n} of ${count}`,
};

export const StepContext = createContext<StepFlow | null>(null);

/** The flow of the `MultiStepForm` around a component. */
export function useEnclosingFlow(): StepFlow {
  const flow = useContext(StepContext);
  if (!flow) throw new Error("This component must be inside a <MultiStepForm>.");
  return flow;
}

/** One step, as a progress indicator needs it. */
export interface StepState {
  id: string;
  title: string;
  /** It is open. */
  isCurrent: boolean;
  /** It has been passed, and shows no error. */
  isFinished: boolean;
  /** Every step before it has been passed. */
  isReachable: boolean;
}

/** What `useSteps` returns. Each move says whether it got there. */
export interface StepsApi {
  /** The steps that are not skipped, in page order. */
  steps: StepState[];
  /** The open step's place among them, from 0. */
  index: number;
  /** No step comes before the open one. */
  isFirst: boolean;
  /** No step comes after the open one. */
  isLast: boolean;
  /** A step is being validated. */
  isChecking: boolean;
  /** Validates the open step, and opens the next. */
  next: () => Promise<boolean>;
  /** Opens the step before, and validates nothing. */
  back: () => Promise<boolean>;
  /** Opens a step by id. On the way forward, it stops at the first that is not valid. */
  goTo: (id: string) => Promise<boolean>;
  /** Opens the step that holds a field or a group, and focuses it. */
  goToField: (name: string) => Promise<boolean>;
}

/** The steps of the `MultiStepForm` around a component, and the ways to move, without markup. */
export function useSteps(): StepsApi {
  "use no memo";
  const { store } = useEnclosingForm();
  const { read, passed, isChecking, go } = useEnclosingFlow();
  const { steps, index } = read();
  const isPassed = steps.map(({ id }, at) => at < index || passed.includes(id));
  const isWrong = useStoreSelector(store, () => {
    const names = getInvalidNames(store);
    // Until a step has mounted, its fields are not known.
    return steps.map(
      (step) => !!step.element && names.length > 0 && !!stepOf(store, [step], names),
    );
  });

  return {
    steps: steps.map(({ id, title }, at) => ({
      id,
      title,
      isCurrent: at === index,
      isFinished: isPassed[at] && !isWrong[at],
      isReachable: isPassed.slice(0, at).every(Boolean),
    })),
    index,
    isFirst: index <= 0,
    isLast: index >= 0 && index === steps.length - 1,
    isChecking,
    next: () => go(index + 1),
    back: () => go(index - 1),
    goTo: (id) => go(steps.findIndex((step) => step.id === id)),
    goToField: (name) => go(steps.indexOf(stepOf(store, steps, [name])!), name),
  };
}

// The flow, which `MultiStepForm` keeps.

/** Says which step is open. A step goes by its `id`. */
export interface StepOptions {
  /** The open step, when you control it. */
  step?: string;
  /** The step to start on. Default: the first. */
  defaultStep?: string;
  /** Hears that another step should open. */
  onStepChange?: (id: string) => void;
}

/** What a `Step` says about itself. */
interface StepEntry {
  id: string;
  title: string;
  /** Its `when` is false. */
  skipped: boolean;
  /** Missing until it has mounted. */
  element?: HTMLElement;
}

/** What `MultiStepForm` shares with its steps and buttons. */
interface StepFlow {
  /** The steps that are not skipped, and the index of the open one among them. */
  read: () => { steps: StepEntry[]; index: number };
  /** The ids of the steps that have been passed. */
  passed: string[];
  /** A step is being validated. */
  isChecking: boolean;
  /** Notes a step as it renders, which is all that a server learns of it. */
  declare: (entry: StepEntry) => void;
  /** Adds a mounted step, until the result is called. */
  add: (entry: StepEntry) => () => void;
  /** Before the last step, makes a submit mean "Next". */
  interceptSubmit: (event: SubmitEvent) => void;
  /** Opens the step at an index. On the way forward, it stops at the first that is not valid. */
  go: (index: number, field?: string) => Promise<boolean>;
}

/** Keeps the list of a form's steps, and moves between them. */
export function useStepFlow<Values extends FieldValues>(
  form: FormLike<Values>,
  options: StepOptions,
): StepFlow {
  "use no memo";
  const store = getStore(form);
  const [declared] = useState(() => new Map<string, StepEntry>());
  const [mounted, setMounted] = useState<StepEntry[]>();
  const [own, setOwn] = useState(options.defaultStep);
  const [passed, setPassed] = useState<string[]>([]);
  const [isChecking, setChecking] = useState(false);

  const all = mounted?.slice().sort((a, b) => inPageOrder(a.element!, b.element!));
  const twin = all?.find((step) => step !== all.find(({ id }) => id === step.id));
  if (twin) throw new Error(`Two steps are called "${twin.id}". Give one of them an id.`);
  const read: StepFlow["read"] = () =>
    locate(all ?? [...declared.values()], options.step ?? own, !!all);
  const { steps, index } = locate(all ?? [], options.step ?? own, true);
  const current: StepEntry | undefined = steps[index];
  const newlyPassed = steps.slice(0, index).filter(({ id }) => !passed.includes(id));
  if (newlyPassed.length) setPassed([...passed, ...newlyPassed.map(({ id }) => id)]);

  // `turn` goes up with each move, so that a check that was overtaken opens nothing.
  const latest = useRef({ steps, index, options, turn: 0, focus: undefined as string | undefined });
  useLayoutEffect(() => void Object.assign(latest.current, { steps, index, options }));

  /** Opens a step, with focus on a field of it or, for "", on its heading. */
  const open = useCallback(
    (step: StepEntry | undefined, focus = ""): void => {
      const { steps, index, options } = latest.current;
      latest.current.turn++;
      setChecking(false);
      if (!step) return;
      if (step.id === steps[index]?.id) {
        if (focus) focusIn(store, step, focus);
        return;
      }
      latest.current.focus = focus;
      setOwn(step.id);
      options.onStepChange?.(step.id);
    },
    [store],
  );

  const element = current?.element;
  useLayoutEffect(() => {
    const { steps, index, focus } = latest.current;
    latest.current.focus = undefined;
    latest.current.turn++;
    // A step that opens by itself, as from a draft, takes focus only from the one that has closed.
    const isStranded = steps.some(
      (step) => step.element !== element && step.element!.contains(document.activeElement),
    );
    if (element && (focus !== undefined || isStranded)) focusIn(store, steps[index], focus);
  }, [store, element]);

  const hasSteps = !!mounted;
  const hasOpenedErrors = useRef(false);
  useEffect(() => {
    if (!hasSteps) return;
    const openAt = (names: string[]): void => open(stepOf(store, latest.current.steps, names));
    // A post without JavaScript comes back with its errors.
    if (!hasOpenedErrors.current && getInvalidNames(store).length > 0)
      openAt(getInvalidNames(store));
    hasOpenedErrors.current = true;

    return store.subscribe((event) => {
      // The step has to be on show before `Form` or `ErrorSummary` focuses a control in it.
      if (event.type === "failure") flushSync(() => openAt(getInvalidNames(store)));
      if (event.type === "reveal") openAt([event.name]);
      if (event.type !== "change") return;
      if (event.cause === "reset" || event.isNewRecord) {
        const { steps, options } = latest.current;
        setPassed([]);
        open(steps.find(({ id }) => id === options.defaultStep) ?? steps[0]);
      }
      // A plain `useForm` does not check a field again until it has been submitted.
      if (event.name && !store.settings.schema && getInvalidNames(store).includes(event.name))
        void store.form.trigger(event.name);
    });
  }, [store, open, hasSteps]);

  const go = useCallback(
    async (to: number, field?: string): Promise<boolean> => {
      const { steps, index } = latest.current;
      if (!steps[to]) return false;
      const turn = ++latest.current.turn;
      for (let at = index; at < to; at++) {
        setChecking(true);
        const isValid = await checkStep(store, steps, at).finally(() => setChecking(false));
        if (turn !== latest.current.turn) return false;
        if (isValid) continue;
        // The errors are rendered first, so that they are read out with the control.
        flushSync(() => open(steps[at]));
        const focusedBefore = document.activeElement;
        focusErrors(store, steps[at]);
        emit(store, { type: "blocked", focusedBefore });
        return false;
      }
      open(steps[to], field);
      return true;
    },
    [store, open],
  );

  const add = useCallback((entry: StepEntry) => {
    setMounted((list = []) => [...list, entry]);
    return () => setMounted((list) => list?.filter((other) => other !== entry));
  }, []);

  function interceptSubmit(event: SubmitEvent): void {
    const { steps, index } = read();
    const isOwn =
      event.target === event.currentTarget && !hasOwnTarget(event.nativeEvent.submitter);
    if (!isOwn || index === steps.length - 1) return;
    event.preventDefault();
    event.stopPropagation();
    if (!store.state.disabled) void go(index + 1);
  }

  function declare(entry: StepEntry): void {
    if (!mounted) declared.set(entry.id, entry);
  }

  return { read, passed, isChecking, declare, add, go, interceptSubmit };
}

/** The steps that show, and the one that `wanted` comes to. */
function locate(
  all: StepEntry[],
  wanted: string | undefined,
  isComplete: boolean,
): ReturnType<StepFlow["read"]> {
  const steps = all.filter(({ skipped }) => !skipped);
  const at = wanted ? all.findIndex(({ id }) => id === wanted) : 0;
  // A skipped step gives way to the next.
  const index = steps.findIndex((step) => all.indexOf(step) >= at);
  // Until every step has rendered, the one that is wanted may be yet to come.
  if (!isComplete) return { steps, index: at < 0 ? -1 : index };
  return { steps, index: index < 0 ? steps.length - 1 : index };
}

// A step's check.

/**
 * Validates one step, shows its errors and says whether it passed. A rule counts from the step in
 * which the last field that it reads is answered.
 */
async function checkStep(store: FormStore, steps: StepEntry[], index: number): Promise<boolean> {
  const { form } = store;
  const fields = fieldsOf(store, steps[index]);
  const names = fields.map(({ name }) => name);
  // An upload's field is not answered until that has ended.
  if (hasRunningTask(store, names) && !(await awaitTasks(store, names))) return false;
  if (!store.settings.schema) {
    const isValid = names.length === 0 || (await form.trigger(names));
    return !showInputErrors(store, names) && isValid;
  }

  // A rule on the whole form, or on a group, that has no field to show at.
  const isLoose = ({ name, source }: Issue): boolean =>
    source !== "field" && !findField(store, name) && isContainer(getValue(store, name));
  const loose = validateSoFar(store, steps, index).issues.filter(isLoose);
  const refused = new Set(
    getErrors(store).flatMap(({ key, source }) => (source === "server" ? key : [])),
  );
  const keys = [
    ...fields.map(({ name, group }) => (group ? `${name}.root` : name)),
    ...loose.map(({ name }) => getErrorKey(store, name)),
  ];
  // A server's error stands until its field is edited, so there is nothing to check there.
  const due = keys.filter((key) => !refused.has(key));
  if (due.length && !(await form.trigger(due))) putOffRules(store, steps, index, due);
  return !keys.some((key) => form.getErrors(key));
}

/** Stands in for the answers of later steps. It does not parse, so a rule that reads it is skipped. */
class Unanswered {}

/** What validation can say from the steps up to `index` alone. It starts no async check. */
function validateSoFar(store: FormStore, steps: StepEntry[], index: number): ValidationResult {
  const fields = steps.map((step) => fieldsOf(store, step));
  const asked = fields.slice(0, index + 1).flat();
  const values = copyValue(toInput(store));
  // Groups go last, or their fields would build them again.
  const later = fields.slice(index + 1).flat();
  for (const { name } of later.sort((a, b) => b.name.length - a.name.length))
    if (!asked.some((field) => isWithin(field.name, name))) set(values, name, new Unanswered());
  return createSchemaValidator(store, store.settings.schema!, new Map(), () => {}).validate(values);
}

/** Takes back the errors of rules that read a later step, which this one could never satisfy. */
function putOffRules(store: FormStore, steps: StepEntry[], index: number, keys: string[]): void {
  const { issues } = validateSilently(store);
  const soFar = validateSoFar(store, steps, index);
  const early = getErrors(store).filter(({ name, key, source }) => {
    const found = issues.filter((issue) => issue.name === name);
    const isRule = found.length > 0 && found.every((issue) => issue.source !== "field");
    const isDue =
      soFar.issues.some((issue) => issue.name === name) ||
      soFar.pendingChecks.some((check) => overlaps(check.name, name));
    const isAsked = keys.some((asked) => isWithin(key, asked));
    return isAsked && isRule && !isDue && source !== "server";
  });
  store.form.clearErrors(early.map(({ key }) => key));
}

// What is in a step.

/** A name that a step owns. */
interface StepField {
  name: string;
  /** The values inside it have fields of their own, which may be in other steps. */
  group?: boolean;
  control?: HTMLElement | null;
}

/** The fields that show in a step, and the inputs that `register` has named in it. */
function fieldsOf(store: FormStore, { id, element }: StepEntry): StepField[] {
  const fields: StepField[] = [];
  for (const named of store.fields.values()) {
    for (const field of named) {
      if (field.scope.section !== id || !field.isOpen || field.isHidden) continue;
      fields.push({ name: field.name, group: field.options.group, control: field.element });
    }
  }
  const inputs = element?.querySelectorAll<HTMLInputElement>(
    ":is(input, select, textarea)[name]:not([type=hidden], :disabled)",
  );
  for (const control of inputs ?? [])
    if (!findField(store, control.name)?.isOpen) fields.push({ name: control.name, control });
  return fields;
}

/** The first step that shows one of `names`. A group without a field is where its fields are. */
function stepOf(store: FormStore, steps: StepEntry[], names: string[]): StepEntry | undefined {
  const shown = names.filter(Boolean).map((name) => findField(store, name)?.name ?? name);
  return steps.find((step) =>
    fieldsOf(store, step).some((field) => shown.some((name) => isWithin(field.name, name))),
  );
}

function focusFirstField(fields: StepField[]): boolean {
  return focusFirst(fields.flatMap(({ control }) => control ?? []).sort(inPageOrder));
}

/** Focuses a step's field, or else its heading. */
function focusIn(store: FormStore, step: StepEntry, name?: string): void {
  const fields = fieldsOf(store, step).filter((field) => name && isWithin(field.name, name));
  if (!focusFirstField(fields)) focusFirst([step.element!.querySelector("[data-slot=step-title]")]);
}

/** Focuses a step's first invalid control. An error that has none is brought into view. */
function focusErrors(store: FormStore, step: StepEntry): void {
  const wrong = getErrors(store).map(({ name }) => findField(store, name)?.name ?? name);
  const fields = fieldsOf(store, step).filter(({ name }) => wrong.includes(name));
  if (focusFirstField(fields)) return;
  const form = step.element!.closest("form")!;
  if (!focusFirst([form.querySelector<HTMLElement>("[data-slot=error-summary]")]))
    form.querySelector("[data-slot=form-alert]")?.scrollIntoView?.({ block: "nearest" });
}
