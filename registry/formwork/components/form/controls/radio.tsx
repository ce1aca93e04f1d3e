import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";

/** A native radio button, so it posts and takes arrow keys without JavaScript. */
export function Radio({ className, ...props }: ComponentProps<"input">): ReactElement {
  return (
    <input
      type="radio"
      data-slot="radio"
      className={cn(
        "cn-box focus-visible:cn-ring shrink-0 appearance-none rounded-full border checked:border-4 checked:border-primary checked:bg-primary-foreground focus-visible:outline-hidden not-checked:focus-visible:border-ring disabled:cursor-not-allowed disabled:opacity-50 aria-invalid:border-destructive! aria-invalid:ring-destructive/20 dark:aria-invalid:ring-destructive/40 forced-colors:appearance-auto",
        className,
      )}
      {...props}
    />
  );
}
