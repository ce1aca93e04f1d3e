let isPressed = false;
const waiting: (() => void)[] = [];

// An error that appeared between the press of a mouse button and its release would move the button
// from under the pointer, and the click would miss. So whatever follows a blur waits for the release.

function release(): void {
  isPressed = false;
  for (const action of waiting.splice(0)) action();
}

if (typeof document !== "undefined") {
  document.addEventListener("mousedown", () => (isPressed = true), true);
  // A native menu or a drag swallows the mouseup.
  for (const type of ["mouseup", "dragend", "contextmenu", "input", "keydown"]) {
    document.addEventListener(type, release, true);
  }
}

/** Runs `action` now or, if a mouse button is down, when it comes up. */
export function afterClick(action: () => void): void {
  if (isPressed) waiting.push(action);
  else action();
}
