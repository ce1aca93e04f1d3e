import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";

/** A text area that grows with its text. */
export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactElement {
  return (
    <textarea
      data-slot="textarea"
      className={cn(
        "cn-input cn-panel-radius cn-textarea cn-input-padding cn-input-text focus-visible:cn-focus aria-invalid:cn-invalid placeholder:cn-input-hint field-sizing-content w-full min-w-0 transition-[color,box-shadow] focus-visible:outline-hidden disabled:cursor-not-allowed disabled:opacity-50",
        className,
      )}
      {...props}
    />
  );
}
