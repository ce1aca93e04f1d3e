/**
 * The look of /r/{name}.json. Each key fills the placeholder `cn-<key>` in the components' classes,
 * under whatever variants the placeholder has.
 */
export const formwork = {
  // Space: between a form's fields, between a group's, and inside one.
  "form-gap": "gap-5",
  "group-gap": "gap-4",
  "field-gap": "gap-2",
  "heading-gap": "mb-2",
  "inline-gap": "gap-x-2",
  // Lines a label up with the text of the input beside it.
  "label-offset": "pt-2",

  text: "text-sm",
  label: "text-sm leading-snug font-medium",

  // Whatever looks like an input.
  input: "border border-input bg-transparent shadow-xs dark:bg-input/30",
  "input-radius": "rounded-md",
  "input-height": "h-9",
  "input-padding": "px-3",
  "input-text": "text-base md:text-sm",
  // Placeholders and add-ons, which need more contrast on a filled input.
  "input-hint": "text-muted-foreground",
  computed: "bg-muted/50 shadow-none",
  "select-padding": "px-3",
  textarea: "min-h-20 py-2",
  focus: "border-ring ring-3 ring-ring/50",
  invalid: "border-destructive ring-destructive/20 dark:ring-destructive/40",
  // Focus on anything else.
  ring: "ring-3 ring-ring/50",
  // Text areas, cards, rows, alerts and the drop zone.
  "panel-radius": "rounded-md",
  "drop-zone": "dark:bg-input/30",

  button: "rounded-md text-sm font-medium",
  "button-size": "min-h-9 px-4 py-1.5",
  "icon-button": "size-9",
  "small-button": "size-7",
  "outline-button": "border-input shadow-xs dark:bg-input/30",

  // Checkboxes and radio buttons.
  box: "size-4 border-input shadow-xs dark:not-checked:bg-input/30",
  "checkbox-radius": "rounded-[4px]",
  switch: "h-4.5 w-8 rounded-full border-transparent bg-input shadow-xs",
  "switch-thumb": "start-px size-4 rounded-full peer-checked:ms-3.5",
  "slider-track": "h-1.5 rounded-full",
  "slider-thumb": "rounded-full",

  list: "rounded-md border shadow-md",
  "list-padding": "p-1",
  option: "rounded-sm py-1.5 text-sm",
  "option-padding": "px-2",

  "chip-box": "min-h-9 p-[5px]",
  "chip-input": "px-[7px]",
  chip: "rounded-sm bg-secondary",
};

/** Classes for every placeholder. */
export type Style = typeof formwork;
