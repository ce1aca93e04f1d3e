import type { ComponentProps, CSSProperties, ReactElement, ReactNode } from "react";

import { cn } from "@/lib/utils";

/** The props of `SliderTrack`. */
export interface SliderTrackProps {
  /** How far along it each thumb is, from 0 to 1. */
  shares: number[];
  /** Leaves it unfilled, and hides it on a page without JavaScript. */
  isBlank?: boolean;
  /** Classes for the element around the track. */
  className?: string;
  /** One `SliderThumb` or two. */
  children: ReactNode;
}

/** The track, filled up to one thumb or between two. */
export function SliderTrack({
  shares,
  isBlank,
  className,
  children,
}: SliderTrackProps): ReactElement {
  const [from, to] = shares.length > 1 ? shares : [0, shares[0]];
  // The middle of a thumb stops half its width short of each end.
  const place = (share: number): string => `calc(0.5rem + (100% - 1rem) * ${share})`;
  const style = {
    "--from": from ? place(from) : "0px",
    "--to": place(to),
    "--split": place((from + to) / 2),
  };

  return (
    <div
      data-slot="slider"
      style={style as CSSProperties}
      className={cn(
        "relative flex h-6 items-center has-disabled:opacity-50",
        isBlank && "noscript:hidden",
        className,
      )}
    >
      <div className="cn-slider-track w-full bg-input forced-colors:border" />
      <div
        hidden={isBlank}
        className="cn-slider-track absolute start-(--from) end-[calc(100%-var(--to))] bg-primary forced-colors:bg-[Highlight]"
      />
      {children}
    </div>
  );
}

/** A native range input. Of two, each takes the pointer on its own `side` of the track. */
export function SliderThumb({
  side,
  className,
  ...props
}: ComponentProps<"input"> & { side?: "start" | "end" }): ReactElement {
  return (
    <input
      type="range"
      data-slot="slider-thumb"
      className={cn(
        "absolute inset-0 size-full appearance-none bg-transparent text-primary [--halo-color:var(--ring)] [--halo:0px] focus-visible:outline-hidden focus-visible:[--halo:4px] disabled:cursor-not-allowed aria-invalid:text-destructive aria-invalid:[--halo-color:var(--destructive)]",
        "[&::-webkit-slider-thumb]:cn-slider-thumb [&::-webkit-slider-thumb]:size-4 [&::-webkit-slider-thumb]:appearance-none [&::-webkit-slider-thumb]:border [&::-webkit-slider-thumb]:border-current [&::-webkit-slider-thumb]:bg-background [&::-webkit-slider-thumb]:ring-(length:--halo) [&::-webkit-slider-thumb]:ring-(--halo-color)/50",
        "[&::-moz-range-thumb]:cn-slider-thumb [&::-moz-range-thumb]:box-border [&::-moz-range-thumb]:size-4 [&::-moz-range-thumb]:border [&::-moz-range-thumb]:border-current [&::-moz-range-thumb]:bg-background [&::-moz-range-thumb]:ring-(length:--halo) [&::-moz-range-thumb]:ring-(--halo-color)/50",
        // Forced colours outline the whole input, which is clipped. So each thumb has its own outline.
        side &&
          "forced-colors:focus-visible:outline-0! forced-colors:focus-visible:[&::-moz-range-thumb]:outline-2 forced-colors:focus-visible:[&::-moz-range-thumb]:outline-offset-2 forced-colors:focus-visible:[&::-webkit-slider-thumb]:outline-2 forced-colors:focus-visible:[&::-webkit-slider-thumb]:outline-offset-2",
        side === "start" &&
          "[clip-path:inset(0_calc(100%-var(--split))_0_-4px)] rtl:[clip-path:inset(0_-4px_0_calc(100%-var(--split)))]",
        side === "end" &&
          "[clip-path:inset(0_-4px_0_var(--split))] rtl:[clip-path:inset(0_var(--split)_0_-4px)]",
        className,
      )}
      {...props}
    />
  );
}
