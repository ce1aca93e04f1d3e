import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Input } from "@/registry/formwork/components/form/controls/input";

/** A native date or time input, whose picker and icon follow the theme. */
export function DateInput({ className, ...props }: ComponentProps<"input">): ReactElement {
  return (
    <Input
      className={cn(
        "appearance-none focus-within:border-ring focus-within:ring-3 focus-within:ring-ring/50 not-noscript:data-blank:not-focus-within:text-muted-foreground dark:scheme-dark [&::-webkit-calendar-picker-indicator]:opacity-60 [&::-webkit-date-and-time-value]:text-start",
        className,
      )}
      {...props}
    />
  );
}
