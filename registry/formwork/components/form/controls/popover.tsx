"use client";

import { autoUpdate, flip, offset, shift, useFloating } from "@floating-ui/react-dom";
import { useEffect, useLayoutEffect, type ReactElement, type ReactNode } from "react";

import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import { showInTopLayer, useDialogGuard } from "@/registry/formwork/lib/form/fields/popups";

/** The props of `Popover`. */
export interface PopoverProps {
  /** The button that opened it. It lines up with this, and gives focus back to it. */
  opener: HTMLElement;
  /** Names it. */
  label: string;
  /** Is called when it should close. Stop rendering it then. */
  onClose: () => void;
  /** Hears that it is Escape that closes it. */
  onEscape?: () => void;
  children: ReactNode;
}

const middleware = [offset(8), flip({ crossAxis: false }), shift({ padding: 8, crossAxis: true })];

/** A panel by a button, open for as long as it is rendered. Escape or going elsewhere closes it. */
export function Popover({
  opener,
  label,
  onClose,
  onEscape,
  children,
}: PopoverProps): ReactElement {
  const {
    refs: { setFloating },
    elements: { floating },
    floatingStyles,
  } = useFloating({
    elements: { reference: opener },
    placement: "bottom-end",
    strategy: "fixed",
    middleware,
    whileElementsMounted: autoUpdate,
  });
  // Rendered in place, it has the field's direction and theme, and works inside a modal dialog.
  useLayoutEffect(() => showInTopLayer(floating), [floating]);

  function dismiss(): void {
    opener.focus();
    onClose();
  }
  function cancel(): void {
    onEscape?.();
    dismiss();
  }
  useDialogGuard(opener.id, true, { onEscape: cancel, onPressOutside: dismiss });

  const latestClose = useLatest(onClose);
  useEffect(() => {
    if (!floating) return;
    const listening = new AbortController();
    function closeIfOutside(event: Event): void {
      const path = event.composedPath();
      if (!path.includes(floating!) && !path.includes(opener)) latestClose.current();
    }
    for (const type of ["pointerdown", "focusin"])
      document.addEventListener(type, closeIfOutside, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [floating, opener, latestClose]);

  return (
    <div ref={setFloating} style={floatingStyles} className="z-50" data-vaul-no-drag>
      <div
        role="dialog"
        aria-label={label}
        tabIndex={-1}
        data-slot="popover-content"
        className="cn-list max-h-[calc(100dvh-1rem)] max-w-[calc(100vw-1rem)] overflow-auto bg-popover p-3 text-popover-foreground outline-none forced-colors:border"
        onKeyDown={(event) => event.key === "Escape" && cancel()}
      >
        {/* Going to the top layer takes focus from what is inside, so that comes first. */}
        {floating && children}
      </div>
    </div>
  );
}
