import * as z from "zod";

const letters = ["ash", "elm", "oak"];
const sizes = [
  { value: 1, label: "One" },
  { value: 5, label: "Five" },
];
const text = (typed, loaded) => ({
  schema: z.string().min(1),
  typed: { keys: [typed], value: typed, shows: [typed], posts: [typed] },
  loaded: { value: loaded, shows: [loaded], posts: [loaded] },
  early: true,
});
const box = {
  schema: z.literal(true),
  optional: z.boolean(),
  blank: false,
  typed: { keys: ["Space"], value: true, shows: ["on"], posts: ["on"] },
  loaded: { value: true, shows: ["on"], posts: ["on"] },
  early: true,
};
const choice = (keys) => ({
  schema: z.literal([1, 5]),
  props: { options: sizes },
  typed: { keys, value: 1, shows: ["One"], posts: ["1"] },
  loaded: { value: 5, shows: ["Five"], posts: ["5"] },
});
const choices = (keys) => ({
  schema: z.array(z.enum(letters)).min(1),
  typed: { keys, value: ["ash"], shows: ["ash"], posts: ["ash"] },
  loaded: { value: ["elm", "oak"], shows: ["elm", "oak"], posts: ["elm", "oak"] },
});

/**
 * One row for each field, or way of using one, that must keep the contract.
 *
 * - `schema` refuses a blank. `optional` (default `schema.optional()`) takes one, and gives `blank`.
 * - `typed.keys` enter `typed.value` into the blank field. Where jsdom has no keyboard for the
 *   control, it gets the texts in `change`. `early` is the keys that work before hydration.
 * - `loaded` is a value that comes from the app.
 * - `shows` is what `shownIn` reads, and `posts` is what a native submit holds.
 * - `withoutSchema` is the props that stand in for the schema on a plain `useForm`.
 * - `marked: false` is for a role that ARIA gives no required state.
 */
export const cases = {
  text: { field: "TextField", ...text("ann", "bob") },
  textarea: { field: "TextareaField", ...text("hello", "a note") },
  password: { field: "PasswordField", ...text("secret", "other") },
  number: {
    field: "NumberField",
    schema: z.number(),
    typed: { keys: ["1.5"], value: 1.5, shows: ["1.5"], posts: ["1.5"] },
    loaded: { value: 0, shows: ["0"], posts: ["0"] },
    early: true,
  },
  checkbox: { field: "CheckboxField", ...box },
  switch: { field: "SwitchField", ...box },
  select: { field: "SelectField", ...choice(["Enter", "Enter"]) },
  nativeSelect: {
    field: "NativeSelectField",
    ...choice(["ArrowDown"]),
    change: ["1"],
    early: true,
  },
  radioGroup: { field: "RadioGroupField", ...choice(["Space"]), early: true },
  checkboxGroup: {
    field: "CheckboxGroupField",
    ...choices(["Space"]),
    early: true,
    withoutSchema: { options: letters },
  },
  combobox: { field: "ComboboxField", ...choice(["one", "Enter"]), early: ["one"] },
  comboboxMultiple: {
    field: "ComboboxField",
    ...choices(["as", "Enter"]),
    props: { multiple: true },
    withoutSchema: { options: letters },
    early: ["ash"],
  },
  comboboxFreeText: {
    field: "ComboboxField",
    ...text("ashen", "fir"),
    props: { freeText: true, options: letters },
  },
  tags: {
    field: "TagsField",
    ...choices(["ash", "Enter"]),
    schema: z.array(z.string()).min(1),
    early: ["ash"],
  },
  slider: {
    field: "SliderField",
    schema: z.int().min(2).max(9),
    typed: { keys: ["ArrowUp"], value: 3, shows: ["3"], posts: ["3"] },
    loaded: { value: 7, shows: ["7"], posts: ["7"] },
    change: ["3"],
    early: true,
    marked: false,
  },
  sliderRange: {
    field: "SliderField",
    schema: z.tuple([z.int().min(2), z.int().max(9)]),
    withoutSchema: { min: 2, max: 9, range: true },
    typed: { keys: ["ArrowUp"], value: [3, 9], shows: ["3", "9"], posts: ["3", "9"] },
    loaded: { value: [4, 6], shows: ["4", "6"], posts: ["4", "6"] },
    change: ["3"],
    early: true,
    marked: false,
  },
};

/** True for the name of a key; anything else in `keys` is text to type. */
export const isKey = (key) => /^(Enter|Space|Tab|Escape|Arrow\w+)$/.test(key);

/** The values that a person sees in the controls inside `root`. It also runs in a page. */
export function shownIn(root) {
  const read = (element) => {
    if (element.matches("[type=radio], [type=checkbox]"))
      return element.checked ? (element.closest("label")?.textContent ?? "on") : "";
    if (element.matches("[type=range]"))
      return element.getAttribute("aria-valuetext").replace("Not set", "");
    if (element.matches("select")) return element.selectedOptions[0].text;
    return element.matches("input, textarea") ? element.value : element.textContent;
  };
  const controls = "input, textarea, select, button[role=combobox], [data-slot=chip]";
  return [...root.querySelectorAll(controls)]
    .filter((element) => !element.matches("[type=hidden], [type=file], [tabindex='-1']"))
    .map(read)
    .filter(Boolean);
}

/** What a native submit of `form` holds under a name, less blanks. It also runs in a page. */
export function postedBy(form, name) {
  return [...new FormData(form)]
    .filter(([key]) => key === name || key.startsWith(`${name}.`))
    .map(([, value]) => value.name ?? value)
    .filter(Boolean);
}
