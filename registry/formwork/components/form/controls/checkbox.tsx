import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Icon } from "@/registry/formwork/components/form/controls/icon";

/** A native checkbox, so it posts and autofills without JavaScript. */
export function Checkbox({ className, ...props }: ComponentProps<"input">): ReactElement {
  return (
    <span className="relative inline-flex size-4 shrink-0">
      <input
        type="checkbox"
        data-slot="checkbox"
        className={cn(
          "peer size-4 appearance-none rounded-[4px] border border-input shadow-xs outline-none checked:border-primary checked:bg-primary focus-visible:border-ring focus-visible:ring-3 focus-visible:ring-ring/50 disabled:cursor-not-allowed disabled:opacity-50 aria-invalid:border-destructive aria-invalid:ring-destructive/20 dark:not-checked:bg-input/30 dark:aria-invalid:ring-destructive/40 forced-colors:appearance-auto",
          className,
        )}
        {...props}
      />
      <Icon
        d="M5 12.5l5 5L19 7"
        className="invisible absolute inset-px size-3.5 text-primary-foreground peer-checked:visible forced-colors:hidden"
      />
    </span>
  );
}
