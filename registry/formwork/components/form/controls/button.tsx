import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";

/** The props of `Button`. */
export interface ButtonProps extends ComponentProps<"button"> {
  /** How much it stands out. */
  variant?: "default" | "outline" | "ghost";
  /** "icon" makes it square. */
  size?: "default" | "icon";
}

/** A button. It does not submit unless its `type` says so. */
export function Button({
  variant = "default",
  size = "default",
  className,
  ...props
}: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      data-slot="button"
      className={cn(
        "inline-flex shrink-0 items-center justify-center gap-2 rounded-md text-sm font-medium transition-colors outline-none focus-visible:ring-3 focus-visible:ring-ring/50 disabled:opacity-50 aria-disabled:opacity-50",
        size === "icon" ? "size-9" : "min-h-9 px-4 py-1.5",
        variant === "default"
          ? "bg-primary text-primary-foreground hover:bg-primary/90"
          : "hover:bg-accent hover:text-accent-foreground",
        variant === "outline" && "border border-input shadow-xs dark:bg-input/30",
        className,
      )}
      {...props}
    />
  );
}
