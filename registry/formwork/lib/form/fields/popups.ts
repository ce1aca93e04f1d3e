"use client";

import { useEffect } from "react";

import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import { isComposing } from "@/registry/formwork/lib/form/fields/editing";

// A list or a calendar may open inside a dialog, which knows only its own library's popups. These keep
// ours from being cut off by that dialog, and from closing it as they close.

const withoutPopoverLook = {
  right: "auto",
  bottom: "auto",
  overflow: "visible",
  background: "none",
};

/**
 * Lifts a positioned list above everything else, until the result is called. Unlike a portal, this
 * leaves it inside its dialog, where it may take focus, clicks and the wheel, and yet is not cut off.
 */
export function showInTopLayer(element: HTMLElement | null | undefined): (() => void) | undefined {
  if (!element?.showPopover) return undefined;
  Object.assign(element.style, withoutPopoverLook);
  element.popover = "manual";
  element.showPopover();
  return () => element.removeAttribute("popover");
}

/**
 * While `isActive`, keeps Escape for the control with this id, and with `onPressOutside` also a press
 * outside its dialog. A dialog listens on the document, so we listen on the window, which is before it.
 */
export function useDialogGuard(
  id: string,
  isActive: boolean,
  guard: { onEscape: () => void; onPressOutside?: () => void },
): void {
  const latest = useLatest(guard);

  useEffect(() => {
    const control = isActive ? document.getElementById(id) : null;
    const dialog = control?.closest("dialog, [role=dialog], [role=alertdialog]");
    if (!dialog) return;

    function take(event: Event, handle: () => void): void {
      event.preventDefault();
      event.stopPropagation();
      handle();
    }
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key === "Escape" && !isComposing(event)) take(event, latest.current.onEscape);
    };
    const onPointerDown = (event: PointerEvent): void => {
      const { onPressOutside } = latest.current;
      if (!onPressOutside || event.composedPath().includes(dialog)) return;
      take(event, onPressOutside);
      swallowNextClick();
    };
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    window.addEventListener("keydown", onKeyDown, options);
    window.addEventListener("pointerdown", onPointerDown, options);
    return () => listening.abort();
  }, [id, isActive, latest]);
}

/** Some dialogs close on the click that ends a press, by when the list has gone. */
function swallowNextClick(): void {
  const press = new AbortController();
  const options = { capture: true, signal: press.signal };
  window.addEventListener("click", (event) => event.stopPropagation(), { ...options, once: true });
  for (const type of ["pointerdown", "keydown"])
    window.addEventListener(type, () => press.abort(), options);
}
