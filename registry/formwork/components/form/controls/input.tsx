import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";

/** A text input. To use your own, make this file `export { Input } from "@/components/ui/input";`. */
export function Input({ className, ...props }: ComponentProps<"input">): ReactElement {
  return (
    <input
      data-slot="input"
      className={cn(
        "border-input placeholder:text-muted-foreground focus-visible:border-ring focus-visible:ring-ring/50 aria-invalid:border-destructive aria-invalid:ring-destructive/20 dark:bg-input/30 dark:aria-invalid:ring-destructive/40 h-9 w-full min-w-0 rounded-md border bg-transparent px-3 py-1 text-base shadow-xs transition-[color,box-shadow] outline-none focus-visible:ring-3 disabled:cursor-not-allowed disabled:opacity-50 md:text-sm",
        className,
      )}
      {...props}
    />
  );
}
