import { useSyncExternalStore } from "react";

import { showStyle, STYLE_KEY } from "./style-script";

const listeners = new Set<() => void>();

/** Gives the previews and the install commands a style. "" is Formwork's own. */
export function chooseStyle(style: string): void {
  showStyle(style);
  for (const listener of listeners) listener();
  try {
    localStorage.setItem(STYLE_KEY, style);
  } catch {
    // Without storage, the choice lasts until the page is loaded again.
  }
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The style that the reader has chosen. */
export function useChosenStyle(): string {
  return useSyncExternalStore(
    subscribe,
    () => document.documentElement.dataset.style ?? "",
    () => "",
  );
}
