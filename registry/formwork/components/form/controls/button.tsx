"use client";

import type { ComponentProps, MouseEvent as ReactMouseEvent, ReactElement } from "react";

import { cn } from "@/lib/utils";

/** The props of `Button`. */
export interface ButtonProps extends ComponentProps<"button"> {
  /** How much it stands out. */
  variant?: "default" | "outline" | "ghost";
  /** "icon" makes it square. */
  size?: "default" | "icon";
  /** Makes each click of a double click count, as for a toggle. */
  repeatable?: boolean;
}

/** A button. It does not submit unless its `type` says so, and a double click presses it once. */
export function Button({
  variant = "default",
  size = "default",
  repeatable,
  className,
  onClickCapture,
  ...props
}: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      data-slot="button"
      // On a reload, Firefox would otherwise enable it if it had been enabled before.
      {...(props.disabled && { autoComplete: "off" })}
      className={cn(
        "cn-button focus-visible:cn-ring inline-flex shrink-0 items-center justify-center gap-2 transition-colors focus-visible:outline-hidden disabled:opacity-50 aria-disabled:opacity-50",
        size === "icon" ? "cn-icon-button" : "cn-button-size",
        variant === "default"
          ? "bg-primary text-primary-foreground hover:bg-primary/90 forced-colors:border"
          : "hover:bg-accent hover:text-accent-foreground",
        variant === "outline" && "cn-outline-button border dark:hover:bg-input/50",
        className,
      )}
      onClickCapture={(event) => {
        if (!repeatable) pressOnce(event);
        if (!event.isPropagationStopped()) onClickCapture?.(event);
      }}
      {...props}
    />
  );
}

// A click's `detail` counts the clicks in a quick run, and is 0 for a key. The first may move the page,
// so the rest are stopped wherever they land: on the next row's button, a checkbox or a link.

function pressOnce(event: ReactMouseEvent): void {
  stopRepeat(event);
  if (event.detail !== 1) return;
  window.addEventListener("mousedown", stopRepeat, true);
  window.addEventListener("click", stopRepeat, true);
}

function stopRepeat(event: MouseEvent | ReactMouseEvent): void {
  if (event.detail > 1) {
    event.preventDefault();
    event.stopPropagation();
  } else if (event.detail === 1) {
    window.removeEventListener("mousedown", stopRepeat, true);
    window.removeEventListener("click", stopRepeat, true);
  }
}
