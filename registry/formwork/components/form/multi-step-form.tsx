"use client";

import type { ReactElement, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Form, SubmitButton, type FormProps } from "@/registry/formwork/components/form/form";
import {
  StepNavigation,
  StepProgress,
  type StepLabels,
} from "@/registry/formwork/components/form/parts/step-controls";
import { useHydrated, useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { useStepFlow, type StepOptions } from "@/registry/formwork/lib/form/fields/use-step-flow";
import { StepContext, stepMessages } from "@/registry/formwork/lib/form/fields/use-steps";

export { Step, type StepProps } from "@/registry/formwork/components/form/parts/step";
export {
  StepNavigation,
  StepProgress,
} from "@/registry/formwork/components/form/parts/step-controls";
export { useSteps } from "@/registry/formwork/lib/form/fields/use-steps";
export type { StepsApi, StepState } from "@/registry/formwork/lib/form/fields/use-steps";

/** The props of `MultiStepForm`, with all those of `Form`. */
export interface MultiStepFormProps<Values extends FieldValues, Context, Output>
  extends FormProps<Values, Context, Output>, StepOptions, StepLabels {
  /** Replaces the progress indicator above the steps. `null` leaves it out. */
  progress?: ReactNode;
  /** Replaces the buttons under the steps. `null` leaves them out. */
  navigation?: ReactNode;
}

/** A `Form` that shows one `Step` at a time, and validates each before it opens the next. */
export function MultiStepForm<Values extends FieldValues, Context, Output>({
  step,
  defaultStep,
  onStepChange,
  backLabel,
  nextLabel,
  submitLabel,
  progress = <StepProgress />,
  navigation = <StepNavigation {...{ backLabel, nextLabel, submitLabel }} />,
  children,
  ...props
}: MultiStepFormProps<Values, Context, Output>): ReactElement {
  const flow = useStepFlow(props.form, { step, defaultStep, onStepChange });
  const words = useWords(props.form, stepMessages);
  const isHydrated = useHydrated();

  return (
    <Form
      {...props}
      onSubmitCapture={(event) => {
        props.onSubmitCapture?.(event);
        flow.interceptSubmit(event);
      }}
    >
      <StepContext value={flow}>
        {isHydrated && progress}
        {children}
        {/* A server knows the steps only once it has rendered them. */}
        {!isHydrated && progress && (
          <div className="order-first col-span-full noscript:hidden">{progress}</div>
        )}
        <div className={cn("contents", !isHydrated && "noscript:hidden")}>{navigation}</div>
        {!isHydrated && (
          <noscript className="not-noscript:hidden">
            <SubmitButton>{submitLabel ?? words.stepSubmit}</SubmitButton>
          </noscript>
        )}
      </StepContext>
    </Form>
  );
}
