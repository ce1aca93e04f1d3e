"use client";

import { useId, useLayoutEffect, useRef, type ReactElement, type ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { Form, SubmitButton, type FormProps } from "@/registry/formwork/components/form/form";
import { FieldScope } from "@/registry/formwork/lib/form/engine/use-field";
import {
  useEnclosingForm,
  useHydrated,
  useWords,
} from "@/registry/formwork/lib/form/engine/use-form";
import { useCondition } from "@/registry/formwork/lib/form/fields/conditions";
import {
  StepContext,
  stepMessages,
  useEnclosingFlow,
  useStepFlow,
  useSteps,
  type StepOptions,
} from "@/registry/formwork/lib/form/fields/steps";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

export { useSteps } from "@/registry/formwork/lib/form/fields/steps";
export type { StepsApi, StepState } from "@/registry/formwork/lib/form/fields/steps";

/** The words on the buttons. */
interface StepLabels {
  /** Default: "Back". */
  backLabel?: ReactNode;
  /** Default: "Next". */
  nextLabel?: ReactNode;
  /** Default: "Submit". */
  submitLabel?: ReactNode;
}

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

/** The props of `Step`. */
export interface StepProps<Values extends FieldValues = FieldValues> {
  /** Its heading, and its name in the progress indicator. */
  title: string;
  /** What `step`, `onStepChange` and `goTo` call it. Default: its title. */
  id?: string;
  /** Shows under the heading. */
  description?: ReactNode;
  /** Says whether the step is part of the form. If not, its fields count as blank. */
  when?: (values: Values) => unknown;
  /** Gives `when` the type of the form's values. It has no other effect. */
  form?: FormLike<Values>;
  /** Classes for the grid around the heading and the children. */
  className?: string;
  /** The fields that it owns, and anything else. */
  children?: ReactNode;
}

/** One step of the `MultiStepForm` around it. It owns the fields that are rendered in it. */
export function Step<Values extends FieldValues = FieldValues>({
  title,
  id = title,
  description,
  when,
  className,
  children,
}: StepProps<Values>): ReactElement {
  "use no memo";
  const form = useEnclosingForm().store.form as unknown as FormLike<Values>;
  const words = useWords(form, stepMessages);
  const { declare, add, read } = useEnclosingFlow();
  const isHydrated = useHydrated();
  const ref = useRef<HTMLFieldSetElement>(null);
  const positionId = useId();
  const scope = useCondition(form, { when, section: id });
  const skipped = !!scope.hidden;

  declare({ id, title, skipped });
  useLayoutEffect(
    () => add({ id, title, skipped, element: ref.current! }),
    [add, id, title, skipped],
  );
  const { steps, index } = read();
  const isOpen = !skipped && steps[index]?.id === id;

  return (
    // Every step stays mounted. Without JavaScript they all show, as one long form.
    <fieldset
      ref={ref}
      data-slot="step"
      data-condition={scope.id}
      role="none"
      hidden={skipped || (isHydrated && !isOpen)}
      disabled={skipped}
      className={cn(
        "cn-form-gap grid min-w-0 grid-cols-1",
        className,
        !isOpen && "not-noscript:hidden",
      )}
    >
      <div className="col-span-full grid gap-1">
        <h2
          data-slot="step-title"
          tabIndex={-1}
          aria-describedby={positionId}
          className="text-lg leading-tight font-semibold outline-none"
        >
          {title}
        </h2>
        <span id={positionId} hidden>
          {isHydrated && isOpen && words.stepPosition(index + 1, steps.length)}
        </span>
        {description && <div className="cn-text text-muted-foreground">{description}</div>}
      </div>
      <FieldScope value={scope}>{children}</FieldScope>
    </fieldset>
  );
}

/** Lists the steps, with a button for each one that can be opened. */
export function StepProgress({ className }: { className?: string }): ReactElement {
  const words = useWords(useEnclosingForm().store.form, stepMessages);
  const { steps, goTo } = useSteps();

  return (
    <nav
      data-slot="step-progress"
      aria-label={words.stepProgress}
      className={cn("@container col-span-full", className)}
    >
      <ol className="flex gap-2">
        {steps.map(({ id, title, isCurrent, isFinished, isReachable }, index) => {
          const canOpen = isReachable && !isCurrent;
          const Item = canOpen ? "button" : "span";
          return (
            <li key={id} aria-current={isCurrent ? "step" : undefined} className="min-w-0 flex-1">
              <Item
                {...(canOpen && { type: "button", onClick: () => void goTo(id) })}
                className={cn(
                  "cn-text focus-visible:cn-ring relative flex min-h-8 w-full items-center gap-1.5 border-t-4 pt-2 text-start text-muted-foreground focus-visible:outline-hidden",
                  (isCurrent || isFinished) && "border-primary forced-colors:border-[Highlight]",
                  isCurrent && "font-medium text-foreground",
                  canOpen && "hover:text-foreground",
                )}
              >
                {isFinished && !isCurrent ? (
                  <Icon d="M20 6 9 17l-5-5" />
                ) : (
                  <span aria-hidden className="w-4 shrink-0 text-center tabular-nums">
                    {index + 1}
                  </span>
                )}
                <span className="truncate @max-sm:sr-only">{title}</span>
                {isFinished && <span className="sr-only">{`, ${words.stepFinished}`}</span>}
              </Item>
            </li>
          );
        })}
      </ol>
    </nav>
  );
}

/** The buttons "Back", and "Next" or "Submit". */
export function StepNavigation({ backLabel, nextLabel, submitLabel }: StepLabels): ReactElement {
  const words = useWords(useEnclosingForm().store.form, stepMessages);
  const { isFirst, isLast, isChecking, back } = useSteps();
  const isHydrated = useHydrated();

  return (
    <div data-slot="step-navigation" className="col-span-full flex flex-wrap gap-3">
      {!isFirst && (
        <Button variant="outline" onClick={() => void back()}>
          {backLabel ?? words.stepBack}
        </Button>
      )}
      <SubmitButton
        className="ms-auto"
        // Until there is JavaScript to stop it, "Next" would post the form.
        type={isHydrated || isLast ? "submit" : "button"}
        {...(isChecking && { "aria-busy": true, "aria-disabled": true })}
      >
        {isLast ? (submitLabel ?? words.stepSubmit) : (nextLabel ?? words.stepNext)}
      </SubmitButton>
    </div>
  );
}
