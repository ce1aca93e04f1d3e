import type { Style } from "./formwork";
import { vega } from "./vega";

/** Soft and round, with room to spare. */
export const maia: Style = {
  ...vega,
  input: "border border-input bg-input/30",
  "input-radius": "rounded-4xl",
  "input-padding": "px-3",
  "input-hint": "text-foreground/60",
  "select-padding": "px-3",
  textarea: "min-h-16 py-3",
  "panel-radius": "rounded-xl",
  "drop-zone": "bg-input/15",
  button: "rounded-4xl text-sm font-medium",
  "button-size": "min-h-9 px-3 py-1",
  "outline-button": "border-border bg-input/30",
  box: "size-4 border-input dark:not-checked:bg-input/30",
  "checkbox-radius": "rounded-[6px]",
  switch: "h-[18.4px] w-8 rounded-full border-transparent bg-input",
  "slider-track": "h-2.5 rounded-full",
  list: "rounded-2xl shadow-xl ring-1 ring-foreground/5",
  option: "rounded-xl py-2 text-sm",
  "option-padding": "px-3",
  "chip-input": "px-[7px]",
  chip: "rounded-4xl bg-foreground/10",
};
