"use client";

import type { ReactElement, ReactNode } from "react";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { SubmitButton } from "@/registry/formwork/components/form/form";
import {
  useEnclosingForm,
  useHydrated,
  useWords,
} from "@/registry/formwork/lib/form/engine/use-form";
import { stepMessages, useSteps } from "@/registry/formwork/lib/form/fields/use-steps";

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

/** The words on the buttons. */
export interface StepLabels {
  /** Default: "Back". */
  backLabel?: ReactNode;
  /** Default: "Next". */
  nextLabel?: ReactNode;
  /** Default: "Submit". */
  submitLabel?: ReactNode;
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
