"use client";

import { createContext, useContext } from "react";

import { getInvalidNames } from "@/registry/formwork/lib/form/engine/store";
import { useEnclosingForm, useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { stepOf } from "@/registry/formwork/lib/form/fields/step-fields";
import type { StepFlow } from "@/registry/formwork/lib/form/fields/use-step-flow";

/** The words of `MultiStepForm`. */
export const stepMessages = {
  stepBack: "Back",
  stepNext: "Next",
  stepSubmit: "Submit",
  stepProgress: "Progress",
  stepFinished: "finished",
  stepPosition: (n: number, count: number): string => `Step ${n} of ${count}`,
};

/** Holds the flow of the `MultiStepForm` around a component. */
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
