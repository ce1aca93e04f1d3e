"use client";

import { Root } from "@radix-ui/react-label";
import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";

/** A control's label. */
export function Label({ className, ...props }: ComponentProps<typeof Root>): ReactElement {
  return (
    <Root
      data-slot="label"
      className={cn("text-sm leading-snug font-medium", className)}
      {...props}
    />
  );
}
