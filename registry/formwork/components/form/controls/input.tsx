import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";

/** A text input. To use your own, make this file `export { Input } from "@/components/ui/input";`. */
export function Input({ className, ...props }: ComponentProps<"input">): ReactElement {
  return (
    <input
      data-slot="input"
      className={cn(
        "cn-input cn-input-radius cn-input-height cn-input-padding cn-input-text focus-visible:cn-focus aria-invalid:cn-invalid placeholder:cn-input-hint w-full min-w-0 py-1 transition-[color,box-shadow] focus-visible:outline-hidden disabled:cursor-not-allowed disabled:opacity-50",
        className,
      )}
      {...props}
    />
  );
}
