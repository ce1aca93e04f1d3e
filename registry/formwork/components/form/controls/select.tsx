"use client";

import * as SelectPrimitive from "@radix-ui/react-select";
import { useId, type ComponentProps, type ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import {
  OptionContent,
  type OptionExtras,
} from "@/registry/formwork/components/form/controls/option";
import { showInTopLayer } from "@/registry/formwork/lib/form/fields/popups";

/** Holds the choice, and whether the list is open. */
export function Select(props: ComponentProps<typeof SelectPrimitive.Root>): ReactElement {
  return <SelectPrimitive.Root {...props} />;
}

/** The button that shows the choice and opens the list. */
export function SelectTrigger({
  className,
  children,
  ...props
}: ComponentProps<typeof SelectPrimitive.Trigger>): ReactElement {
  return (
    <SelectPrimitive.Trigger
      data-slot="select-trigger"
      className={cn(
        "cn-input cn-input-radius cn-input-height cn-select-padding cn-input-text focus-visible:cn-focus aria-invalid:cn-invalid data-placeholder:cn-input-hint flex w-full min-w-0 items-center justify-between gap-2 text-start transition-[color,box-shadow] focus-visible:outline-hidden disabled:cursor-not-allowed disabled:opacity-50 aria-invalid:focus-visible:ring-3 aria-invalid:focus-visible:ring-destructive/40",
        className,
      )}
      {...props}
    >
      <span className="truncate">{children}</span>
      <Icon d="M6 9l6 6 6-6" className="text-muted-foreground" />
    </SelectPrimitive.Trigger>
  );
}

/** Radix positions the element around its list. */
function liftList(list: HTMLElement | null): (() => void) | undefined {
  return showInTopLayer(list?.parentElement);
}

/** The list. */
export function SelectContent({
  className,
  children,
  ...props
}: ComponentProps<typeof SelectPrimitive.Content>): ReactElement {
  return (
    <SelectPrimitive.Content
      ref={liftList}
      data-slot="select-content"
      // Scrolling the list must not drag a drawer that it is in.
      data-vaul-no-drag
      position="popper"
      sideOffset={4}
      className={cn(
        "cn-list z-50 max-h-(--radix-select-content-available-height) max-w-(--radix-select-content-available-width) min-w-(--radix-select-trigger-width) overflow-hidden bg-popover text-popover-foreground forced-colors:border",
        className,
      )}
      {...props}
    >
      <SelectPrimitive.Viewport className="cn-list-padding">{children}</SelectPrimitive.Viewport>
    </SelectPrimitive.Content>
  );
}

/** Some options under a heading. Without a `label`, they stand as they are. */
export function SelectGroup({
  label,
  children,
}: Pick<ComponentProps<"optgroup">, "label" | "children">): ReactElement {
  if (!label) return <>{children}</>;
  return (
    <SelectPrimitive.Group>
      <SelectPrimitive.Label className="cn-option-padding py-1.5 text-xs text-muted-foreground">
        {label}
      </SelectPrimitive.Label>
      {children}
    </SelectPrimitive.Group>
  );
}

/** One option in the list. */
export function SelectItem({
  icon,
  description,
  className,
  children,
  ...props
}: ComponentProps<typeof SelectPrimitive.Item> & OptionExtras): ReactElement {
  const descriptionId = useId();

  return (
    <SelectPrimitive.Item
      data-slot="select-item"
      aria-describedby={description ? descriptionId : undefined}
      className={cn(
        "cn-option cn-option-padding flex cursor-default items-center gap-2 select-none data-disabled:opacity-50 data-highlighted:bg-accent data-highlighted:text-accent-foreground data-highlighted:outline-hidden data-highlighted:-outline-offset-2!",
        className,
      )}
      {...props}
    >
      <OptionContent icon={icon} description={description} descriptionId={descriptionId}>
        <SelectPrimitive.ItemText>
          {/* A browser's translator swaps bare text nodes, and React then fails to remove them. */}
          <span>{children}</span>
        </SelectPrimitive.ItemText>
      </OptionContent>
      <SelectPrimitive.ItemIndicator>
        <Icon d="M5 12.5l5 5L19 7" />
      </SelectPrimitive.ItemIndicator>
    </SelectPrimitive.Item>
  );
}
