import type { Style } from "./formwork";
import { vega } from "./vega";

/** Editorial: inputs are a line, and labels are capitals. */
export const sera: Style = {
  ...vega,
  "form-gap": "gap-10",
  "group-gap": "gap-6",
  "label-offset": "pt-3",
  label:
    "text-xs leading-snug font-semibold tracking-wide uppercase data-inline:text-sm data-inline:font-normal data-inline:tracking-normal data-inline:normal-case",
  input: "border border-transparent border-b-input bg-transparent",
  "input-radius": "rounded-none",
  "input-height": "h-10",
  "input-padding": "px-0",
  computed: "border-dashed",
  "select-padding": "px-0",
  focus: "border-b-ring",
  invalid: "border-b-destructive",
  ring: "ring-2 ring-ring/30",
  "panel-radius": "rounded-none",
  button: "rounded-none text-xs font-semibold tracking-widest uppercase",
  "button-size": "min-h-10 px-6 py-1",
  "icon-button": "size-10",
  "outline-button": "border-border",
  box: "size-4.5 border-input",
  "checkbox-radius": "rounded-none",
  switch: "h-4.5 w-8.25 rounded-none border-input/50 bg-input",
  "switch-thumb": "start-0.5 size-3.5 peer-checked:ms-3.75",
  "slider-track": "h-0.5 rounded-none",
  "slider-thumb": "rounded-none",
  list: "rounded-none shadow-md ring-1 ring-foreground/10",
  "list-padding": "p-1.5",
  option: "rounded-none py-2 text-sm",
  "option-padding": "px-3",
  "chip-box": "min-h-10 py-[7px]",
  "chip-input": "px-0 not-first:ps-1",
  chip: "rounded-none bg-secondary",
};
