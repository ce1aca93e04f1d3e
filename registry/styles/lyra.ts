import type { Style } from "./formwork";
import { nova } from "./nova";

/** Square and sharp, with small text. */
export const lyra: Style = {
  ...nova,
  "label-offset": "pt-2",
  text: "text-xs",
  label: "text-xs leading-snug font-normal",
  "input-radius": "rounded-none",
  "input-text": "text-base md:text-xs",
  focus: "border-ring ring-1 ring-ring/50",
  invalid: "border-destructive ring-1 ring-destructive/20 dark:ring-destructive/40",
  ring: "ring-1 ring-ring",
  "panel-radius": "rounded-none",
  button: "rounded-none text-xs font-medium",
  "checkbox-radius": "rounded-none",
  "slider-track": "h-1 rounded-none",
  "slider-thumb": "rounded-none",
  list: "rounded-none shadow-md ring-1 ring-foreground/10",
  "list-padding": "p-0",
  option: "rounded-none py-2 text-xs",
  "option-padding": "px-2",
  chip: "rounded-none bg-secondary",
};
