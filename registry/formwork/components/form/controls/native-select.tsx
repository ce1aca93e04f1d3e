import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Icon } from "@/registry/formwork/components/form/controls/icon";

/** The browser's own select, drawn like the other controls while it is closed. */
export function NativeSelect({ className, ...props }: ComponentProps<"select">): ReactElement {
  return (
    <div className="relative">
      <select
        data-slot="native-select"
        className={cn(
          "peer block h-9 w-full min-w-0 appearance-none truncate rounded-md border border-input bg-transparent ps-3 pe-9 text-base shadow-xs transition-[color,box-shadow] outline-none *:bg-popover *:text-popover-foreground focus-visible:border-ring focus-visible:ring-3 focus-visible:ring-ring/50 disabled:cursor-not-allowed disabled:opacity-50 *:disabled:text-muted-foreground has-[[data-blank]:checked]:text-muted-foreground aria-invalid:border-destructive aria-invalid:ring-destructive/20 md:text-sm dark:bg-input/30 dark:aria-invalid:ring-destructive/40",
          className,
        )}
        {...props}
      />
      <Icon
        d="M6 9l6 6 6-6"
        className="absolute inset-y-0 end-3 my-auto me-px text-muted-foreground peer-disabled:opacity-50"
      />
    </div>
  );
}
