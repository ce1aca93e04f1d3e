"use client";

import {
  useState,
  type ComponentProps,
  type CSSProperties,
  type ReactElement,
  type SyntheticEvent,
} from "react";

import { cn } from "@/lib/utils";

/**
 * One input whose characters are spaced out over a row of boxes. The text and the caret are the
 * input's own, so they show without JavaScript too.
 */
export function CodeInput({
  boxCount,
  className,
  ...props
}: ComponentProps<"input"> & { boxCount: number }): ReactElement {
  const [caret, setCaret] = useState(0);
  // From one box to the next. They shrink to fit a narrow form.
  const pitch = { "--pitch": `min(2.75rem, 100cqw / ${boxCount})` } as CSSProperties;

  function followCaret({ target }: SyntheticEvent): void {
    setCaret((target as HTMLInputElement).selectionStart ?? 0);
  }

  return (
    <div className="@container flex">
      <div
        dir="ltr"
        data-slot="code-input"
        className={cn("group/code relative flex", className)}
        style={pitch}
        onSelect={followCaret}
        onChange={followCaret}
      >
        {Array.from({ length: boxCount }, (_, index) => (
          <span
            key={index}
            data-slot="code-box"
            data-active={index === Math.min(caret, boxCount - 1) || undefined}
            className="cn-input cn-input-radius cn-input-height group-has-aria-invalid/code:cn-invalid group-has-focus/code:data-active:cn-focus me-1.5 w-[calc(var(--pitch)-0.375rem)] transition-[color,box-shadow] group-has-disabled/code:opacity-50 group-has-focus/code:data-active:outline-hidden forced-colors:group-has-aria-invalid/code:border-2 forced-colors:group-has-aria-invalid/code:border-dashed"
          />
        ))}
        {/* The input is a box wider than what shows, or the caret after a full code would scroll it. */}
        <div className="absolute inset-0 overflow-clip">
          <input
            data-slot="input"
            className="placeholder:cn-input-hint h-full w-[calc(100%+var(--pitch))] bg-transparent ps-[calc((var(--pitch)-0.375rem-1ch)/2)] font-mono text-base tracking-[calc(var(--pitch)-1ch)] outline-none! disabled:cursor-not-allowed disabled:opacity-50"
            {...props}
          />
        </div>
      </div>
    </div>
  );
}
