import type { Style } from "./formwork";
import { nova } from "./nova";

/** The densest. */
export const mira: Style = {
  ...nova,
  "form-gap": "gap-4",
  "group-gap": "gap-3",
  text: "text-xs",
  label: "text-xs leading-snug font-medium",
  input: "border border-input bg-input/20 dark:bg-input/30",
  "input-radius": "rounded-md",
  "input-height": "h-7",
  "input-padding": "px-2",
  "input-text": "text-base md:text-xs",
  "input-hint": "text-foreground/60",
  "select-padding": "px-2",
  focus: "border-ring ring-2 ring-ring/30",
  invalid: "border-destructive ring-2 ring-destructive/20 dark:ring-destructive/40",
  ring: "ring-2 ring-ring/30",
  "panel-radius": "rounded-md",
  button: "rounded-md text-xs font-medium",
  "button-size": "min-h-7 px-2 py-1",
  "icon-button": "size-7",
  "outline-button": "border-border dark:bg-input/30",
  switch: "h-[16.6px] w-7 rounded-full border-transparent bg-input",
  "switch-thumb": "start-px size-3.5 rounded-full peer-checked:ms-3",
  option: "rounded-md py-1.5 text-xs",
  "option-padding": "px-2",
  "chip-box": "min-h-7 p-px",
  chip: "rounded-sm bg-foreground/10",
};
