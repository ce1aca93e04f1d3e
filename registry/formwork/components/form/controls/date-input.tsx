import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Input } from "@/registry/formwork/components/form/controls/input";

/** A native date or time input, whose picker and icon follow the theme. */
export function DateInput({ className, ...props }: ComponentProps<"input">): ReactElement {
  return (
    <Input
      className={cn(
        "focus-within:cn-focus not-noscript:data-blank:not-focus-within:cn-input-hint appearance-none dark:scheme-dark [&::-webkit-calendar-picker-indicator]:opacity-60 [&::-webkit-date-and-time-value]:text-start",
        // Safari shows today in an empty input, which looks like an answer. Only it has this property.
        "supports-[hanging-punctuation:first]:not-noscript:data-blank:not-focus-within:[&::-webkit-datetime-edit]:opacity-0",
        className,
      )}
      {...props}
    />
  );
}
