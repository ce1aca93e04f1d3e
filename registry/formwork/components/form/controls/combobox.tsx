"use client";

import { Combobox } from "@base-ui/react/combobox";
import { useRef, type ReactElement, type ReactNode } from "react";

import { Icon } from "@/registry/formwork/components/form/controls/icon";

/** The arrow at the end of the input, which opens the list for a pointer. */
export function ComboboxTrigger({ label }: { label: string }): ReactElement {
  return (
    <Combobox.Trigger
      data-slot="combobox-trigger"
      aria-label={label}
      className="absolute end-px top-0 flex h-9 w-10 items-center justify-center text-muted-foreground outline-none disabled:opacity-50"
    >
      <Icon d="M6 9l6 6 6-6" />
    </Combobox.Trigger>
  );
}

/** The list, over a line that says how the search is going. */
export function ComboboxContent({
  status,
  ...props
}: Combobox.List.Props & { status?: ReactNode }): ReactElement {
  // Rendered in place, it has the field's direction and theme, and works inside a modal dialog.
  const container = useRef<HTMLDivElement>(null);

  return (
    <div ref={container} className="absolute">
      <Combobox.Portal container={container}>
        <Combobox.Positioner sideOffset={4} positionMethod="fixed" className="z-50">
          <Combobox.Popup
            data-slot="combobox-content"
            className="flex max-h-[min(20rem,var(--available-height))] w-(--anchor-width) flex-col rounded-md border bg-popover text-popover-foreground shadow-md"
          >
            <Combobox.List
              className="peer scroll-py-1 overflow-y-auto overscroll-contain p-1 outline-none empty:hidden"
              {...props}
            />
            <Combobox.Status className="px-3 py-2 text-sm text-muted-foreground not-empty:peer-not-empty:border-t empty:p-0">
              {status}
            </Combobox.Status>
          </Combobox.Popup>
        </Combobox.Positioner>
      </Combobox.Portal>
    </div>
  );
}

/** One option in the list. */
export function ComboboxItem({ children, ...props }: Combobox.Item.Props): ReactElement {
  return (
    <Combobox.Item
      data-slot="combobox-item"
      className="flex cursor-default items-center justify-between gap-2 rounded-sm px-2 py-1.5 text-sm outline-hidden select-none data-disabled:opacity-50 data-highlighted:bg-accent data-highlighted:text-accent-foreground"
      {...props}
    >
      <span className="wrap-anywhere">{children}</span>
      <Combobox.ItemIndicator>
        <Icon d="M5 12.5l5 5L19 7" />
      </Combobox.ItemIndicator>
    </Combobox.Item>
  );
}
