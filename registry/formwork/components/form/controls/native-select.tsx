import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Icon } from "@/registry/formwork/components/form/controls/icon";

/** The browser's own select, drawn like the other controls while it is closed. */
export function NativeSelect({ className, ...props }: ComponentProps<"select">): ReactElement {
  return (
    <div className="flex w-full min-w-0">
      <select
        data-slot="native-select"
        className={cn(
          "peer cn-input cn-input-radius cn-input-height cn-select-padding cn-input-text focus-visible:cn-focus aria-invalid:cn-invalid has-[[data-blank]:checked]:cn-input-hint block w-full min-w-0 appearance-none truncate pe-9 transition-[color,box-shadow] **:bg-popover **:text-popover-foreground focus-visible:outline-hidden disabled:cursor-not-allowed disabled:opacity-50 **:disabled:text-muted-foreground aria-invalid:focus-visible:ring-3 aria-invalid:focus-visible:ring-destructive/40",
          className,
        )}
        {...props}
      />
      {/* This has no width, so the arrow is at the end of the select however wide that is. */}
      <span className="relative text-muted-foreground peer-disabled:opacity-50">
        <span className="cn-select-padding pointer-events-none absolute inset-y-0 end-px flex items-center">
          <Icon d="M6 9l6 6 6-6" />
        </span>
      </span>
    </div>
  );
}
