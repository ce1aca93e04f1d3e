"use client";

import { useCallback, useEffect, useLayoutEffect, useRef, useState, type SubmitEvent } from "react";
import { flushSync } from "react-dom";
import type { FieldValues } from "react-hook-form";

import {
  emit,
  getInvalidNames,
  getStore,
  inPageOrder,
} from "@/registry/formwork/lib/form/engine/store";
import { hasOwnTarget } from "@/registry/formwork/lib/form/engine/use-form";
import { checkStep } from "@/registry/formwork/lib/form/fields/step-check";
import {
  focusErrors,
  focusIn,
  stepOf,
  type StepEntry,
} from "@/registry/formwork/lib/form/fields/step-fields";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** Says which step is open. A step goes by its `id`. */
export interface StepOptions {
  /** The open step, when you control it. */
  step?: string;
  /** The step to start on. Default: the first. */
  defaultStep?: string;
  /** Hears that another step should open. */
  onStepChange?: (id: string) => void;
}

/** What `MultiStepForm` shares with its steps and buttons. */
export interface StepFlow {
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
        emit(store, { type: "refusal", focusedBefore });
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
