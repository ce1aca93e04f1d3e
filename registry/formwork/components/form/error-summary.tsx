"use client";

import { useEffect, useId, useRef } from "react";
import type { ComponentProps, ReactElement, ReactNode } from "react";

import { cn } from "@/lib/utils";
import { useEnclosingStore, useFormStore } from "@/registry/formwork/lib/form/core/use-form-store";
import { announceFields } from "@/registry/formwork/lib/form/core/field-control";
import { generalWords, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { controlFor, describeError, inPageOrder } from "@/registry/formwork/lib/form/core/focus";

/** The props of `ErrorSummary`, beside those of a `<div>`. */
export interface ErrorSummaryProps extends Omit<
  ComponentProps<"div">,
  "title" | "children" | "ref"
> {
  /** The heading. Default: how many problems there are. */
  title?: ReactNode;
}

/** After a failed submit, takes focus and lists the errors of the `Form` around it, as links. */
export function ErrorSummary({ title, className, ...props }: ErrorSummaryProps): ReactElement {
  const store = useEnclosingStore();
  const ref = useRef<HTMLDivElement>(null);
  const titleId = useId();
  useEffect(() => countSummary(store), [store]);
  const problems = useFormStore(store, () => listProblems(store, ref.current?.closest("form")));

  return (
    <div
      ref={ref}
      data-slot="error-summary"
      role="group"
      aria-labelledby={titleId}
      tabIndex={-1}
      hidden={!problems.length}
      className={cn(
        "col-span-full rounded-md border border-destructive/50 px-4 py-3 text-sm outline-none focus-visible:ring-3 focus-visible:ring-destructive/20",
        className,
      )}
      {...props}
    >
      <h2 id={titleId} className="font-medium">
        {problems.length > 0 && (title ?? generalWords(store).problems(problems.length))}
      </h2>
      <ul className="mt-2 grid gap-1 wrap-anywhere text-destructive">
        {problems.map(({ name, text, control }, index) => (
          <li key={index}>
            {control ? (
              <a
                href={`#${control.id}`}
                className="inline-block py-0.5 underline underline-offset-4"
                onClick={(event) => {
                  event.preventDefault();
                  store.emit("reveal", name);
                  setTimeout(() => control.focus());
                }}
              >
                {text}
              </a>
            ) : (
              text
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}

/** While a summary is on the page, `Form` leaves the errors to it. */
function countSummary(store: FormStore): () => void {
  const add = (count: number): void => {
    store.summaries += count;
    announceFields(store);
  };
  add(1);
  return () => add(-1);
}

interface Problem {
  name: string;
  text: string;
  control?: HTMLElement | null;
}

/** The errors in page order, after those that have no control. */
function listProblems(store: FormStore, form?: HTMLFormElement | null): Problem[] {
  const problems = store.errors().map((error) => {
    const control = controlFor(store, error.name, form);
    const label =
      control && (document.getElementById(`${control.id}-label`) ?? control.labels?.[0]);
    const message = describeError(store, error, form);
    return {
      name: error.name,
      control,
      text: label ? `${label.textContent}: ${message}` : message,
    };
  });
  // Before the first submit, the fields show their own errors as they come.
  const due = problems.filter(({ control }) => store.state.isSubmitted || !control);
  return due.sort(({ control: a }, { control: b }) => {
    if (!a || !b) return Number(!!a) - Number(!!b);
    return inPageOrder(a, b);
  });
}
