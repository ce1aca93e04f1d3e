"use client";

import { useId, useRef, type ComponentProps, type ReactElement, type ReactNode } from "react";

import { cn } from "@/lib/utils";
import { useErrorSummary } from "@/registry/formwork/lib/form/fields/summary";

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
  const ref = useRef<HTMLDivElement>(null);
  const titleId = useId();
  const { heading, lines, goTo } = useErrorSummary(ref);

  return (
    <div
      ref={ref}
      data-slot="error-summary"
      role="group"
      aria-labelledby={titleId}
      tabIndex={-1}
      hidden={lines.length === 0}
      className={cn(
        "cn-panel-radius cn-text col-span-full border border-destructive/50 px-4 py-3 focus-visible:ring-3 focus-visible:ring-destructive/20 focus-visible:outline-hidden",
        className,
      )}
      {...props}
    >
      <h2 id={titleId} className="font-medium">
        {lines.length > 0 && (title ?? heading)}
      </h2>
      <ul className="mt-2 grid gap-1 wrap-anywhere text-destructive">
        {lines.map(({ text, link }, index) => (
          <li key={index}>
            {link ? (
              <a
                href={`#${link.id}`}
                className="inline-block py-0.5 underline underline-offset-4"
                onClick={(event) => {
                  event.preventDefault();
                  void goTo(link.name);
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
