"use client";

import { useState, type ReactElement, type ReactNode } from "react";

import { cn } from "@/lib/utils";
import { Button, type ButtonProps } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { Popover } from "@/registry/formwork/components/form/controls/popover";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";

/** What the contents of a calendar's popover are told. */
export interface OpenCalendar {
  isRtl: boolean;
  /** Closes it, and gives focus back to the button. */
  close: () => void;
}

interface CalendarButtonProps extends Omit<ButtonProps, "children"> {
  field: FieldApi;
  label: string;
  /** Hears that it has closed. */
  onClose?: () => void;
  /** Hears that it is Escape that closes it. */
  onEscape?: () => void;
  children: (calendar: OpenCalendar) => ReactNode;
}

/** The button that opens a calendar, and the popover while that is open. */
export function CalendarButton({
  field,
  label,
  onClose,
  onEscape,
  className,
  children,
  ...props
}: CalendarButtonProps): ReactElement {
  const [opener, setOpener] = useState<HTMLElement>();
  const isDisabled = field.disabled || field.readOnly;

  function close(): void {
    setOpener(undefined);
    onClose?.();
  }

  return (
    <>
      <Button
        id={`${field.id}-calendar`}
        variant="ghost"
        size="icon"
        disabled={isDisabled}
        aria-label={label}
        aria-describedby={`${field.id}-label`}
        aria-haspopup="dialog"
        aria-expanded={!!opener}
        className={cn("text-muted-foreground noscript:hidden", className)}
        onClick={(event) => (opener ? close() : setOpener(event.currentTarget))}
        {...props}
      >
        <Icon d="M4 6h16v14H4zM4 10h16M8 3v4M16 3v4" />
      </Button>
      {opener && !isDisabled && (
        <Popover opener={opener} label={label} onClose={close} onEscape={onEscape}>
          {children({
            isRtl: getComputedStyle(opener).direction === "rtl",
            close() {
              opener.focus();
              close();
            },
          })}
        </Popover>
      )}
    </>
  );
}
