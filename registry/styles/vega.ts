import { formwork, type Style } from "./formwork";

/** shadcn's classic look. The other styles say how they differ from it. */
export const vega: Style = {
  ...formwork,
  "form-gap": "gap-7",
  "group-gap": "gap-5",
  "field-gap": "gap-3",
  "heading-gap": "mb-3",
  "inline-gap": "gap-x-3",
  "input-padding": "px-2.5",
  "select-padding": "px-2.5",
  textarea: "min-h-16 py-2",
  invalid: "border-destructive ring-3 ring-destructive/20 dark:ring-destructive/40",
  "button-size": "min-h-9 px-2.5 py-1",
  "outline-button": "border-border bg-background shadow-xs dark:border-input dark:bg-input/30",
  switch: "h-[18.4px] w-8 rounded-full border-transparent bg-input shadow-xs",
  list: "rounded-md shadow-md ring-1 ring-foreground/10",
  "chip-input": "px-[5px]",
};
