"use client";

import { useEffect } from "react";

import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import { isComposing } from "@/registry/formwork/lib/form/fields/keys";

/** What an open list or an edit does in a dialog's place. */
interface DialogGuard {
  /** Takes the Escape key. */
  onEscape: () => void;
  /** Takes a press outside the dialog. Without this, the dialog gets it. */
  onPressOutside?: () => void;
}

/**
 * While `isActive`, keeps what would close a dialog for the control with this id. A dialog knows only
 * its own library's lists, and listens on the document, so we listen on the window, which is before it.
 */
export function useDialogGuard(id: string, isActive: boolean, guard: DialogGuard): void {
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
    window.addEventListener("keydown", onKeyDown, true);
    window.addEventListener("pointerdown", onPointerDown, true);
    return () => {
      window.removeEventListener("keydown", onKeyDown, true);
      window.removeEventListener("pointerdown", onPointerDown, true);
    };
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
