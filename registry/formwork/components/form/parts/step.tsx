"use client";

import { useId, useLayoutEffect, useRef, type ReactElement, type ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { FieldScope } from "@/registry/formwork/lib/form/engine/use-field";
import {
  useEnclosingForm,
  useHydrated,
  useWords,
} from "@/registry/formwork/lib/form/engine/use-form";
import { useCondition } from "@/registry/formwork/lib/form/fields/use-condition";
import { stepMessages, useEnclosingFlow } from "@/registry/formwork/lib/form/fields/use-steps";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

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
