"use client";

import * as Select from "@radix-ui/react-select";
import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Icon } from "@/registry/formwork/components/form/controls/icon";

/** The button that shows the choice and opens the list. */
export function SelectTrigger({
  className,
  children,
  ...props
}: ComponentProps<typeof Select.Trigger>): ReactElement {
  return (
    <Select.Trigger
      data-slot="select-trigger"
      className={cn(
        "flex h-9 w-full min-w-0 items-center justify-between gap-2 rounded-md border border-input bg-transparent px-3 text-start text-base shadow-xs transition-[color,box-shadow] outline-none focus-visible:border-ring focus-visible:ring-3 focus-visible:ring-ring/50 disabled:cursor-not-allowed disabled:opacity-50 aria-invalid:border-destructive aria-invalid:ring-destructive/20 data-placeholder:text-muted-foreground md:text-sm dark:bg-input/30 dark:aria-invalid:ring-destructive/40",
        className,
      )}
      {...props}
    >
      <span className="truncate">{children}</span>
      <Icon d="M6 9l6 6 6-6" className="text-muted-foreground" />
    </Select.Trigger>
  );
}

/** The list. */
export function SelectContent({
  className,
  children,
  ...props
}: ComponentProps<typeof Select.Content>): ReactElement {
  return (
    <Select.Portal>
      <Select.Content
        data-slot="select-content"
        position="popper"
        sideOffset={4}
        className={cn(
          "z-50 max-h-(--radix-select-content-available-height) max-w-(--radix-select-content-available-width) min-w-(--radix-select-trigger-width) rounded-md border bg-popover text-popover-foreground shadow-md",
          className,
        )}
        {...props}
      >
        <Select.Viewport className="p-1">{children}</Select.Viewport>
      </Select.Content>
    </Select.Portal>
  );
}

/** One option in the list. */
export function SelectItem({
  className,
  children,
  ...props
}: ComponentProps<typeof Select.Item>): ReactElement {
  return (
    <Select.Item
      data-slot="select-item"
      className={cn(
        "flex cursor-default items-center justify-between gap-2 rounded-sm px-2 py-1.5 text-sm outline-hidden select-none data-disabled:opacity-50 data-highlighted:bg-accent data-highlighted:text-accent-foreground",
        className,
      )}
      {...props}
    >
      <Select.ItemText>
        {/* A browser's translator swaps bare text nodes, and React then fails to remove them. */}
        <span>{children}</span>
      </Select.ItemText>
      <Select.ItemIndicator>
        <Icon d="M5 12.5l5 5L19 7" />
      </Select.ItemIndicator>
    </Select.Item>
  );
}
