"use client";

import { useEffect, useId, useRef } from "react";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { useFormContext } from "react-hook-form";

import { cn } from "@/lib/utils";
import { useFormStore } from "@/registry/formwork/hooks/use-form-store";
import { getStore } from "@/registry/formwork/lib/form/form-store";
import { listProblems } from "@/registry/formwork/lib/form/problems";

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
  const store = getStore(useFormContext());
  const ref = useRef<HTMLDivElement>(null);
  const titleId = useId();
  useEffect(() => store.addSummary(), [store]);

  const problems = useFormStore(store, () => {
    // Before the first submit, the fields show their own errors as they come.
    const all = listProblems(store, store.errors(), ref.current?.closest("form"));
    return store.isSubmitted ? all : all.filter((problem) => !problem.control);
  });

  return (
    <div
      ref={ref}
      data-slot="error-summary"
      role="group"
      aria-labelledby={titleId}
      tabIndex={-1}
      hidden={!problems.length}
      className={cn(
        "border-destructive/50 focus-visible:ring-destructive/20 col-span-full rounded-md border px-4 py-3 text-sm outline-none focus-visible:ring-3",
        className,
      )}
      {...props}
    >
      <h2 id={titleId} className="font-medium">
        {problems.length > 0 && (title ?? store.words.problems(problems.length))}
      </h2>
      <ul className="text-destructive mt-2 grid gap-1 wrap-anywhere">
        {problems.map(({ name, text, control }, index) => (
          <li key={index}>
            {control ? (
              <a
                href={`#${control.id}`}
                className="inline-block py-0.5 underline underline-offset-4"
                onClick={(event) => {
                  event.preventDefault();
                  store.emit({ type: "reveal", name });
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
