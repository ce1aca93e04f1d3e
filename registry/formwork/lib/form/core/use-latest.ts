"use client";

import { useInsertionEffect, useRef, type RefObject } from "react";

/** A ref to what the latest render gave, for an effect that must not run again when that changes. */
export function useLatest<Value>(value: Value): RefObject<Value> {
  const latest = useRef(value);
  useInsertionEffect(() => void (latest.current = value));
  return latest;
}
