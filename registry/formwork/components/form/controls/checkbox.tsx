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
          "peer border-input checked:border-primary checked:bg-primary focus-visible:border-ring focus-visible:ring-ring/50 aria-invalid:border-destructive aria-invalid:ring-destructive/20 dark:not-checked:bg-input/30 dark:aria-invalid:ring-destructive/40 size-4 appearance-none rounded-[4px] border shadow-xs outline-none focus-visible:ring-3 disabled:cursor-not-allowed disabled:opacity-50 forced-colors:appearance-auto",
          className,
        )}
        {...props}
      />
      <Icon
        d="M5 12.5l5 5L19 7"
        className="text-primary-foreground invisible absolute inset-px size-3.5 peer-checked:visible forced-colors:hidden"
      />
    </span>
  );
}
