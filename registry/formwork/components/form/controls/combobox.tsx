"use client";

import { Combobox } from "@base-ui/react/combobox";
import { useId, useRef, type ComponentProps, type ReactElement, type ReactNode } from "react";

import { Icon } from "@/registry/formwork/components/form/controls/icon";
import {
  OptionContent,
  type OptionExtras,
} from "@/registry/formwork/components/form/controls/option";
import { showInTopLayer } from "@/registry/formwork/lib/form/fields/popups";

/** The arrow at the end of the input, which opens the list for a pointer. */
export function ComboboxTrigger({ label }: { label: string }): ReactElement {
  return (
    <Combobox.Trigger
      data-slot="combobox-trigger"
      aria-label={label}
      className="cn-input-height cn-select-padding absolute end-px top-0 flex min-w-6 items-center justify-end text-muted-foreground outline-none disabled:opacity-50"
    >
      <Icon d="M6 9l6 6 6-6" />
    </Combobox.Trigger>
  );
}

/** The props of `ComboboxContent`, beside those of its list. */
export interface ComboboxContentProps extends Combobox.List.Props {
  /** Says how the search is going. */
  status?: ReactNode;
  /** Whether the list shows. It stays mounted for a while when it does not. */
  isOpen?: boolean;
  /** Names the hidden buttons with which a screen reader on a phone closes it. */
  closeLabel?: string;
  /** What the list lines up with. Default: the `Combobox.InputGroup`. */
  anchor?: Combobox.Positioner.Props["anchor"];
}

/** The list, over a line that says how the search is going. */
export function ComboboxContent({
  status,
  isOpen = true,
  anchor,
  closeLabel,
  ...props
}: ComboboxContentProps): ReactElement {
  // Rendered in place, it has the field's direction and theme, and works inside a modal dialog.
  const container = useRef<HTMLDivElement>(null);

  return (
    // Scrolling the list must not drag a drawer that it is in.
    <div ref={container} data-vaul-no-drag className="absolute">
      <Combobox.Portal container={container}>
        <Combobox.Positioner
          ref={isOpen ? showInTopLayer : undefined}
          anchor={anchor}
          sideOffset={4}
          positionMethod="fixed"
          className="z-50"
        >
          <Combobox.Popup
            data-slot="combobox-content"
            className="cn-list flex max-h-[min(20rem,var(--available-height))] w-(--anchor-width) flex-col overflow-hidden bg-popover text-popover-foreground forced-colors:border"
          >
            <Combobox.List
              className="peer cn-list-padding scroll-py-1 overflow-y-auto overscroll-contain outline-none empty:hidden"
              {...props}
            />
            <Combobox.Status className="cn-text px-3 py-2 text-muted-foreground not-empty:peer-not-empty:border-t empty:p-0">
              {status}
            </Combobox.Status>
            {isOpen && closeLabel && <span ref={(span) => nameCloseButtons(span, closeLabel)} />}
          </Combobox.Popup>
        </Combobox.Positioner>
      </Combobox.Portal>
    </div>
  );
}

/** Base UI names them "Dismiss", and has no prop for that. */
function nameCloseButtons(inPopup: Element | null, label: string): void {
  const buttons = inPopup?.closest("[data-slot=field]")?.querySelectorAll("[aria-label=Dismiss]");
  for (const button of buttons ?? []) button.setAttribute("aria-label", label);
}

/** Some options under a heading. Without a `label`, they stand as they are. */
export function ComboboxGroup({
  label,
  children,
}: Pick<ComponentProps<"optgroup">, "label" | "children">): ReactElement {
  if (!label) return <>{children}</>;
  return (
    <Combobox.Group>
      <Combobox.GroupLabel className="cn-option-padding py-1.5 text-xs text-muted-foreground">
        {label}
      </Combobox.GroupLabel>
      {children}
    </Combobox.Group>
  );
}

/** One option in the list. */
export function ComboboxItem({
  icon,
  description,
  children,
  ...props
}: Combobox.Item.Props & OptionExtras): ReactElement {
  const descriptionId = useId();

  return (
    <Combobox.Item
      data-slot="combobox-item"
      aria-describedby={description ? descriptionId : undefined}
      className="cn-option cn-option-padding flex cursor-default items-center gap-2 select-none data-disabled:opacity-50 data-highlighted:bg-accent data-highlighted:text-accent-foreground data-highlighted:outline-hidden data-highlighted:-outline-offset-2!"
      {...props}
    >
      <OptionContent icon={icon} description={description} descriptionId={descriptionId}>
        <span>{children}</span>
      </OptionContent>
      <Combobox.ItemIndicator>
        <Icon d="M5 12.5l5 5L19 7" />
      </Combobox.ItemIndicator>
    </Combobox.Item>
  );
}
