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

// Finding by role and clicking ask for many styles, which in jsdom is nearly half of a test's time.
// With no style sheet, an element's follow from its tag, these attributes and what it inherits.
if (!("isCached" in getComputedStyle)) {
  const compute = getComputedStyle;
  const attributes = ["style", "hidden", "open", "type", "dir", "popover"];
  const known = new Map<string, { style: CSSStyleDeclaration; inherited: string }>();
  const find = (element: Element) => {
    const own = attributes.map((name) => element.getAttribute(name));
    const parent = element.parentElement && find(element.parentElement).inherited;
    const key = JSON.stringify([element.tagName, own, parent]);
    if (!known.has(key)) {
      const style = compute(element);
      known.set(key, {
        style,
        inherited: [style.visibility, style.pointerEvents, style.direction].join(),
      });
    }
    return known.get(key);
  };
  const read = (element: Element, pseudo?: string) =>
    pseudo || !element.isConnected ? compute(element, pseudo) : find(element).style;
  window.getComputedStyle = document.defaultView.getComputedStyle = Object.assign(read, {
    isCached: true,
  });
}

// Files share a worker, so a check that one test leaves unanswered would time out in a later one.
if (!("longTimers" in setTimeout)) {
  const start = setTimeout;
  const longTimers = [];
  const startAndNote = (run, delay, ...args) => {
    const timer = start(run, delay, ...args);
    if (delay >= 10_000) longTimers.push(timer);
    return timer;
  };
  globalThis.setTimeout = Object.assign(startAndNote, { longTimers });
}
const { longTimers } = setTimeout;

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
  for (const timer of longTimers.splice(0)) clearTimeout(timer);
  expect(logged, "console.error").toEqual([]);
});
