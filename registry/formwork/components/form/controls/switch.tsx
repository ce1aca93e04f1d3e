import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";

/** A native checkbox drawn as a switch, so it posts without JavaScript. */
export function Switch({ className, ...props }: ComponentProps<"input">): ReactElement {
  return (
    <span className="relative inline-flex shrink-0 has-disabled:opacity-50">
      <input
        type="checkbox"
        role="switch"
        data-slot="switch"
        className={cn(
          "peer h-4.5 w-8 appearance-none rounded-full border border-transparent bg-input shadow-xs transition-colors outline-none checked:bg-primary focus-visible:border-ring focus-visible:ring-3 focus-visible:ring-ring/50 disabled:cursor-not-allowed aria-invalid:border-destructive aria-invalid:ring-destructive/20 dark:aria-invalid:ring-destructive/40 forced-colors:appearance-auto",
          className,
        )}
        {...props}
      />
      <span className="pointer-events-none absolute start-px top-px size-4 rounded-full bg-background transition-[margin] peer-checked:ms-3.5 motion-reduce:transition-none dark:bg-foreground dark:peer-checked:bg-primary-foreground forced-colors:hidden" />
    </span>
  );
}
