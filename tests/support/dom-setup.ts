import "@testing-library/jest-dom/vitest";

import { cleanup } from "@testing-library/react";
import { afterEach, beforeEach, expect, vi } from "vitest";

// What Radix and Base UI use, and jsdom lacks.
globalThis.ResizeObserver ??= class {
  observe() {}
  unobserve() {}
  disconnect() {}
};
Element.prototype.scrollIntoView ??= () => {};
Element.prototype.hasPointerCapture ??= () => false;

// Finding by role asks for the same styles again and again, which in jsdom is a third of a test's time.
// With no style sheet, only these attributes change them.
if (!("isCached" in getComputedStyle)) {
  const compute = getComputedStyle;
  let styles = new WeakMap<Element, CSSStyleDeclaration>();
  const forget = () => (styles = new WeakMap());
  const observer = new MutationObserver(forget);
  observer.observe(document, {
    subtree: true,
    attributeFilter: ["style", "hidden", "open", "type", "dir"],
  });
  const read = (element: Element, pseudo?: string) => {
    if (pseudo || !element.isConnected) return compute(element, pseudo);
    if (observer.takeRecords().length > 0) forget();
    if (!styles.has(element)) styles.set(element, compute(element));
    return styles.get(element);
  };
  window.getComputedStyle = document.defaultView.getComputedStyle = Object.assign(read, {
    isCached: true,
  });
}

// A test that expects a console error replaces this with a spy of its own.
let logged: unknown[][] = [];
beforeEach(() => {
  logged = [];
  vi.spyOn(console, "error").mockImplementation((...args) => void logged.push(args));
});

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.useRealTimers();
  expect(logged, "console.error").toEqual([]);
});
