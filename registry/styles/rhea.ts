import type { Style } from "./formwork";
import { luma } from "./luma";

/** Luma, made compact. */
export const rhea: Style = {
  ...luma,
  "form-gap": "gap-6",
  "label-offset": "pt-1.5",
  "input-radius": "rounded-2xl",
  "input-height": "h-8",
  "input-padding": "px-2.5",
  textarea: "min-h-16 py-2",
  button: "rounded-2xl text-sm font-medium",
  "button-size": "min-h-8 px-3 py-1",
  "icon-button": "size-8",
  "small-button": "size-6",
  switch: "h-5 w-8 rounded-2xl border-transparent bg-input/90",
  "switch-thumb": "start-0.5 size-4 rounded-2xl shadow-sm peer-checked:ms-3",
  "slider-track": "h-1 rounded-full",
  list: "rounded-2xl shadow-lg ring-1 ring-foreground/5",
  "list-padding": "p-1",
  option: "rounded-xl py-1.5 text-sm",
  "option-padding": "px-2",
  "chip-box": "min-h-8 p-[3px]",
};
