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
      // On a reload, Firefox would otherwise enable it if it had been enabled before.
      {...(props.disabled && { autoComplete: "off" })}
      className={cn(
        "cn-button focus-visible:cn-ring inline-flex shrink-0 items-center justify-center gap-2 transition-colors focus-visible:outline-hidden disabled:opacity-50 aria-disabled:opacity-50",
        size === "icon" ? "cn-icon-button" : "cn-button-size",
        variant === "default"
          ? "bg-primary text-primary-foreground hover:bg-primary/90 forced-colors:border"
          : "hover:bg-accent hover:text-accent-foreground",
        variant === "outline" && "cn-outline-button border dark:hover:bg-input/50",
        className,
      )}
      {...props}
    />
  );
}
