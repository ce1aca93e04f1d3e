let isPressed = false;
let clicked: Node | undefined;
const waiting: (() => void)[] = [];
let gestureCount = 0;
let gestureTarget: EventTarget | null = null;

// An error that appeared between the press of a mouse button and its release would move the button
// from under the pointer, and the click would miss. So whatever follows a blur waits for the release.

function release(): void {
  isPressed = false;
  for (const action of waiting.splice(0)) action();
}

function noteClick({ target }: Event): void {
  clicked = target as Node;
  setTimeout(() => (clicked = undefined));
}

function noteGesture(event: Event & { detail?: unknown; repeat?: boolean }): void {
  // The second half of a double click, and a key that is held, are no new act.
  if (!event.repeat && !(Number(event.detail) > 1)) gestureCount++;
  gestureTarget = event instanceof MouseEvent ? event.target : null;
}

if (typeof document !== "undefined") {
  for (const type of ["mousedown", "click", "keydown", "input", "popstate", "pagehide"]) {
    window.addEventListener(type, noteGesture, true);
  }
  document.addEventListener("click", noteClick, true);
  document.addEventListener("mousedown", () => (isPressed = true), true);
  // A native menu or a drag swallows the mouseup.
  for (const type of ["mouseup", "dragend", "contextmenu", "input", "keydown"]) {
    document.addEventListener(type, release, true);
  }
}

/** Goes up whenever the person does anything on the page, or leaves it. */
export function countGestures(): number {
  return gestureCount;
}

/** The element that the person has pressed, if that is the last thing that they did. */
export function getGestureTarget(): Node | null {
  return gestureTarget instanceof Node ? gestureTarget : null;
}

/** True while a click on a button is being answered. Enter in a field clicks its form's button too. */
export function isBeingClicked(button: HTMLElement | null | undefined): boolean {
  return !!clicked && !!button?.contains(clicked);
}

/** Runs `action` now or, if a mouse button is down, when it comes up. */
export function afterClick(action: () => void): void {
  if (isPressed) waiting.push(action);
  else action();
}
