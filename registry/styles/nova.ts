import type { Style } from "./formwork";
import { vega } from "./vega";

/** Compact and flat. */
export const nova: Style = {
  ...vega,
  "form-gap": "gap-5",
  "group-gap": "gap-4",
  "field-gap": "gap-2",
  "heading-gap": "mb-2",
  "inline-gap": "gap-x-2",
  "label-offset": "pt-1.5",
  input: "border border-input bg-transparent dark:bg-input/30",
  "input-radius": "rounded-lg",
  "input-height": "h-8",
  "panel-radius": "rounded-lg",
  button: "rounded-lg text-sm font-medium",
  "button-size": "min-h-8 px-2.5 py-1",
  "icon-button": "size-8",
  "small-button": "size-6",
  "outline-button": "border-border bg-background dark:border-input dark:bg-input/30",
  box: "size-4 border-input dark:not-checked:bg-input/30",
  switch: "h-[18.4px] w-8 rounded-full border-transparent bg-input",
  "slider-track": "h-1 rounded-full",
  list: "rounded-lg shadow-md ring-1 ring-foreground/10",
  option: "rounded-md py-1 text-sm",
  "option-padding": "px-1.5",
  "chip-box": "min-h-8 p-[3px]",
  "chip-input": "px-[7px]",
};
