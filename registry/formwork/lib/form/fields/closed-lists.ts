"use client";

import { useEffect, useState } from "react";
import { flushSync } from "react-dom";

interface ClosedList {
  /** The options are to be drawn. */
  isFilled: boolean;
  /** Props for the control, which fill the list as soon as someone turns to it. */
  fillOnUse: Record<"onFocusCapture" | "onPointerDownCapture" | "onKeyDownCapture", () => void>;
}

/**
 * Keeps the options of a closed list from holding up the page, since they cost many times what the field
 * does. They still come once the browser is idle: autofill and screen readers may read them with no event.
 */
export function useClosedList(): ClosedList {
  const [isFilled, setFilled] = useState(false);
  const fill = (): void => setFilled(true);

  useEffect(() => {
    const fillNow = (): void => setFilled(true);
    // Safari and jsdom do not say when they are idle.
    if (typeof requestIdleCallback === "undefined") return fillNow();
    // Left to React, every list on the page would be filled in one long task.
    const request = requestIdleCallback(() => flushSync(fillNow));
    return () => cancelIdleCallback(request);
  }, []);

  return {
    isFilled,
    fillOnUse: { onFocusCapture: fill, onPointerDownCapture: fill, onKeyDownCapture: fill },
  };
}
