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
          "peer cn-switch focus-visible:cn-ring appearance-none border transition-colors checked:bg-primary focus-visible:border-ring focus-visible:outline-hidden disabled:cursor-not-allowed aria-invalid:border-destructive aria-invalid:ring-destructive/20 dark:aria-invalid:ring-destructive/40 forced-colors:appearance-auto",
          className,
        )}
        {...props}
      />
      <span className="cn-switch-thumb pointer-events-none absolute inset-y-0 my-auto bg-background transition-[margin] motion-reduce:transition-none dark:bg-foreground dark:peer-checked:bg-primary-foreground forced-colors:hidden" />
    </span>
  );
}
