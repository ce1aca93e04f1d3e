import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";

/** A decorative line icon, drawn from a path on a 24 by 24 grid. */
export function Icon({
  d,
  className,
  ...props
}: ComponentProps<"svg"> & { d: string }): ReactElement {
  return (
    <svg
      aria-hidden
      viewBox="0 0 24 24"
      strokeLinecap="round"
      strokeLinejoin="round"
      className={cn(
        "pointer-events-none size-4 shrink-0 fill-none stroke-current stroke-2",
        className,
      )}
      {...props}
    >
      <path d={d} />
    </svg>
  );
}
