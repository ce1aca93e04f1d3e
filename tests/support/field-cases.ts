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
  addons: false,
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
const entry = (value, texts = typeof value === "string" ? [value] : Object.values(value)) => ({
  value,
  shows: texts,
  posts: texts,
});
const native = (keys, typed, loaded, firefoxKeys) => ({
  typed: { keys, firefoxKeys, ...typed },
  loaded,
  change: typed.shows,
  early: true,
});
const many = Array.from({ length: 60 }, (_, index) => `item ${index + 1}`);
const list = (keys, toValue = (item) => item) => ({
  schema: z.any(),
  props: { options: many },
  scrolls: true,
  click: { role: "option", name: "item 60", value: toValue("item 60") },
  typed: { keys, value: toValue("item 2") },
});
const calendar = (clicked, keys, typed, schema = z.iso.date()) => ({
  schema,
  props: { min: "2026-03-01", max: "2026-03-31" },
  click: { role: "button", name: "Friday, March 20, 2026", value: clicked },
  typed: { keys, value: typed },
});
const upload = (name) => new File(["a"], name, { type: "text/plain" });
const [mine, stored] = [upload("mine.txt"), upload("stored.txt")];

/**
 * One row for each field, or way of using one, that must keep the contract.
 *
 * - `schema` refuses a blank. `optional` (default `schema.optional()`) takes one, and gives `blank`.
 * - `typed.keys` enter `typed.value` into the blank field. Where jsdom has no keyboard for the
 *   control, it gets the texts in `change`. `early` is the keys that work before hydration.
 *   `typed.firefoxKeys` take their place where Firefox's control has other parts.
 * - `loaded` is a value that comes from the app.
 * - `shows` is what `shownIn` reads, and `posts` is what a native submit holds.
 * - `withoutSchema` is what stands in for the schema on a plain `useForm`.
 * - `derived` fields are not edited: the row is a text field with one beside it.
 * - `needsScript` values cannot be put into a control by HTML.
 * - `popup` is for a field that opens something: the `keys` that open it and enter a value, and what
 *   to `click` in it, after a turn of the wheel if it `scrolls`.
 * - `addons: false` is for a field with no one border for add-ons to stand in.
 * - `marked: false` is for a role that ARIA gives no required state, or a schema that only a rule requires.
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
  select: {
    field: "SelectField",
    ...choice(["Enter", "Enter"]),
    popup: list(["ArrowDown", "ArrowDown", "Enter"]),
  },
  nativeSelect: {
    field: "NativeSelectField",
    ...choice(["ArrowDown"]),
    change: ["1"],
    early: true,
  },
  radioGroup: { field: "RadioGroupField", addons: false, ...choice(["Space"]), early: true },
  checkboxGroup: {
    field: "CheckboxGroupField",
    addons: false,
    ...choices(["Space"]),
    early: true,
    withoutSchema: { props: { options: letters } },
  },
  combobox: {
    field: "ComboboxField",
    ...choice(["one", "Enter"]),
    early: ["one"],
    popup: list(["ArrowDown", "ArrowDown", "Enter"]),
  },
  comboboxMultiple: {
    field: "ComboboxField",
    ...choices(["as", "Enter"]),
    props: { multiple: true },
    withoutSchema: { props: { options: letters } },
    early: ["ash"],
    popup: list(["ArrowDown", "ArrowDown", "Enter"], (item) => [item]),
  },
  comboboxFreeText: {
    field: "ComboboxField",
    ...text("ashen", "fir"),
    props: { freeText: true, options: letters },
    popup: list(["ArrowDown", "ArrowDown", "Enter"]),
  },
  tags: {
    field: "TagsField",
    ...choices(["ash", "Enter"]),
    schema: z.array(z.string()).min(1),
    early: ["ash"],
  },
  slider: {
    field: "SliderField",
    addons: false,
    schema: z.int().min(2).max(9),
    typed: { keys: ["ArrowUp"], value: 3, shows: ["3"], posts: ["3"] },
    loaded: { value: 7, shows: ["7"], posts: ["7"] },
    change: ["3"],
    early: true,
    marked: false,
  },
  sliderRange: {
    field: "SliderField",
    addons: false,
    schema: z.tuple([z.int().min(2), z.int().max(9)]),
    withoutSchema: { props: { min: 2, max: 9, range: true } },
    typed: { keys: ["ArrowUp"], value: [3, 9], shows: ["3", "9"], posts: ["3", "9"] },
    loaded: { value: [4, 6], shows: ["4", "6"], posts: ["4", "6"] },
    change: ["3"],
    early: true,
    marked: false,
  },
  date: {
    field: "DateField",
    schema: z.iso.date(),
    ...native(["03152026"], entry("2026-03-15"), entry("2020-02-29")),
  },
  time: {
    field: "TimeField",
    schema: z.iso.time(),
    ...native(["0930A"], entry("09:30"), entry("17:45")),
  },
  month: {
    field: "MonthField",
    schema: z.string().regex(/^\d{4}-\d\d$/),
    ...native(["Mar", "Tab", "2026"], entry("2026-03"), entry("2020-12"), ["2026-03"]),
  },
  datetime: {
    field: "DatetimeField",
    schema: z.iso.datetime(),
    props: { timeZone: "Asia/Tokyo" },
    ...native(
      ["031520260930A"],
      entry("2026-03-15T00:30:00Z", ["2026-03-15T09:30"]),
      entry("2020-02-29T08:45:00Z", ["2020-02-29T17:45"]),
    ),
  },
  dateRange: {
    field: "DateRangeField",
    addons: false,
    schema: z.object({ from: z.iso.date(), to: z.iso.date() }),
    ...native(
      ["03152026", "Tab", "Tab", "03202026"],
      entry({ from: "2026-03-15", to: "2026-03-20" }),
      entry({ from: "2020-02-28", to: "2020-02-29" }),
    ),
  },
  timeRange: {
    field: "TimeRangeField",
    addons: false,
    schema: z.object({ from: z.iso.time(), to: z.iso.time() }),
    ...native(
      ["0930A", "Tab", "Tab", "0500P"],
      entry({ from: "09:30", to: "17:00" }),
      entry({ from: "10:00", to: "11:00" }),
      ["0930A", "Tab", "0500P"],
    ),
  },
  otp: {
    field: "OtpField",
    addons: false,
    ...text("123456", "654321"),
    schema: z.string().length(6),
  },
  file: {
    field: "FileField",
    addons: false,
    schema: z.file(),
    typed: { keys: [mine], ...entry(mine, ["mine.txt"]) },
    loaded: entry(stored, ["stored.txt"]),
    early: true,
    needsScript: true,
  },
  address: {
    field: "AddressField",
    addons: false,
    withoutSchema: { defaultValues: { group: { answer: { line1: "", city: "" } } } },
    schema: z.object({ line1: z.string().min(1), city: z.string().min(1) }),
    typed: { keys: ["1 High St", "Tab", "Leeds"], ...entry({ line1: "1 High St", city: "Leeds" }) },
    loaded: entry({ line1: "2 Low Rd", city: "York" }),
    early: true,
  },
  inlineEdit: {
    field: "InlineEditField",
    addons: false,
    ...text("draft", "final"),
    typed: { keys: ["Enter", "draft", "Enter"], ...entry("draft") },
    early: ["draft"],
  },
  calendar: {
    field: "CalendarField",
    schema: z.iso.date(),
    typed: { keys: ["03/15/2026"], ...entry("2026-03-15", ["03/15/2026"]) },
    loaded: entry("2020-02-29", ["02/29/2020"]),
    early: true,
    popup: calendar("2026-03-20", ["Enter", "ArrowRight", "Enter"], "2026-03-02"),
  },
  calendarRange: {
    field: "CalendarRangeField",
    addons: false,
    schema: z.object({ from: z.iso.date(), to: z.iso.date() }),
    typed: {
      keys: ["03/15/2026", "Tab", "03/20/2026"],
      ...entry({ from: "2026-03-15", to: "2026-03-20" }, ["03/15/2026", "03/20/2026"]),
    },
    loaded: entry({ from: "2020-02-28", to: "2020-02-29" }, ["02/28/2020", "02/29/2020"]),
    early: true,
    popup: calendar(
      { from: "2026-03-20", to: "2026-03-20" },
      ["Enter", "Enter", "ArrowRight", "Enter"],
      { from: "2026-03-01", to: "2026-03-02" },
      z.object({ from: z.string(), to: z.string() }),
    ),
  },
  upload: {
    field: "UploadField",
    addons: false,
    schema: z.string().min(1),
    props: { upload: async (file) => `/files/${file.name}` },
    typed: {
      keys: [mine],
      value: "/files/mine.txt",
      shows: ["mine.txt"],
      posts: ["/files/mine.txt"],
    },
    loaded: { value: "/files/stored.txt", shows: ["stored.txt"], posts: ["/files/stored.txt"] },
    early: true,
  },
  phone: {
    field: "PhoneField",
    schema: z.e164(),
    typed: { keys: ["+44 20 7946 0018"], ...entry("+442079460018", ["+44 20 7946 0018"]) },
    loaded: entry("+12025550123", ["+1 202 555 0123"]),
    early: true,
  },
  money: {
    field: "MoneyField",
    schema: z.int(),
    props: { currency: "USD" },
    typed: { keys: ["$1.50"], ...entry(150, ["$1.50"]) },
    loaded: entry(0, ["$0.00"]),
    early: true,
  },
  toggleGroup: { field: "ToggleGroupField", addons: false, ...choice(["Space"]), early: true },
  toggleGroupMultiple: {
    field: "ToggleGroupField",
    addons: false,
    ...choices(["Space"]),
    early: true,
    withoutSchema: { props: { options: letters, multiple: true } },
  },
  rating: {
    field: "RatingField",
    addons: false,
    schema: z.int().min(1).max(3),
    typed: { keys: ["Space"], value: 1, shows: ["1 of 3 stars"], posts: ["1"] },
    loaded: { value: 3, shows: ["3 of 3 stars"], posts: ["3"] },
    early: true,
  },
  color: { field: "ColorField", ...text("#1a73e8", "#ffcc00") },
  keyValue: {
    field: "KeyValueField",
    addons: false,
    schema: z.record(z.string(), z.string()).refine((record) => Object.keys(record).length > 0),
    optional: z.record(z.string(), z.string()).optional(),
    typed: { keys: ["a.b", "Tab", "c"], ...entry({ "a.b": "c" }, ["a.b", "c"]) },
    loaded: entry({ x: "1", y: "2" }, ["x", "1", "y", "2"]),
    marked: false,
    early: true,
  },
  table: {
    field: "TableField",
    addons: false,
    schema: z.array(z.object({ tree: z.string().min(1) })).min(1),
    typed: { keys: ["Enter", "ash"], ...entry([{ tree: "ash" }], ["ash"]) },
    loaded: entry([{ tree: "elm" }, { tree: "oak" }], ["elm", "oak"]),
    marked: false,
  },
  computed: {
    field: "ComputedField",
    derived: true,
    schema: z.object({ word: z.string().min(1), loud: z.string() }),
    typed: { keys: ["hi"], ...entry({ word: "hi", loud: "HI" }) },
    loaded: entry({ word: "ho", loud: "HO" }),
    early: true,
  },
};

/** What Tab reaches on the way into a field, before the control that its value is entered in. */
export const leadingControls =
  "[type=color], [data-slot=country-select] *, [data-slot=table-scroller]";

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
  const controls =
    "input, textarea, select, button[role=combobox], [data-slot=chip], li > :first-child";
  return [...root.querySelectorAll(controls)]
    .filter(
      (element) =>
        !element.matches(
          "[type=hidden], [type=file], [type=color], [data-slot=country-select] *, [aria-hidden]:not([data-slot=input])",
        ),
    )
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
