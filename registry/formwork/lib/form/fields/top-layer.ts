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
