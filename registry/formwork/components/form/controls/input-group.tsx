"use client";

import type { ComponentProps, ElementType, MouseEvent, ReactElement, ReactNode } from "react";

import { cn } from "@/lib/utils";

/** What a field may show inside its control's border. */
export interface AddonProps {
  /** An icon, a unit or a button before the text. */
  startAddon?: ReactNode;
  /** An icon, a unit or a button after the text. */
  endAddon?: ReactNode;
}

interface InputGroupProps extends AddonProps {
  control: ElementType;
  id?: string;
  className?: string;
  "aria-describedby"?: string;
}

/** Renders `control` with the other props. With add-ons, a box around all of them has the border. */
export function InputGroup<Control extends ElementType>(
  props: { control: Control } & AddonProps & ComponentProps<Control>,
): ReactElement;
export function InputGroup(group: InputGroupProps): ReactElement {
  const { control: Control, startAddon, endAddon, className, ...props } = group;
  // An add-on that is `undefined` for now has its box too, or the control would remount when it came.
  if (!("startAddon" in group || "endAddon" in group))
    return <Control className={className} {...props} />;

  // A unit is read out with the control. An icon says nothing, and a button speaks for itself.
  const describedBy = [
    typeof startAddon === "string" && `${props.id}-start`,
    typeof endAddon === "string" && `${props.id}-end`,
    props["aria-describedby"],
  ];

  function focusControl({ target, currentTarget }: MouseEvent): void {
    // React bubbles the clicks in a portal too, such as a popover's.
    const clicked = target as Element;
    if (
      currentTarget.contains(clicked) &&
      !clicked.closest("a, button, input, select, textarea, [role=listbox]")
    )
      document.getElementById(props.id!)?.focus();
  }

  return (
    <div
      data-slot="input-group"
      className={cn(
        "cn-input cn-input-radius cn-input-text focus-within:cn-focus has-aria-invalid:cn-invalid flex w-full min-w-0 items-center transition-[color,box-shadow]",
        className,
      )}
    >
      <Addon id={`${props.id}-start`} className="pe-0 has-[button]:ps-1" onClick={focusControl}>
        {startAddon}
      </Addon>
      <Control
        {...props}
        aria-describedby={describedBy.filter(Boolean).join(" ")}
        className={cn(
          "-my-px border-0 bg-transparent [text-align:inherit] [text-transform:inherit] shadow-none ring-0! dark:bg-transparent",
          startAddon && "ps-2",
        )}
      />
      <Addon id={`${props.id}-end`} className="ps-0 has-[button]:pe-1" onClick={focusControl}>
        {endAddon}
      </Addon>
    </div>
  );
}

function Addon({ className, ...props }: ComponentProps<"span">): ReactElement {
  return (
    <span
      data-slot="input-addon"
      className={cn(
        "cn-input-padding cn-input-hint flex shrink-0 items-center gap-2 empty:hidden *:[button]:h-6 *:[button]:min-h-0 *:[button]:py-0 *:[svg]:size-4",
        className,
      )}
      {...props}
    />
  );
}
