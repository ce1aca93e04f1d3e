import type { Style } from "./formwork";
import { maia } from "./maia";

/** Round and filled, with no borders. */
export const luma: Style = {
  ...maia,
  input: "border border-transparent bg-input/50",
  "input-radius": "rounded-3xl",
  computed: "bg-input/25",
  focus: "border-ring ring-3 ring-ring/30",
  ring: "ring-3 ring-ring/30",
  "panel-radius": "rounded-2xl",
  "outline-button": "border-border bg-background dark:bg-transparent",
  box: "size-4 border-transparent bg-input/90",
  "checkbox-radius": "rounded-[5px]",
  switch: "h-5 w-11 rounded-full border-transparent bg-input/90",
  "switch-thumb": "start-0.5 h-4 w-6 rounded-full shadow-sm peer-checked:ms-4",
  "slider-track": "h-2 rounded-full",
  list: "rounded-3xl shadow-lg ring-1 ring-foreground/5",
  "list-padding": "p-1.5",
  option: "rounded-2xl py-2 text-sm font-medium",
};
