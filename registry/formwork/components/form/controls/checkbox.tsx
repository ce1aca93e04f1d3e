import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Icon } from "@/registry/formwork/components/form/controls/icon";

/** A native checkbox, so it posts and autofills without JavaScript. */
export function Checkbox({ className, ...props }: ComponentProps<"input">): ReactElement {
  return (
    <span className="relative inline-flex shrink-0">
      <input
        type="checkbox"
        data-slot="checkbox"
        className={cn(
          "peer cn-box cn-checkbox-radius focus-visible:cn-ring appearance-none border checked:border-primary checked:bg-primary focus-visible:border-ring focus-visible:outline-hidden disabled:cursor-not-allowed disabled:opacity-50 aria-invalid:border-destructive aria-invalid:ring-destructive/20 dark:aria-invalid:ring-destructive/40 forced-colors:appearance-auto",
          className,
        )}
        {...props}
      />
      <Icon
        d="M5 12.5l5 5L19 7"
        className="invisible absolute inset-0 m-auto size-3.5 text-primary-foreground peer-checked:visible forced-colors:hidden"
      />
    </span>
  );
}
